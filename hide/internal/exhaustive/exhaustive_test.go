package exhaustive

import (
	"math"
	"sync/atomic"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestEachPlanIsTriedOnce(t *testing.T) {
	// Four people without ties have 6 pairs, which make 1 + 6 + 15 + 20 plans of up to three edits.
	const plans = 42
	task := tasktest.New(t, testnet.Parse("a b c d"), 3, edit.Constraints{})
	candidates, err := Candidates(task, 0)
	if err != nil {
		t.Fatal(err)
	}
	var tried atomic.Int64
	degreeOfLast := func(g *graph.Graph) float64 {
		tried.Add(1)
		return float64(g.Degree(3))
	}
	edits, value := Enumeration{
		Candidates: candidates, MostEdits: 3, Ceiling: math.Inf(1), NewValue: func() Value { return degreeOfLast },
	}.Best(t.Context(), task)
	if tried.Load() != plans || CountPlans(6, 3) != plans || value != 3 || len(edits) != 3 {
		t.Errorf("tried %d plans, and found %v", tried.Load(), edits)
	}
}

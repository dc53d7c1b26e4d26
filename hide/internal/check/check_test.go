package check

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
	"github.com/graphveil/graphveil/linkpred"
)

func TestARefusalTakesWithItTheStepsThatNeedIt(t *testing.T) {
	// The actor 0 knows 1, 2 and 3, and 1 knows 4. Besides through the actor, 2 and 3 are joined through 5.
	g := graph.FromPairs([][2]string{{"0", "1"}, {"0", "2"}, {"0", "3"}, {"1", "4"}, {"2", "5"}, {"3", "5"}}, false)
	rules, _ := edit.NewRules(g, edit.Constraints{Actor: new(int32(0))})
	steps := []Step{
		{Edit: edit.Addition(0, 4)},
		{Edit: edit.Removal(0, 1)},  // would cut 1 off without step 0
		{Edit: edit.Addition(4, 2)}, // 4 is no contact without step 0
		{Edit: edit.Addition(3, 2)},
		{Edit: edit.Removal(0, 3)}, // 3 is handed over by step 3
	}
	r := newRefuser(rules, steps)
	for refused, kept := range map[int][]int{0: {3, 4}, 2: {0, 1, 3, 4}, 3: {0, 1, 2}} {
		var want []Step
		for _, at := range kept {
			want = append(want, steps[at])
		}
		if got := r.without([]int{refused}); !slices.Equal(got, want) {
			t.Errorf("without step %d: got %v, want %v", refused, got, want)
		}
	}
	var drawn []int
	for draw := range 3 {
		drawn = append(drawn, r.draw(1, draw)...)
	}
	if slices.Sort(drawn); !slices.Equal(drawn, []int{0, 2, 3}) {
		t.Errorf("three draws refuse %v, and not each addition once", drawn)
	}
}

func TestTheAUCOfChangesAgainstEveryPair(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		const people = 9
		whole := testnet.Random(people, 12, false, rapid.Uint64().Draw(rt, "seed"))
		g, hidden, _ := linkpred.Observed(whole, []graph.Tie{{From: 0, To: 1}, {From: 1, To: 2}})
		var changes []float64
		for range people {
			changes = append(changes, float64(rapid.IntRange(0, 3).Draw(rt, "changes")))
		}
		var outcomes []float64
		for a := range int32(people) {
			for b := a + 1; b < people; b++ {
				if g.Has(a, b) || slices.Contains(hidden, graph.Tie{From: a, To: b}) {
					continue
				}
				for _, secret := range hidden {
					lead := changes[secret.From] + changes[secret.To] - changes[a] - changes[b]
					outcomes = append(outcomes, (1+max(min(lead, 1), -1))/2)
				}
			}
		}
		got, _, _ := Links{hidden}.amongChanged(g, changes)
		if want := aucScale.mean(outcomes); math.Abs(got-want) > 1e-9 {
			rt.Fatalf("got %v, want %v", got, want)
		}
	})
}

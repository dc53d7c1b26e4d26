package graph_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestPackedOutIsEveryRowOrNothing(t *testing.T) {
	joined := func(g *graph.Graph) (rows []int32) {
		for v := range int32(g.Len()) {
			rows = append(rows, g.Out(v)...)
		}
		return rows
	}
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 10).Draw(t, "network")
		if !slices.Equal(g.PackedOut(), joined(g)) {
			t.Fatalf("got %v, want %v", g.PackedOut(), joined(g))
		}
		draft := graph.NewDraft(g)
		if !draft.Remove(0, 1) {
			draft.Add(0, 1)
		}
		if got := draft.View().PackedOut(); got != nil && !slices.Equal(got, joined(draft.View())) {
			t.Fatalf("after an edit, got %v, want %v", got, joined(draft.View()))
		}
	})
}

package community

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func copiedRows(g *graph.Graph) (rows []int32) {
	for v := range int32(g.Len()) {
		rows = append(rows, g.Out(v)...)
	}
	return rows
}

func TestPackedRowsAreEveryRowOrNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 20).Draw(t, "network").Undirected()
		if got, want := packedRows(g), copiedRows(g); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		draft := graph.NewDraft(g)
		other := rapid.Int32Range(1, int32(g.Len())-1).Draw(t, "other")
		if g.Has(0, other) {
			draft.Remove(0, other)
		} else {
			draft.Add(0, other)
		}
		if got, want := packedRows(draft.View()), copiedRows(draft.View()); got != nil && !slices.Equal(got, want) {
			t.Fatalf("after an edit: got %v, want %v", got, want)
		}
	})
}

// A workspace may read one network in place, and must not write the next one over it.
func TestAWorkspaceLeavesNetworksAlone(t *testing.T) {
	g := testnet.Random(30, 90, false, 1)
	before := copiedRows(g)
	opts := Options{Workspace: new(Workspace)}
	for _, each := range []*graph.Graph{g, testnet.Random(20, 30, true, 2)} {
		if _, err := Detect(t.Context(), each, Louvain, opts); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(before, packedRows(g)) {
		t.Errorf("the ties were %v, and are %v", before, packedRows(g))
	}
}

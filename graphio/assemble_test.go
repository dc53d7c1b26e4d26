package graphio_test

import (
	"strconv"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

func TestAssembledNetworksFollowTheOptions(t *testing.T) {
	mutual := []graph.Tie{{From: 0, To: 1}, {From: 1, To: 0}}
	g, err := graph.NewWeighted([]string{"a", "b"}, mutual, []float64{2, 3}, true)
	if err != nil {
		t.Fatal(err)
	}
	parts := graphio.Parts{Graph: g, Emails: []string{"", "b@example.org"}}
	for _, c := range []struct {
		opts   graphio.ReadOptions
		weight float64
	}{
		{graphio.ReadOptions{}, 1},
		{graphio.ReadOptions{Weighted: true}, 2},
		{graphio.ReadOptions{Weighted: true, Direction: graphio.Undirected}, 5},
	} {
		n, err := graphio.Assemble(t.Context(), parts, c.opts)
		if err != nil {
			t.Fatal(err)
		}
		b, err := n.Lookup("B@example.org")
		if err != nil || n.Graph.Weight(0, b) != c.weight || !n.HasWeights() {
			t.Errorf("with %+v the weight is %g: %v", c.opts, n.Graph.Weight(0, b), err)
		}
	}
	if _, err := graphio.Assemble(t.Context(), parts, graphio.ReadOptions{Weighted: true, MaxEdges: 1}); err == nil {
		t.Error("the limit on ties does not hold")
	}
}

func TestAssemblingIsNotHeldToAFilesAllowance(t *testing.T) {
	const people = 800 // all their ties cost more than a file of no size may hold
	var ids []string
	var ties []graph.Tie
	var weights []float64
	for from := range int32(people) {
		ids = append(ids, strconv.Itoa(int(from)))
		for to := range int32(people) {
			ties = append(ties, graph.Tie{From: from, To: to})
			weights = append(weights, 2)
		}
	}
	g, err := graph.NewWeighted(ids, ties, weights, true)
	if err == nil {
		_, err = graphio.Assemble(t.Context(), graphio.Parts{Graph: g}, graphio.ReadOptions{})
	}
	if err != nil {
		t.Fatal(err)
	}
}

package graph_test

import (
	"maps"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestWeightsByHand(t *testing.T) {
	ids := []string{"a", "b", "c", "d", "e"}
	ties := []graph.Tie{{From: 0, To: 1}, {From: 1, To: 0}, {From: 1, To: 2}, {From: 2, To: 2}, {From: 1, To: 2},
		{From: 3, To: 4}}
	g, err := graph.NewWeighted(ids, ties, []float64{1, 2, 3, 50, 4, 10}, true)
	if err != nil {
		t.Fatal(err)
	}
	type figures struct{ ab, strengthOfB, mean, newTie float64 }
	for name, c := range map[string]struct {
		g    *graph.Graph
		want figures
	}{
		"directed":   {g, figures{1, 10, 5, 4.5}},
		"undirected": {g.Undirected(), figures{3, 10, 20.0 / 3, 7}},
		"largest":    {g.LargestComponent(), figures{1, 10, 10.0 / 3, 2}},
		"subgraph":   {g.Subgraph([]int32{0, 1}), figures{1, 3, 5, 4.5}},
		"plain":      {g.Unweighted(), figures{1, 3, 1, 1}},
	} {
		got := figures{c.g.Weight(0, 1), c.g.Strength(1), c.g.MeanWeight(), c.g.NewTieWeight()}
		if math.Abs(got.mean-c.want.mean) < 1e-12 {
			got.mean = c.want.mean
		}
		if got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
	if joined := g.Connect(1); joined.Strength(3)+joined.Strength(4) != 24.5 {
		t.Errorf("the joining tie does not have the median weight")
	}
	if mean := testnet.Weigh(testnet.Parse("a-b-c-d"), 0.1).MeanWeight(); mean != 0.1 {
		t.Errorf("the mean of equal weights is %v", mean)
	}
}

func TestBadWeightsAreRefused(t *testing.T) {
	for _, weight := range []float64{0, -1, math.NaN(), math.Inf(1), math.MaxFloat64} {
		if _, err := graph.NewWeighted([]string{"a", "b"}, []graph.Tie{{To: 1}}, []float64{weight}, false); err == nil {
			t.Errorf("%v was accepted", weight)
		}
	}
}

func weightsOf(t *rapid.T, g *graph.Graph) map[graph.Tie]float64 {
	weights := map[graph.Tie]float64{}
	for v := range int32(g.Len()) {
		for i, w := range g.Out(v) {
			weights[graph.Tie{From: v, To: w}] = g.OutWeights(v)[i]
		}
	}
	for v := range int32(g.Len()) {
		for i, w := range g.In(v) {
			if weights[graph.Tie{From: w, To: v}] != g.InWeights(v)[i] {
				t.Fatalf("the two ends of %d → %d disagree", w, v)
			}
		}
	}
	return weights
}

func TestADraftKeepsWeightsAsAMapDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(2, 9).Draw(t, "network")
		draft, want := graph.NewDraft(g), weightsOf(t, g)
		plain, person := draft.View().Unweighted(), rapid.Int32Range(0, int32(g.Len()-1))
		for range rapid.IntRange(0, 40).Draw(t, "edits") {
			from, to := person.Draw(t, "from"), person.Draw(t, "to")
			ways := []graph.Tie{{From: from, To: to}}
			if !g.Directed() {
				ways = append(ways, graph.Tie{From: to, To: from})
			}
			removed := draft.Remove(from, to)
			added := !removed && draft.Add(from, to)
			for _, way := range ways {
				delete(want, way)
				if added {
					want[way] = g.NewTieWeight()
				}
			}
		}
		frozen := draft.Freeze()
		if !maps.Equal(weightsOf(t, frozen), want) || frozen.MeanWeight() != g.MeanWeight() ||
			plain.TieCount() != frozen.TieCount() {
			t.Fatalf("got %v, want %v", weightsOf(t, frozen), want)
		}
		draft.Rewind(0)
		if !maps.Equal(weightsOf(t, draft.View()), weightsOf(t, g)) {
			t.Fatal("rewinding loses a weight")
		}
	})
}

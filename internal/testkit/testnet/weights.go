package testnet

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Weigh returns g with the given weights, in the order of [graph.Graph.Ties]. If they are too few, they repeat.
func Weigh(g *graph.Graph, weights ...float64) *graph.Graph {
	ties := slices.Collect(g.Ties())
	each := make([]float64, len(ties))
	for i := range each {
		each[i] = weights[i%len(weights)]
	}
	ids := make([]string, g.Len())
	for v := range ids {
		ids[v] = g.ID(int32(v))
	}
	weighted, err := graph.NewWeighted(ids, ties, each, g.Directed())
	if err != nil {
		panic(err)
	}
	return weighted
}

// WeighAtRandom returns g with whole weights from 1 to most. A low most makes many paths equally long.
func WeighAtRandom(g *graph.Graph, most int, seed uint64) *graph.Graph {
	r := rng.New(seed, "weights")
	weights := make([]float64, g.TieCount()+1)
	for i := range weights {
		weights[i] = float64(1 + r.IntN(most))
	}
	return Weigh(g, weights...)
}

// AnyWeighted is [Any] with weights, from nearly equal to far apart.
func AnyWeighted(fewest, most int) *rapid.Generator[*graph.Graph] {
	return rapid.Custom(func(t *rapid.T) *graph.Graph {
		heaviest := rapid.SampledFrom([]int{2, 6, 1000}).Draw(t, "heaviest")
		return WeighAtRandom(Any(fewest, most).Draw(t, "ties"), heaviest, rapid.Uint64().Draw(t, "weights"))
	})
}

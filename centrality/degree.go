package centrality

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

var degree = descriptor{
	name: ByDegree,
	Description: Description{
		Meaning:  "How many ties a person has.",
		Contrast: usualContrast,
	},
	cost: cost.Degrees,
	scores: func(_ context.Context, g *graph.Graph, opts Options) ([]float64, error) {
		defer parallel.NewMeter(opts.Progress, string(ByDegree), 1).Finish()
		return Degree(g), nil
	},
}

// Degree returns each person's ties as a share of those possible: deg/(n−1),
// or (in + out)/(2(n−1)) in a directed network, where a mutual tie counts twice.
// Scores lie in [0, 1]. It takes O(n) time.
//
// With weights, a person's strength over the mean weight replaces their count of ties.
// Scores may then exceed 1, and it takes O(n + m) time.
func Degree(g *graph.Graph) []float64 {
	possible := float64(max(g.Len()-1, 1))
	if g.Directed() {
		possible *= 2
	}
	scores := make([]float64, g.Len())
	if plainIfEven(g).Weighted() {
		for v := range scores {
			scores[v] = min(g.Strength(int32(v))/g.MeanWeight(), math.MaxFloat64) / possible
		}
		return scores
	}
	for v := range scores {
		scores[v] = float64(g.Degree(int32(v))) / possible
	}
	return scores
}

package centrality

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/cost"
)

var betweenness = descriptor{
	name: ByBetweenness,
	Description: Description{
		Meaning:  "How often they lie on the shortest path between two others.",
		Sampled:  true,
		Contrast: farApart,
	},
	cost:   cost.ShortestPaths,
	scores: Betweenness,
}

// Betweenness returns, for each person, the share of shortest paths between two others
// that pass through them, averaged over all (n−1)(n−2) ordered pairs (Freeman 1977).
// Scores lie in [0, 1].
//
// It is Brandes's algorithm, for up to 64 sources at a time, and takes O(nm) time and O(n) memory for each thread.
// Without weights, an estimate for a million people takes less than 300 MiB on any number of threads.
// Path counts too large for float64 are noticed and handled.
//
// With weights, a tie's length is the mean weight over its own, and paths within a relative 1e-10 are equally long.
// That takes O(nm log n) time at worst. A call that follows [Closeness] on the same network and [Workspace]
// reuses its distances.
func Betweenness(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	g = plainIfEven(g)
	kernel := opts.workspace().paths.Betweenness
	if g.Weighted() {
		kernel = opts.workspace().weighted.Betweenness
	}
	scores, err := kernel(ctx, g, drawSample(g, opts).sources, opts.job(ByBetweenness))
	pairs := max(float64(g.Len()-1)*float64(g.Len()-2), 1)
	for v := range scores {
		scores[v] = min(scores[v]/pairs, 1) // an estimate can overshoot
	}
	return scores, err
}

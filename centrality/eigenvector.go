package centrality

import (
	"context"
	"errors"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

var eigenvector = descriptor{
	name: ByEigenvector,
	Description: Description{
		Meaning:  "How well tied they are to people who are well tied themselves.",
		Contrast: usualContrast,
	},
	cost:   cost.Eigenvector,
	scores: Eigenvector,
}

// ErrNoCycle is the error of [Eigenvector] on a directed network in which no path returns to its start.
var ErrNoCycle = errors.New(
	"eigenvector centrality is undefined on a directed network with no cycle; use PageRank (the measure pagerank)",
)

// Eigenvector returns scores in proportion to the sum of each person's contacts' scores
// (Bonacich 1972), or their predecessors' in a directed network. The largest score is 1.
// With weights, each contact's score counts by the weight of the tie.
//
// The scores are the limit of iterating A + I from all ones, which exists on bipartite and
// disconnected networks too. A score whose limit is 0 is exactly 0: for instance, all scores in a
// component whose largest eigenvalue is below another's. A directed network with no cycle
// gives [ErrNoCycle].
//
// It takes O(n + m) memory, and that much time for each of typically a few dozen steps, on one thread.
func Eigenvector(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	meter := parallel.NewMeter(opts.Progress, string(ByEigenvector), 1)
	scores, eigenvalue, err := opts.workspace().perron.Limit(ctx, plainIfEven(g))
	if err != nil {
		return nil, err
	}
	if g.Directed() && g.Len() > 0 && eigenvalue == 0 {
		return nil, ErrNoCycle
	}
	meter.Finish()
	return scores, nil
}

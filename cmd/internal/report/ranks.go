package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
)

// Ranks are everyone's scores and ranks by some measures.
type Ranks struct {
	Measures  []centrality.Measure
	Estimated []bool
	// Order lists everyone by their sum of ranks, the most exposed first.
	Order []int32

	scores [][]float64
	ranks  [][]int
}

// RankEveryone computes the measures.
func RankEveryone(ctx context.Context, g *graph.Graph, measures []centrality.Measure, opts centrality.Options) (*Ranks, error) {
	r, sums := &Ranks{Measures: measures, Order: make([]int32, g.Len())}, make([]int, g.Len())
	for i, m := range measures {
		scores, err := centrality.Scores(ctx, g, m, opts)
		if err != nil {
			return nil, err
		}
		r.scores, r.ranks, r.Estimated = append(r.scores, scores), append(r.ranks, centrality.Ranks(scores)), append(r.Estimated, opts.Estimated(g, m))
		for v, rank := range r.ranks[i] {
			sums[v], r.Order[v] = sums[v]+rank, int32(v)
		}
	}
	slices.SortFunc(r.Order, func(a, b int32) int {
		if sums[a] != sums[b] {
			return sums[a] - sums[b]
		}
		return cmp.Compare(g.ID(a), g.ID(b))
	})
	return r, nil
}

// Of returns nil for a measure that was not computed.
func (r *Ranks) Of(v int32, m centrality.Measure) *centrality.Standing {
	at := slices.Index(r.Measures, m)
	if at < 0 {
		return nil
	}
	return &centrality.Standing{Score: r.scores[at][v], Rank: r.ranks[at][v]}
}

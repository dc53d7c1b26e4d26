package hide

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// MostExposed returns the person with the lowest sum of ranks by degree, closeness and betweenness.
// The seed breaks ties.
func MostExposed(ctx context.Context, g *graph.Graph, opts Options) (int32, error) {
	if g.Len() == 0 {
		return 0, errors.New("the network has no people")
	}
	everyone, err := rankEveryone(ctx, g, centrality.DefaultMeasures(), opts)
	if err != nil {
		return 0, err
	}
	tieBreak := func(v int32) uint64 { return rng.Derive(opts.Seed, g.ID(v)) }
	best := int32(0)
	for v := range int32(g.Len()) {
		order := cmp.Compare(everyone.sums[v], everyone.sums[best])
		if order < 0 || order == 0 && tieBreak(v) < tieBreak(best) {
			best = v
		}
	}
	return best, nil
}

// ranking holds everyone's rank by each measure, and the sums of their ranks.
type ranking struct {
	ranks map[centrality.Measure][]int
	sums  []int
}

func rankEveryone(ctx context.Context, g *graph.Graph, measures []centrality.Measure, opts Options) (ranking, error) {
	r := ranking{ranks: map[centrality.Measure][]int{}, sums: make([]int, g.Len())}
	for _, m := range measures {
		scores, err := centrality.Scores(ctx, g, m, opts.centralityOptions())
		if err != nil {
			return r, err
		}
		r.ranks[m] = centrality.Ranks(scores)
		for v, rank := range r.ranks[m] {
			r.sums[v] += rank
		}
	}
	return r, nil
}

// mostExposed lists so many people, the lowest sum of ranks first.
func (r ranking) mostExposed(count int) []int32 {
	people := make([]int32, len(r.sums))
	for v := range people {
		people[v] = int32(v)
	}
	slices.SortStableFunc(people, func(a, b int32) int { return r.sums[a] - r.sums[b] })
	return people[:min(count, len(people))]
}

package hide

import (
	"context"
	"errors"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/kernel/exposure"
)

// MostExposed returns the person with the lowest sum of ranks by degree, closeness and betweenness.
// The seed breaks ties.
func MostExposed(ctx context.Context, g *graph.Graph, opts Options) (int32, error) {
	if g.Len() == 0 {
		return 0, errors.New("the network has no people")
	}
	everyone, err := rankEveryone(ctx, opts.Cache, g, centrality.DefaultMeasures(), opts.centralityOptions())
	if err != nil {
		return 0, err
	}
	return everyone.mostExposed(1)[0], nil
}

// ranking holds everyone's rank by some measures.
type ranking struct {
	g        *graph.Graph
	seed     uint64
	measures []centrality.Measure
	// ranks has a list for each of the measures.
	ranks [][]int
}

func rankEveryone(ctx context.Context, cache *Cache, g *graph.Graph, measures []centrality.Measure,
	opts centrality.Options) (ranking, error) {
	r := ranking{g: g, seed: opts.Seed, measures: measures}
	var all [][]float64
	for _, m := range measures {
		scores, err := cache.memo().Scores(ctx, g, m, opts)
		if err != nil {
			return r, err
		}
		all = append(all, scores)
	}
	r.ranks = make([][]int, len(all))
	return r, parallel.For(ctx, opts.Threads, len(all), func(_, i int) error {
		r.ranks[i] = centrality.Ranks(all[i])
		return nil
	})
}

// mostExposed lists so many people, the lowest sum of ranks first.
func (r ranking) mostExposed(count int) []int32 {
	return exposure.First(r.g, r.ranks, r.seed, count)
}

// of returns one person's rank by each measure.
func (r ranking) of(v int32) map[centrality.Measure]int {
	ranks := map[centrality.Measure]int{}
	for i, m := range r.measures {
		ranks[m] = r.ranks[i][v]
	}
	return ranks
}

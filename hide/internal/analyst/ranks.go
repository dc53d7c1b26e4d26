// Package analyst measures a network as an analyst would, again and again, for the goals that search.
// It adds to the analysis packages what a search needs: scratch memory that is kept, and estimates of cost.
package analyst

import (
	"context"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/cost"
)

// RankingSeconds estimates how long the measures take together, from so many sampled sources or, with 0, from all.
func RankingSeconds(g *graph.Graph, measures []centrality.Measure, samples int) float64 {
	seconds := cost.Sampling(g, samples)
	for _, m := range measures {
		seconds += m.Seconds(g, samples)
	}
	return seconds
}

// AllRankingSeconds is [RankingSeconds] for every reading of g.
func AllRankingSeconds(g *graph.Graph, measures []centrality.Measure, samples int) float64 {
	seconds := 0.0
	for _, reading := range Readings(g) {
		seconds += RankingSeconds(reading.Of(g), measures, samples)
	}
	return seconds
}

// Ranker scores everyone in one network after another. It is not safe for concurrent use.
type Ranker struct {
	ctx context.Context
	// Options start with one thread. A caller may change the threads and the seed of the samples.
	Options centrality.Options
	// Memo, if not nil, remembers the scores.
	Memo *Memo
	err  error
}

// NewRanker returns a ranker that follows one person, whose closeness is exact even where others' is sampled.
func NewRanker(ctx context.Context, target int32, samples int, seed uint64) *Ranker {
	return &Ranker{ctx: ctx, Options: centrality.Options{
		Samples: samples, Exact: []int32{target}, Seed: seed, Threads: 1, Workspace: new(centrality.Workspace),
	}}
}

// Scores returns everyone's score. Where the measure is undefined they are all 0, and [Ranker.Err] says why.
func (r *Ranker) Scores(g *graph.Graph, m centrality.Measure) []float64 {
	scores, err := r.Memo.Scores(r.ctx, g, m, r.Options)
	if err != nil {
		r.err = err
		return make([]float64, g.Len())
	}
	return scores
}

// Err returns the last error that [Ranker.Scores] met.
func (r *Ranker) Err() error { return r.err }

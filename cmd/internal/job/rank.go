package job

import (
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/kernel/exposure"
)

// RankRequest asks who stands out.
type RankRequest struct {
	// Measures are [centrality.DefaultMeasures] if nil.
	Measures []centrality.Measure
	// Samples is the number of sources to estimate from, or 0 for exact figures. If nil, the network's size decides.
	Samples *int
	// Target, if not nil, is the id of the only person to list.
	Target *string
	// SkipUndefined leaves out a measure that has no meaning on this network, where it would be an error.
	SkipUndefined bool
	// Partial, if given, ranks the people within a larger network. It is taken for the target's view, if there is one
	// and the file is not plainly built around someone else.
	Partial Partial
}

// Ranking holds everyone's score and rank by some measures.
type Ranking struct {
	Columns []RankColumn
	// Listed is the request's target, or else everyone, the most exposed first.
	Listed []int32
	// Partial is nil unless the network is a partial view.
	Partial *hide.PartialView
}

// RankColumn holds everyone's score and rank by one measure.
type RankColumn struct {
	Measure   centrality.Measure
	Estimated bool
	Scores    []float64
	Ranks     []int
	// Likely is nil unless the network is a partial view. Ranks are then the middles of these.
	Likely []hide.Range
}

// Of returns one person's score and rank.
func (c RankColumn) Of(v int32) centrality.Standing {
	return centrality.Standing{Score: c.Scores[v], Rank: c.Ranks[v]}
}

// Rank scores everyone.
func (r Runner) Rank(ctx context.Context, n *Network, request RankRequest) (*Ranking, error) {
	if view := request.Partial; view.Given() || view.CountsFile.Given() || len(view.Counts) > 0 {
		return r.rankPartial(ctx, n, request)
	}
	measures := request.Measures
	if measures == nil {
		measures = centrality.DefaultMeasures()
	}
	opts := centrality.Options{Seed: r.Seed, Threads: r.Threads, Progress: r.Progress}
	ranking := &Ranking{}
	if request.Target != nil {
		target, err := n.person(*request.Target)
		if err != nil {
			return nil, err
		}
		ranking.Listed = []int32{target}
		opts.Exact = ranking.Listed
	}
	var err error
	opts.Samples, err = r.settleSamples(n.Graph, request.Samples, measures)
	if err != nil {
		return nil, err
	}

	for _, m := range measures {
		scores, skipped, err := r.scoresOrSkip(ctx, n.Graph, m, opts, request.SkipUndefined)
		if skipped {
			continue
		}
		if err != nil {
			return nil, err
		}
		column := RankColumn{Measure: m, Estimated: opts.Estimated(n.Graph, m), Scores: scores,
			Ranks: centrality.Ranks(scores)}
		ranking.Columns = append(ranking.Columns, column)
	}
	if request.Target == nil {
		ranking.Listed = r.ByExposure(n.Graph, ranking.Columns)
	}
	return ranking, nil
}

func (r Runner) scoresOrSkip(
	ctx context.Context, g *graph.Graph, m centrality.Measure, opts centrality.Options, maySkip bool,
) (scores []float64, skipped bool, err error) {
	limited := ctx
	if maySkip && r.Patience > 0 && !slices.Contains(centrality.DefaultMeasures(), m) {
		var stop context.CancelFunc
		limited, stop = context.WithTimeout(ctx, r.Patience)
		defer stop()
	}
	scores, err = centrality.Scores(limited, g, m, opts)
	tookTooLong := err != nil && limited.Err() != nil && ctx.Err() == nil
	return scores, maySkip && (tookTooLong || errors.Is(err, centrality.ErrNoCycle)), err
}

// ByExposure lists everyone, the most exposed first, by the rule that picks a plan's default target.
func (r Runner) ByExposure(g *graph.Graph, columns []RankColumn) []int32 {
	var ranks [][]int
	for _, column := range columns {
		ranks = append(ranks, column.Ranks)
	}
	return exposure.Order(g, ranks, r.Seed)
}

package hide

import (
	"cmp"
	"math"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
)

// merit is what a plan for a person is judged by: their ranks, and among equal ranks their scores.
type merit struct {
	logRank float64 // the mean over the measures, which is the logarithm of obscurity
	score   float64 // the mean, as a share of the score at the start
}

func (a merit) compare(b merit) int {
	differ := func(x, y float64) int {
		if math.Abs(x-y) < 1e-10 {
			return 0
		}
		return cmp.Compare(x, y)
	}
	return cmp.Or(differ(a.logRank, b.logRank), differ(b.score, a.score))
}

// ranker measures one person in one network after another.
type ranker struct {
	p        *planner
	target   int32
	measures []centrality.Measure
	opts     centrality.Options
	start    []float64 // the scores in the planner's network
	seconds  float64
	err      error
}

// newRanker uses one thread, and the given number of sampled sources.
func (p *planner) newRanker(target int32, measures []centrality.Measure, samples int) *ranker {
	opts := centrality.Options{Samples: samples, Exact: []int32{target}, Seed: p.Seed, Threads: 1, Workspace: new(centrality.Workspace)}
	return &ranker{p: p, target: target, measures: measures, opts: opts, seconds: measureSeconds(p.g, measures, samples)}
}

func (r *ranker) scores(g *graph.Graph, m centrality.Measure) []float64 {
	scores, err := centrality.Scores(r.p.ctx, g, m, r.opts)
	if err != nil {
		r.err = err
		return make([]float64, g.Len())
	}
	return scores
}

// rate returns the merit of g, and a smooth version of it that rewards every step towards a lower rank.
func (r *ranker) rate(g *graph.Graph) (m merit, smooth float64) {
	for _, measure := range r.measures[len(r.start):] {
		r.start = append(r.start, cmp.Or(r.scores(r.p.g, measure)[r.target], 1))
	}
	share := 1 / float64(len(r.measures))
	for i, measure := range r.measures {
		scores := r.scores(g, measure)
		logRank, relative := math.Log(float64(centrality.Rank(scores, r.target))), scores[r.target]/r.start[i]
		m.logRank += float64(share * logRank)
		m.score += float64(share * relative)
		smooth += float64(share * (float64(0.4*logRank) + float64(0.6*math.Log(softRank(scores, r.target, measure))) - float64(0.15*relative)))
	}
	return m, smooth
}

// softRank counts each other person by x/(1 + x), where x is a high power of their score over the target's.
func softRank(scores []float64, target int32, m centrality.Measure) float64 {
	if scores[target] == 0 {
		return float64(len(scores))
	}
	squarings := 4
	switch m {
	case centrality.ByCloseness: // its scores lie close together
		squarings = 6
	case centrality.ByBetweenness: // and these far apart
		squarings = 2
	}
	rank, scale := 0.5, 1/scores[target]
	for _, score := range scores {
		x := min(max(score*scale, 1e-3), 1e3)
		for range squarings {
			x *= x
		}
		rank += x / (1 + x)
	}
	return rank
}

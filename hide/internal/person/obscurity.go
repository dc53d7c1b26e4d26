package person

import (
	"cmp"
	"context"
	"math"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// merit is what a plan for a person is judged by: their ranks, and among equal ranks their scores.
type merit struct {
	// logRank is the mean over the rankings, and so the logarithm of obscurity.
	// Where there is a goal, no rank counts for more than that.
	logRank float64
	// score is the mean, as a share of the score at the start. A ranking whose goal is met adds nothing.
	score float64
	// meetsGoal is set if there is a goal, and every rank has reached it.
	meetsGoal bool
}

// compare is positive if a is the better.
func (a merit) compare(b merit) int {
	return cmp.Or(compareRounded(a.logRank, b.logRank), compareRounded(b.score, a.score))
}

func compareRounded(x, y float64) int {
	const rounding = 1e-10
	if math.Abs(x-y) < rounding {
		return 0
	}
	return cmp.Compare(x, y)
}

// ranking is one measure in one reading of the network.
type ranking struct {
	reading analyst.Reading
	measure centrality.Measure
}

func rankingsOf(g *graph.Graph, measures []centrality.Measure) []ranking {
	var rankings []ranking
	for _, reading := range analyst.Readings(g) {
		for _, m := range measures {
			rankings = append(rankings, ranking{reading, m})
		}
	}
	return rankings
}

func (r ranking) scores(ranker *analyst.Ranker, g *graph.Graph) []float64 {
	return ranker.Scores(r.reading.Of(g), r.measure)
}

// obscurityRater rates the target's ranks in one network after another.
type obscurityRater struct {
	*analyst.Ranker
	start    *graph.Graph
	target   int32
	rankings []ranking
	// goal is the rank that is enough, or 0 if none is.
	goal int
	// startScores are the target's in the start network, for each ranking. They are found at the first rating.
	startScores []float64
	// seconds is the estimated cost of one rating.
	seconds float64
}

func newObscurityRater(ctx context.Context, t *task.Task, s Settings, samples int) *obscurityRater {
	return &obscurityRater{
		Ranker: analyst.NewRanker(ctx, t.Target(), samples, t.Seed),
		start:  t.Network, target: t.Target(), rankings: rankingsOf(t.Network, s.Measures), goal: s.UntilRank,
		seconds: analyst.AllRankingSeconds(t.Network, s.Measures, samples),
	}
}

// ranks returns the target's rank in each ranking.
func (r *obscurityRater) ranks(g *graph.Graph) []int {
	ranks := make([]int, len(r.rankings))
	for i, ranking := range r.rankings {
		ranks[i] = centrality.Rank(ranking.scores(r.Ranker, g), r.target)
	}
	return ranks
}

// A rank changes in jumps, and most edits do not change it at all. So a chain climbs a smooth value,
// which has these weights.
const (
	rankWeight     = 0.4
	softRankWeight = 0.6
	scoreWeight    = 0.15 // keeps a slope even where the target is far ahead of everyone
)

// rate returns the merit of g, and the smooth value.
func (r *obscurityRater) rate(g *graph.Graph) (m merit, smooth float64) {
	for _, ranking := range r.rankings[len(r.startScores):] {
		r.startScores = append(r.startScores, cmp.Or(ranking.scores(r.Ranker, r.start)[r.target], 1))
	}
	share := 1 / float64(len(r.rankings))
	m.meetsGoal = r.goal > 0
	for i, ranking := range r.rankings {
		scores := ranking.scores(r.Ranker, g)
		rank := float64(centrality.Rank(scores, r.target))
		soft := softRank(scores, r.target, ranking.measure.Describe().Contrast)
		relative := scores[r.target] / r.startScores[i]
		switch goal := float64(r.goal); {
		case r.goal == 0:
		case rank >= goal:
			rank, soft, relative = goal, goal, 0
		default:
			soft = min(soft, goal)
			m.meetsGoal = false
		}
		logRank := portable.Log(rank)
		m.logRank += float64(share * logRank)
		m.score += float64(share * relative)
		value := float64(rankWeight*logRank) + float64(softRankWeight*portable.Log(soft)) - float64(scoreWeight*relative)
		smooth += float64(share * value)
	}
	return m, smooth
}

// softRank is a rank in which a near rival counts for a part of a place. Each person counts x/(1 + x),
// where x is their score over the target's, raised to the contrast, a power of two.
func softRank(scores []float64, target int32, contrast int) float64 {
	return addRivals(0.5, scores, scores[target], contrast) // the target's own term adds the other half
}

// addRivals adds to a soft rank the places that some people take from someone whose score is own.
func addRivals(rank float64, scores []float64, own float64, contrast int) float64 {
	const mostRatio = 1e3 // keeps the power finite
	if own == 0 {
		return float64(len(scores))
	}
	scale := 1 / own
	for _, score := range scores {
		x := min(max(score*scale, 1/mostRatio), mostRatio)
		for power := 1; power < contrast; power *= 2 {
			x = float64(x * x)
		}
		rank += x / (1 + x)
	}
	return rank
}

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
	// terms has an entry for each ranking, from the first rating on.
	terms []term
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

// tally adds up a plan's places in each ranking.
type tally struct {
	merit  merit
	smooth float64
	// share is the weight of one ranking, and goal is the rank that is enough, or 0 if none is.
	share, goal float64
}

func newTally(rankings, goal int) tally {
	return tally{merit: merit{meetsGoal: goal > 0}, share: 1 / float64(rankings), goal: float64(goal)}
}

// add takes the rank, the soft rank, and the score as a share of that at the start.
// It returns what they add to the smooth value.
func (t *tally) add(rank, soft, relative float64) float64 {
	switch {
	case t.goal == 0:
	case rank >= t.goal:
		rank, soft, relative = t.goal, t.goal, 0
	default:
		soft = min(soft, t.goal)
		t.merit.meetsGoal = false
	}
	logRank := portable.Log(rank)
	t.merit.logRank += float64(t.share * logRank)
	t.merit.score += float64(t.share * relative)
	value := float64(rankWeight*logRank) + float64(softRankWeight*portable.Log(soft)) - float64(scoreWeight*relative)
	t.smooth += float64(t.share * value)
	return float64(t.share * value)
}

// rate returns the merit of g, and the smooth value.
func (r *obscurityRater) rate(g *graph.Graph) (m merit, smooth float64) {
	m, smooth, _ = r.rateUnlessBelow(g, math.Inf(-1))
	return m, smooth
}

// rateUnlessBelow is rate, but gives up once the rankings that are left are unlikely to lift the smooth value to what
// is needed. It then returns the most that is likely. It also returns the estimated seconds that it took.
func (r *obscurityRater) rateUnlessBelow(g *graph.Graph, needed float64) (m merit, smooth, seconds float64) {
	for _, ranking := range r.rankings[len(r.terms):] {
		alone := []centrality.Measure{ranking.measure}
		r.terms = append(r.terms, term{
			startScore: cmp.Or(ranking.scores(r.Ranker, r.start)[r.target], 1),
			seconds:    analyst.RankingSeconds(ranking.reading.Of(g), alone, r.Options.Samples),
		})
	}
	sum := newTally(len(r.rankings), r.goal)
	for i, ranking := range r.rankings {
		likely := sum.smooth
		for _, left := range r.terms[i:] {
			likely += left.accepted + left.likelyGain.value()
		}
		if i > 0 && likely < needed {
			return merit{}, likely, seconds
		}
		t := &r.terms[i]
		scores := ranking.scores(r.Ranker, g)
		seconds += t.seconds
		t.latest = sum.add(float64(centrality.Rank(scores, r.target)),
			softRank(scores, r.target, ranking.measure.Describe().Contrast), scores[r.target]/t.startScore)
		if !math.IsInf(needed, -1) {
			const shareAbove = 0.04
			t.likelyGain.add(t.latest-t.accepted, shareAbove)
		}
	}
	return sum.merit, sum.smooth, seconds
}

// accept makes the network that was last rated the one that later gains are counted from.
func (r *obscurityRater) accept() {
	for i := range r.terms {
		r.terms[i].accepted = r.terms[i].latest
	}
}

// term follows what one ranking adds to the smooth value.
type term struct {
	// startScore is the target's in the start network, and seconds the estimated cost of the ranking.
	startScore, seconds float64
	accepted, latest    float64
	// likelyGain is one that few steps pass.
	likelyGain highQuantile
}

// softRank is a rank in which a near rival counts for a part of a place. Each person counts x/(1 + x),
// where x is their score over the target's, raised to the contrast, a power of two.
func softRank(scores []float64, target int32, contrast int) float64 {
	return addRivals(0.5, scores, scores[target], contrast) // the target's own term adds the other half
}

// addRivals adds to a soft rank the places that some people take from someone whose score is own.
func addRivals(rank float64, scores []float64, own float64, contrast int) float64 {
	if own == 0 {
		return float64(len(scores))
	}
	scale := 1 / own
	for _, score := range scores {
		rank += rivalsPlace(score*scale, contrast)
	}
	return rank
}

// rivalsPlace is the part of a place that someone takes whose score is so many times the target's.
func rivalsPlace(ratio float64, contrast int) float64 {
	const mostRatio = 1e3 // keeps the power finite
	x := ratio
	if !(x > 1/mostRatio) {
		x = 1 / mostRatio
	} else if x > mostRatio {
		x = mostRatio
	}
	for power := 1; power < contrast; power *= 2 {
		x = float64(x * x)
	}
	return x / (1 + x)
}

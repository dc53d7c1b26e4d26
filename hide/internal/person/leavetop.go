package person

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/cost"
)

// LeaveTop looks for the fewest edits after which so many people rank above the person on one measure,
// in every reading, with no floor on influence. It reports whether it found any within the budget.
func LeaveTop(ctx context.Context, t *task.Task, measure centrality.Measure, samples, top int) ([]edit.Edit, bool) {
	const (
		evaluations, evaluationOverhead = 15000, 3e-6
		// A chain has a second, and in a large network the time of so many rankings more, up to a most.
		extraRankings, mostExtraSeconds = 100, 10
		// The temperature is this share of what each edit must achieve.
		temperatureShare = 0.15
	)
	ranking := analyst.AllRankingSeconds(t.Network, []centrality.Measure{measure}, samples)
	work := t.Work(evaluations, ranking+evaluationOverhead, 1+min(extraRankings*ranking, mostExtraSeconds))
	circle := propose.NewCircle(t)
	starts := [anneal.Chains][][]edit.Edit{append(openings(t, circle), nil), {nil}}
	best := anneal.Best(anneal.RunChains(ctx, t, func(c *anneal.Chain, number int) anneal.Solution {
		scorer := &gapScorer{
			ranker:   analyst.NewRanker(ctx, t.Target(), samples, t.Seed),
			rankings: rankingsOf(t.Network, []centrality.Measure{measure}),
			target:   t.Target(), top: top,
			seconds: ranking + cost.RivalScan(t.Network),
		}
		start := c.BestOf(scorer, starts[number])
		wholeGap := math.Abs(c.Current.Value) // the last of the starts is the empty plan
		temperature := temperatureShare * wholeGap / float64(max(t.Budget, 1))
		return c.Fewest(anneal.Objective{Proposer: proposer{circle}, Scorer: scorer}, start.Edits, work, temperature)
	}))
	return edit.NewFeasibility(t.Rules).Sequence(best.Edits), best.Value >= anneal.Met
}

// gapScorer rates how far the target is from having so many people above them.
type gapScorer struct {
	ranker   *analyst.Ranker
	rankings []ranking
	target   int32
	top      int
	seconds  float64
}

// Score implements [anneal.Scorer].
func (s *gapScorer) Score(t *anneal.Trial, _ float64) float64 {
	t.Charge(s.seconds)
	value := float64(anneal.Met)
	for _, ranking := range s.rankings {
		value -= s.gap(ranking.scores(s.ranker, t.Network()))
	}
	return value
}

func (s *gapScorer) gap(scores []float64) float64 {
	const (
		// leastGap keeps a draw with the last rival from counting as met.
		leastGap = 1e-3
		// The weakest of the rivals matters most. Each stronger one has this much more in its divisor.
		discount = 3
	)
	if centrality.Rank(scores, s.target) > s.top {
		return 0
	}
	own, gap := cmp.Or(scores[s.target], 1), leastGap
	for i, rival := range highestOthers(scores, s.target, s.top) {
		gap += max(1-rival/own, 0) / float64(1+discount*i)
	}
	return gap
}

// highestOthers returns so many of the highest scores but the target's, in rising order.
func highestOthers(scores []float64, target int32, count int) []float64 {
	highest := make([]float64, count)
	for v, score := range scores {
		if int32(v) == target || score <= highest[0] {
			continue
		}
		below, _ := slices.BinarySearch(highest, score)
		copy(highest, highest[1:below])
		highest[below-1] = score
	}
	return highest
}

package person

import (
	"cmp"
	"math/rand/v2"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// wholeLandscape ranks everyone in each edited network, and runs the mean field on all of it. It serves any measure,
// any move and any weights. In a large network it ranks from sampled sources, which each stage draws anew.
type wholeLandscape struct {
	*search
	// samples is the number of sources that the chains rank from, or 0 for all.
	samples int
	random  *rand.Rand
	seed    uint64
}

// A chain ranks from sampled sources to stay within affordableRanking, unless exact ranks take under twice that.
const affordableRanking = 6e-3

func newWholeLandscape(s *search) *wholeLandscape {
	return &wholeLandscape{
		search: s, samples: chainSamples(s.task, s.settings), seed: s.task.Seed,
	}
}

// chainSamples returns how many sources a chain can afford to rank from, or 0 for all.
func chainSamples(t *task.Task, s Settings) int {
	const batch = 64 // fewer sources take no less time
	g := t.Network
	if analyst.AllRankingSeconds(g, s.Measures, 0) < 2*affordableRanking {
		return s.Samples
	}
	samples := batch
	for samples < cmp.Or(s.Samples, g.Len()) &&
		analyst.AllRankingSeconds(g, s.Measures, samples+batch) < affordableRanking {
		samples += batch
	}
	return samples
}

func (l *wholeLandscape) forClimb(t *task.Task) landscape {
	own := *l
	own.random = t.Random("sources")
	return &own
}

func (l *wholeLandscape) proposer() anneal.Proposer { return proposer{l.circle} }

func (l *wholeLandscape) focus([]edit.Edit, *graph.Graph) {}

func (l *wholeLandscape) anchor([]edit.Edit, *graph.Graph, float64) { l.seed = l.random.Uint64() }

func (l *wholeLandscape) evaluationSeconds() float64 {
	const overhead = 5e-6 // of proposing edits and reading the influence
	return analyst.AllRankingSeconds(l.task.Network, l.settings.Measures, l.samples) + overhead
}

func (l *wholeLandscape) shape(budget int, effort float64) runShape {
	const (
		// A run rates so many plans for each edit, within usualSeconds. Where one takes longer than slowEvaluation,
		// so many of them get the difference as extra time, up to a most.
		evaluationsPerEdit, usualSeconds                  = 3000, 1.6
		slowEvaluation, slowEvaluations, mostExtraSeconds = 1e-4, 4000, 25
		calibrationShare                                  = 0.2
		// Where the chains rank from few sources, the finals must rank many plans again to find the best.
		sampledJudging, fewestJudged = 4, 4
		// A population needs so many evaluations for each edit.
		fewestForPopulation = 400
	)
	each := l.evaluationSeconds()
	extra := min(slowEvaluations*max(each-slowEvaluation, 0), mostExtraSeconds)
	walking := float64(effort * min(evaluationsPerEdit*float64(budget)*each, usualSeconds+extra))
	shape := runShape{
		climbs: anneal.Chains, chains: 1, stages: stages, anchors: stages / 2,
		walking: walking, calibrating: calibrationShare * walking, judging: usualJudging, evaluations: walking / each,
	}
	if shape.evaluations >= float64(fewestForPopulation*budget) {
		shape.chains = mostChains / shape.climbs
	}
	if l.samples != l.settings.Samples {
		shape.judging = max(sampledJudging, fewestJudged*l.judge.seconds)
	}
	return shape
}

func (l *wholeLandscape) newEvaluator(goal int) evaluator {
	rater := newObscurityRater(l.ctx, l.task, l.settings, l.samples)
	rater.goal = goal
	return &wholeEvaluator{wholeLandscape: l, rater: rater}
}

type wholeEvaluator struct {
	*wholeLandscape
	rater *obscurityRater
	field spread.MeanField
}

func (e *wholeEvaluator) covers([]edit.Edit) bool { return true }

func (e *wholeEvaluator) needsNetwork() bool { return true }

func (e *wholeEvaluator) rate(t *anneal.Trial, _ []edit.Edit, needed float64) (merit, float64) {
	e.rater.Options.Seed = e.seed
	m, smooth, seconds := e.rater.rateUnlessBelow(t.Network(), needed)
	t.Charge(seconds)
	return m, smooth
}

func (e *wholeEvaluator) read(t *anneal.Trial, _ []edit.Edit, surrogate int) float64 {
	t.Charge(e.surrogates[surrogate].readingSeconds(t.Network()))
	return e.surrogates[surrogate].read(&e.field, t.Network())
}

func (e *wholeEvaluator) accept() { e.rater.accept() }

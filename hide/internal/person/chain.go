package person

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// obscurityScorer is one chain's scorer: smooth obscurity, less a penalty for falling below the floors.
type obscurityScorer struct {
	rater     *obscurityRater
	surrogate *influenceSurrogate
	budget    int
	// penalty is what losing the whole of a floor would cost.
	penalty float64
	// best is this stage's best plan that seems to keep the floors, or nil.
	best *finalist
}

// worthOfSpareBudget is what a plan that meets its goal would gain by using no edit at all.
const worthOfSpareBudget = 1

// Score implements [anneal.Scorer].
func (s *obscurityScorer) Score(t *anneal.Trial, needed float64) float64 {
	m, value := s.rater.rate(t.Network())
	t.Charge(s.rater.seconds)
	if m.meetsGoal {
		value += worthOfSpareBudget * float64(s.budget-len(t.Edits())) / float64(s.budget)
	}
	if value < needed {
		return value
	}
	shortfall := s.surrogate.shortfall((value - needed) / s.penalty)
	if shortfall == 0 && (s.best == nil || betterFirst(finalist{edits: t.Edits(), merit: m}, *s.best) < 0) {
		s.best = &finalist{edits: slices.Clone(t.Edits()), merit: m}
	}
	return value - float64(s.penalty*shortfall)
}

// The penalty adapts from stage to stage, so that a chain keeps close to the floors, where the best plans lie.
const (
	firstPenalty, leastPenalty, mostPenalty = 3, 1, 100
	penaltyRise, penaltyFall                = 1.4, 1.2
	// toleratedShortfall is the share of influence that may be lacking before the penalty rises.
	toleratedShortfall = 0.002
	// retreatRise is a further rise in each of the last stages.
	retreatRise = 1.5
)

// adaptedPenalty returns the next stage's penalty, given by how much this stage's last plan misses the floors.
func adaptedPenalty(penalty, shortfall float64) float64 {
	if shortfall > toleratedShortfall {
		return min(penalty*penaltyRise, mostPenalty)
	}
	return max(penalty/penaltyFall, leastPenalty)
}

// setCaution makes the last stages back away from the floors, a little more each time,
// so that some finalist passes the final check with little to spare.
func (s *obscurityScorer) setCaution(stagesLeft int) {
	const usual = 0.5
	retreat := [...]float64{7, 4, 3, 2, 1.5, 1} // in standard errors, by the stages left
	s.surrogate.caution = usual
	if stagesLeft < len(retreat) {
		s.surrogate.caution = retreat[stagesLeft]
		s.penalty = min(s.penalty*retreatRise, mostPenalty)
	}
}

const (
	// calibrationShare is the part of each stage that goes to simulating influence.
	calibrationShare = 0.15
	// With fewer evaluations than this for each edit, no chain starts from nothing.
	fewestFromNothing = 300
	// hotPerPlan is the first temperature, times the budget: one edit of a longer plan matters less.
	hotPerPlan = 0.5
	// With fewer evaluations than this for each edit there is no time to wander, and a chain starts cooler.
	fewestToWander = 2000
	coolingFactor  = 15
)

// runChain anneals, and returns the finalists.
func (s *search) runChain(c *anneal.Chain, number int, starts [][]edit.Edit, work float64,
	meter *parallel.Meter) []finalist {
	edits := c.Proposal.Budget
	scorer := &obscurityScorer{
		budget:    edits,
		rater:     newObscurityRater(s.ctx, s.task, s.settings, s.samples),
		surrogate: newInfluenceSurrogate(c, s.floors),
		penalty:   firstPenalty,
	}
	calibration := float64(work / stages * calibrationShare)
	scorer.surrogate.calibrate(calibration)
	if number > 0 || work < fewestFromNothing*float64(edits)*scorer.rater.seconds {
		c.Current = c.BestOf(scorer, starts)
	}

	var finalists []finalist
	handInBest := func() {
		if scorer.best != nil {
			finalists = append(finalists, *scorer.best)
			scorer.best = nil
		}
	}
	hot := hotPerPlan / float64(edits) * min(work/scorer.rater.seconds/float64(fewestToWander*edits), 1)
	c.Cool(anneal.Objective{Proposer: proposer{s.circle}, Scorer: scorer}, anneal.Schedule{
		Work: work, Stages: stages, Hot: hot, Cold: hot / coolingFactor, Meter: meter,
		BeforeStage: func(stage int) {
			handInBest()
			scorer.penalty = adaptedPenalty(scorer.penalty, scorer.surrogate.shortfall(1))
			scorer.rater.Options.Seed = c.Random.Uint64()
			scorer.surrogate.calibrate(calibration)
			scorer.setCaution(stages - 1 - stage)
		},
	})
	handInBest()

	// Each finalist that fails the final check costs time, and early ones were judged by a rougher surrogate.
	// So those go that now seem to miss a floor by more than a standard error.
	scorer.surrogate.caution = -1
	finalists = slices.DeleteFunc(finalists, func(f finalist) bool {
		c.Trial.Load(f.edits)
		return scorer.surrogate.shortfall(0) > 0
	})
	return append(finalists, finalist{edits: c.Current.Edits})
}

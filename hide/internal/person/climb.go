package person

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// With fewer evaluations than this for each edit, no chain starts from nothing.
	fewestFromNothing = 300
	// hotPerPlan is the first temperature, times the budget: one edit of a longer plan matters less.
	hotPerPlan = 0.5
	// With fewer evaluations than this for each edit there is no time to wander, and the chains start cooler.
	fewestToWander = 2000
	coolingFactor  = 15
	// usualCaution is how many standard errors above a floor the chains aim.
	usualCaution = 0.75
)

// climb is the annealing of one population.
type climb struct {
	*search
	runShape
	landscape landscape
	// surrogates are the climb's own, since a mean field is off by another factor for each kind of plan.
	surrogates []*influenceSurrogate
	population *anneal.Population
	scorers    []*planScorer
	penalty    float64
	// first is the best of the starts.
	first []edit.Edit
	// hot and cold are the temperatures of the first stage and the last.
	hot, cold float64
	// stageBests are those of the finalists that have the least margin.
	finalists, stageBests []finalist
}

// climbAll anneals from the starts, and returns the best plans of each stage.
func (s *search) climbAll(t *task.Task, shape runShape, starts [][]edit.Edit, r runSettings) []finalist {
	found := make([][]finalist, shape.climbs)
	_ = parallel.For(s.ctx, t.Threads, shape.climbs, func(_, number int) error {
		own := *t
		own.Seed = rng.Derive(t.Seed, "climb", number)
		own.Threads = max(parallel.Workers(t.Threads, shape.climbs*shape.chains)/shape.climbs, 1)
		if shape.climbs == 1 {
			own.Threads = t.Threads
		}
		c := s.newClimb(&own, shape, number)
		c.start(starts, number, r.resumes)
		found[number] = c.anneal(r.meter)
		return nil
	})
	return slices.Concat(found...)
}

func (s *search) newClimb(t *task.Task, shape runShape, number int) *climb {
	c := &climb{search: s, runShape: shape, landscape: s.landscape.forClimb(t), penalty: firstPenalty}
	c.walking /= float64(shape.climbs)
	c.calibrating /= float64(shape.climbs)
	for _, surrogate := range s.surrogates {
		c.surrogates = append(c.surrogates, surrogate.forClimb(number, t.Threads))
	}
	c.population = anneal.NewPopulation(s.ctx, t, shape.chains)
	for range shape.chains {
		c.scorers = append(c.scorers, s.newScorer(c.landscape, c.surrogates, t.Budget))
	}
	budget := float64(t.Budget)
	c.hot = hotPerPlan / budget * min(shape.evaluations/(fewestToWander*budget), 1)
	c.cold = c.hot / coolingFactor
	return c
}

// start puts every other chain at the best of the starts, and the rest at no edits if there is time for that.
// If the run resumes, they all go on from the last start, and start cooler.
func (c *climb) start(starts [][]edit.Edit, number int, resumes bool) {
	first := c.population.Chains[0]
	if resumes {
		starts = starts[len(starts)-1:]
		c.hot = portable.Pow(c.hot*c.cold, 0.5)
	}
	best := first.BestOf(c.scorers[0], starts)
	c.first = best.Edits
	hasTime := c.evaluations >= float64(anneal.Chains*fewestFromNothing*first.Proposal.Budget)
	for i, chain := range c.population.Chains {
		chain.Current = anneal.Solution{Edits: slices.Clone(best.Edits), Value: best.Value}
		if (number+i)%2 == 1 && hasTime && !resumes {
			chain.Current.Edits = nil
		}
	}
}

func (c *climb) anneal(meter *parallel.Meter) []finalist {
	// After a part of the stages, every other one ends by moving a part of the chains to the leaders' plans.
	const firstResampling, resampledShare = 0.2, 2
	for stage := 0; stage < c.stages && !c.hasConverged() && c.ctx.Err() == nil; stage++ {
		progress := float64(stage) / float64(c.stages)
		if stage*c.anchors%c.stages < c.anchors { // evenly spaced
			c.anchor(progress)
		}
		temperature := c.hot * portable.Pow(c.cold/c.hot, float64(stage)/float64(max(c.stages-1, 1)))
		c.walk(temperature, usualCaution, c.walking/float64(c.stages))
		trial := c.loadLeader()
		c.penalty = adaptedPenalty(c.penalty, c.scorers[0].shortfall(trial, trial.Edits(), 1), climbFall)
		if progress >= firstResampling && stage%2 == 0 {
			c.population.Resample(c.chains / resampledShare)
		}
		meter.Add((stage+1)*stagesPerRun/(c.stages*c.climbs) - stage*stagesPerRun/(c.stages*c.climbs))
	}
	c.anchor(1)
	leader := finalist{edits: c.population.Leader().Edits, climb: c}
	found := append(c.finalists, leader)
	found = append(found, c.mend(leader.edits, usualCaution)...)
	return append(found, c.descendIfUnbeaten(found)...)
}

// descendIfUnbeaten is for a start that is better than all that was found since. It lies so near the best plan that
// even the last stage was too warm, so this walks from it again, and takes only steps that gain.
func (c *climb) descendIfUnbeaten(found []finalist) []finalist {
	const stages, share = 3, 0.15
	if len(c.first) == 0 || edit.Hash(slices.MinFunc(found, betterFirst).edits) != edit.Hash(c.first) {
		return nil
	}
	c.finalists = nil
	for _, chain := range c.population.Chains {
		chain.Current.Edits = slices.Clone(c.first)
	}
	for range stages {
		c.walk(0, usualCaution, share*c.walking/stages)
	}
	return c.finalists
}

// hasConverged reports whether the best plans of the last few stages were all equally good, and none before better.
func (c *climb) hasConverged() bool {
	const agreeingStages = 6
	if len(c.stageBests) < max(agreeingStages, c.stages/3) {
		return false
	}
	best := slices.MinFunc(c.stageBests, betterFirst).merit
	return !slices.ContainsFunc(c.stageBests[len(c.stageBests)-agreeingStages:], func(plan finalist) bool {
		return plan.merit.compare(best) != 0
	})
}

// loadLeader puts the leading plan into the first chain's trial.
func (c *climb) loadLeader() *anneal.Trial {
	trial := c.population.Chains[0].Trial
	trial.LoadHarmless(c.population.Leader().Edits)
	return trial
}

// anchor fits the landscape and the surrogates to the leading plan.
func (c *climb) anchor(progress float64) {
	trial := c.loadLeader()
	c.landscape.focus(trial.Edits(), trial.Network())
	c.landscape.anchor(trial.Edits(), trial.Network(), progress)
	// The finalists depend most on the last calibrations, so each has time in proportion to this.
	weight := func(progress float64) float64 {
		const least, steepness = 0.1, 6
		return least + portable.Pow(progress, steepness)
	}
	total := 0.0
	for anchor := range c.anchors + 1 {
		total += weight(float64(anchor) / float64(c.anchors))
	}
	seconds := c.calibrating * weight(progress) / total / float64(max(len(c.surrogates), 1))
	for i, surrogate := range c.surrogates {
		surrogate.calibrate(c.ctx, trial.Network(), c.scorers[0].read(trial, trial.Edits(), i), seconds)
	}
}

// walk is one stage. Its best plans that seem to keep the floors become finalists.
func (c *climb) walk(temperature, caution, seconds float64) {
	c.population.Each(func(number int, chain *anneal.Chain) {
		scorer := c.scorers[number]
		scorer.startStage(c.penalty, caution)
		chain.Walk(anneal.Objective{Proposer: c.landscape.proposer(), Scorer: scorer}, temperature,
			seconds/float64(c.chains))
	})
	for margin := range c.scorers[0].best {
		var found []finalist
		for _, scorer := range c.scorers {
			if best := scorer.best[margin]; best != nil {
				found = append(found, *best)
			}
		}
		if found == nil {
			break
		}
		best := slices.MinFunc(found, betterFirst)
		best.climb = c
		c.finalists = append(c.finalists, best)
		if margin == 0 {
			c.stageBests = append(c.stageBests, best)
		}
	}
}

// mend walks briefly from a plan that may miss a floor, with this caution, and returns the new finalists.
func (c *climb) mend(edits []edit.Edit, caution float64) []finalist {
	const share, penaltyFactor, warmth = 0.1, 2, 4
	c.finalists = nil
	c.penalty = min(penaltyFactor*c.penalty, mostPenalty)
	for _, chain := range c.population.Chains {
		chain.Current.Edits = slices.Clone(edits)
	}
	temperatures := []float64{warmth * c.cold, c.cold}
	for _, temperature := range temperatures {
		c.walk(temperature, caution, share*c.walking/float64(len(temperatures)))
	}
	return c.finalists
}

package group

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// The shares of a chain's work that go to annealing on forecasts, and on the panel.
const startsShare, panelShare = 0.3, 0.7

// stages is how often a chain draws new seeds for the panel.
func (s *search) stages() int {
	const most, fewestEvaluationsEach = 36, 25
	return int(min(max(panelShare*s.work/s.panel.seconds()/fewestEvaluationsEach, 1), most))
}

// chain is one of the search's independent runs.
type chain struct {
	*anneal.Chain
	search    *search
	moves     moves
	forecasts *ensemble
	scorer    *panelScorer
}

// runChain returns the best plan of each stage, or nothing if the context ends.
func (s *search) runChain(engine *anneal.Chain, meter *parallel.Meter) [][]edit.Edit {
	c := &chain{Chain: engine, search: s, moves: moves{propose.NewRelocator(s.task, nil)}}
	threads := s.task.ThreadsForEach(anneal.Chains)
	c.forecasts = s.newEnsemble(c.Random, threads)
	if c.forecasts == nil {
		return nil
	}
	c.scorer = s.newPanelScorer(s.panel, c.forecasts, c.Random, threads)
	c.scorer.onAccept = func(partition community.Partition) { c.moves.Partition = partition }
	return c.refine(c.starts(), meter)
}

// starts anneals on the forecasts, and returns the results. It sets out from no edits as often as the work allows,
// unless the search resumes, and once from what is left of an earlier plan.
func (c *chain) starts() [][]edit.Edit {
	// One start needs about stepsPerEdit to settle. Further work does more as a new start.
	const stepsPerEdit, mostStarts = 1000, 12
	t := c.search.task
	work := startsShare * c.search.work
	if c.search.resumes {
		return [][]edit.Edit{c.settle(t.Start, work, resumedHeat), t.Start}
	}
	step := cost.AnnealingStep(t.Budget) + t.Rules.GuardSeconds() + c.forecasts.usualSeconds
	count := int(min(max(work/(stepsPerEdit*float64(t.Budget)*step), 1), mostStarts))
	var starts [][]edit.Edit
	for range count {
		starts = append(starts, c.settle(nil, work/float64(count), 1))
	}
	if len(t.Start) > 0 {
		starts = append(starts, c.settle(t.Start, work/float64(count), resumedHeat))
	}
	return starts
}

// settle anneals on the forecasts from some edits. heat is a factor on the first temperature.
func (c *chain) settle(from []edit.Edit, work, heat float64) []edit.Edit {
	// hotPerPlan is the usual first temperature, times the budget.
	const hotPerPlan, coolingFactor, stages = 0.15, 20, 20
	hot := hotPerPlan / float64(c.search.task.Budget)
	c.Current = anneal.Solution{Edits: slices.Clone(from)}
	c.Cool(anneal.Objective{Proposer: c.moves, Scorer: c.forecasts}, anneal.Schedule{
		Work: work, Stages: stages, Hot: heat * hot, Cold: hot / coolingFactor,
		BeforeStage: func(int) { c.moves.Partition = rng.Pick(c.Random, c.forecasts.partitions) },
	})
	return c.Snapshot().Edits
}

// refine anneals on the panel, and returns the best plan of each stage.
//
// Good plans lie far apart, and the forecasts cannot tell which of them the detectors will reward. So several rivals
// take the stages in turn. Their number is halved after a third of the stages, and again after two thirds.
func (c *chain) refine(rivals [][]edit.Edit, meter *parallel.Meter) [][]edit.Edit {
	const periods, mostRivals, fewestStagesEach = 3, 4, 2
	s, stages := c.search, c.search.stages()
	perPeriod := (stages + periods - 1) / periods
	kept := min(max(perPeriod/fewestStagesEach, 1), mostRivals)
	recorder := anneal.NewRecorder(c.scorer)
	var finalists [][]edit.Edit
	for stage := 0; stage < stages && s.ctx.Err() == nil; stage++ {
		// The last period fits the plan to the network as it is.
		isEarly := stage < (periods-1)*perPeriod && stage+1 < stages
		c.scorer.redraw(isEarly && s.settings.isGeneral())
		if stage%perPeriod == 0 {
			rivals = c.best(rivals, kept)
			kept = (kept + 1) / 2
		}
		turn, temperature := stage%len(rivals), s.temperature(stage)
		c.Current = anneal.Solution{Edits: rivals[turn]}
		recorder.Best.Value = anneal.Unacceptable
		c.Cool(anneal.Objective{Proposer: c.moves, Scorer: recorder}, anneal.Schedule{
			Work: panelShare * s.work / float64(stages), Stages: 1, Hot: temperature, Cold: temperature, Meter: meter,
		})
		rivals[turn] = c.Snapshot().Edits
		finalists = append(finalists, recorder.Best.Edits)
	}
	return finalists
}

// best returns up to so many of the plans, the best first.
func (c *chain) best(plans [][]edit.Edit, count int) [][]edit.Edit {
	if len(plans) == 1 {
		return plans
	}
	var scored []anneal.Solution
	for _, edits := range plans {
		c.Jump(c.scorer, edits)
		scored = append(scored, c.Snapshot())
	}
	slices.SortStableFunc(scored, anneal.Compare)
	var best [][]edit.Edit
	for _, solution := range scored[:min(count, len(scored))] {
		best = append(best, solution.Edits)
	}
	return best
}

// temperature returns that of a stage on the panel.
func (s *search) temperature(stage int) float64 {
	const (
		// The first is this over the root of the edits times the runs, as the noise of a score is.
		noiseOfOneRun = 0.16
		// With fewer evaluations than this for each edit there is no time to wander, and a chain starts cooler.
		fewestToWander = 200
		coolingFactor  = 8
	)
	edits, evaluations := float64(s.task.Budget), s.work/s.panel.seconds()
	hot := noiseOfOneRun / math.Sqrt(edits*float64(len(s.panel))) * min(evaluations/(fewestToWander*edits), 1)
	if s.resumes {
		hot *= resumedHeat
	}
	return hot / portable.Pow(coolingFactor, float64(stage)/float64(max(s.stages()-1, 1)))
}

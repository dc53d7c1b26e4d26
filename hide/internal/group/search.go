package group

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// The search's budget of work. All times are estimated seconds for one chain, at an effort of 1.
const (
	// A detector joins the panel if it takes no longer than so many runs of Louvain, within these bounds.
	louvainRunsAffordable, leastAffordable, mostAffordable = 40, 1.5e-3, 0.25
	// The random detectors share panelSeeds, but each has at least fewestSeeds.
	panelSeeds, fewestSeeds = 8, 2

	evaluationsPerEdit = 1000
	usualSeconds       = 4
	// Where a panel takes longer than slowPanel, so many of them get the difference as extra time, up to a most.
	slowPanel, slowPanels, mostExtraSeconds = 0.01, 100, 16

	mostStages, fewestEvaluationsPerStage = 40, 40
	// The figures of each round get what the work exceeds scoringDiscount by, but at least leastScoringSeconds.
	scoringDiscount, leastScoringSeconds = 3.5, 1.5
)

// Search raises the group's mean μ over the detectors.
//
// A detector's answer jumps with small edits, with its seed and with the order of people, and each run is slow.
// So each chain works in two parts.
//
//  1. It anneals a few times on a [forecast], which is quick and smooth, and keeps the result that the detectors
//     like best.
//  2. It anneals from there on a [panel] of real runs. Every stage draws new seeds and a new order of people, and early
//     stages also drop some ties among outsiders, so that only a plan that works in general stays ahead.
//     Each stage hands in its best plan.
//
// The finals then halve those plans again and again, each time on new seeds. See finals.go.
// The plan's own figures use the task's seed, which the search never does.
func Search(ctx context.Context, t *task.Task, settings Settings) task.Outcome {
	g := t.Network
	affordable := min(max(louvainRunsAffordable*community.Louvain.Seconds(g), leastAffordable), mostAffordable)
	s := &search{ctx: ctx, task: t, settings: settings}
	s.panel = newPanel(g, settings.Against, affordable, max(fewestSeeds, panelSeeds/len(settings.Against)))
	each := s.panel.seconds()
	extra := min(slowPanels*max(each-slowPanel, 0), mostExtraSeconds)
	s.work = t.Work(float64(evaluationsPerEdit*t.Budget), each, usualSeconds+extra)
	s.stages = int(min(max(s.work/each/fewestEvaluationsPerStage, 1), mostStages))

	outcome := task.Outcome{ScoringSeconds: max(s.work-scoringDiscount, leastScoringSeconds)}
	if unsearched := s.unsearched(); len(unsearched) > 0 {
		outcome.Notef("At this size, %s cannot be run at each step of a search. The plan was searched against %s, "+
			"and scored against all.", words.List(unsearched), words.Count(len(s.panel.detectors()), "quicker detector"))
	}
	meter := t.Meter("search", anneal.Chains*s.stages)
	defer meter.Finish()
	outcome.Edits = s.choose(anneal.RunChains(ctx, t, func(c *anneal.Chain, _ int) [][]edit.Edit {
		return s.runChain(c, meter)
	}))
	return outcome
}

// search is what the chains and the finals share. The chains only read it.
type search struct {
	ctx      context.Context
	task     *task.Task
	settings Settings
	panel    panel
	work     float64
	stages   int
}

// unsearched lists the detectors that are too slow for the panel and have no stand-in.
func (s *search) unsearched() []community.Detector {
	searched := s.panel.detectors()
	return slices.DeleteFunc(slices.Clone(s.settings.Against), func(d community.Detector) bool {
		return d.Describe().StandIn != d || slices.Contains(searched, d)
	})
}

// runChain anneals, and returns the best plan of each stage.
func (s *search) runChain(c *anneal.Chain, meter *parallel.Meter) [][]edit.Edit {
	const (
		// The first temperature is this over the root of the edits times the runs, as the noise of a score is.
		noiseOfOneRun = 0.06
		// With fewer evaluations than this for each edit there is no time to wander, and a chain starts cooler.
		fewestToWander = 200
		coolingFactor  = 8
	)
	relocator := propose.NewRelocator(s.task, nil)
	scorer := newPanelScorer(s.ctx, s.task, s.settings, s.panel, c.Random)
	scorer.onAccept = func(partition community.Partition) { relocator.Partition = partition }
	forecast := s.startFromForecasts(c, relocator, scorer)
	if len(s.settings.Against) > 1 {
		scorer.forecast = forecast
	}

	edits := max(s.task.Budget, 1)
	hot := noiseOfOneRun / math.Sqrt(float64(edits*len(s.panel))) * min(s.work/s.panel.seconds()/float64(fewestToWander*edits), 1)
	recorder := anneal.NewRecorder(scorer)
	var finalists [][]edit.Edit
	c.Cool(anneal.Objective{Proposer: relocator, Scorer: recorder}, anneal.Schedule{
		Work: s.work, Stages: s.stages, Hot: hot, Cold: hot / coolingFactor, Meter: meter,
		BeforeStage: func(stage int) {
			if stage > 0 {
				finalists = append(finalists, recorder.Best.Edits)
			}
			recorder.Best.Value = anneal.Unacceptable
			scorer.redraw()
			if isEarly := 3*stage < 2*s.stages; isEarly { // the last third fits the plan to the network as it is
				scorer.thinOutsiders()
			}
		},
	})
	return append(finalists, recorder.Best.Edits)
}

// startFromForecasts anneals on forecasts a few times over, and makes current the result that the panel likes best.
// It returns the forecasts' scorer, or nil if there can be none.
func (s *search) startFromForecasts(c *anneal.Chain, relocator *propose.Relocator, scorer *panelScorer) *forecastScorer {
	const (
		workShare, restarts, stages = 4, 4, 20
		mostPartitions              = 5
		// hotPerPlan is the first temperature, times the budget.
		hotPerPlan, coolingFactor = 0.15, 20
	)
	var partitions []community.Partition
	for _, d := range s.panel.detectors() {
		partition := scorer.partitioner.Detect(s.task.Network, d, c.Random.Uint64())
		if partition != nil && len(partitions) < mostPartitions {
			partitions = append(partitions, partition)
		}
	}
	if partitions == nil || s.task.Network.TieCount() == 0 {
		return nil
	}
	forecast := newForecastScorer(s.task, partitions, s.settings.Alpha)
	hot := hotPerPlan / float64(max(s.task.Budget, 1))
	scorer.redraw()
	var results []anneal.Solution
	for range restarts {
		c.Current = anneal.Solution{}
		c.Cool(anneal.Objective{Proposer: relocator, Scorer: forecast}, anneal.Schedule{
			Work: s.work / workShare / restarts, Stages: stages, Hot: hot, Cold: hot / coolingFactor,
			BeforeStage: func(int) { relocator.Partition = rng.Pick(c.Random, partitions) },
		})
		c.Jump(scorer, c.Current.Edits)
		results = append(results, c.Snapshot())
	}
	c.Current = anneal.Best(results)
	return forecast
}

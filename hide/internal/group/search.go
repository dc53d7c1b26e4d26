package group

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/words"
)

// The search's budget of work. All times are estimated seconds for one chain, at an effort of 1.
const (
	// A detector joins the panel if it takes no longer than so many runs of Louvain, within these bounds.
	louvainRunsAffordable, leastAffordable, mostAffordable = 40, 1.5e-3, 0.25
	// The random detectors share panelSeeds, but each has at least fewestSeeds.
	panelSeeds, fewestSeeds = 8, 3

	evaluationsPerEdit = 1000
	usualSeconds       = 4
	// Where a panel takes longer than slowPanel, so many of them get the difference as extra time, up to a most.
	slowPanel, slowPanels, mostExtraSeconds = 0.01, 100, 16

	// A search that resumes an earlier one gets this share of the work, and of the temperatures.
	resumedWork, resumedHeat = 0.25, 0.5

	// The figures of each round get what the work exceeds scoringDiscount by, but at least leastScoringSeconds.
	scoringDiscount, leastScoringSeconds = 3.5, 1.5
)

// Search raises the mean of the aim's value over the detectors and the readings.
//
// A detector's answer jumps with small edits, with its seed and with the order of people, and each run is slow.
// A plan that is fitted to runs alone exploits their accidents, and fails against any other detector.
// So each chain works in two parts. See chain.go.
//
//  1. It anneals several times on an [ensemble] of forecasts, which is quick and smooth, and favours clear moves.
//  2. It anneals the best few results on a blend of those forecasts and a [panel] of real runs, and drops the poorer
//     half from time to time. Every stage draws new seeds and a new order of people, and early stages also drop some
//     ties among outsiders, so that only a plan that works in general stays ahead. Each stage hands in its best plan.
//
// The finals then halve those plans again and again, each time on new seeds (finals.go), and the winner's steps are
// put in order (order.go). The plan's own figures use the task's seed, which the search never does.
//
// What is left of an earlier plan joins the starts, and the winner must beat it on seeds that neither has seen.
// If it is most of that plan and fills half the budget, it is the only start, and the search is short and cool.
func Search(ctx context.Context, t *task.Task, settings Settings) task.Outcome {
	s := newSearch(ctx, t, settings)
	outcome := task.Outcome{ScoringSeconds: max(s.work-scoringDiscount, leastScoringSeconds)}
	if unsearched := s.unsearched(); len(unsearched) > 0 {
		outcome.Notef("At this size, %s cannot be run at each step of a search. The plan was searched against %s, "+
			"and scored against all.",
			words.List(unsearched), words.Count(len(s.panel.detectors()), "quicker detector"))
	}
	if t.Budget == 0 {
		return outcome
	}
	meter := t.Meter("search", anneal.Chains*s.stages())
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
	// work is what one chain may spend, and fullWork what it would if the search did not resume.
	work, fullWork float64
	resumes        bool
	// forecastShare is the forecasts' part of a score.
	forecastShare float64
}

func newSearch(ctx context.Context, t *task.Task, settings Settings) *search {
	g := t.Network
	affordable := min(max(louvainRunsAffordable*community.Louvain.Seconds(g), leastAffordable), mostAffordable)
	s := &search{ctx: ctx, task: t, settings: settings}
	s.panel = newPanel(g, settings, affordable, max(fewestSeeds, panelSeeds/len(settings.Against))).byReliability()
	each := s.panel.seconds()
	extra := min(slowPanels*max(each-slowPanel, 0), mostExtraSeconds)
	s.fullWork = t.Work(evaluationsPerEdit*float64(t.Budget), each, usualSeconds+extra)
	s.work = s.fullWork
	s.resumes = settings.Resumes && 2*len(t.Start) >= t.Budget
	if s.resumes {
		s.work = float64(resumedWork * s.fullWork)
	}
	s.forecastShare = forecastShare(len(settings.Against))
	return s
}

// forecastShare is the forecasts' part of a score, in a plan against so many detectors. They stand for the others that
// an analyst might use, and for a few unknown ones. Whoever names just one wants the most against that one.
func forecastShare(named int) float64 {
	const unknownDetectors, most = 2, 0.6
	if named == 1 {
		return 0
	}
	return min(1-float64(named)/float64(len(community.Detectors())+unknownDetectors), most)
}

// unsearched lists the detectors that are too slow for the panel and have no stand-in.
func (s *search) unsearched() []community.Detector {
	searched := s.panel.detectors()
	return slices.DeleteFunc(slices.Clone(s.settings.Against), func(d community.Detector) bool {
		return d.Describe().StandIn != d || slices.Contains(searched, d)
	})
}

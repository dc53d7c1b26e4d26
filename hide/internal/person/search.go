package person

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// mostChains is the most that a run walks side by side. More would each have too little work to get far.
	mostChains = 4
	stages     = 40
	// stagesPerRun is what one run adds to the meter of progress.
	stagesPerRun = anneal.Chains * stages
	// usualJudging is the estimated time for which the finals rank plans, and for which they trim the winner.
	usualJudging = 0.3
	// scoringSeconds is left for the figures of each round, at an effort of 1.
	scoringSeconds = 3
)

// Search raises the person's obscurity as far as the budget allows, and keeps the floors on their influence.
//
// It has three parts.
//
//  1. Plans made by rule: ROAM's, and the [openings]. They are finalists in their own right, so the result is
//     no worse than one of them that keeps the floors.
//  2. Simulated annealing, by a population of chains, of which half start from nothing and half from the best of
//     those. A chain climbs a smooth version of the log of obscurity, less a penalty for each share of influence below
//     a floor. It reads influence from a surrogate, and all but the smallest networks from a local model.
//     Each stage hands in its best plan that seems to keep the floors. See climb.go.
//  3. The finals, in which the best of those plans are ranked as the plan's figures will be. The best that keeps
//     the floors on two sets of worlds that no chain saw wins. It is then trimmed. See finals.go.
//
// The task's Start is one more plan to begin from, and if enough of it is left, the only one.
//
// Last, its steps are put in the order that keeps the most for someone who stops early. With weights, each measure
// and each floor counts twice, once in each reading.
func Search(ctx context.Context, t *task.Task, settings Settings) (task.Outcome, error) {
	// A plan that has lost less than half of its edits only needs mending, which takes a share of the effort.
	const resumedEffort = 0.4
	meter := t.Meter("search", stagesPerRun)
	defer meter.Finish()
	s, err := newSearch(ctx, t, settings)
	if err != nil {
		return task.Outcome{}, err
	}
	run := runSettings{budget: t.Budget, effort: t.Effort, meter: meter}
	if len(t.Start) > 0 {
		run.starts = [][]edit.Edit{t.Start}
		run.resumes = 2*len(t.Start) >= t.Budget
	}
	if run.resumes {
		run.effort *= resumedEffort
	}
	best := s.run(run)
	outcome := task.Outcome{Edits: s.order(best.edits), ScoringSeconds: scoringSeconds * t.Effort}
	if best.keepsFloors && !run.resumes {
		outcome.Edits = s.withQuickStart(outcome.Edits)
	}
	if best.amongRulePlans > 0 {
		outcome.Notef("The network is too large to search at this effort, so the plan is the best of %d made by rule.",
			best.amongRulePlans)
	}
	s.reportMissedFloors(best, &outcome)
	if t.Budget > 0 && !anyRises(s.judge.ranks(t.Original), s.judge.ranks(edit.Applied(t.Network, best.edits))) {
		if needed := s.editsToMoveARank(); needed > 0 {
			// Where that is within the budget, the floors stood in the way, and keeping them takes further edits.
			outcome.EditsNeeded = max(needed, t.Budget+1)
		}
	}
	return outcome, nil
}

// problem is what a search starts from, whether it has the whole network or a partial view.
type problem struct {
	ctx      context.Context
	task     *task.Task
	settings Settings
	circle   *propose.Circle
}

// search is what all runs for one person share. The chains only read it.
type search struct {
	problem
	// floors and surrogates have an entry for each floor.
	floors     []simulatedFloor
	surrogates []*influenceSurrogate
	// judge ranks as the plan's figures do.
	judge *obscurityRater
	// landscape is that of the latest run.
	landscape landscape
}

func newSearch(ctx context.Context, t *task.Task, settings Settings) (*search, error) {
	s := &search{problem: problem{ctx, t, settings, propose.NewCircle(t)}, floors: newFloors(settings)}
	s.judge = newObscurityRater(ctx, t, settings, settings.Samples)
	s.judge.Options.Threads, s.judge.Memo = t.Threads, settings.Memo
	s.judge.rate(t.Network)
	s.surrogates = make([]*influenceSurrogate, len(s.floors))
	err := parallel.For(ctx, t.Threads, len(s.floors), func(_, i int) error {
		s.surrogates[i] = newInfluenceSurrogate(s.floors[i], t.Original, t.Target(), s.mostWaves(s.floors[i].model))
		return nil
	})
	return s, cmp.Or(err, s.judge.Err())
}

// runSettings are what differs between the runs of one search.
type runSettings struct {
	budget int
	effort float64
	// number gives each run its own random draws.
	number int
	// starts are plans to start from, besides those made by rule. Any that pass the budget are cut short.
	starts [][]edit.Edit
	// resumes says that the last of them is an earlier search's plan, which only needs mending.
	resumes bool
	meter   *parallel.Meter
}

// run makes the plans by rule, anneals, and holds the finals.
func (s *search) run(r runSettings) winner {
	t := *s.task
	t.Budget, t.Effort = r.budget, r.effort
	if r.number > 0 {
		t.Seed = rng.Derive(t.Seed, "run", r.number)
	}
	starts := s.plansByRule(&t, r.starts)
	s.landscape = s.newLandscape(&t, starts)
	shape := s.landscape.shape(t.Budget, t.Effort)
	worthwhile := shape.evaluations > stagesPerRun || shape.walking < 1
	var finalists []finalist
	if worthwhile && t.Budget > 0 {
		finalists = s.climbAll(&t, shape, starts, r)
		finalists = append(finalists, s.polish(&t, finalists)...)
	}
	for _, edits := range starts {
		// A plan that an earlier run found may owe its place to luck, as those of this run may.
		isFound := len(edits) > 0 && slices.ContainsFunc(r.starts, func(start []edit.Edit) bool {
			return len(start) > 0 && start[0] == edits[0]
		})
		finalists = append(finalists, finalist{edits: edits, byRule: !isFound})
	}
	best := s.choose(finalists, shape.judging)
	if !worthwhile {
		best.amongRulePlans = len(starts)
	}
	return best
}

// polish goes on from the best of a local landscape's finalists on the whole one, where that is quick enough.
// It sees what the local model leaves out, such as edits that lift a rival's betweenness.
func (s *search) polish(t *task.Task, finalists []finalist) []finalist {
	const mostRankingSeconds, effortShare = 3e-3, 0.25
	_, isLocal := s.landscape.(*localLandscape)
	if !isLocal || len(finalists) == 0 || s.judge.seconds > mostRankingSeconds {
		return nil
	}
	start := slices.MinFunc(finalists, betterFirst)
	s.landscape, s.surrogates = newWholeLandscape(s), start.climb.surrogates
	shape := s.landscape.shape(t.Budget, effortShare*t.Effort)
	return s.climbAll(t, shape, [][]edit.Edit{start.edits}, runSettings{resumes: true})
}

// plansByRule returns those that can be carried out, the empty plan first.
func (s *problem) plansByRule(t *task.Task, further [][]edit.Edit) [][]edit.Edit {
	const fewestToHalve = 4
	roamed, _ := roam(s.ctx, t, s.settings.ROAM)
	plans := slices.Concat([][]edit.Edit{nil, s.task.Rules.Canonical(roamed)}, openings(t, s.circle))
	// Where a whole plan costs too much influence, its first half may not.
	for _, plan := range plans {
		if len(plan) >= fewestToHalve {
			plans = append(plans, plan[:len(plan)/2])
		}
	}
	for _, plan := range further {
		plans = append(plans, plan[:min(len(plan), t.Budget)])
	}
	trial := anneal.NewTrial(s.task.Rules)
	return slices.DeleteFunc(plans, func(plan []edit.Edit) bool { return !trial.Load(plan) })
}

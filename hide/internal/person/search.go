package person

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// The search's budget of work. All times are estimated seconds for one chain, at an effort of 1.
const (
	evaluationsPerEdit = 4000
	// An evaluation also proposes edits and reads the influence, which together cost about what the ranks do.
	evaluationOverhead = 5e-6
	// usualSeconds is the most for a small network. The final checks of the floors take up to mostCheckSeconds of it.
	usualSeconds, mostCheckSeconds = 4.5, 1.5
	// Where a ranking takes longer than slowRanking, so many of them get the difference as extra time, up to a most.
	slowRanking, slowRankings, mostExtraSeconds = 4e-3, 3000, 13.5
	// A chain ranks from sampled sources to stay within affordableRanking, unless exact ranks take under twice that.
	affordableRanking = 6e-3
	// scoringSeconds is left for the figures of each round.
	scoringSeconds = 15
	stages         = 40
	stagesPerRun   = anneal.Chains * stages
)

// Search raises the person's obscurity as far as the budget allows, and keeps the floors on their influence.
//
// It has three parts.
//
//  1. Plans made by rule: ROAM's, and the [openings]. They are finalists in their own right, so the result is
//     never worse than one of them that keeps the floors.
//  2. Two chains of simulated annealing, one from nothing and one from the best of those. A chain climbs a smooth
//     version of the log of obscurity, less a penalty for each share of influence below a floor. It reads influence
//     from a surrogate, and in a large network it ranks from sampled sources, which each stage draws anew.
//     Each stage hands in its best plan that seems to keep the floors. See chain.go.
//  3. The finals, in which those plans are ranked as the plan's figures will be. The best that keeps the floors on
//     two sets of worlds that no chain saw wins. It is then trimmed. See finals.go.
//
// Last, its steps are put in the order that keeps the most for someone who stops early. With weights, each measure
// and each floor counts twice, once in each reading.
//
// An evaluation costs one ranking of everyone by each measure, and a chain makes a few thousand for each edit.
func Search(ctx context.Context, t *task.Task, settings Settings) (task.Outcome, error) {
	s, err := newSearch(ctx, t, settings)
	if err != nil {
		return task.Outcome{}, err
	}
	meter := t.Meter("search", stagesPerRun)
	defer meter.Finish()
	best := s.run(runSettings{budget: t.Budget, effort: t.Effort, meter: meter})
	outcome := task.Outcome{Edits: s.order(best.edits), ScoringSeconds: scoringSeconds}
	if best.keepsFloors {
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
	floors *floors
	// judge ranks as the plan's figures do.
	judge *obscurityRater
	// samples is the number of sources that the chains rank from, or 0 for all.
	samples int
}

func newSearch(ctx context.Context, t *task.Task, settings Settings) (*search, error) {
	floors, err := newFloors(ctx, t, settings)
	if err != nil {
		return nil, err
	}
	s := &search{problem: problem{ctx, t, settings, propose.NewCircle(t)}, floors: floors}
	s.samples = chainSamples(t, settings)
	s.judge = newObscurityRater(ctx, t, settings, settings.Samples)
	s.judge.Options.Threads = t.Threads
	s.judge.rate(t.Network)
	return s, s.judge.Err()
}

// runSettings are what differs between the runs of one search.
type runSettings struct {
	budget int
	effort float64
	// number gives each run its own random draws.
	number int
	// starts are plans to start from, besides those made by rule. Any that pass the budget are cut short.
	starts [][]edit.Edit
	meter  *parallel.Meter
}

// run makes the plans by rule, anneals, and holds the finals.
func (s *search) run(r runSettings) winner {
	t := *s.task
	t.Budget, t.Effort = r.budget, r.effort
	starts := s.plansByRule(&t, r.starts, s.judge.seconds)
	work, worthwhile := s.work(&t)
	var finalists []finalist
	if worthwhile && t.Budget > 0 {
		if r.number > 0 {
			t.Seed = rng.Derive(t.Seed, "run", r.number)
		}
		finalists = slices.Concat(anneal.RunChains(s.ctx, &t, func(c *anneal.Chain, number int) []finalist {
			return s.runChain(c, number, starts, work, r.meter)
		})...)
	}
	for _, edits := range starts {
		// A plan that an earlier run found may owe its place to luck, as those of this run may.
		isFound := len(edits) > 0 && slices.ContainsFunc(r.starts, func(start []edit.Edit) bool {
			return len(start) > 0 && start[0] == edits[0]
		})
		finalists = append(finalists, finalist{edits: edits, byRule: !isFound})
	}
	best := s.choose(finalists)
	if !worthwhile {
		best.amongRulePlans = len(starts)
	}
	return best
}

// work returns a chain's estimated seconds, and whether they buy enough evaluations to be worth spending.
func (s *search) work(t *task.Task) (seconds float64, worthwhile bool) {
	ranking := analyst.AllRankingSeconds(t.Network, s.settings.Measures, s.samples)
	checks := min(cost.FloorChecks(t.Network), mostCheckSeconds)
	extra := min(slowRankings*max(ranking-slowRanking, 0), mostExtraSeconds)
	evaluations := evaluationsPerEdit * float64(t.Budget)
	seconds = t.Work(evaluations, float64(2*ranking)+evaluationOverhead, usualSeconds-checks+extra)
	return seconds, seconds > stages*ranking || seconds < 1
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

// plansByRule returns those that can be carried out, the empty plan first. Judging one takes rankingSeconds.
func (s *problem) plansByRule(t *task.Task, further [][]edit.Edit, rankingSeconds float64) [][]edit.Edit {
	const (
		fewestToHalve = 4
		// Each further plan costs a ranking in the finals, which is not worth it past so many seconds.
		mostRankingSeconds = 1
	)
	roamed, _ := roam(s.ctx, t, s.settings.ROAM)
	plans := slices.Concat([][]edit.Edit{nil, s.task.Rules.Canonical(roamed)}, openings(t, s.circle))
	// Where a whole plan costs too much influence, its first half may not.
	for _, plan := range plans {
		if len(plan) >= fewestToHalve && rankingSeconds < mostRankingSeconds {
			plans = append(plans, plan[:len(plan)/2])
		}
	}
	for _, plan := range further {
		plans = append(plans, plan[:min(len(plan), t.Budget)])
	}
	trial := anneal.NewTrial(s.task.Rules)
	return slices.DeleteFunc(plans, func(plan []edit.Edit) bool { return !trial.Load(plan) })
}

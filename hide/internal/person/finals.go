package person

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/cost"
)

// finalist is a plan that may win the search.
type finalist struct {
	edits []edit.Edit
	merit merit
	// byRule marks a plan that no search chose, and that so cannot owe its place to luck.
	byRule bool
}

// The finals may take about finalsSeconds, but always hear so many of the chains' plans.
const finalsSeconds, fewestHeard = 8, 4

// finals judges plans by the ranks that will be reported, and by simulated influence.
type finals struct {
	*search
	chain *anneal.Chain
	check floorCheck
}

// betterFirst orders finalists by merit, and then by the fewer edits.
func betterFirst(a, b finalist) int {
	return cmp.Or(b.merit.compare(a.merit), len(a.edits)-len(b.edits))
}

// winner is the finalist that won.
type winner struct {
	finalist
	keepsFloors bool
	// amongRulePlans, if not 0, counts the plans made by rule where no search was affordable.
	amongRulePlans int
}

// choose returns the best finalist that keeps the floors, trimmed, or else the one that comes nearest to that.
func (s *search) choose(finalists []finalist) winner {
	chain := anneal.SpareChain(s.ctx, s.task)
	f := finals{s, chain, newFloorCheck(newInfluenceSurrogate(chain, s.floors))}
	affordable := max(int(finalsSeconds/(s.judge.seconds+cost.FloorCheck(s.task.Network))), fewestHeard)
	finalists = f.rank(shortlist(finalists, affordable))
	at := slices.IndexFunc(finalists, f.keepsFloors)
	if at < 0 {
		return winner{finalist: f.nearestMiss(finalists)}
	}
	best := finalists[at]
	if 2*len(best.edits) <= affordable { // trimming takes about two rankings for each edit
		best = f.trim(best)
	}
	return winner{finalist: best, keepsFloors: true}
}

// shortlist keeps the plans made by rule, and so many of the others, by the merit that their chains saw.
func shortlist(finalists []finalist, most int) []finalist {
	slices.SortStableFunc(finalists, betterFirst)
	var kept []finalist
	searched := 0
	for _, f := range finalists {
		if !f.byRule {
			searched++
		}
		if f.byRule || searched <= most {
			kept = append(kept, f)
		}
	}
	return kept
}

// rank rates the finalists anew, and puts the best first.
func (f finals) rank(finalists []finalist) []finalist {
	for i := range finalists {
		f.chain.Trial.Load(finalists[i].edits)
		finalists[i].merit, _ = f.judge.rate(f.chain.Trial.Network())
	}
	slices.SortStableFunc(finalists, betterFirst)
	return finalists
}

func (f finals) keepsFloors(plan finalist) bool {
	if feasible := f.chain.Trial.Load(plan.edits); !feasible || f.ctx.Err() != nil {
		return false
	}
	if plan.byRule {
		return f.check.passes(reportedWorlds)
	}
	return f.check.mightPass() && f.check.passes(secondWorlds, reportedWorlds)
}

// trim drops each edit without which the plan is no worse and still keeps the floors.
func (f finals) trim(plan finalist) finalist {
	for at := len(plan.edits) - 1; at >= 0 && f.ctx.Err() == nil; at-- {
		fewer := edit.Without(plan.edits, at)
		if feasible := f.chain.Trial.Load(fewer); !feasible || !f.check.mightPass() {
			continue
		}
		m, _ := f.judge.rate(f.chain.Trial.Network())
		if m.compare(plan.merit) >= 0 && f.check.passes(secondWorlds, reportedWorlds) {
			plan = finalist{edits: fewer, merit: m}
			at = len(fewer) // an edit that was needed may now be idle too
		}
	}
	return plan
}

func (f finals) nearestMiss(finalists []finalist) finalist {
	best, bestSlack := finalists[0], math.Inf(-1)
	for _, plan := range finalists {
		f.chain.Trial.Load(plan.edits)
		if slack := f.floors.leastSlack(f.chain.Trial.Network()); slack > bestSlack {
			best, bestSlack = plan, slack
		}
	}
	return best
}

// reportMissedFloors names the floors that the winner breaks in the plan's own figures.
func (s *search) reportMissedFloors(best winner, outcome *task.Outcome) {
	if best.keepsFloors {
		return
	}
	after := edit.Applied(s.task.Network, best.edits)
	var missed []option.Text
	for _, floor := range s.floors.all {
		if s.floors.slack(after, reportedWorlds, floor) < 0 {
			missed = append(missed, floor.describe())
		}
	}
	fallShortOf(missed, outcome)
}

func fallShortOf(missed []option.Text, outcome *task.Outcome) {
	if len(missed) > 0 {
		outcome.FallShortf("No plan was found that keeps %s. This one comes nearest; lower the floor or raise "+
			"the budget.",
			option.Join(missed, " and "))
	}
}

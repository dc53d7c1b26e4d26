package person

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/cost"
)

// finalist is a plan that may win the search.
type finalist struct {
	edits []edit.Edit
	merit merit
	// byRule marks a plan that no search chose, and that so cannot owe its place to luck.
	byRule bool
	// climb is the one that found the plan, or nil.
	climb *climb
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

// finals judges plans by the ranks that will be reported, and by simulated influence.
type finals struct {
	*search
	trial *anneal.Trial
	// scorer is as quick as the chains' own, and spares the finals most rankings and simulations.
	scorer *planScorer
	// rankings is how many can still be spared.
	rankings int
}

// choose returns the best finalist that keeps the floors, trimmed, or else the one that comes nearest to that.
//
// Rankings and simulations are both slow. So it orders the finalists by the merit that the chains see, ranks as many
// of the first as it can afford, and simulates the best. If that misses a floor, its climb
// mends it with a wider margin, and the results join the queue.
func (s *search) choose(finalists []finalist, judgingSeconds float64) winner {
	// Each mending asks for the next of these margins, in standard errors.
	cautions := []float64{1, 2, 3.5, mostCaution}
	f := &finals{
		search: s, trial: anneal.NewTrial(s.task.Rules), scorer: s.newScorer(s.landscape, s.surrogates, s.task.Budget),
		rankings: int(s.task.Effort * judgingSeconds / s.judge.seconds),
	}
	finalists = distinctPlans(finalists)

	for queue := f.judged(finalists); len(queue) > 0 && s.ctx.Err() == nil; {
		plan := queue[0]
		queue = queue[1:]
		if !plan.byRule && !f.scorer.needsNetwork() {
			plan.edits = f.withoutIdle(plan)
		}
		if !f.mayKeepFloors(plan) {
			continue
		}
		if f.keepsFloors(plan) {
			best := f.noWorseThanRules(f.pressedOn(plan), queue)
			tries := s.task.Effort * usualJudging / (s.judge.seconds + cost.ReportedInfluence(s.task.Network))
			return winner{finalist: f.trim(best, int(tries)), keepsFloors: true}
		}
		if plan.climb != nil && !plan.byRule && len(cautions) > 0 {
			queue = append(queue, f.judged(distinctPlans(plan.climb.mend(plan.edits, cautions[0])))...)
			slices.SortStableFunc(queue, betterFirst)
			cautions = cautions[1:]
		}
	}
	return f.lastResort(finalists)
}

// pressedOn takes a plan that has passed. The simulations have just shown where the floors lie more precisely than
// before. If that leaves a little influence to spare, it walks on from the plan, and tries one more.
func (f *finals) pressedOn(plan finalist) finalist {
	const leastSpare, mostSpare, caution = 0.006, 0.03, 0.75
	spare := math.Inf(1)
	for _, floor := range f.floors {
		spare = min(spare, floor.reportedShare(f.ctx, f.trial.Network()).Value-floor.keep)
	}
	if plan.climb == nil || spare < leastSpare || spare > mostSpare {
		return plan
	}
	found := f.judged(plan.climb.mend(plan.edits, caution))
	at := slices.IndexFunc(found, f.mayKeepFloors)
	if at < 0 {
		return plan
	}
	bolder := found[at]
	if f.quickMerit(bolder.edits).logRank <= f.quickMerit(plan.edits).logRank || !f.keepsFloors(bolder) {
		return plan
	}
	if f.trueMerit(bolder.edits).compare(f.trueMerit(plan.edits)) <= 0 {
		return plan
	}
	return bolder
}

// judged returns the plans with the best first. Those that seem best get their true merit,
// while rankings can be spared.
func (f *finals) judged(plans []finalist) []finalist {
	plans = slices.Clone(plans)
	for i := range plans {
		plans[i].merit = f.quickMerit(plans[i].edits)
	}
	slices.SortStableFunc(plans, betterFirst)
	// A ranking is of no use unless there is another to compare it with.
	for i := 0; i < len(plans) && (i > 0 || f.rankings > 1) && f.rankings > 0; i++ {
		if f.mayKeepFloors(plans[i]) {
			f.rankings--
			plans[i].merit = f.trueMerit(plans[i].edits)
		}
	}
	slices.SortStableFunc(plans, betterFirst)
	return plans
}

// mostCaution is the most standard errors by which a plan is asked to seem above a floor.
const mostCaution = 7

// noWorseThanRules ranks the plan, and returns it unless one of the others was made by rule and is better.
// It spares the ranking of those that the chains see clearly behind.
func (f *finals) noWorseThanRules(plan finalist, others []finalist) finalist {
	const clearLead = 0.05 // in the logarithm of obscurity
	plan.merit = f.trueMerit(plan.edits)
	seen := min(f.quickMerit(plan.edits).logRank, plan.merit.logRank)
	for _, other := range others {
		if !other.byRule || other.merit.logRank < seen-clearLead {
			continue
		}
		other.merit = f.trueMerit(other.edits)
		if betterFirst(other, plan) < 0 && f.keepsFloors(other) {
			plan = other
		}
		f.rankings--
		if f.rankings <= 0 {
			break
		}
	}
	return plan
}

// distinctPlans keeps one of each set of edits. It counts as made by rule if any of them is.
func distinctPlans(finalists []finalist) []finalist {
	var kept []finalist
	placeOf := map[uint64]int{}
	for _, plan := range finalists {
		key := edit.Hash(plan.edits)
		if at, known := placeOf[key]; known {
			if plan.byRule {
				kept[at] = plan
			}
			continue
		}
		placeOf[key] = len(kept)
		kept = append(kept, plan)
	}
	return kept
}

func (f *finals) quickMerit(edits []edit.Edit) merit {
	if f.scorer.needsNetwork() {
		f.trial.LoadHarmless(edits)
	}
	m, _ := f.scorer.rate(f.trial, edits, anneal.Unacceptable)
	f.scorer.accept()
	return m
}

func (f *finals) trueMerit(edits []edit.Edit) merit {
	f.trial.LoadHarmless(edits)
	m, _ := f.judge.rate(f.trial.Network())
	return m
}

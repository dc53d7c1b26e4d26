package person

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

// surrogatesOf returns those that were calibrated on plans like this one.
func (f *finals) surrogatesOf(plan finalist) []*influenceSurrogate {
	if plan.climb == nil {
		return f.surrogates
	}
	return plan.climb.surrogates
}

// mayKeepFloors turns away a searched plan that is likelier to fail the simulations than to pass.
// Where those are quick, it gives a plan the benefit of the doubt.
func (f *finals) mayKeepFloors(plan finalist) bool {
	const quickSeconds, benefitOfDoubt = 0.01, -3
	if feasible := f.trial.LoadHarmless(plan.edits); !feasible || f.ctx.Err() != nil {
		return false
	}
	f.scorer.surrogates, f.scorer.caution = f.surrogatesOf(plan), 0
	if cost.ReportedInfluence(f.task.Network) < quickSeconds {
		f.scorer.caution = benefitOfDoubt
	}
	return plan.climb == nil || f.scorer.shortfall(f.trial, plan.edits, 0) == 0
}

// keepsFloors simulates. What it sees also corrects the surrogates, and so may spare the next simulation.
func (f *finals) keepsFloors(plan finalist) bool {
	if feasible := f.trial.Load(plan.edits); !feasible {
		return false
	}
	g := f.trial.Network()
	if !plan.byRule {
		f.landscape.focus(plan.edits, g)
	}
	return f.mayKeepFloors(plan) && f.passesSimulations(plan, g)
}

func (f *finals) passesSimulations(plan finalist, g *graph.Graph) bool {
	// Luck cannot explain a share that is so many half-widths above a floor, so it needs no second set.
	const beyondLuck = 2
	if cost.IsHuge(g) {
		// Each simulation is then one block on one core, so all start at once, beside the ranking that would follow.
		wait := f.judge.Memo.RankAhead(f.ctx, g, f.settings.Measures, f.judge.Options)
		_ = parallel.For(f.ctx, f.task.Threads, len(f.floors), func(_, i int) error {
			f.floors[i].reportedShare(f.ctx, g)
			return nil
		})
		wait()
	}
	// The floors are taken last to first, since Linear Threshold fails more often.
	for at, surrogate := range slices.Backward(f.surrogatesOf(plan)) {
		reading := f.scorer.read(f.trial, plan.edits, at)
		passes := func(share analyst.Share) bool {
			if plan.climb != nil {
				surrogate.correct(reading, share)
			}
			return surrogate.slack(share.Value) >= 0
		}
		// The second set stops early at a clear miss, so it goes first unless the plan seems safe.
		secondIsDue := !plan.byRule
		if secondIsDue && !surrogate.isFarAboveFloor(reading) {
			if !passes(surrogate.secondShare(f.ctx, g)) {
				return false
			}
			secondIsDue = false
		}
		reported := surrogate.reportedShare(f.ctx, g)
		secondIsDue = secondIsDue && reported.Value-float64(beyondLuck*reported.CI95) < surrogate.keep
		if !passes(reported) || secondIsDue && !passes(surrogate.secondShare(f.ctx, g)) {
			return false
		}
	}
	return true
}

// lastResort returns the finalist that comes nearest to the floors. It may keep them after all.
func (f *finals) lastResort(finalists []finalist) winner {
	best, bestSlack := finalists[0], math.Inf(-1)
	for _, plan := range finalists {
		f.trial.LoadHarmless(plan.edits)
		if slack := f.leastSlack(f.trial.Network(), simulatedFloor.secondShare); slack > bestSlack {
			best, bestSlack = plan, slack
		}
	}
	best.merit = f.trueMerit(best.edits)
	return winner{
		finalist:    best,
		keepsFloors: bestSlack >= 0 && f.leastSlack(f.trial.Network(), simulatedFloor.reportedShare) >= 0,
	}
}

// reportMissedFloors names the floors that the winner breaks in the plan's own figures.
func (s *search) reportMissedFloors(best winner, outcome *task.Outcome) {
	if best.keepsFloors {
		return
	}
	after := edit.Applied(s.task.Network, best.edits)
	var missed []option.Text
	for _, f := range s.floors {
		if f.slack(f.reportedShare(s.ctx, after).Value) < 0 {
			missed = append(missed, f.describe())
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

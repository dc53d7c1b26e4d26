package person

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// UntilRank looks for the fewest edits that give the person the settings' rank or worse on every measure, in every
// reading, and that keep the floors. The task's budget is only a cap.
//
// It runs [Search] a few times, each with part of the effort, and with no credit for a rank beyond the goal.
// The first budget is what ending ties by rule would take. It grows until a plan reaches the goal, and then
// a bisection lowers it. Each run may start from the best plan so far.
func UntilRank(ctx context.Context, t *task.Task, settings Settings) (task.Outcome, error) {
	s, err := newSearch(ctx, t, settings)
	if err != nil {
		return task.Outcome{}, err
	}
	return s.untilRank(s, s.judge.ranks, t.Network.Len()), nil
}

// searcher is a search that can be run for one budget after another.
type searcher interface {
	run(runSettings) winner
	order([]edit.Edit) []edit.Edit
	reportMissedFloors(winner, *task.Outcome)
}

// untilRank is [UntilRank] among so many people, by any search and its way of ranking.
func (p *problem) untilRank(s searcher, ranksIn func(*graph.Graph) []int, people int) task.Outcome {
	const (
		effortShare, mostRuns = 0.4, 8
		growth                = 1.7
		// After so many larger budgets that gain nothing, the floors or the limits are what stands in the way.
		mostIdle = 2
	)
	ctx, t, settings := p.ctx, p.task, p.settings
	outcome := task.Outcome{ScoringSeconds: scoringSeconds}
	if settings.UntilRank > people {
		outcome.FallShortf("There are only %s, so nobody can rank %s (%s).",
			words.Count(people, "person"), words.Ordinal(settings.UntilRank), option.Named("UntilRank"))
		return outcome
	}
	meter := t.Meter("search", mostRuns*stagesPerRun)
	defer meter.Finish()

	byRule := p.shortestOpening(ranksIn, func(ranks []int) bool { return slices.Min(ranks) >= settings.UntilRank })
	budget := len(byRule)
	if byRule == nil {
		budget = t.Network.Degree(t.Target())
	}
	best := s.run(runSettings{}) // the plan of no edits
	tooFew, idle := 0, 0
	for run := 0; run < mostRuns && idle < mostIdle && ctx.Err() == nil; run++ {
		if best.succeeds() {
			budget = (tooFew + len(best.edits) + 1) / 2
			budget = min(budget, len(best.edits)-1)
		}
		budget = min(budget, t.Budget)
		if budget <= tooFew {
			break
		}
		found := s.run(runSettings{
			budget: budget, effort: effortShare * t.Effort, number: run + 1, meter: meter,
			starts: [][]edit.Edit{byRule, best.edits},
		})
		if !found.succeeds() {
			tooFew = budget
			budget = int(growth*float64(budget)) + 1
		}
		if found.beats(best) {
			best, idle = found, 0
		} else if !best.succeeds() {
			idle++
		}
	}

	outcome.Edits = s.order(best.edits)
	s.reportMissedFloors(best, &outcome)
	if !best.merit.meetsGoal {
		outcome.FallShortf("No plan was found that reaches rank %d on every measure (%s). This one comes nearest; %s.",
			settings.UntilRank, option.Named("UntilRank"), whatElseToTry(tooFew >= t.Budget))
	}
	return outcome
}

func whatElseToTry(budgetWasSpent bool) string {
	if budgetWasSpent {
		return "raise the budget, or ask for less"
	}
	return "lower the floors, loosen the limits on edits, or ask for less"
}

func (w winner) succeeds() bool { return w.keepsFloors && w.merit.meetsGoal }

func (w winner) beats(other winner) bool {
	if w.keepsFloors != other.keepsFloors {
		return w.keepsFloors
	}
	return betterFirst(w.finalist, other.finalist) < 0
}

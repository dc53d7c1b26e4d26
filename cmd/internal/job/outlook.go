package job

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide"
)

const (
	// outlookEffort is the share of a search's work that each trial plan gets. All four then take about as long as one.
	outlookEffort = 0.25
	// An outlook spans at least so many steps, so that a budget of one shows a difference, and at most so many.
	leastOutlookSteps, mostOutlookSteps = 4, 200
)

// Outlook makes quick plans with half the given steps, all of them, twice and four times as many,
// to show what more steps would buy. Each has figures only before and after.
func (r Runner) Outlook(ctx context.Context, n *Network, request PlanRequest, steps int) ([]*hide.Plan, error) {
	steps = min(max(steps, leastOutlookSteps), mostOutlookSteps)
	budgets := slices.Compact([]int{steps / 2, steps, min(2*steps, mostOutlookSteps), min(4*steps, mostOutlookSteps)})
	request.Options.Effort = outlookEffort * cmp.Or(request.Options.Effort, 1)
	request.Options.ScoredRounds = 1
	request.Options.UntilRank = 0
	request.WithRival = false

	const parts = 100 // of each plan, in the reports of progress
	report := r.Progress
	var plans []*hide.Plan
	for i, budget := range budgets {
		if report != nil {
			r.Progress = func(phase string, done, total int) {
				if phase == "search" && total > 0 {
					report("outlook", i*parts+done*parts/total, len(budgets)*parts)
				}
			}
		}
		request.Options.Budget = &budget
		made, err := r.Plan(ctx, n, request)
		if err != nil {
			return nil, err
		}
		plans = append(plans, made.Plan)
	}
	return plans, nil
}

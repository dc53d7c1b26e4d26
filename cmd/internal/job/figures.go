package job

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// WithFigures returns a saved plan that is ready to be shown, and any doubts about it. Scoring can take as long as a
// search, so the figures are worked out again only if the plan lacks some, or if they are another network's.
func (r Runner) WithFigures(ctx context.Context, n *Network, saved *SavedPlan) (*hide.Plan, []string, error) {
	stored := saved.Plan
	if stored.Goal == hide.RecoverGoal && !slices.Contains(influence.Models(), stored.Settings.Model) {
		return nil, nil, fmt.Errorf("%s does not say under which model it wins back influence", saved.Name)
	}
	isForThis := stored.MadeFor(n.Graph) && stored.Settings.Weighted == n.Graph.Weighted()
	if isForThis && isComplete(stored) {
		return stored, nil, nil
	}
	r.Note = nil // its notes are about options that the user did not give
	plan, err := r.Refit(ctx, n, stored, PartialOf(stored))
	if err != nil {
		return nil, nil, fmt.Errorf("%s does not fit %s, which must be the network before it: %w",
			saved.Name, n.Name, err)
	}
	doubts := plan.Notes
	plan.Notes = slices.Concat(doubts, stored.Notes)
	plan.Shortfall = cmp.Or(stored.Shortfall, plan.Shortfall)
	return plan, doubts, nil
}

// isComplete reports whether a plan, which may be old or edited, has all its goal's figures up to its last edit.
func isComplete(plan *hide.Plan) bool {
	scoredEdits := 0
	all := []hide.Figures{plan.Before, plan.After}
	for _, round := range plan.Rounds {
		scoredEdits = round.Edits
		all = append(all, round.Figures)
	}
	lacksSome := func(f hide.Figures) bool {
		if plan.Settings.Weighted && (f.Strength == nil || f.Plain == nil || !hasFigures(plan, *f.Plain)) {
			return true
		}
		return !hasFigures(plan, f)
	}
	return len(plan.Targets) > 0 && scoredEdits == len(plan.Edits) && !slices.ContainsFunc(all, lacksSome)
}

func hasFigures(plan *hide.Plan, f hide.Figures) bool {
	switch plan.Goal {
	case hide.NodeGoal, hide.RecoverGoal:
		measures := slices.Concat(centrality.DefaultMeasures(), plan.Settings.Measures)
		isMissing := func(m centrality.Measure) bool { return f.Standing(m) == nil }
		return len(plan.Settings.Measures) > 0 && !slices.ContainsFunc(measures, isMissing) &&
			f.Obscurity > 0 && f.IC != nil && f.LT != nil && (plan.Partial != nil) == (f.Likely != nil)
	case hide.GroupGoal:
		return len(f.Concealment) > 0 && f.Mean != nil && f.MeanFound != nil
	case hide.MembershipGoal:
		return len(f.Chance) > 0 && f.MeanChance != nil && f.Similarity != nil && f.Hidden != nil && f.NMI != nil &&
			plan.Settings.Tau != nil && len(plan.Settings.Against) > 0
	case hide.LinkGoal:
		return len(plan.Links) > 0 && len(f.AUC) > 0 && f.MeanAUC != nil
	}
	return false
}

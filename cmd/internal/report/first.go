package report

import (
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// FirstPlanNotice says that a plan is a first one, and what its figures leave out. It is empty for any other plan.
func FirstPlanNotice(plan *hide.Plan, shortcuts *job.Shortcuts) string {
	if !shortcuts.TakenBy(plan) {
		return ""
	}
	notice := "This is a first plan, from a short search. A full search may find a better one."
	wasUsed := func(d community.Detector) bool { return slices.Contains(plan.Settings.Against, d) }
	if leftOut := slices.DeleteFunc(slices.Clone(shortcuts.Against), wasUsed); len(leftOut) > 0 {
		notice += fmt.Sprintf(" Its figures leave out %s, under which it may do worse.", words.List(leftOut))
	}
	switch {
	case !shortcuts.Sampled:
	case plan.Estimated:
		notice += " Its ranks are rough estimates, as is whom it makes more exposed."
	default:
		notice += " Whom it makes more exposed is a rough estimate."
	}
	return notice
}

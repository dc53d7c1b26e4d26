// Package exhaustive tries every set of edits up to a size, and so proves that the best is the best. It knows no goal.
package exhaustive

import (
	"fmt"
	"math"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// CountPlans returns the number of sets that hold up to most of so many edits.
func CountPlans(edits float64, most int) float64 {
	total, ofSize := 1.0, 1.0
	for size := 1.0; size <= min(float64(most), edits) && !math.IsInf(total, 0); size++ {
		ofSize = math.Round(ofSize * (edits - size + 1) / size)
		total += ofSize
	}
	return total
}

// Candidates lists every open edit, removals first. It refuses if they make more plans than the task allows,
// and warns if trying them, at so many estimated seconds each, would take hours.
func Candidates(t *task.Task, secondsEach float64) ([]edit.Edit, error) {
	if t.Budget == 0 {
		return nil, nil
	}
	// More additions than this make too many plans by themselves, or in pairs.
	mostAdditions := 2 * float64(t.MaxPlans)
	if t.Budget > 1 {
		mostAdditions = 2 * math.Sqrt(float64(t.MaxPlans))
	}
	removals := t.Rules.Removals()
	additions, count := t.Rules.Additions(t.Budget, mostAdditions)
	plans := CountPlans(count+float64(len(removals)), t.Budget)
	if plans > float64(t.MaxPlans) {
		return nil, TooManyPlans(t, plans)
	}
	WarnIfSlow(t, plans, secondsEach)
	return append(removals, additions...), nil
}

// TooManyPlans returns the error that refuses to try so many.
func TooManyPlans(t *task.Task, plans float64) error {
	const mostExact = 1e15 // float64 holds every whole number up to about here
	figure := fmt.Sprintf("%.0f", plans)
	if plans > mostExact {
		figure = fmt.Sprintf("about %.2g", min(plans, 1e308))
	}
	return option.Errorf("the exact strategy would have to try %s candidate plans, and the limit is %d; "+
		"lower %s, narrow the edits with %s or %s, raise %s, or use %s", figure, t.MaxPlans, option.Named("Budget"),
		option.Named("OnlyAdd"), option.Named("NeverAdd"), option.Named("MaxPlans"), option.Set("Strategy", "search"))
}

// WarnIfSlow speaks up before work that is estimated to take an hour or more on one core.
func WarnIfSlow(t *task.Task, plans, secondsEach float64) {
	const secondsInHour = 3600
	if hours := plans * secondsEach / secondsInHour; hours > 1 && t.Warn != nil {
		t.Warn(fmt.Sprintf("Trying %.0f plans may take about %s on one core. The search strategy gives a quick answer.",
			plans, words.Count(int(math.Round(hours)), "hour")))
	}
}

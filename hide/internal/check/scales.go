package check

import (
	"fmt"
	"math"

	"github.com/graphveil/graphveil/internal/base/portable"
)

// scale says what a goal's figures mean. docs/check.md states the same bounds.
type scale struct {
	// name is the figure's name for programs.
	name string
	// better is +1 if a higher figure is the better one, and −1 if a lower.
	better float64
	// relative is set if figures are compared as ratios. No figure is then good enough by itself, so a trial must also
	// keep keptShare of the baseline's gain.
	relative bool
	// geometric is set if means are.
	geometric bool
	// notable is the least gain that counts as one: a difference, or the logarithm of a ratio.
	notable float64
	// A trial holds only at a figure of hidden or better. At one worse than exposed, the target is plainly seen.
	hidden, exposed float64
	// change words two figures, and level one.
	change func(before, after float64) string
	level  func(float64) string
	// stillSeen says what a figure worse than hidden means.
	stillSeen string
}

const (
	// keptShare is the least share of the baseline's gain that a trial keeps, on a relative scale.
	keptShare = 1.0 / 3
	// rounding absorbs the error of means and logarithms.
	rounding = 1e-9
)

var (
	// An obscurity below 2 means first place on some measure, and at best a few places down on the others.
	obscurityScale = scale{
		name: "obscurity", better: +1, relative: true, geometric: true,
		notable: portable.Log(1.2), hidden: 2, exposed: 2,
		change:    changeOf("obscurity", "%.1f", 1),
		level:     func(rank float64) string { return fmt.Sprintf("the rank is %.3g", rank) },
		stillSeen: "they are still at the very top",
	}
	// Estimates of influence are good to 1%.
	influenceScale = scale{
		name: "influence", better: +1, relative: true, notable: portable.Log(1.02),
		change: changeOf("influence", "%.2f", 1),
	}
	// A group that is split into two pure halves is found at 0.67, and into three at 0.5.
	foundScale = scale{
		name: "found", better: -1, notable: 0.05, hidden: 0.55, exposed: 0.7,
		change:    changeOf("the group's match with a community", "%.2f", 1),
		level:     func(found float64) string { return fmt.Sprintf("it is %.2f", found) },
		stillSeen: "the group is still largely found",
	}
	chanceScale = scale{
		name: "chance", better: +1, notable: 0.1, hidden: 0.5, exposed: 0.5,
		change:    changeOf("the chance of being hidden", "%.0f%%", 100),
		level:     func(chance float64) string { return fmt.Sprintf("it is %.0f%%", 100*chance) },
		stillSeen: "most runs still put them with their old community",
	}
	// Guessing has an AUC of 0.5.
	aucScale = scale{
		name: "auc", better: -1, notable: 0.02, hidden: 0.7, exposed: 0.85,
		change:    changeOf("the mean AUC", "%.2f", 1),
		stillSeen: "the ties still stand out",
	}
)

// Figure names what a goal's trials measure.
func Figure(goal Goal) string { return goal.scale().name }

// changeOf words two figures, each times a factor and in a format.
func changeOf(figure, format string, factor float64) func(before, after float64) string {
	return func(before, after float64) string {
		was, is := fmt.Sprintf(format, factor*before), fmt.Sprintf(format, factor*after)
		if was == is {
			return figure + " stays at " + is
		}
		return figure + " goes from " + was + " to " + is
	}
}

// gain is positive if the figure has improved.
func (s scale) gain(before, after float64) float64 {
	if s.relative {
		return portable.Log(max(after, rounding) / max(before, rounding))
	}
	return float64(s.better * (after - before))
}

// reaches reports whether a figure is as good as a bound, or better.
func (s scale) reaches(figure, bound float64) bool { return s.better*(figure-bound) > -rounding }

// mean is rounded, so that equal figures give that figure.
func (s scale) mean(values []float64) float64 {
	const decimals = 1e10
	sum := 0.0
	for _, x := range values {
		if s.geometric {
			x = portable.Log(x)
		}
		sum += x
	}
	mean := sum / float64(len(values))
	if s.geometric {
		mean = portable.Exp(mean)
	}
	return math.Round(mean*decimals) / decimals
}

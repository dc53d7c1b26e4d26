package report

import (
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/hide"
)

// A weighted plan has two sets of figures. Each goal words one set, and this file shows both.

// plainReading returns a weighted plan as an analyst who ignores weights sees it, or nil for any other plan.
func plainReading(plan *hide.Plan) *hide.Plan {
	if plan.Before.Plain == nil || plan.After.Plain == nil {
		return nil
	}
	plain := *plan
	plain.Before, plain.After = *plan.Before.Plain, *plan.After.Plain
	plain.Rounds = nil
	for _, round := range plan.Rounds {
		if round.Plain != nil {
			round.Figures = *round.Plain
			plain.Rounds = append(plain.Rounds, round)
		}
	}
	return &plain
}

// Verdict says what a plan achieves, and says so plainly when that is little.
func Verdict(plan *hide.Plan) string {
	verdict, plain := wordingOf(plan).verdict, plainReading(plan)
	if plain == nil {
		return verdict(plan)
	}
	both := verdict(plan)
	if both != verdict(plain) {
		both = "By weight: " + both + " Without weights: " + verdict(plain)
	}
	return fmt.Sprintf("%s The strength of their ties goes from %s to %s.",
		both, figure(*plan.Before.Strength), figure(*plan.After.Strength))
}

// BeforeAndAfter lists a plan's figures: in one table, or for a weighted plan in two, with captions.
func BeforeAndAfter(plan *hide.Plan) []Table {
	table, plain := wordingOf(plan).table, plainReading(plan)
	if plain == nil {
		return []Table{table(plan)}
	}
	weighted, unweighted := table(plan), table(plain)
	if slices.EqualFunc(weighted.Rows, unweighted.Rows, slices.Equal) {
		weighted.Caption = "With weights and without"
		return []Table{weighted}
	}
	weighted.Caption, unweighted.Caption = "By weight", "Without weights"
	return []Table{weighted, unweighted}
}

func charts(plan *hide.Plan) []Chart {
	chartsOf, plain := wordingOf(plan).charts, plainReading(plan)
	all := chartsOf(plan)
	if plain == nil {
		return all
	}
	for i := range all {
		all[i].Title += ", by weight"
	}
	for _, chart := range chartsOf(plain) {
		chart.Title += ", without weights"
		all = append(all, chart)
	}
	return all
}

// effect gives the figures after a round, in a few words.
func effect(plan *hide.Plan, f hide.Figures) string {
	effectOf, plain := wordingOf(plan).effect, plainReading(plan)
	text := effectOf(plan, f)
	if plain == nil || f.Plain == nil || effectOf(plain, *f.Plain) == text {
		return text
	}
	return text + " | without weights: " + effectOf(plain, *f.Plain)
}

// figure gives a sum of weights, whose size depends on the file's unit.
func figure(x float64) string {
	const mostPlain = 1e15
	if x >= 100 && x < mostPlain {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

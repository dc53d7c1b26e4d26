package report

import (
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/hide"
)

// notableConcealment is the least by which a plan must raise the mean μ not to be told that it achieves little.
const notableConcealment = 0.05

var groupWording = goalWording{
	aim:     func(plan *hide.Plan) string { return "hide the group of " + targets(plan) },
	effect:  func(_ *hide.Plan, f hide.Figures) string { return "mean μ " + decimals(*f.Mean) },
	verdict: groupVerdict,
	table:   groupTable,
	charts:  groupCharts,
	terms:   concealmentTerms,
}

func groupVerdict(plan *hide.Plan) string {
	before, after := *plan.Before.Mean, *plan.After.Mean
	change := fmt.Sprintf("mean concealment goes from %.2f to %.2f, on a scale from 0 to 1.", before, after)
	if after-before < notableConcealment {
		return "This plan achieves little: the group's " + change + tryMore
	}
	return "The group's " + change
}

func groupTable(plan *hide.Plan) Table {
	t := Table{Header: []string{"detector", "μ", "deception", "split before", "split after"}}
	for _, d := range detectorsOf(plan.Before.Concealment) {
		was, now := plan.Before.Concealment[d], plan.After.Concealment[d]
		t.Add(string(d), fromTo(was.Mu, now.Mu), fromTo(was.Deception, now.Deception), split(was), split(now))
	}
	t.Add("mean", fromTo(*plan.Before.Mean, *plan.After.Mean), "", "", "")
	return t
}

func groupCharts(plan *hide.Plan) []Chart {
	chart := Chart{Title: "Concealment μ over the detectors"}
	chart.add(plan, "mean", func(f hide.Figures) float64 { return *f.Mean })
	if len(plan.Before.Concealment) > 1 {
		chart.add(plan, "highest", func(f hide.Figures) float64 { return slices.Max(concealments(f)) })
		chart.add(plan, "lowest", func(f hide.Figures) float64 { return slices.Min(concealments(f)) })
	}
	return []Chart{chart}
}

// concealments lists each detector's μ, in no order.
func concealments(f hide.Figures) []float64 {
	var values []float64
	for _, c := range f.Concealment {
		values = append(values, c.Mu)
	}
	return values
}

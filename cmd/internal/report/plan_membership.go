package report

import (
	"fmt"

	"github.com/graphveil/graphveil/hide"
)

var membershipWording = goalWording{
	aim:     func(plan *hide.Plan) string { return "take " + targets(plan) + " out of their community" },
	effect:  func(_ *hide.Plan, f hide.Figures) string { return fmt.Sprintf("similarity %.2f", *f.Similarity) },
	verdict: membershipVerdict,
	table:   membershipTable,
	charts:  membershipCharts,
	terms:   membershipTerms,
}

func membershipVerdict(plan *hide.Plan) string {
	detector, person := plan.Settings.Against[0], plan.Targets[0]
	switch {
	case !*plan.After.Hidden:
		return fmt.Sprintf("This plan achieves little: %s still puts %s in much the same community.", detector, person)
	case len(plan.Edits) == 0:
		return "No edit is needed."
	}
	return fmt.Sprintf("%s no longer puts %s with their old community. Another detector still may.", detector, person)
}

func membershipTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"", "before", "after"}}
	t.Add("similarity to the old community", decimals(*before.Similarity), decimals(*after.Similarity))
	t.Add("hidden", yesOrNo(*before.Hidden), yesOrNo(*after.Hidden))
	t.Add("NMI with the old partition", decimals(*before.NMI), decimals(*after.NMI))
	return t
}

func membershipCharts(plan *hide.Plan) []Chart {
	chart := Chart{Title: "Likeness to the old communities"}
	chart.add(plan, "similarity", func(f hide.Figures) float64 { return *f.Similarity })
	chart.add(plan, "NMI", func(f hide.Figures) float64 { return *f.NMI })
	return []Chart{chart}
}

package report

import (
	"fmt"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/linkpred"
)

const (
	// guessingAUC is what an analyst gets by chance.
	guessingAUC = 0.5
	// notableAUC is the least by which a plan must lower the mean AUC not to be told that it achieves little.
	notableAUC = 0.02
)

var linkWording = goalWording{
	aim: func(plan *hide.Plan) string {
		return "keep " + words.Count(len(plan.Links), "tie") + " from being predicted"
	},
	effect:   func(_ *hide.Plan, f hide.Figures) string { return "mean AUC " + decimals(*f.MeanAUC) },
	verdict:  linkVerdict,
	table:    linkTable,
	charts:   linkCharts,
	terms:    linkTerms,
	cautions: []string{"The saved plan and its report name the hidden ties. Keep them as secret as the ties are."},
}

func linkVerdict(plan *hide.Plan) string {
	before, after := *plan.Before.MeanAUC, *plan.After.MeanAUC
	change := fmt.Sprintf("mean AUC goes from %.3f to %.3f, where guessing gives %g.", before, after, guessingAUC)
	if before-after < notableAUC && after > guessingAUC {
		return "This plan achieves little: the " + change + tryMore
	}
	if len(plan.Edits) == 0 {
		return fmt.Sprintf("The mean AUC is %.3f with no edit, where guessing gives %g.", after, guessingAUC)
	}
	return "The " + change
}

func linkTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"index", "AUC", "precision"}}
	for _, index := range linkpred.Indices() {
		auc := fromTo(before.AUC[index], after.AUC[index])
		precision := fromTo(before.Precision[index], after.Precision[index])
		t.Add(string(index), auc, precision)
	}
	t.Add("mean", fromTo(*before.MeanAUC, *after.MeanAUC), "")
	return t
}

func linkCharts(plan *hide.Plan) []Chart {
	chart := Chart{Title: "How well the ties can be guessed"}
	chart.add(plan, "mean AUC", func(f hide.Figures) float64 { return *f.MeanAUC })
	return []Chart{chart}
}

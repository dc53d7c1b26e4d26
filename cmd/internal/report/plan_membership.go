package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

var membershipWording = goalWording{
	aim:     func(plan *hide.Plan) string { return "take " + targets(plan) + " out of their community" },
	effect:  membershipEffect,
	key:     membershipKey,
	verdict: membershipVerdict,
	table:   membershipTable,
	charts:  membershipCharts,
	terms:   membershipTerms,
}

// evenChance is the chance below which a detector more often finds the person than not.
const evenChance = 0.5

// chance rounds down, so that only a plan that never failed shows 100%.
func chance(share float64) string {
	const rounding = 1e-9
	return fmt.Sprintf("%.0f%%", math.Floor(100*share+rounding))
}

// hasChance is false for a plan that was stored with the figures of a single run.
func hasChance(plan *hide.Plan) bool {
	return plan.Before.MeanChance != nil && plan.After.MeanChance != nil
}

func membershipEffect(_ *hide.Plan, f hide.Figures) string {
	if f.MeanChance == nil {
		return fmt.Sprintf("similarity %.2f", *f.Similarity)
	}
	return "chance " + chance(*f.MeanChance)
}

func membershipKey(plan *hide.Plan) string {
	if !hasChance(plan) {
		return ""
	}
	return "The chance is the share of fresh runs that leave them hidden. Before the last step it rests on fewer runs."
}

func membershipVerdict(plan *hide.Plan) string {
	person, against := plan.Targets[0], plan.Settings.Against
	if !hasChance(plan) {
		return fmt.Sprintf("In one run of %s, the similarity of %s's community to the old one is %.2f. "+
			"Another run may differ.",
			against[0], person, *plan.After.Similarity)
	}
	after := plan.After
	runs := fmt.Sprintf("%s of fresh runs of %s", chance(*after.MeanChance), against[0])
	rest := " Another detector may still find them."
	if len(against) > 1 {
		runs = fmt.Sprintf("%s of fresh runs of %d detectors", chance(*after.MeanChance), len(against))
		rest = ""
		byChance := func(a, b community.Detector) int { return cmp.Compare(after.Chance[a], after.Chance[b]) }
		if worst := slices.MinFunc(against, byChance); after.Chance[worst] < 1 {
			rest = fmt.Sprintf(" The chance is lowest under %s, at %s.", worst, chance(after.Chance[worst]))
		}
	}
	switch {
	case *after.MeanChance < evenChance:
		return fmt.Sprintf("This plan achieves little: only %s put %s outside their old community.",
			runs, person) + tryMore
	case len(plan.Edits) == 0:
		return fmt.Sprintf("%s has no settled community to leave: with no edit, %s leave them hidden.", person, runs)
	}
	return fmt.Sprintf("%s is put outside their old community in %s, against %s without the plan.",
		person, runs, chance(*plan.Before.MeanChance)) + rest
}

func membershipTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"", "before", "after", "runs"}}
	if hasChance(plan) {
		for _, d := range detectorsOf(after.Chance) {
			t.Add("chance under "+string(d), chance(before.Chance[d]), chance(after.Chance[d]),
				strconv.Itoa(after.ChanceRuns[d]))
		}
	}
	if len(after.Chance) > 1 {
		t.Add("mean chance", chance(*before.MeanChance), chance(*after.MeanChance), "")
	}
	t.Add("similarity to the old community", decimals(*before.Similarity), decimals(*after.Similarity), "")
	t.Add("NMI with the old partition", decimals(*before.NMI), decimals(*after.NMI), "")
	return t
}

func membershipCharts(plan *hide.Plan) []Chart {
	likeness := Chart{Title: "Likeness to the old communities"}
	likeness.add(plan, "similarity", func(f hide.Figures) float64 { return *f.Similarity })
	likeness.add(plan, "NMI", func(f hide.Figures) float64 { return *f.NMI })
	if !hasChance(plan) {
		return []Chart{likeness}
	}
	hidden := Chart{Title: "Chance of being hidden", Unit: "%"}
	hidden.add(plan, "mean chance", func(f hide.Figures) float64 { return 100 * *f.MeanChance })
	return []Chart{hidden, likeness}
}

package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

// notableConcealment is the least by which a plan must raise the mean μ, or lower the mean found,
// not to be told that it achieves little.
const notableConcealment = 0.05

var groupWording = goalWording{
	aim:     func(plan *hide.Plan) string { return "hide the group of " + targets(plan) },
	effect:  groupEffect,
	verdict: groupVerdict,
	table:   groupTable,
	charts:  groupCharts,
	terms:   concealmentTerms,
}

func groupEffect(_ *hide.Plan, f hide.Figures) string {
	text := fmt.Sprintf("mean μ %s, found %s", decimals(*f.Mean), decimals(meanFound(f)))
	if f.Informant != nil {
		text += fmt.Sprintf(", informant %.2f", *f.Informant)
	}
	return text
}

func groupVerdict(plan *hide.Plan) string {
	before, after := plan.Before, plan.After
	change := fmt.Sprintf(
		"mean concealment μ goes from %.2f to %.2f (1 is best), and found from %.2f to %.2f (0 is best).",
		*before.Mean, *after.Mean, meanFound(before), meanFound(after))
	isLittle := max(*after.Mean-*before.Mean, meanFound(before)-meanFound(after)) < notableConcealment
	isFound := meanFound(after) > largelyFound

	sentences := []string{"The group's " + change}
	if isLittle {
		sentences[0] = "This plan achieves little: the group's " + change
	}
	if isFound {
		sentences = append(sentences, "The group is still largely found.")
	}
	sentences = append(sentences, seenTogether(after, "still seen"))
	if before.Informant != nil && after.Informant != nil && len(plan.Targets) > 1 {
		sentences = append(sentences, fmt.Sprintf("One known member gives away %s of the others, against %s before.",
			informantShare(after), informantShare(before)))
	}
	verdict := strings.Join(sentences, " ")
	if isLittle || isFound {
		return verdict + tryMore
	}
	return verdict
}

func groupTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"detector", "μ", "found", "deception", "split before", "split after"}}
	for _, d := range detectorsOf(before.Concealment) {
		was, now := before.Concealment[d], after.Concealment[d]
		t.Add(string(d), fromTo(was.Mu, now.Mu), fromTo(bestMatch(was).found, bestMatch(now).found),
			fromTo(was.Deception, now.Deception), split(was), split(now))
	}
	t.Add("mean", fromTo(*before.Mean, *after.Mean), fromTo(meanFound(before), meanFound(after)), "", "", "")
	if before.Informant != nil && after.Informant != nil {
		t.Add("informant", "", fromTo(*before.Informant, *after.Informant), "", "", "")
	}
	return t
}

func groupCharts(plan *hide.Plan) []Chart {
	mu := Chart{Title: "Concealment μ over the detectors"}
	mu.add(plan, "mean", func(f hide.Figures) float64 { return *f.Mean })
	found := Chart{Title: "How much of the group is found"}
	found.add(plan, "mean", meanFound)
	if len(plan.Before.Concealment) > 1 {
		muOf := func(c community.Concealment) float64 { return c.Mu }
		foundOf := func(c community.Concealment) float64 { return bestMatch(c).found }
		mu.add(plan, "highest", func(f hide.Figures) float64 { return slices.Max(underEach(f, muOf)) })
		mu.add(plan, "lowest", func(f hide.Figures) float64 { return slices.Min(underEach(f, muOf)) })
		found.add(plan, "highest", func(f hide.Figures) float64 { return slices.Max(underEach(f, foundOf)) })
	}
	lacksInformant := func(round hide.Round) bool { return round.Informant == nil }
	if plan.Before.Informant != nil && !slices.ContainsFunc(plan.Rounds, lacksInformant) {
		found.add(plan, "informant", func(f hide.Figures) float64 { return *f.Informant })
	}
	return []Chart{mu, found}
}

// underEach lists a figure under each detector, in no order.
func underEach(f hide.Figures, figure func(community.Concealment) float64) []float64 {
	var values []float64
	for _, c := range f.Concealment {
		values = append(values, figure(c))
	}
	return values
}

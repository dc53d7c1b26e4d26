package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Fragility is a stress test in tables and sentences.
type Fragility struct {
	Tables  []Table  `json:"tables"`
	Summary []string `json:"summary"`
}

// fragileEdits is the most edits that still make a finding fragile.
const fragileEdits = 3

// DescribeFragility sums up a stress test.
func DescribeFragility(f *hide.Fragility) Fragility {
	people := Table{Caption: fmt.Sprintf("Edits that take each person out of the top %d", f.Top), Header: []string{"person"}}
	for _, m := range f.Measures {
		people.Header = append(people.Header, MeasureLabel(m, f.Estimated))
	}
	var fragile []string
	costs := map[centrality.Measure][]int{}
	for _, person := range f.People {
		row := []string{person.ID}
		var weak []centrality.Measure
		for _, m := range f.Measures {
			cost, cell := f.Budget+1, "none found"
			if edits := person.Edits[m]; edits != nil {
				cost, cell = *edits, strconv.Itoa(*edits)
			}
			if cost == 0 {
				cell = "outside already"
			} else if costs[m] = append(costs[m], cost); cost <= min(fragileEdits, f.Budget) {
				weak = append(weak, m)
			}
			row = append(row, fmt.Sprintf("%s (now %s)", cell, words.Ordinal(person.Ranks[m])))
		}
		if people.add(row...); weak != nil {
			fragile = append(fragile, fmt.Sprintf("%s by %s", person.ID, words.List(weak)))
		}
	}
	detectors := Table{Caption: "Concealment that a community buys with " + words.Count(f.Budget, "edit"), Header: []string{"detector", "mean μ", "sizes of the communities tried"}}
	var tried []community.Detector
	for _, d := range detectorsOf(f.Detectors) {
		var sizes []string
		for _, plan := range f.Detectors[d].Plans {
			sizes = append(sizes, strconv.Itoa(len(plan.Targets)))
		}
		if detectors.add(string(d), decimals(f.Detectors[d].Mu), cmp.Or(strings.Join(sizes, ", "), "none to try")); sizes != nil {
			tried = append(tried, d)
		}
	}

	summary := []string{fmt.Sprintf("No place in the top %d was overturned with %s or fewer.", f.Top, words.Count(min(fragileEdits, f.Budget), "edit"))}
	if fragile != nil {
		summary[0] = fmt.Sprintf("Fragile, with %s or fewer: %s.", words.Count(min(fragileEdits, f.Budget), "edit"), strings.Join(fragile, "; "))
	}
	meanCost := func(m centrality.Measure) (sum float64) {
		for _, cost := range costs[m] {
			sum += float64(cost)
		}
		return sum / float64(max(len(costs[m]), 1))
	}
	if len(f.Measures) > 1 {
		summary = append(summary, fmt.Sprintf("The hardest measure to fool here: %s.", words.List(highest(f.Measures, meanCost))))
	}
	if len(tried) > 1 {
		summary = append(summary, fmt.Sprintf("The hardest detector to fool here: %s.", words.List(highest(tried, func(d community.Detector) float64 { return -f.Detectors[d].Mu }))))
	}
	return Fragility{[]Table{people, detectors}, append(summary, "These counts are upper bounds, and the concealments lower bounds: a better plan may exist.")}
}

// highest returns the items that share the highest figure.
func highest[T any](items []T, figure func(T) float64) []T {
	top := figure(slices.MaxFunc(items, func(a, b T) int { return cmp.Compare(figure(a), figure(b)) }))
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return figure(item) < top })
}

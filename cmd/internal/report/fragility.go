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
	summary := []string{fragileFindings(f)}
	if len(f.Measures) > 1 {
		hardest := highest(f.Measures, func(m centrality.Measure) float64 { return meanEdits(f, m) })
		summary = append(summary, fmt.Sprintf("The hardest measure to fool here: %s.", words.List(hardest)))
	}
	untried := func(d community.Detector) bool { return len(f.Detectors[d].Plans) == 0 }
	if tried := slices.DeleteFunc(detectorsOf(f.Detectors), untried); len(tried) > 1 {
		hardest := highest(tried, func(d community.Detector) float64 { return -f.Detectors[d].Mu })
		summary = append(summary, fmt.Sprintf("The hardest detector to fool here: %s.", words.List(hardest)))
	}
	summary = append(summary,
		"These counts are upper bounds, and the concealments lower bounds: a better plan may exist.")
	return Fragility{Tables: []Table{fragilityByPerson(f), fragilityByDetector(f)}, Summary: summary}
}

func fragilityByPerson(f *hide.Fragility) Table {
	t := Table{Caption: fmt.Sprintf("Edits that take each person out of the top %d", f.Top), Header: []string{"person"}}
	if len(f.People) > 0 && f.People[0].PlainRanks != nil {
		t.Caption += ", both by weight and plain"
	}
	for _, m := range f.Measures {
		t.Header = append(t.Header, measureLabel(m, f.Estimated))
	}
	for _, person := range f.People {
		row := []string{person.ID}
		for _, m := range f.Measures {
			now := words.Ordinal(person.Ranks[m])
			if person.PlainRanks != nil {
				now += "; plain " + words.Ordinal(person.PlainRanks[m])
			}
			row = append(row, fmt.Sprintf("%s (now %s)", editsFound(person.Edits[m]), now))
		}
		t.Add(row...)
	}
	return t
}

func editsFound(edits *int) string {
	switch {
	case edits == nil:
		return "none found"
	case *edits == 0:
		return "outside already"
	}
	return strconv.Itoa(*edits)
}

func fragilityByDetector(f *hide.Fragility) Table {
	t := Table{
		Caption: "Concealment that a community buys with " + words.Count(f.Budget, "edit"),
		Header:  []string{"detector", "mean μ", "sizes of the communities tried"},
	}
	for _, d := range detectorsOf(f.Detectors) {
		var sizes []string
		for _, plan := range f.Detectors[d].Plans {
			sizes = append(sizes, strconv.Itoa(len(plan.Targets)))
		}
		t.Add(string(d), decimals(f.Detectors[d].Mu), cmp.Or(strings.Join(sizes, ", "), "none to try"))
	}
	return t
}

// fragileFindings names the people whom a few edits take out of the top, and by which measures.
func fragileFindings(f *hide.Fragility) string {
	few := min(fragileEdits, f.Budget)
	var findings []string
	for _, person := range f.People {
		var fragile []centrality.Measure
		for _, m := range f.Measures {
			if edits := person.Edits[m]; edits != nil && *edits > 0 && *edits <= few {
				fragile = append(fragile, m)
			}
		}
		if fragile != nil {
			findings = append(findings, person.ID+" by "+words.List(fragile))
		}
	}
	if findings == nil {
		return fmt.Sprintf("No place in the top %d was overturned with %s or fewer.", f.Top, words.Count(few, "edit"))
	}
	return fmt.Sprintf("Fragile, with %s or fewer: %s.", words.Count(few, "edit"), strings.Join(findings, "; "))
}

// meanEdits is over the people who start in the top. Where no plan was found, it counts one more than the budget.
func meanEdits(f *hide.Fragility, m centrality.Measure) float64 {
	var sum, people int
	for _, person := range f.People {
		edits := f.Budget + 1
		if person.Edits[m] != nil {
			edits = *person.Edits[m]
		}
		if edits > 0 {
			sum += edits
			people++
		}
	}
	return float64(sum) / float64(max(people, 1))
}

// highest returns the items that share the highest figure.
func highest[T any](items []T, figure func(T) float64) []T {
	top := figure(slices.MaxFunc(items, func(a, b T) int { return cmp.Compare(figure(a), figure(b)) }))
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return figure(item) < top })
}

package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/linkpred"
)

// Table is text in rows and columns.
type Table struct {
	Caption string     `json:"caption"`
	Header  []string   `json:"header"`
	Rows    [][]string `json:"rows"`
}

func (t *Table) add(cells ...string) { t.Rows = append(t.Rows, cells) }

func decimals(x float64) string { return fmt.Sprintf("%.3f", x) }

func fromTo(before, after float64) string { return fmt.Sprintf("%.3f → %.3f", before, after) }

// BeforeAndAfter lists a plan's figures.
func BeforeAndAfter(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"", "before", "after"}}
	switch plan.Goal {
	case hide.GroupGoal:
		t.Header = []string{"detector", "μ", "deception", "split before", "split after"}
		for _, d := range detectorsOf(before.Concealment) {
			b, a := before.Concealment[d], after.Concealment[d]
			t.add(string(d), fromTo(b.Mu, a.Mu), fromTo(b.Deception, a.Deception), split(b), split(a))
		}
		t.add("mean", fromTo(*before.Mean, *after.Mean), "", "", "")
	case hide.MembershipGoal:
		yes := map[bool]string{true: "yes", false: "no"}
		t.add("similarity to the old community", decimals(*before.Similarity), decimals(*after.Similarity))
		t.add("hidden", yes[*before.Hidden], yes[*after.Hidden])
		t.add("NMI with the old partition", decimals(*before.NMI), decimals(*after.NMI))
	case hide.LinkGoal:
		t.Header = []string{"index", "AUC", "precision"}
		for _, index := range linkpred.Indices() {
			t.add(string(index), fromTo(before.AUC[index], after.AUC[index]), fromTo(before.Precision[index], after.Precision[index]))
		}
		t.add("mean", fromTo(*before.MeanAUC, *after.MeanAUC), "")
	default:
		for _, m := range centrality.Measures() {
			if before.Standing(m) != nil {
				t.add(MeasureLabel(m, plan.Estimated), Standing(before.Standing(m)), Standing(after.Standing(m)))
			}
		}
		t.add("obscurity", fmt.Sprintf("%.2f", before.Obscurity), fmt.Sprintf("%.2f", after.Obscurity))
		for i, model := range influence.Models() {
			t.add("influence by "+modelTerms[i].Name, Influence(before.Influence(model)), Influence(after.Influence(model)))
		}
	}
	return t
}

// detectorsOf lists a map's keys in the usual order.
func detectorsOf[V any](byDetector map[community.Detector]V) []community.Detector {
	return slices.SortedFunc(maps.Keys(byDetector), func(a, b community.Detector) int {
		return cmp.Compare(slices.Index(community.Detectors(), a), slices.Index(community.Detectors(), b))
	})
}

// split gives the members in each community and its size, as in "5 of 12, 1 of 30".
func split(c community.Concealment) string {
	const most = 4
	var parts []string
	for _, share := range c.Split[:min(len(c.Split), most)] {
		parts = append(parts, fmt.Sprintf("%d of %d", share.Members, share.Size))
	}
	if len(c.Split) > most {
		parts = append(parts, fmt.Sprintf("+%d more", len(c.Split)-most))
	}
	return strings.Join(parts, ", ")
}

// ConcealmentTable lists how hidden a group is from each detector.
func ConcealmentTable(f hide.Figures) Table {
	t := Table{Header: []string{"detector", "μ", "spread", "crowd", "deception", "split"}}
	for _, d := range detectorsOf(f.Concealment) {
		c := f.Concealment[d]
		t.add(string(d), decimals(c.Mu), decimals(c.Spread), decimals(c.Crowd), decimals(c.Deception), split(c))
	}
	return t
}

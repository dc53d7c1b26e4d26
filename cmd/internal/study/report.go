package study

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

//go:embed report.html
var reportHTML string

// Summary is what a report found.
type Summary struct {
	Cells    int      `json:"cells"`
	Done     int      `json:"done"`
	TimedOut int      `json:"timed_out"`
	Missing  []string `json:"missing"`
	Claims   []Claim  `json:"claims"`
}

type section struct {
	Title, About string
	Pictures     []picture
}

type picture struct {
	Title  string
	Source template.URL
}

// Report writes report.html, results.csv and figures/ in the first folder, from the results in all of them.
func Report(ctx context.Context, folders []string) (Summary, error) {
	r, err := gather(ctx, folders)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Cells: len(r.settings()) * r.Repeats, Missing: []string{}, Claims: r.claims()}
	for _, name := range r.missing {
		if n := r.network(name); n != nil {
			summary.Missing = append(summary.Missing, fmt.Sprintf("%s (%s)", name, n.File))
		}
	}
	shortfalls := r.shortfalls(&summary)
	sections, err := r.drawFigures(ctx, filepath.Join(folders[0], "figures"))
	if err != nil {
		return summary, err
	}
	if err := atomicfile.Write(filepath.Join(folders[0], "results.csv"), r.writeCSV); err != nil {
		return summary, err
	}
	page := struct {
		Summary
		Spec       *Spec
		SpecText   string
		Style      template.CSS
		Shortfalls report.Table
		Sections   []section
	}{summary, r.Spec, string(r.canonical()), template.CSS(report.Style), shortfalls, sections}
	return summary, atomicfile.Write(filepath.Join(folders[0], "report.html"), func(w io.Writer) error {
		return template.Must(template.New("").Parse(reportHTML)).Execute(w, page)
	})
}

// shortfalls counts the cells, and lists each experiment, network and detector that lacks some of its repeats.
func (r *results) shortfalls(summary *Summary) report.Table {
	type row struct {
		setting
		all, measured, skipped, timedOut int
	}
	var rows []row
	for _, s := range r.settings() {
		key := setting{Experiment: s.Experiment, Network: s.Network, Detector: s.Detector}
		if len(rows) == 0 || rows[len(rows)-1].setting != key {
			rows = append(rows, row{setting: key})
		}
		last := &rows[len(rows)-1]
		last.all += r.Repeats
		for _, one := range r.bySetting[s] {
			switch {
			case one.TimedOut:
				last.timedOut++
			case one.Skipped != "":
				last.skipped++
			default:
				last.measured++
			}
		}
	}
	t := report.Table{Header: []string{
		"experiment", "network", "detector", "cells", "measured", "no group to hide", "timed out", "not run",
	}}
	for _, one := range rows {
		summary.Done += one.measured + one.skipped
		summary.TimedOut += one.timedOut
		if one.measured < one.all && !slices.Contains(r.missing, one.Network) {
			cells := []string{one.Experiment, one.Network, string(one.Detector)}
			notRun := one.all - one.measured - one.skipped - one.timedOut
			for _, count := range []int{one.all, one.measured, one.skipped, one.timedOut, notRun} {
				cells = append(cells, strconv.Itoa(count))
			}
			t.Rows = append(t.Rows, cells)
		}
	}
	return t
}

func (r *results) drawFigures(ctx context.Context, folder string) (sections []section, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	for _, part := range []struct {
		wanted       bool
		title, about string
		figures      func() []figure
	}{
		{r.ROAM != nil, "Hiding a person with ROAM", "The target has the lowest sum of ranks. A round makes b edits. " +
			"Where ROAM stops early, its last figures stand for the later rounds.", r.roamFigures},
		{r.Variants != nil, "ROAM's four variants",
			"The first word says whether the contact who is dropped has the most or the fewest ties, " +
				"and the second says the same of those they are introduced to.", r.variantFigures},
		{r.DICE != nil, "Hiding a group with DICE", "The group is the detector's own community of median size. " +
			"Each round removes d inside ties and adds b − d outside ones. " +
			"Where a detector finds a single community, there is no group to hide.", r.diceFigures},
		{r.Lieutenant != nil, "Lieutenant networks",
			"A positive gap means that every lieutenant outranks the leader. Darker is higher. " +
				"The values of each repeat are in results.csv.", r.lieutenantFigures},
		{
			r.Search != nil,
			"Search beside the heuristics",
			"Every strategy gets the same budget. The group is Louvain's community of median size.",
			r.searchFigures,
		},
	} {
		if !part.wanted {
			continue
		}
		s := section{Title: part.title, About: part.about}
		for _, f := range part.figures() {
			svg := f.SVG()
			if err := writeFile(filepath.Join(folder, f.name+".svg"), svg); err != nil || ctx.Err() != nil {
				return nil, cmp.Or(err, ctx.Err())
			}
			source := template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))
			s.Pictures = append(s.Pictures, picture{f.Title, source})
		}
		sections = append(sections, s)
	}
	return sections, nil
}

package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// Table is text in rows and columns.
type Table struct {
	Caption string     `json:"caption"`
	Header  []string   `json:"header"`
	Rows    [][]string `json:"rows"`
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// RankTable has a row for each person whom the ranking lists.
func RankTable(g *graph.Graph, ranking *job.Ranking) Table {
	t := Table{Header: []string{"person"}}
	for _, column := range ranking.Columns {
		t.Header = append(t.Header, columnLabel(column))
	}
	for _, v := range ranking.Listed {
		row := []string{g.ID(v)}
		for _, column := range ranking.Columns {
			if column.Likely != nil {
				row = append(row, span(column.Likely[v]))
			} else {
				row = append(row, standing(column.Of(v)))
			}
		}
		t.Add(row...)
	}
	return t
}

// columnLabel needs no mark for ranks that are shown as ranges.
func columnLabel(column job.RankColumn) string {
	return measureLabel(column.Measure, column.Estimated && column.Likely == nil)
}

// ReachTable lists the influence on each other person, the highest first. It has no rows unless that was estimated.
func ReachTable(g *graph.Graph, reach *job.Reach) Table {
	t := Table{Header: []string{"person"}}
	for _, model := range reach.Models {
		t.Header = append(t.Header, "chance under "+string(model))
	}
	chances := reach.ByModel[reach.Models[0]].Each
	var others []int32
	for v := range int32(len(chances)) {
		if v != reach.Target {
			others = append(others, v)
		}
	}
	slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(chances[b], chances[a]) })
	for _, v := range others {
		row := []string{g.ID(v)}
		for _, model := range reach.Models {
			row = append(row, decimals(reach.ByModel[model].Each[v]))
		}
		t.Add(row...)
	}
	return t
}

// detectorsOf lists a map's keys in the usual order.
func detectorsOf[V any](byDetector map[community.Detector]V) []community.Detector {
	usual := community.Detectors()
	return slices.SortedFunc(maps.Keys(byDetector), func(a, b community.Detector) int {
		return cmp.Compare(slices.Index(usual, a), slices.Index(usual, b))
	})
}

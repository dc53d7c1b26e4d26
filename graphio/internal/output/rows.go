package output

import (
	"iter"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/table"
)

// TieRows yields a table of ties, header first, as CSV and workbooks hold it. With withLonePeople,
// each person with no tie then gets a row with no target. A row lasts until the next.
func (o *View) TieRows(withLonePeople bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		row := []string{"source", "target"}
		direction := o.directionCells()
		if direction != nil {
			o.Ties.Reserve("type")
			row = append(row, "type")
		}
		row = append(row, o.Ties.Names...)
		if !yield(row) {
			return
		}
		yieldRow := func(source, target string, values []string) bool {
			row = append(row[:0], source, target)
			row = append(row, direction...)
			row = append(row, values...)
			return yield(row)
		}
		for t, values := range o.EachTie() {
			if !yieldRow(o.Graph.ID(t.From), o.Graph.ID(t.To), values) {
				return
			}
		}
		if !withLonePeople {
			return
		}
		for v := range int32(o.Graph.Len()) {
			if o.Graph.Degree(v) == 0 && !yieldRow(o.Graph.ID(v), "", o.Ties.row(noRow)) {
				return
			}
		}
	}
}

// directionCells returns the cell of the "type" column, or nil if the table reads back rightly without one.
func (o *View) directionCells() []string {
	readsAsWeight := len(o.Ties.Names) == 1 && o.Ties.Names[0] != attribute.Weight
	readsAsDirection := table.Column(o.Ties.Names, table.DirectionWords) >= 0
	switch {
	case o.Graph.Directed():
		return []string{"Directed"}
	case readsAsWeight || readsAsDirection:
		return []string{"Undirected"}
	}
	return nil
}

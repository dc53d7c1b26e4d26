package output

import (
	"errors"
	"iter"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/table"
)

// CheckDense fails if a table with a cell for every row and column would be far larger than what it holds.
func (c *Columns) CheckDense(rows int) error {
	// A table may have freeCells, and then cellsPerValue for each row and each value.
	const freeCells, cellsPerValue = 10_000_000, 50
	if int64(rows)*int64(len(c.Names)) > freeCells+cellsPerValue*int64(rows+len(c.Cells)) {
		return errors.New("there are so many different attributes that a table would be nearly all empty cells; " +
			"write GraphML or JSON instead")
	}
	return nil
}

// Header returns a row of text.
func Header(names ...string) []attribute.Cell {
	cells := make([]attribute.Cell, len(names))
	for i, name := range names {
		cells[i] = attribute.Cell{Value: name, Kind: attribute.Text}
	}
	return cells
}

// AppendDense appends a cell for every column, which is empty where the row has no value.
func (c *Columns) AppendDense(cells []attribute.Cell, row Row) []attribute.Cell {
	start := len(cells)
	cells = append(cells, make([]attribute.Cell, len(c.Names))...)
	for _, cell := range row {
		cells[start+int(cell.Column)] = cell
	}
	return cells
}

// IDCell returns a person's id as text, unless it was stored as a number.
func (o *View) IDCell(v int32) attribute.Cell {
	id := o.ID(v)
	if o.IsNumericID(id) && attribute.KindOf(id) == attribute.Integer {
		return attribute.Cell{Value: id, Kind: attribute.Integer}
	}
	return attribute.Cell{Value: id, Kind: attribute.Text}
}

// TieRows yields a table of ties, header first, as CSV and workbooks hold it. With withLonePeople,
// each person with no tie then gets a row with no target. A row lasts until the next.
func (o *View) TieRows(withLonePeople bool) iter.Seq[[]attribute.Cell] {
	return func(yield func([]attribute.Cell) bool) {
		o.Ties.Reserve("source", "target")
		cells := Header("source", "target")
		direction := o.directionCells()
		if direction != nil {
			o.Ties.Reserve("type")
			cells = append(cells, Header("type")...)
		}
		cells = append(cells, Header(o.Ties.Names...)...)
		if !yield(cells) {
			return
		}
		yieldRow := func(source, target attribute.Cell, row Row) bool {
			cells = append(cells[:0], source, target)
			cells = append(cells, direction...)
			cells = o.Ties.AppendDense(cells, row)
			return yield(cells)
		}
		for t, row := range o.EachTie() {
			if !yieldRow(o.IDCell(t.From), o.IDCell(t.To), row) {
				return
			}
		}
		if !withLonePeople {
			return
		}
		for v := range int32(o.Graph.Len()) {
			if o.Graph.Degree(v) == 0 && !yieldRow(o.IDCell(v), attribute.Cell{}, nil) {
				return
			}
		}
	}
}

// directionCells returns the cell of the "type" column, or nil if the table reads back rightly without one.
func (o *View) directionCells() []attribute.Cell {
	readsAsWeight := len(o.Ties.Names) == 1 && o.WeightColumn < 0
	readsAsDirection := table.Column(o.Ties.Names, table.DirectionWords) >= 0
	switch {
	case o.Graph.Directed():
		return Header("Directed")
	case readsAsWeight || readsAsDirection:
		return Header("Undirected")
	}
	return nil
}

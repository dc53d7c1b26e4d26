package output

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Columns are the attributes of people or of ties, arranged for writing row by row. None is empty.
type Columns struct {
	Names []string
	Kinds []attribute.Kind
	// Cells are sorted by row.
	Cells  []attribute.Cell
	values []string // the latest row
}

func newColumns(t *attribute.Table) Columns {
	c := Columns{Cells: slices.Clone(t.Cells)}
	renumbered := map[int32]int32{}
	for i, cell := range c.Cells {
		column, seen := renumbered[cell.Column]
		if !seen {
			column = int32(len(c.Names))
			renumbered[cell.Column] = column
			c.Names = append(c.Names, t.Names[cell.Column])
			c.Kinds = append(c.Kinds, "")
		}
		c.Cells[i].Column = column
		c.Kinds[column] = c.Kinds[column].Widen(attribute.KindOf(cell.Value))
	}
	slices.SortStableFunc(c.Cells, func(a, b attribute.Cell) int { return cmp.Compare(a.Row, b.Row) })
	c.values = make([]string, len(c.Names))
	return c
}

// row returns a value for each column. They last until the next call.
func (c *Columns) row(row int32) []string {
	clear(c.values)
	first, _ := slices.BinarySearchFunc(c.Cells, row, func(cell attribute.Cell, row int32) int {
		return cmp.Compare(cell.Row, row)
	})
	for _, cell := range c.Cells[first:] {
		if cell.Row != row {
			break
		}
		c.values[cell.Column] = cell.Value
	}
	return c.values
}

// Find returns the column with this name, or -1.
func (c *Columns) Find(name string) int { return slices.Index(c.Names, name) }

// FindNumeric returns the column with this name if it holds numbers, or else -1.
func (c *Columns) FindNumeric(name string) int {
	if at := c.Find(name); at >= 0 && c.Kinds[at].IsNumber() {
		return at
	}
	return -1
}

// Except lists the columns' names, but for those given.
func (c *Columns) Except(names ...string) []string {
	return slices.DeleteFunc(slices.Clone(c.Names), func(name string) bool { return slices.Contains(names, name) })
}

// Reserve renames to original_NAME each column whose name the format needs for itself.
func (c *Columns) Reserve(names ...string) {
	for i, name := range c.Names {
		if slices.Contains(names, table.Fold(name)) {
			c.Rename(i, "original_"+name)
		}
	}
}

// Rename gives a column a name, with underscores added until no other column has it.
func (c *Columns) Rename(column int, name string) {
	for other := c.Find(name); other >= 0 && other != column; other = c.Find(name) {
		name += "_"
	}
	c.Names[column] = name
}

package output

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Columns are the attributes of people, of ties or of the network, arranged for writing row by row.
type Columns struct {
	Names []string
	// Kinds holds the narrowest kind that fits all the values of each column.
	Kinds []attribute.Kind
	// Cells are sorted by row and then by column, one to a place. Each has a kind.
	Cells []attribute.Cell

	traits []traits
	byName map[string]int
	starts []int // of each row in Cells, and the end of the last
}

// traits are what decides whether a format can hold a column.
type traits struct {
	// declared has the bit of each kind that the file stated for a value.
	declared uint16
	// hasFalseNumber says that a value is declared as text, but looks like a number or a boolean.
	hasFalseNumber bool
}

// Row is the values that one person or tie has, by column. It lasts until the next.
type Row []attribute.Cell

// Get returns the value in a column, or "". The column may be -1.
func (r Row) Get(column int) string {
	if at, found := r.find(column); found {
		return r[at].Value
	}
	return ""
}

func (r Row) find(column int) (at int, found bool) {
	return slices.BinarySearchFunc(r, column, func(c attribute.Cell, column int) int { return int(c.Column) - column })
}

// newColumns takes over a table. It leaves out the columns that have no value.
func newColumns(t attribute.Table) Columns {
	c := Columns{Cells: latestInOrder(t.Cells), byName: map[string]int{}}
	used := make([]bool, len(t.Names))
	for _, cell := range c.Cells {
		used[cell.Column] = true
	}
	renumbered := make([]uint16, len(t.Names))
	for column, name := range t.Names {
		if used[column] {
			renumbered[column] = uint16(c.add(name, attribute.Unstated))
		}
	}
	for i := range c.Cells {
		cell := &c.Cells[i]
		cell.Column = renumbered[cell.Column]
		c.observe(*cell)
	}
	for i := range c.Cells {
		cell := &c.Cells[i]
		c.settleKind(cell)
		for len(c.starts) <= int(cell.Row) {
			c.starts = append(c.starts, i)
		}
	}
	c.starts = append(c.starts, len(c.Cells))
	return c
}

// latestInOrder sorts cells in place, and keeps the last that was set in each place.
func latestInOrder(cells []attribute.Cell) []attribute.Cell {
	byPlace := func(a, b attribute.Cell) int { return cmp.Or(int(a.Row-b.Row), int(a.Column)-int(b.Column)) }
	slices.SortStableFunc(cells, byPlace)
	kept := cells[:0]
	for i, cell := range cells {
		if i+1 == len(cells) || byPlace(cell, cells[i+1]) != 0 {
			kept = append(kept, cell)
		}
	}
	return kept
}

func (c *Columns) add(name string, kind attribute.Kind) int {
	c.byName[name] = len(c.Names)
	c.Names = append(c.Names, name)
	c.Kinds = append(c.Kinds, kind)
	c.traits = append(c.traits, traits{})
	return len(c.Names) - 1
}

func (c *Columns) observe(cell attribute.Cell) {
	column := &c.traits[cell.Column]
	column.declared |= 1 << cell.Kind
	kind := cell.Kind
	switch kind {
	case attribute.Unstated:
		kind = attribute.KindOf(cell.Value)
	case attribute.Text:
		column.hasFalseNumber = column.hasFalseNumber || attribute.KindOf(cell.Value) != attribute.Text
	}
	c.Kinds[cell.Column] = c.Kinds[cell.Column].Widen(kind)
}

// settleKind gives a value of no stated kind its own, unless its column is text: there 10115 may stand beside 01067.
func (c *Columns) settleKind(cell *attribute.Cell) {
	switch {
	case cell.Kind != attribute.Unstated:
	case c.Kinds[cell.Column] == attribute.Text:
		cell.Kind = attribute.Text
	default:
		cell.Kind = attribute.KindOf(cell.Value)
	}
}

// Row returns the values in a row, which may be [attribute.NoRow].
func (c *Columns) Row(row int32) Row {
	if row < 0 || int(row)+1 >= len(c.starts) {
		return nil
	}
	return c.Cells[c.starts[row]:c.starts[row+1]]
}

// Find returns the column with this name, or -1.
func (c *Columns) Find(name string) int {
	if column, found := c.byName[name]; found {
		return column
	}
	return -1
}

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

// Reserve renames to original_NAME each column whose name, however it is spelled, the format needs for itself.
func (c *Columns) Reserve(names ...string) {
	for i, name := range c.Names {
		if slices.Contains(names, table.Fold(name)) {
			c.Rename(i, "original_"+name)
		}
	}
}

// ReserveExactly is like [Columns.Reserve], for a format that tells letter cases apart.
func (c *Columns) ReserveExactly(names ...string) {
	for _, name := range names {
		if column := c.Find(name); column >= 0 {
			c.Rename(column, "original_"+name)
		}
	}
}

// Rename gives a column a name, with its number added if another column has that name.
func (c *Columns) Rename(column int, name string) {
	delete(c.byName, c.Names[column])
	for c.Find(name) >= 0 {
		name += "_" + strconv.Itoa(column+1)
	}
	c.Names[column] = name
	c.byName[name] = column
}

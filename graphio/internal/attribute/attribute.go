// Package attribute stores what a file says beyond its graph, from reading until writing.
package attribute

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
)

const (
	// Weight is the name under which a tie's weight is stored, whatever the file calls it.
	Weight = "weight"
	// UnusedWeight holds what a file calls a weight, where reading it as one would be wrong.
	UnusedWeight = "original_weight"
	// NameWords are the attributes that may hold the name that a person goes by, the preferred one first.
	NameWords = "label name"
)

// Extras is all that is kept of a file besides its graph. People and ties are numbered as they were when read.
type Extras struct {
	// Original is the graph as it was read, before any edit.
	Original *graph.Graph
	// OwnIDs are the file's own ids, where names took their place.
	OwnIDs []string
	// People has a row for each person of Original, and Ties a row for each of Listed.
	People, Ties Table
	// Listed are the ties in the file's order, with repeats. It is nil if no tie has an attribute.
	Listed []graph.Tie
	// Given holds the attributes that ties were given after reading, by the ids of their ends. They replace the file's.
	Given map[[2]string][]Field

	Document
}

// Document is what a file says of itself as a whole.
type Document struct {
	// Network holds the graph's own attributes, such as its name, in row 0.
	Network Table
	// NameColumn is the attribute of people whose values became their ids, or "".
	NameColumn string
	// WeightName is what the file calls a tie's weight, or "" for [Weight].
	WeightName string
	// IDsArePlaces says that the file's own ids only count the people, because its format needs numbers.
	IDsArePlaces bool
	// NumericIDs says that the file stores as numbers the ids that look like them, but for those in TextIDs.
	NumericIDs bool
	TextIDs    map[string]bool
	// Unread are the things that reading left out, each worded to follow "lacks".
	Unread []string
}

// Field is one attribute of a person, a tie or the network, as a reader finds it.
type Field struct {
	Name, Value string
	Kind        Kind
}

// Has reports whether one of the fields has this name.
func Has(fields []Field, name string) bool {
	return slices.ContainsFunc(fields, func(f Field) bool { return f.Name == name })
}

// MaxColumns is the most attributes in a table. It keeps short all work that compares their names.
const MaxColumns = 4096

// Table is a sparse table of text, with a column for each attribute. The zero value is empty.
type Table struct {
	Names []string
	// Cells are in the order in which they were set. Of two in one place, the later counts.
	Cells []Cell
	// Overflowed says that attributes past [MaxColumns] were left out.
	Overflowed bool
	columns    map[string]uint16
}

// Cell is a value in a [Table].
type Cell struct {
	Value  string
	Row    int32
	Column uint16
	Kind   Kind
}

// Set stores a value of no stated kind, unless it or its name is empty.
func (t *Table) Set(row int, name, value string) { t.Put(row, Field{Name: name, Value: value}) }

// Put stores a field, unless its value or its name is empty.
func (t *Table) Put(row int, f Field) {
	if f.Value == "" || f.Name == "" {
		return
	}
	column, known := t.columns[f.Name]
	if !known {
		if len(t.Names) == MaxColumns {
			t.Overflowed = true
			return
		}
		if t.columns == nil {
			t.columns = map[string]uint16{}
		}
		column = uint16(len(t.Names))
		t.columns[f.Name] = column
		t.Names = append(t.Names, f.Name)
	}
	if len(t.Cells) == cap(t.Cells) {
		// append grows a long slice by a quarter, which leaves four times its size for the collector.
		t.Cells = append(make([]Cell, 0, 2*len(t.Cells)+1), t.Cells...)
	}
	t.Cells = append(t.Cells, Cell{Value: f.Value, Row: int32(row), Column: column, Kind: f.Kind})
}

// Field returns a cell with its column's name.
func (t *Table) Field(c Cell) Field {
	return Field{Name: t.Names[c.Column], Value: c.Value, Kind: c.Kind}
}

// Copy returns a table that can be changed, with room for more cells.
func (t *Table) Copy(room int) Table {
	copied := Table{
		Names:   slices.Clone(t.Names),
		Cells:   append(make([]Cell, 0, len(t.Cells)+room), t.Cells...),
		columns: map[string]uint16{},
	}
	for column, name := range t.Names {
		copied.columns[name] = uint16(column)
	}
	return copied
}

// Values returns one column in full, for a table of this many rows.
func (t *Table) Values(column, rows int) []string {
	values := make([]string, rows)
	for _, c := range t.Cells {
		if int(c.Column) == column {
			values[c.Row] = c.Value
		}
	}
	return values
}

// Clear empties one column. Its name stays.
func (t *Table) Clear(column int) {
	t.Cells = slices.DeleteFunc(t.Cells, func(c Cell) bool { return int(c.Column) == column })
}

// Declare gives the values of some columns a kind, where they have none and fit it.
func (t *Table) Declare(kinds map[string]Kind) {
	byColumn := make([]Kind, len(t.Names))
	for column, name := range t.Names {
		byColumn[column] = kinds[name]
	}
	for i, c := range t.Cells {
		if kind := byColumn[c.Column]; kind != Unstated && c.Kind == Unstated {
			typed := Typed("", c.Value, kind)
			t.Cells[i].Value = typed.Value
			t.Cells[i].Kind = typed.Kind
		}
	}
}

// UsedNames lists the columns that hold a value other than a [Key], in the order of their first values.
func (t *Table) UsedNames() []string {
	var names []string
	used := make([]bool, len(t.Names))
	for _, c := range t.Cells {
		if !used[c.Column] && c.Kind != Key {
			used[c.Column] = true
			names = append(names, t.Names[c.Column])
		}
	}
	return names
}

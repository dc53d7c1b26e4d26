// Package attribute stores what a file says beyond its graph, from reading until writing.
package attribute

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
)

const (
	// Weight is the name under which a tie's weight is stored, whatever the file calls it.
	Weight = "weight"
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
}

// Field is one attribute of a person or a tie, as a reader finds it.
type Field struct{ Name, Value string }

// Has reports whether one of the fields has this name.
func Has(fields []Field, name string) bool {
	return slices.ContainsFunc(fields, func(f Field) bool { return f.Name == name })
}

// Table is a sparse table of text, with a column for each attribute. The zero value is empty.
type Table struct {
	Names []string
	// Cells are in the order in which they were set. Of two in one place, the later counts.
	Cells   []Cell
	columns map[string]int32
}

// Cell is a value in a [Table].
type Cell struct {
	Row, Column int32
	Value       string
}

// Set stores a value, unless it or its name is empty.
func (t *Table) Set(row int, name, value string) {
	if value == "" || name == "" {
		return
	}
	column, known := t.columns[name]
	if !known {
		if t.columns == nil {
			t.columns = map[string]int32{}
		}
		column = int32(len(t.Names))
		t.columns[name] = column
		t.Names = append(t.Names, name)
	}
	t.Cells = append(t.Cells, Cell{int32(row), column, value})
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

// UsedNames lists the columns that hold a value, in the order of their first values.
func (t *Table) UsedNames() []string {
	var names []string
	used := make([]bool, len(t.Names))
	for _, c := range t.Cells {
		if !used[c.Column] {
			used[c.Column] = true
			names = append(names, t.Names[c.Column])
		}
	}
	return names
}

// Package tabular reads the rows of a table into a builder, by the layout that package layout finds.
// Delimited text and workbooks both come here once they are split into cells.
package tabular

import (
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Source is a table, with what its format says about it.
type Source struct {
	Table *table.Table
	Hints layout.Hints
	// TwoMode says that the two ends of a tie are different people even where their ids are the same.
	TwoMode bool
	// Skip, if not nil, alone decides which rows hold no tie. names is the header, or nil.
	Skip func(row table.Row, names []string, source, target string) bool
}

// Summary says what a table turned out to be.
type Summary struct {
	IsMatrix bool
	// HasHeader and Rows describe a list of ties. Rows counts those that named anyone.
	HasHeader bool
	Rows      int
}

// Read adds the people and ties of a table to b.
func Read(b *builder.Builder, source Source) (Summary, error) {
	source.Hints.IsPerson = b.Knows
	found, err := layout.Guess(source.Table, source.Hints)
	if err != nil {
		return Summary{}, err
	}
	b.AddNotes(found.Notes...)
	switch {
	case found.Matrix != nil:
		b.Layout = "matrix"
		return Summary{IsMatrix: true}, readMatrix(b, source.Table, found.Matrix)
	case found.Ties != nil:
		b.Layout = "ties"
		r := &tieReader{b: b, Source: source, Ties: *found.Ties}
		err := r.read()
		return Summary{HasHeader: r.HasHeader(), Rows: r.rows}, err
	}
	return Summary{}, nil
}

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
	// HasHeader and Rows describe ties and lists. Rows counts those that named anyone.
	HasHeader bool
	Rows      int
}

// Read adds the people and ties of a table to b.
func Read(b *builder.Builder, source Source) (Summary, error) {
	b.ColumnsChosen = true
	if export, found := findNeo4jExport(source); found {
		b.ColumnsChosen = false
		b.Layout = string(layout.TieRows)
		return Summary{HasHeader: true}, export.read(b, source.Table)
	}
	source.Hints.IsPerson = b.Knows
	source.Hints.Weighted = b.Weighted()
	source.Hints.Charge = b.Charge
	found, err := layout.Guess(source.Table, source.Hints)
	if err != nil {
		return Summary{}, err
	}
	source.Table = found.Table
	b.AddNotes(found.Notes...)
	b.AddDoubts(found.Doubts...)
	switch {
	case found.Matrix != nil:
		b.Layout = string(layout.MatrixRows)
		return Summary{IsMatrix: true}, readMatrix(b, source.Table, found.Matrix)
	case found.Lists != nil:
		b.Layout = string(layout.ListRows)
		rows, err := readLists(b, source.Table, found.Lists)
		return Summary{HasHeader: found.Lists.HasHeader() && !found.Lists.Commented, Rows: rows}, err
	case found.Ties != nil:
		r := &tieReader{b: b, Source: source, Ties: *found.Ties}
		b.Layout = string(layout.TieRows)
		if r.Separators != "" {
			b.Layout = string(layout.ListRows)
		}
		err := r.read()
		return Summary{HasHeader: r.HasHeader() && !r.Commented, Rows: r.rows}, err
	}
	return Summary{}, nil
}

package tabular

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// readMatrix walks the rows twice: for their labels, which settle who the people are, and then for their cells.
func readMatrix(b *builder.Builder, t *table.Table, m *layout.Matrix) error {
	if err := t.LoadAll(); err != nil {
		return err
	}
	var firstCells []string
	err := eachMatrixRow(b, t, m, func(row table.Row) error {
		firstCells = append(firstCells, row.Cells[0])
		return nil
	})
	if err != nil {
		return err
	}
	if len(firstCells) == 0 {
		return errors.New("the matrix has no rows")
	}
	labels, err := m.Labels(firstCells)
	if err != nil {
		return err
	}
	rows, columns, err := addMatrixPeople(b, labels, m.Sure)
	if err != nil {
		return err
	}
	weights := numbers{b: b, table: t, first: m.FirstColumn, last: m.FirstColumn + m.Width - 1, start: m.Start}
	return eachMatrixRow(b, t, m, func(row table.Row) error {
		from := rows[0]
		rows = rows[1:]
		cells := row.Cells[m.FirstColumn:]
		tooFew := len(cells) < m.Width && !t.IsSheet() // a sheet does not store a row's last, empty cells
		beyond := table.Row{Cells: cells[min(len(cells), m.Width+m.Spare):]}
		if tooFew || beyond.Filled() > 0 {
			return fmt.Errorf("this row of the matrix has %d cells, but there are %d columns", len(cells), m.Width)
		}
		for j, cell := range cells[:min(len(cells), m.Width)] {
			if err := b.MatrixCell(from, columns[j], weights.respell(cell)); err != nil {
				return err
			}
		}
		return nil
	})
}

// eachMatrixRow visits each row that stands for a person.
func eachMatrixRow(b *builder.Builder, t *table.Table, m *layout.Matrix, visit func(table.Row) error) error {
	seen := 0
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		b.Line = row.Line
		seen++
		if seen <= m.Start || m.IsMargin(row) {
			continue
		}
		if err := visit(row); err != nil {
			return err
		}
	}
	return nil
}

// addMatrixPeople adds everyone, and returns the person of each row and of each column.
func addMatrixPeople(b *builder.Builder, labels layout.Labels, sure bool) (rows, columns []int32, err error) {
	say := b.Doubt
	if sure {
		say = b.Note
	}
	var rowPrefix, columnPrefix string
	b.SquareMatrix = labels.OneMode
	if labels.OneMode {
		say("The table was read as an adjacency matrix. Pass %s if it is a list of ties.", option.Named("Columns"))
	} else {
		say("The table was read as a two-mode matrix of %d rows and %d columns. Pass %s if it is a list of ties.",
			len(labels.Rows), len(labels.Columns), option.Named("Columns"))
		if !lex.CleanAndDistinct(slices.Concat(labels.Rows, labels.Columns)) {
			rowPrefix, columnPrefix = builder.LeftSide, builder.RightSide
			b.NoteSides()
		}
	}
	rows, err = addPeople(b, rowPrefix, labels.Rows)
	if err != nil {
		return nil, nil, err
	}
	columns, err = addPeople(b, columnPrefix, labels.Columns)
	return rows, columns, err
}

func addPeople(b *builder.Builder, prefix string, labels []string) ([]int32, error) {
	people := make([]int32, len(labels))
	for i, label := range labels {
		v, err := b.Person(prefix + label)
		if err != nil {
			return nil, err
		}
		people[i] = v
	}
	return people, nil
}

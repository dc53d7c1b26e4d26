package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// matrixCells are those of a matrix that are ties. They wait for the last row, since the rows' labels settle who the
// people are. A matrix is mostly zeros, so they take far less memory than its text.
type matrixCells struct {
	rows       []matrixRow
	firstCells []string
	count      int
}

type matrixRow struct {
	line    int
	columns []int32
	values  []string
}

func readMatrix(b *builder.Builder, t *table.Table, m *layout.Matrix) error {
	cells, err := collectMatrix(b, t, m)
	if err != nil {
		return err
	}
	if len(cells.rows) == 0 {
		return errors.New("the matrix has no rows")
	}
	labels, err := m.Labels(cells.firstCells)
	if err != nil {
		return err
	}
	rows, columns, err := addMatrixPeople(b, labels, m.Sure)
	if err != nil {
		return err
	}
	weights := numbers{b: b, table: t, first: m.FirstColumn, last: m.FirstColumn + m.Width - 1, start: m.Start}
	for i, row := range cells.rows {
		b.Line = row.line
		for j, column := range row.columns {
			if err := b.MatrixCell(rows[i], columns[column], weights.respell(row.values[j])); err != nil {
				return err
			}
		}
		cells.rows[i] = matrixRow{}
	}
	return nil
}

// collectMatrix walks once over the rows that stand for people.
func collectMatrix(b *builder.Builder, t *table.Table, m *layout.Matrix) (*matrixCells, error) {
	cells := &matrixCells{}
	seen := 0
	for row, err := range t.AllRows() {
		if err != nil {
			return nil, err
		}
		b.Line = row.Line
		seen++
		if seen <= m.Start || m.IsMargin(row) {
			continue
		}
		values := row.Cells[m.FirstColumn:]
		tooFew := len(values) < m.Width && !t.IsSheet() // a sheet does not store a row's last, empty cells
		beyond := table.Row{Cells: values[min(len(values), m.Width+m.Spare):]}
		if tooFew || beyond.Filled() > 0 {
			return nil, fmt.Errorf("this row of the matrix has %d cells, but there are %d columns",
				len(values), m.Width)
		}
		cells.add(row, values[:min(len(values), m.Width)])
		if err := cmp.Or(b.CheckPeople(len(cells.rows)), b.CheckRoomForTies(cells.count)); err != nil {
			return nil, err
		}
	}
	return cells, nil
}

// add copies what it keeps, so that the text can be freed.
func (c *matrixCells) add(row table.Row, values []string) {
	kept := matrixRow{line: row.Line}
	for column, value := range values {
		if !builder.IsMatrixTie(value) {
			continue
		}
		kept.columns = append(kept.columns, int32(column))
		kept.values = append(kept.values, strings.Clone(value))
	}
	c.count += len(kept.columns)
	c.rows = append(c.rows, kept)
	c.firstCells = append(c.firstCells, strings.Clone(row.Cells[0]))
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

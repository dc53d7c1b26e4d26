package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// matrixShape says where a table's adjacency or two-mode matrix lies.
type matrixShape struct {
	start     int      // the number of rows above its first
	columns   []string // their labels, or nil
	width     int
	rowLabels int // 1 if the first column holds labels
}

// matrixCells sums up the cells of a would-be matrix.
type matrixCells struct{ numeric, binary, zeroDiagonal bool }

func surveyCells(body []table.Row, rowLabels int) matrixCells {
	survey := matrixCells{true, true, true}
	for i, row := range body {
		for j, cell := range row.Cells[min(rowLabels, len(row.Cells)):] {
			x, ok := table.Weight(cell)
			if !ok && !table.Missing(cell) && !strings.EqualFold(cell, "x") {
				return matrixCells{}
			}
			survey.binary = survey.binary && (x == 0 || x == 1)
			survey.zeroDiagonal = survey.zeroDiagonal && (i != j || x == 0)
		}
	}
	return survey
}

// findMatrix decides whether the table is a matrix rather than a list of ties.
func (r *tableReader) findMatrix(head []table.Row) (matrixShape, bool) {
	forced := r.format == MatrixCSV
	if !forced && (r.plain || r.format != "" && r.format != XLSX && r.format != CSV && r.format != TSV || len(r.opts.Columns) > 0) {
		return matrixShape{}, false
	}
	titles := table.TitleRows(head)
	first, body := head[titles], head[titles+1:]
	if len(body) == 0 {
		return matrixShape{}, false
	}
	width := len(first.Cells)
	labelled := matrixShape{titles + 1, first.Cells[1:], width - 1, 1}
	if len(body[0].Cells) == width+1 && first.Cells[0] != "" {
		labelled.columns, labelled.width = first.Cells, width // R leaves out the corner
	}
	cells := surveyCells(body, 1)
	hasCorner := first.Cells[0] == "" || labelled.width == width
	numbersOnly := surveyCells(head[titles:titles+1], 1).numeric && !hasCorner
	// Rows that are labelled as the columns are make a matrix, whose odd cells are then errors.
	if r.header != NoHeader && !cells.numeric && first.Cells[0] == "" && width > 2 && !table.Numeric(body, 0) && labelsMatch(body, labelled.columns) {
		return labelled, true
	}
	if r.header != NoHeader && cells.numeric && labelled.width > 1 && (!numbersOnly || !surveyCells(head[titles:titles+1], 0).numeric && risingLabels(labelled.columns)) {
		if labelsMatch(body, labelled.columns) && (hasCorner || table.KnownHeader(head) < 0) {
			return labelled, true
		}
		rowsNamed := distinctFirstCells(body) && !table.Numeric(body, 0)
		twoMode := hasCorner && (cells.binary || rowsNamed) || rowsNamed && (cells.binary && labelled.width > 2 || labelled.width > 3)
		if forced && (hasCorner || rowsNamed) || twoMode && table.KnownHeader(head) < 0 {
			return labelled, true
		}
	}
	if !forced && table.KnownHeader(head) >= 0 && width < 5 {
		return matrixShape{}, false
	}
	for _, shape := range []matrixShape{{titles, nil, width, 0}, {titles + 1, first.Cells, width, 0}, {titles, nil, width - 1, 1}} {
		if shape.columns != nil && r.header == NoHeader || shape.columns == nil && r.header == WithHeader {
			continue
		}
		cells := surveyCells(head[shape.start:], shape.rowLabels)
		if !cells.numeric {
			continue
		}
		square := r.table.Count(shape.start+shape.width+1) == shape.start+shape.width
		evident := cells.binary || cells.zeroDiagonal || shape.width > 4 && table.KnownHeader(head) < 0
		if forced || square && shape.width > 2 && evident || cells.binary && shape.width > 3 {
			return shape, true
		}
	}
	return matrixShape{}, false
}

// risingLabels recognises columns that are labelled 1, 2, 3 and so on.
func risingLabels(labels []string) bool {
	for i, label := range labels {
		if smallNumber(label) != smallNumber(labels[0])+i {
			return false
		}
	}
	return len(labels) > 2
}

// foldLabel lets a row's label match its column's in another letter case, or as R respells it.
func foldLabel(label string) string {
	if rest, found := strings.CutPrefix(label, "X"); found && smallNumber(rest) >= 0 {
		return rest
	}
	return strings.ReplaceAll(strings.ToLower(label), ".", " ")
}

// labelsMatch reports whether most rows are labelled as some column is.
func labelsMatch(body []table.Row, columns []string) bool {
	known, matches := map[string]bool{}, 0
	for _, label := range columns {
		known[foldLabel(label)] = true
	}
	for _, row := range body {
		if known[foldLabel(row.Cells[0])] {
			matches++
		}
	}
	return 2*matches > len(body) && distinctFirstCells(body)
}

// misplacedLabels returns a later column that names people as the header does, or 0.
func misplacedLabels(head []table.Row) int {
	for column := 1; column < len(head[0].Cells) && len(head) > 2 && head[0].Filled() > 2; column++ {
		if head[0].Cells[column] == "" && !slices.ContainsFunc(head[1:], func(row table.Row) bool {
			return row.Cell(column) == "" || !slices.Contains(head[0].Cells, row.Cell(column))
		}) {
			return column
		}
	}
	return 0
}

// isMargin recognises a matrix's row of totals or of units.
func (s matrixShape) isMargin(row table.Row) bool {
	return s.rowLabels == 1 && (table.IsTotal(row.Cells[0]) || !slices.ContainsFunc(row.Cells, func(cell string) bool { return !table.IsUnit(cell) }))
}

func distinctFirstCells(body []table.Row) bool {
	var labels []string
	for _, row := range body {
		if row.Cells[0] != "" {
			labels = append(labels, row.Cells[0])
		}
	}
	return cleanAndDistinct(labels)
}

func (r *tableReader) readMatrix(shape matrixShape) error {
	if r.format != XLSX {
		r.format = MatrixCSV
	}
	stored := shape.width // the cells in a row, totals and padding included
	spare := func(label string) bool {
		return label == "" || table.IsTotal(label) || table.Column([]string{label}, "note notes comment comments remarks") == 0
	}
	for shape.columns != nil && shape.width > 1 && spare(shape.columns[shape.width-1]) {
		shape.width--
		shape.columns = shape.columns[:shape.width]
	}
	var rowLabels []string
	seen := 0
	for row, err := range r.table.Rows() {
		if err != nil {
			return err
		}
		r.line = row.Line
		if seen++; seen > shape.start && !shape.isMargin(row) {
			rowLabels = append(rowLabels, row.Cells[0])
		}
	}
	if len(rowLabels) == 0 {
		return errors.New("the matrix has no rows")
	}
	rows, columns, err := r.matrixPeople(shape, rowLabels)
	if err != nil {
		return err
	}
	seen = 0
	for row := range r.table.Rows() {
		r.line = row.Line
		if seen++; seen <= shape.start || shape.isMargin(row) {
			continue
		}
		cells := row.Cells[shape.rowLabels:]
		if len(cells) < shape.width && r.table.Separator != 0 || len(cells) > stored && (table.Row{Cells: cells[stored:]}).Filled() > 0 {
			return fmt.Errorf("this row of the matrix has %d cells, but there are %d columns", len(cells), shape.width)
		}
		for j, cell := range cells[:min(len(cells), shape.width)] {
			if err := r.matrixCell(rows[0], columns[j], unstated, cell); err != nil {
				return err
			}
		}
		rows = rows[1:]
	}
	return nil
}

// matrixPeople adds everyone, and returns the person of each row and of each column.
func (r *tableReader) matrixPeople(shape matrixShape, rowLabels []string) (rows, columns []int32, err error) {
	numbers := func(count int) (labels []string) {
		for i := range count {
			labels = append(labels, strconv.Itoa(i+1))
		}
		return labels
	}
	columnLabels, square := slices.Clone(shape.columns), len(rowLabels) == shape.width
	if shape.rowLabels == 0 {
		if rowLabels = numbers(len(rowLabels)); square && columnLabels != nil {
			rowLabels = columnLabels
		}
	}
	if columnLabels == nil {
		if columnLabels = numbers(shape.width); square {
			columnLabels = rowLabels
		}
	}
	matches := respell(columnLabels, rowLabels)
	r.matrix = square && matches == shape.width
	// Numbers can coincide on two sides; names do so only in a matrix that has lost rows.
	if named := shape.columns != nil && shape.rowLabels == 1 && smallNumber(rowLabels[0]) < 0; !r.matrix && named && 2*matches > len(rowLabels) {
		return nil, nil, fmt.Errorf("the matrix has %d rows and %d columns, and only %d of their labels agree; it seems cut off or mistyped", len(rowLabels), shape.width, matches)
	}
	if r.matrix {
		r.note("The table was read as an adjacency matrix. Pass %s if it is a list of ties.", option.Named("Columns"))
	} else {
		r.note("The table was read as a two-mode matrix of %d rows and %d columns. Pass %s if it is a list of ties.", len(rowLabels), shape.width, option.Named("Columns"))
	}
	return r.sides(rowLabels, columnLabels, r.matrix)
}

// respell gives each column the spelling of the row with the same label, and counts those that have one.
func respell(columns, rows []string) (matches int) {
	spelling := map[string]string{}
	for _, label := range rows {
		spelling[foldLabel(label)] = label
	}
	for _, label := range rows {
		spelling["="+label] = label
	}
	for j, label := range columns {
		for _, key := range []string{"=" + label, foldLabel(label)} {
			if spelt, found := spelling[key]; found {
				columns[j], matches = spelt, matches+1
				break
			}
		}
	}
	return matches
}

// sides adds the people of a matrix's rows and columns, who are the same people or else are kept apart.
func (b *builder) sides(rowLabels, columnLabels []string, same bool) (rows, columns []int32, err error) {
	for _, labels := range [][]string{rowLabels, columnLabels} {
		seen := map[string]bool{}
		for _, label := range labels {
			if seen[label] {
				return nil, nil, fmt.Errorf("two rows or two columns of the matrix have the label %s", input.Quote(label))
			}
			seen[label] = true
		}
	}
	prefixes := [2]string{}
	if !same && !cleanAndDistinct(slices.Concat(rowLabels, columnLabels)) {
		prefixes = [2]string{leftSide, rightSide}
		b.noteSides()
	}
	var people [2][]int32
	for side, labels := range [][]string{rowLabels, columnLabels} {
		for _, label := range labels {
			v, err := b.person(prefixes[side] + label)
			if err != nil {
				return nil, nil, err
			}
			people[side] = append(people[side], v)
		}
	}
	return people[0], people[1], nil
}

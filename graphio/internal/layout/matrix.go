package layout

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Matrix is the layout of an adjacency matrix or a two-mode matrix.
type Matrix struct {
	// Start is the number of rows above its first.
	Start int
	// ColumnLabels is nil if the columns have none.
	ColumnLabels []string
	// Width is the number of columns that stand for people. Spare more follow, of totals, notes or padding.
	Width, Spare int
	// Sure says that the user has called it a matrix, or that its labels or its diagonal leave no doubt.
	Sure bool
	// FirstColumn is 1 if column 0 holds the rows' labels, and else 0.
	FirstColumn int
}

// A list of ties has two columns of people, and often a weight and a time. The narrower a table of numbers is,
// the more evidence it takes to call it a matrix. These are the fewest columns that will do with each kind.
const (
	// fewestIfSquare is for a square of zeros and ones, or with zeros on its diagonal.
	fewestIfSquare = 3
	// fewestIfBinary is for zeros and ones in any number of rows.
	fewestIfBinary = 4
	// fewestIfAnySquare is for a square of any numbers.
	fewestIfAnySquare = 5
	// fewestIfNamedBinary and fewestIfNamed are for rows that each start with a name of their own.
	fewestIfNamedBinary = 3
	fewestIfNamed       = 4
)

// IsMargin recognises a matrix's row of totals or of units.
func (m *Matrix) IsMargin(row table.Row) bool {
	return m.FirstColumn == 1 && (table.IsTotal(row.Cells[0]) || every(row.Cells, table.IsUnit))
}

// findMatrix returns nil if the table is a list of ties.
func (g *guesser) findMatrix() *Matrix {
	if g.Kind != MatrixRows && (g.NoMatrix || g.LikelyLists || !g.isFree() || g.Weight != "" || g.Time != "") {
		return nil
	}
	titles := table.TitleRows(g.head)
	if len(g.head) == titles+1 || g.Kind != MatrixRows && g.isOtherTableOfNumbers(titles) {
		return nil
	}
	m := g.labelledMatrix(titles)
	if m == nil {
		m = g.bareMatrix(titles)
	}
	if m != nil {
		m.trimSpareColumns()
	}
	return m
}

// isOtherTableOfNumbers recognises what has a matrix's shape, but is a log, a roster or a list of people.
func (g *guesser) isOtherTableOfNumbers(titles int) bool {
	top, body := g.head[titles].Cells, g.head[titles+1:]
	if len(top) > mostSpreadWidth || labelsMatch(body, top) && !table.Numeric(body, 0) {
		return false
	}
	isDated := every(body, func(row table.Row) bool { return dates.IsDate(row.Cells[0]) })
	isRoster := slices.ContainsFunc(findSeries(top), series.namesContacts) && !surveyCells(body, 1).binary
	describesPeople := slices.ContainsFunc(top[1:], func(name string) bool { return table.IsOneOf(name, traitWords) })
	return isDated && !surveyCells(body, 1).binary || isRoster || describesPeople
}

func startsWithTime(rows []table.Row) bool {
	return every(rows, func(row table.Row) bool {
		number, _ := table.Number(row.Cells[0])
		return isRecentTime(number)
	})
}

// labelledMatrix recognises a matrix with labels both along its top and down its side.
func (g *guesser) labelledMatrix(titles int) *Matrix {
	if g.Header == NoHeader {
		return nil
	}
	top, body := g.head[titles:titles+1], g.head[titles+1:]
	labels := top[0].Cells
	emptyCorner := labels[0] == ""
	omittedCorner := !emptyCorner && len(body[0].Cells) == len(labels)+1 // as R writes it
	hasCorner := emptyCorner || omittedCorner
	if !omittedCorner {
		labels = labels[1:]
	}
	m := &Matrix{Start: titles + 1, ColumnLabels: labels, Width: len(labels), FirstColumn: 1}
	if m.Width < 2 {
		return nil
	}

	cells := surveyCells(body, 1)
	// pandas numbers both the rows and the columns of a table of ties.
	isNarrow := m.Width < fewestIfNamed && len(body) != m.Width
	if emptyCorner && !cells.binary && isNarrow && g.Kind == "" && startsWithRowNumbers(body) {
		return nil
	}
	if hasCorner && cells.numeric && g.isUnnamedMatrixOfR(m, cells) {
		m.ColumnLabels = nil
		m.Sure = true
		return m
	}
	if !cells.numeric {
		// Rows that are labelled as the columns are still make a matrix, whose odd cells are then errors.
		m.Sure = true
		if emptyCorner && !table.Numeric(body, 0) && labelsMatch(body, labels) {
			return m
		}
		return nil
	}
	// A top row of numbers is data, unless it is a word followed by 1, 2, 3 and so on.
	if !hasCorner && surveyCells(top, 1).numeric && (surveyCells(top, 0).numeric || !areConsecutive(labels)) {
		return nil
	}

	namesEnds := table.KnownHeader(g.head) >= 0
	rowsNamed := distinctRowLabels(body) && !table.Numeric(body, 0)
	adjacency := labelsMatch(body, labels) && (hasCorner || !namesEnds)
	wideEnough := m.Width >= fewestIfNamed || cells.binary && m.Width >= fewestIfNamedBinary
	twoMode := !namesEnds && (hasCorner && (cells.binary || rowsNamed) || rowsNamed && wideEnough)
	declared := g.Kind == MatrixRows && (hasCorner || rowsNamed)
	if adjacency || twoMode || declared {
		m.Sure = adjacency || hasCorner || cells.binary || declared
		return m
	}
	return nil
}

// isUnnamedMatrixOfR tells a matrix whose columns R has called V1, V2 and so on from a table of ties with those names.
func (g *guesser) isUnnamedMatrixOfR(m *Matrix, cells cellSurvey) bool {
	for column, label := range m.ColumnLabels {
		if label != "V"+strconv.Itoa(column+1) {
			return false
		}
	}
	square := g.isSquare(m)
	return square && (cells.binary || cells.zeroDiagonal) && m.Width >= fewestIfSquare ||
		square && m.Width >= fewestIfAnySquare || cells.binary && m.Width >= fewestIfBinary
}

// isSquare reports whether a would-be matrix has as many rows as columns, or may have once it is all read.
func (g *guesser) isSquare(m *Matrix) bool {
	rows := g.table.Count(m.Start+m.Width+1) - m.Start
	return rows == m.Width || rows < m.Width && !g.table.IsWhole()
}

// bareMatrix recognises a matrix with no labels, or with labels on one side only.
func (g *guesser) bareMatrix(titles int) *Matrix {
	top := g.head[titles].Cells
	declared := g.Kind == MatrixRows
	namesEnds := table.KnownHeader(g.head) >= 0
	if !declared && namesEnds && len(top) < fewestIfAnySquare {
		return nil
	}
	candidates := []*Matrix{
		{Start: titles, Width: len(top)},
		{Start: titles + 1, Width: len(top), ColumnLabels: top},
		{Start: titles, Width: len(top) - 1, FirstColumn: 1},
	}
	for _, m := range candidates {
		hasHeader := m.ColumnLabels != nil
		if hasHeader && g.Header == NoHeader || !hasHeader && g.Header == WithHeader {
			continue
		}
		cells := surveyCells(g.head[m.Start:], m.FirstColumn)
		if !cells.numeric {
			continue
		}
		square := g.isSquare(m)
		m.Sure = declared || square && (cells.zeroDiagonal || cells.binary && m.Width >= fewestIfBinary)
		// As a list of ties, it would have two people who are often tied to themselves.
		isLoop := func(row table.Row) bool { return row.Cell(0) == row.Cell(1) }
		hasLoops := slices.ContainsFunc(g.head[m.Start:], isLoop)
		switch {
		case declared,
			cells.binary && m.Width == fewestIfSquare && m.FirstColumn == 0 && hasLoops &&
				len(g.head) > m.Start+m.Width,
			cells.binary && m.Width >= fewestIfBinary,
			square && (cells.binary || cells.zeroDiagonal) && m.Width >= fewestIfSquare,
			square && !namesEnds && m.Width >= fewestIfAnySquare && !startsWithTime(g.head[m.Start:]):
			return m
		}
	}
	return nil
}

// trimSpareColumns leaves out the last columns while they hold totals, notes or padding.
func (m *Matrix) trimSpareColumns() {
	for m.ColumnLabels != nil && m.Width > 1 {
		label := m.ColumnLabels[m.Width-1]
		if label != "" && !table.IsTotal(label) && !table.IsOneOf(label, "note notes comment comments remarks") {
			return
		}
		m.Width--
		m.Spare++
		m.ColumnLabels = m.ColumnLabels[:m.Width]
	}
}

// refuseBrokenMatrix fails for a table that is no readable matrix, but was declared as one or looks like one.
func (g *guesser) refuseBrokenMatrix() error {
	if g.Kind == MatrixRows {
		return errors.New("this is not a matrix: its cells are not all numbers")
	}
	if column := misplacedLabels(g.head); column > 0 && g.isFree() {
		return option.Errorf("this looks like a matrix with its rows' labels in column %d; "+
			"move them to the first column, or pass %s if it is a list of ties", column+1, option.Named("Columns"))
	}
	return nil
}

// cellSurvey says what holds for all the cells of a would-be matrix.
type cellSurvey struct {
	numeric      bool // each is a number, an x, or missing
	binary       bool // each number is 0 or 1
	zeroDiagonal bool
}

func surveyCells(rows []table.Row, firstColumn int) cellSurvey {
	survey := cellSurvey{numeric: true, binary: true, zeroDiagonal: true}
	for i, row := range rows {
		for j, cell := range row.Cells[min(firstColumn, len(row.Cells)):] {
			x, ok := table.Weight(cell)
			if !ok && !table.Missing(cell) && !strings.EqualFold(cell, "x") {
				return cellSurvey{}
			}
			survey.binary = survey.binary && (x == 0 || x == 1)
			survey.zeroDiagonal = survey.zeroDiagonal && (i != j || x == 0)
		}
	}
	return survey
}

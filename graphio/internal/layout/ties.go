package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Ties is the layout of a table with a tie in each row. Columns count from 0, and one that is absent is -1.
type Ties struct {
	// Start is the number of rows above the first tie.
	Start int
	// HeaderRow is the header as the file has it, and Names the name of each column. Names is nil without a header.
	HeaderRow table.Row
	Names     []string
	Width     int

	From, To, Weight, Time, Direction int
	// FirstColumn is 1 if column 0 only numbers the rows, as from R and pandas, and else 0.
	FirstColumn int
	// NumericIDs says that the people in the first rows are all numbers.
	NumericIDs bool
	// OwnHeader says that the header starts as graphveil writes it.
	OwnHeader bool
}

// HasHeader reports whether the columns have names.
func (l *Ties) HasHeader() bool { return l.Names != nil }

// ColumnName returns the name of a column, or one made from its number.
func (l *Ties) ColumnName(column int) string {
	if column >= 0 && column < len(l.Names) && l.Names[column] != "" {
		return l.Names[column]
	}
	return "column" + strconv.Itoa(column+1)
}

// QuotesAName reports whether a row starts in quotes, as graphveil writes a name that looks like a total or a unit.
func (l *Ties) QuotesAName(row table.Row) bool {
	return l.OwnHeader && strings.HasPrefix(row.Raw, `"`)
}

// Dictionary returns the {…} of attributes that NetworkX writes after a tie, or "" if the row has none.
func (l *Ties) Dictionary(row table.Row) string {
	if l.HasHeader() || !strings.HasPrefix(row.Cell(2), "{") {
		return ""
	}
	return strings.Join(row.Cells[2:], " ")
}

// findTies lays out a table that is no matrix.
func (g *guesser) findTies() (*Ties, error) {
	if err := g.refuseBrokenMatrix(); err != nil {
		return nil, err
	}
	l := new(Ties)
	g.findHeader(l)
	body := g.head[l.Start:]
	l.findWidth(body)
	if err := g.findEnds(l, body); err != nil {
		return nil, err
	}
	if g.startsWithUnits(l, body) {
		g.note("The row below the header was skipped as units.")
		l.Start++
		body = body[1:]
	}
	if last := len(body) - 1; last > 0 && table.IsTotal(body[last].Cells[0]) {
		body = body[:last]
	}
	l.NumericIDs = table.Numeric(body, l.From) && table.Numeric(body, l.To)
	l.Direction = findDirection(l, body)
	l.Time = table.TimeColumn(l.Names)
	if l.Time < 0 && l.Width > 2 && len(body) > 0 {
		number, _ := table.Number(body[0].Cell(l.Width - 1))
		if _, isTime := dates.FromNumber(number); isTime {
			l.Time = l.Width - 1
		}
	}
	l.Weight = g.findWeight(l, body)
	if l.Weight == l.Time {
		l.Weight = -1
	}
	var err error
	if g.Time != "" {
		l.Time, err = l.givenColumn(g.Time)
	}
	if g.Weight != "" && err == nil {
		l.Weight, err = l.givenColumn(g.Weight)
	}
	return l, err
}

// findWidth counts the columns, and recognises a first one of row names.
func (l *Ties) findWidth(body []table.Row) {
	if !l.HasHeader() {
		l.Width = len(body[0].Cells)
		return
	}
	// R writes no header cell above its row names.
	oneCellWider := len(body) > 0 && every(body, func(row table.Row) bool { return len(row.Cells) == len(l.Names)+1 })
	if oneCellWider && startsWithRowNumbers(body) {
		l.Names = slices.Insert(l.Names, 0, "")
	}
	l.Width = len(l.Names)
	if l.Names[0] == "" && l.Width > 2 {
		l.FirstColumn = 1
	}
}

// startsWithRowNumbers reports whether the first column holds rising whole numbers.
func startsWithRowNumbers(body []table.Row) bool {
	previous := -1
	for _, row := range body {
		number := lex.SmallNumber(row.Cells[0])
		if number <= previous {
			return false
		}
		previous = number
	}
	return true
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

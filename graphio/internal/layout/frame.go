package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Frame is what ties and lists have in common: where the rows start, and what the columns are called.
// Columns count from 0, and one that is absent is -1.
type Frame struct {
	// Start is the number of rows above the first person.
	Start int
	// HeaderRow is the header as the file has it, and Names the name of each column. Names is nil without a header.
	HeaderRow table.Row
	Names     []string
	// Commented says that the names come from a comment, and not from a row.
	Commented bool
	Width     int
	// FirstColumn is 1 if column 0 only numbers the rows, as from R and pandas, and else 0.
	FirstColumn int
	// OwnHeader says that the header starts as graphveil writes it.
	OwnHeader bool
}

// HasHeader reports whether the columns have names.
func (f *Frame) HasHeader() bool { return f.Names != nil }

// ColumnName returns the name of a column, or one made from its number.
func (f *Frame) ColumnName(column int) string {
	if column >= 0 && column < len(f.Names) && f.Names[column] != "" {
		return f.Names[column]
	}
	return "column" + strconv.Itoa(column+1)
}

// QuotesAName reports whether a row starts in quotes, as graphveil writes a name that looks like a total or a unit.
func (f *Frame) QuotesAName(row table.Row) bool {
	return f.OwnHeader && strings.HasPrefix(row.Raw, `"`)
}

// Dictionary returns the {…} of attributes that NetworkX writes after a tie, or "" if the row has none.
func (f *Frame) Dictionary(row table.Row) string {
	if f.HasHeader() || !strings.HasPrefix(row.Cell(2), "{") {
		return ""
	}
	return strings.Join(row.Cells[2:], " ")
}

// findFrame sets the frame, and takes the sample of the rows below it.
func (g *guesser) findFrame() {
	f := &g.frame
	g.findHeader()
	g.body = g.head[f.Start:]
	f.findWidth(g.body)
	if rows := g.rowsOfQualtrics(); rows > 0 {
		g.note("The questions and their ids, which Qualtrics puts below the header, were skipped.")
		f.Start += rows
		g.body = g.body[rows:]
	} else if g.startsWithUnits() {
		g.note("The row below the header was skipped as units.")
		f.Start++
		g.body = g.body[1:]
	}
	later := []table.Row(nil)
	if f.Width <= mostSpreadWidth && g.table.Count(len(g.head)+1) > len(g.head) {
		later = g.table.Spread(g.head[len(g.head)-1].Line, spreadRows)
		later = slices.DeleteFunc(later, func(row table.Row) bool { return len(row.Cells) != f.Width })
	}
	// Such rows hold no tie, and would make a column of numbers seem one of text.
	isAside := func(row table.Row) bool {
		return table.IsTotal(row.Cells[0]) || f.HasHeader() && slices.Equal(row.Cells, f.HeaderRow.Cells)
	}
	if kept := slices.DeleteFunc(slices.Clone(g.body), isAside); len(kept) > 0 {
		g.body = kept
	}
	g.sample = slices.Concat(g.body, slices.DeleteFunc(later, isAside))
}

// findWidth counts the columns, and recognises a first one of row names.
func (f *Frame) findWidth(body []table.Row) {
	if !f.HasHeader() {
		f.Width = len(body[0].Cells)
		return
	}
	if lacksCorner(f.Names, body) {
		f.Names = slices.Insert(f.Names, 0, "")
	}
	f.Width = len(f.Names)
	if f.Names[0] == "" && f.Width > 2 {
		f.FirstColumn = 1
	}
}

// lacksCorner reports whether a header has no cell above the numbers of the rows, as R writes it.
func lacksCorner(names []string, body []table.Row) bool {
	oneCellWider := every(body, func(row table.Row) bool { return len(row.Cells) == len(names)+1 })
	return len(body) > 0 && oneCellWider && startsWithRowNumbers(body)
}

// startsWithRowNumbers reports whether the first column holds distinct whole numbers.
// They need not rise, since R and pandas keep them when they sort.
func startsWithRowNumbers(body []table.Row) bool {
	seen := map[int]bool{}
	for _, row := range body {
		number := lex.SmallNumber(row.Cells[0])
		if number < 0 || seen[number] {
			return false
		}
		seen[number] = true
	}
	return true
}

// givenColumn finds a column that the user gave, by its name or else by its number from 1.
func (f *Frame) givenColumn(optionName, name string) (int, error) {
	if at := indexOfName(f.Names, name); at >= 0 {
		return at, nil
	}
	if number := lex.SmallNumber(strings.TrimSpace(name)); number >= 1 && number <= f.Width {
		return number - 1, nil
	}
	if !f.HasHeader() {
		return 0, option.Errorf("there is no column %s; the table has no header, so give %s numbers from 1 to %d",
			input.Quote(name), option.Ref{Name: optionName}, f.Width)
	}
	return 0, fmt.Errorf("there is no column %s; the columns are %s", input.Quote(name), quoteCells(f.Names))
}

// givenColumns finds the two columns of people that the user gave.
func (g *guesser) givenColumns() (from, to int, err error) {
	from, err = g.frame.givenColumn("Columns", g.Columns[0])
	if err != nil {
		return 0, 0, err
	}
	to, err = g.frame.givenColumn("Columns", g.Columns[1])
	if err == nil && from == to {
		err = option.Errorf("%s names column %d twice", option.Named("Columns"), from+1)
	}
	return from, to, err
}

// indexOfName finds a name that the user typed, in any letter case, or returns -1.
func indexOfName(names []string, name string) int {
	name = input.Clean(name)
	return slices.IndexFunc(names, func(cell string) bool { return cell != "" && strings.EqualFold(cell, name) })
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

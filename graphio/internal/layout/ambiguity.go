package layout

import (
	"fmt"
	"strconv"

	"github.com/graphveil/graphveil/internal/file/input"
)

// mostShownRows is how many rows an [Ambiguity] carries: enough to recognise the table by.
const mostShownRows = 8

// Ambiguity is the error for a table that has two plausible readings.
type Ambiguity struct {
	// Rows are the table's first ones, with any header.
	Rows [][]string
	// Readings start with the plainest.
	Readings []Reading
}

// Reading is one way to read a table, as the overrides that pick it.
type Reading struct {
	Kind    Kind
	Columns []string
	// Description is a phrase such as "a tie between column 2 and column 3".
	Description string
}

func (a *Ambiguity) Error() string { return "the table can be read in more than one way" }

func (g *guesser) ask(readings ...Reading) error {
	a := &Ambiguity{Readings: readings}
	for _, row := range g.head[:min(len(g.head), mostShownRows)] {
		a.Rows = append(a.Rows, row.Cells)
	}
	return a
}

// askTiesOrLists offers a tie in each row, and a person with their contacts.
func (g *guesser) askTiesOrLists() error {
	return g.ask(
		Reading{Kind: TieRows, Description: "one tie"},
		Reading{Kind: ListRows, Description: "a person and their contacts"},
	)
}

func (g *guesser) readingOf(p pair) Reading {
	return Reading{
		Columns:     []string{g.frame.reference(p.from.at), g.frame.reference(p.to.at)},
		Description: fmt.Sprintf("a tie between %s and %s", g.frame.Describe(p.from.at), g.frame.Describe(p.to.at)),
	}
}

// reference returns a way to give a column. That is its number, unless another column has the number as its name.
func (f *Frame) reference(column int) string {
	number := strconv.Itoa(column + 1)
	if named := indexOfName(f.Names, number); named >= 0 && named != column && column < len(f.Names) {
		return f.Names[column]
	}
	return number
}

// Describe words a column for a message.
func (f *Frame) Describe(column int) string {
	if column < len(f.Names) && f.Names[column] != "" {
		return fmt.Sprintf("column %d (%s)", column+1, input.Quote(f.Names[column]))
	}
	return fmt.Sprintf("column %d", column+1)
}

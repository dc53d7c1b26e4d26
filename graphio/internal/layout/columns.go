package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

const (
	// weightWords name a column of weights, the surest first.
	weightWords = "weight weights edgeweight gewicht poids peso value strength"
	// notWeightWords name a column of numbers that are no weights.
	notWeightWords = "id edgeid key index row time timestamp t date year month week day hour step wave round period " +
		"start end type kind label layer group class category"

	// mostEndColumns is how many columns are searched for a pair that shares people. The cost is its square.
	mostEndColumns = 12
)

// findEnds sets From and To: as the user says, else as the header says, else from the cells.
func (g *guesser) findEnds(l *Ties, body []table.Row) error {
	if len(g.Columns) > 0 {
		return l.useColumns(g.Columns[0], g.Columns[1])
	}
	if from, to, known := table.EndColumns(l.Names); known {
		l.From, l.To = from, to
		return nil
	}
	l.From, l.To = l.FirstColumn, l.FirstColumn+1
	if l.Width-l.FirstColumn <= 2 || g.Plain || len(body) == 0 || l.Dictionary(body[0]) != "" {
		return nil
	}
	if countShared(body, l.From, l.To) == 0 {
		l.useColumnsThatSharePeople(body)
	}
	weightedEdgeList := !l.HasHeader() && l.To == 1 && l.Width <= 3 && table.Numeric(body, 2)
	if !weightedEdgeList {
		g.note("Ties were read from columns %d and %d. Pass %s to choose others.",
			l.From+1, l.To+1, option.Named("Columns"))
	}
	return nil
}

// useColumnsThatSharePeople picks the two columns of text with the most values in common, since the same
// people turn up at both ends of ties. It changes nothing if no two share more than one value.
func (l *Ties) useColumnsThatSharePeople(body []table.Row) {
	most := 1
	width := min(l.Width, mostEndColumns)
	for from := l.FirstColumn; from < width; from++ {
		for to := from + 1; to < width; to++ {
			if shared := countShared(body, from, to); shared > most && !table.Numeric(body, from) {
				most = shared
				l.From, l.To = from, to
			}
		}
	}
}

// countShared counts the distinct values that occur in both columns.
func countShared(body []table.Row, a, b int) int {
	unmatched := map[string]bool{}
	for _, row := range body {
		unmatched[row.Cell(a)] = true
	}
	delete(unmatched, "")
	shared := 0
	for _, row := range body {
		if unmatched[row.Cell(b)] {
			delete(unmatched, row.Cell(b))
			shared++
		}
	}
	return shared
}

func (l *Ties) useColumns(source, target string) error {
	from, badSource := l.givenColumn(source)
	to, badTarget := l.givenColumn(target)
	if err := cmp.Or(badSource, badTarget); err != nil {
		return err
	}
	if from == to {
		return option.Errorf("%s names column %d twice", option.Named("Columns"), from+1)
	}
	l.From, l.To = from, to
	return nil
}

// givenColumn finds a column that the user gave, by its name or else by its number from 1.
func (l *Ties) givenColumn(name string) (int, error) {
	if at := indexOfName(l.Names, name); at >= 0 {
		return at, nil
	}
	if number := lex.SmallNumber(strings.TrimSpace(name)); number >= 1 && number <= l.Width {
		return number - 1, nil
	}
	if !l.HasHeader() {
		return 0, option.Errorf("there is no column %s; the table has no header, so give %s numbers from 1 to %d",
			input.Quote(name), option.Named("Columns"), l.Width)
	}
	return 0, fmt.Errorf("there is no column %s; the columns are %s", input.Quote(name), quoteCells(l.Names))
}

// indexOfName finds a name that the user typed, in any letter case, or returns -1.
func indexOfName(names []string, name string) int {
	name = input.Clean(name)
	return slices.IndexFunc(names, func(cell string) bool { return cell != "" && strings.EqualFold(cell, name) })
}

// findDirection returns the column that is named for directions and holds nothing else, or -1.
func findDirection(l *Ties, body []table.Row) int {
	column := table.Column(l.Names, table.DirectionWords)
	stated := false
	for _, row := range body {
		direction, ok := builder.ParseDirection(row.Cell(column))
		if !ok {
			return -1
		}
		stated = stated || direction != builder.Unstated
	}
	if !stated {
		return -1
	}
	return column
}

// findWeight returns the column of weights, or -1.
func (g *guesser) findWeight(l *Ties, body []table.Row) int {
	column := table.Column(l.Names, weightWords)
	if column < 0 && (!l.HasHeader() || l.Width-l.FirstColumn == 3) {
		column = unnamedWeight(l, body)
	}
	someNumber := slices.ContainsFunc(body, func(row table.Row) bool {
		_, ok := table.Weight(row.Cell(column))
		return ok
	})
	// An edge list whose first row has two cells may still give weights further down.
	mustBeNumeric := !l.HasHeader() && (l.Width > 2 || len(g.Columns) > 0)
	switch {
	case column == l.From, column == l.To:
		return -1
	case l.Width > 2 && !someNumber, mustBeNumeric && !table.Numeric(body, column):
		return -1
	}
	return column
}

// unnamedWeight returns the first column beside the two ends, unless its name says otherwise or it numbers the rows.
func unnamedWeight(l *Ties, body []table.Row) int {
	column := l.FirstColumn
	for column == l.From || column == l.To {
		column++
	}
	if column < len(l.Names) && table.IsOneOf(l.Names[column], notWeightWords) {
		return -1
	}
	if column < l.From && startsWithRowNumbers(body) {
		return -1
	}
	return column
}

package layout

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// findHeader sets Start, and the header if there is one.
func (g *guesser) findHeader(l *Ties) {
	if g.Header == NoHeader {
		return
	}
	at := g.headerRow()
	if at < 0 {
		l.Start = g.titlesAboveTies()
		g.noteDoubtfulFirstRow(g.head[l.Start:])
		return
	}
	if at > 0 && !g.Template {
		g.note("Skipped %s above the header.", words.Count(at, "row"))
	}
	header := g.head[at]
	l.Start = at + 1
	l.HeaderRow = header
	l.Names = slices.Clone(header.Cells)
	l.OwnHeader = at == 0 && header.Cell(0) == "source" && header.Cell(1) == "target"
}

// headerRow returns the index of the header, or -1. It tries the surest evidence first.
func (g *guesser) headerRow() int {
	if at := table.KnownHeader(g.head); at >= 0 {
		return at
	}
	if at := slices.IndexFunc(g.head, g.namesGivenColumns); at >= 0 {
		return at
	}
	first := table.TitleRows(g.head)
	if g.Header == WithHeader {
		return first
	}
	if table.LooksLikeHeader(g.head[first:]) {
		g.note("The row %s was read as a header. Pass %s if it is a tie.",
			quoteCells(g.head[first].Cells), option.Set("Header", "NoHeader"))
		return first
	}
	return -1
}

// namesGivenColumns reports whether a row holds both of the columns that the user gave by name.
func (g *guesser) namesGivenColumns(row table.Row) bool {
	if len(g.Columns) == 0 || lex.SmallNumber(g.Columns[0]) >= 0 {
		return false
	}
	return indexOfName(row.Cells, g.Columns[0]) >= 0 && indexOfName(row.Cells, g.Columns[1]) >= 0
}

// titlesAboveTies counts the titles of a table with no header. In text, a lone word directly above the ties
// could be a tie that lost an end, so it is left for the reader to refuse.
func (g *guesser) titlesAboveTies() int {
	titles := table.TitleRows(g.head)
	if titles == 0 {
		return 0
	}
	padded := len(g.head[0].Cells) > 1 // with separators, as a spreadsheet saves a title
	setApart := g.head[titles].Line > g.head[titles-1].Line+1
	if !g.table.IsSheet() && !padded && !setApart {
		return 0
	}
	g.note("Skipped %s above the first tie as a title, starting with %s.",
		words.Count(titles, "row"), input.Quote(g.head[0].Cells[0]))
	return titles
}

// noteDoubtfulFirstRow warns of a possible header: neither of the first two people is ever named again.
func (g *guesser) noteDoubtfulFirstRow(rows []table.Row) {
	const fewestRows = 3 // with fewer, people who occur once are no evidence
	first := rows[0]
	if len(rows) < fewestRows || len(first.Cells) < 2 || table.Numeric(rows[:1], 0) {
		return
	}
	for _, row := range rows[1:] {
		if slices.Contains(row.Cells, first.Cells[0]) || slices.Contains(row.Cells, first.Cells[1]) {
			return
		}
	}
	g.note("The first row, %s, was read as a tie. Pass %s if it names the columns.",
		quoteCells(first.Cells), option.Set("Header", "WithHeader"))
}

// startsWithUnits reports whether the row below the header holds units or a rule, and no other row looks so.
func (g *guesser) startsWithUnits(l *Ties, body []table.Row) bool {
	if !l.HasHeader() || len(body) == 0 {
		return false
	}
	first := body[0]
	source, target := first.Cell(l.From), first.Cell(l.To)
	lonePerson := source != "" && target == ""
	if !table.IsUnit(source) || !table.IsUnit(target) || lonePerson {
		return false
	}
	if l.QuotesAName(first) || g.IsPerson != nil && g.IsPerson(first.Cells[0]) {
		return false
	}
	return every(body[1:], func(row table.Row) bool {
		return row.Cell(l.From) == "" || !table.IsUnit(row.Cell(l.From))
	})
}

func quoteCells(cells []string) string { return input.Quote(strings.Join(cells, ", ")) }

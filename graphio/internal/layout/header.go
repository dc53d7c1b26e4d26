package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// findHeader sets the frame's start, and the header if there is one.
func (g *guesser) findHeader() {
	if g.Header == NoHeader {
		return
	}
	f := &g.frame
	at := g.headerRow()
	if at < 0 {
		f.Start = g.titlesAboveTies()
		if g.startsWithCounts() {
			f.Start = 1
		}
		f.Names = g.commentedNames()
		f.Commented = f.Names != nil
		return
	}
	if at > 0 && !g.Template {
		g.note("Skipped %s above the header.", words.Count(at, "row"))
	}
	header := g.head[at]
	f.Start = at + 1
	f.HeaderRow = header
	f.Names = slices.Clone(header.Cells)
	f.OwnHeader = at == 0 && header.Cell(0) == "source" && header.Cell(1) == "target"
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
	rows := g.head[first:]
	const sentence = "The row %s was read as a header. Pass %s if it is a tie."
	switch support := g.headerWords(rows); {
	case table.LooksLikeHeader(rows), differsInKind(rows), support > 1:
		g.note(sentence, quoteCells(rows[0].Cells), option.Set("Header", "NoHeader"))
	case support == 1:
		g.doubt(sentence, quoteCells(rows[0].Cells), option.Set("Header", "NoHeader"))
	default:
		return -1
	}
	return first
}

// differsInKind reports whether the first row is unlike the others in a way that no tie is: it has a word above dates,
// or plain words above ids that all have digits or an @, or it has no cell above the numbers of the rows.
func differsInKind(rows []table.Row) bool {
	if len(rows) < 2 {
		return false
	}
	first, rest := rows[0], rows[1:]
	differs := func(column int, holds func(string) bool) bool {
		below := func(row table.Row) bool { return holds(row.Cell(column)) || table.Missing(row.Cell(column)) }
		top := first.Cell(column)
		return top != "" && !holds(top) && holds(rest[0].Cell(column)) && every(rest, below)
	}
	for column := range first.Cells {
		if differs(column, dates.IsDate) && !table.Missing(first.Cells[column]) {
			return true
		}
	}
	isCode := func(cell string) bool { return strings.ContainsAny(cell, "0123456789@") }
	emptyCorner := first.Cells[0] == "" && first.Filled() > 1 && startsWithRowNumbers(rest)
	omittedCorner := len(rest) > 1 && first.Filled() > 1 && lacksCorner(first.Cells, rest) &&
		!table.Numeric(rows[:1], 0)
	const fewestCodes = 3 // rows; with fewer, a mix of names and codes is as likely
	wordsAboveCodes := len(rest) >= fewestCodes && differs(0, isCode) && differs(1, isCode)
	return emptyCorner || omittedCorner || wordsAboveCodes || numbersColumns(first, rest)
}

// numbersColumns recognises the 0, 1 that pandas writes above two columns of names.
func numbersColumns(first table.Row, rest []table.Row) bool {
	for column, cell := range first.Cells {
		if cell != strconv.Itoa(column) {
			return false
		}
	}
	hasNames := func(row table.Row) bool { return !isDigits(row.Cell(0)) && !isDigits(row.Cell(1)) }
	return len(first.Cells) > 1 && len(rest) > 1 && every(rest, hasNames)
}

// startsWithCounts recognises a first row that gives the numbers of people and of ties, as in programming contests.
// Where the second number could be a person too, the row stays a tie, with a doubt.
func (g *guesser) startsWithCounts() bool {
	const fewestTies = 5 // with fewer, the numbers often fit by chance
	first := g.head[0]
	people, ties := lex.SmallNumber(first.Cell(0)), lex.SmallNumber(first.Cell(1))
	isAmongPeople := func(row table.Row) bool {
		from, to := lex.SmallNumber(row.Cell(0)), lex.SmallNumber(row.Cell(1))
		return min(from, to) >= 0 && max(from, to) <= people
	}
	if len(first.Cells) != 2 || ties < fewestTies || !g.table.IsWhole() || !every(g.head[1:], isAmongPeople) {
		return false
	}
	if g.table.Count(ties+2) != ties+1 {
		return false
	}
	if ties <= people && len(g.head[1].Cells) == 2 {
		g.doubt("The first row, %s, was read as a tie. Pass %s if it counts the people and the ties.",
			quoteCells(first.Cells), option.Set("Header", "WithHeader"))
		return false
	}
	g.doubt("The first row, %s, was read as the numbers of people and of ties. Pass %s if it is a tie.",
		quoteCells(first.Cells), option.Set("Header", "NoHeader"))
	return true
}

// headerWords counts the cells of the first row that are the usual names of columns, and nobody's name below it.
// It returns 0 if the row names someone who occurs again. The owner of a list may be called "Me" in both places.
func (g *guesser) headerWords(rows []table.Row) int {
	if len(rows) < 2 {
		return 0
	}
	first := rows[0].Cells
	cellsBelow := map[string]bool{}
	wordsBelow := map[string]bool{}
	for _, row := range rows[1:] {
		if slices.Equal(row.Cells, first) {
			continue
		}
		for _, cell := range row.Cells {
			cellsBelow[cell] = true
			for _, word := range table.Words(cell) {
				wordsBelow[word] = true
			}
		}
	}
	recurs := func(word string) bool { return len(word) > 2 && wordsBelow[word] }
	isNew := func(cell string) bool { return !slices.ContainsFunc(table.Words(cell), recurs) }
	support := 0
	for column, cell := range first {
		switch {
		case column == 0 && table.IsOneOf(cell, "me self myself ego ich moi yo") && isHeaderWord(rows[0].Cell(1)):
		case cell != "" && cellsBelow[cell]:
			return 0
		case isNew(cell) && isHeaderWord(cell):
			support++
		case isNew(cell) && len(first) > 2 && slices.ContainsFunc(table.Words(cell), isHeaderWord):
			support++
		}
	}
	for _, s := range findSeries(first) {
		if len(s.stem) > 2 && isNew(s.stem) {
			support += len(s.columns)
		}
	}
	// A single word counts only above the people. Further right, "friend" could be a relation.
	if support == 1 && (len(rows) < 3 || !slices.ContainsFunc(first[:min(2, len(first))], isHeaderWord)) {
		return 0
	}
	return support
}

// commentedNames returns the names in the last comment above the rows, as in "# source target time", or nil.
func (g *guesser) commentedNames() []string {
	comments := g.table.Comments
	if len(comments) == 0 {
		return nil
	}
	line := strings.TrimLeft(comments[len(comments)-1], "#% \t")
	for _, names := range [][]string{g.table.Split(line), strings.Fields(line)} {
		if len(names) < 2 || len(names) != len(g.head[g.frame.Start].Cells) {
			continue
		}
		if len(namedEnds(names)) > 0 || g.namesGivenColumns(table.Row{Cells: names}) {
			return names
		}
	}
	return nil
}

// namesGivenColumns reports whether a row holds all of the columns that the user gave by name.
func (g *guesser) namesGivenColumns(row table.Row) bool {
	given := slices.DeleteFunc(append([]string{g.Weight, g.Time}, g.Columns...), func(name string) bool {
		return name == "" || lex.SmallNumber(name) >= 0
	})
	return len(given) > 0 && every(given, func(name string) bool { return indexOfName(row.Cells, name) >= 0 })
}

// titlesAboveTies counts the titles of a table with no header. In text, a lone word directly above the ties
// could be a tie that lost an end, or a person with no contact, so it is left for the reader.
func (g *guesser) titlesAboveTies() int {
	titles := table.TitleRows(g.head)
	if titles == 0 || g.table.Mentions(g.head[0].Cells[0]) > 1 && g.head[0].Cells[0] != "" {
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

// doubtFirstRow warns of a possible header: none of the people in the first row is ever named again.
func (g *guesser) doubtFirstRow(columns ...int) {
	const fewestRows = 3 // with fewer, people who occur once are no evidence
	if g.frame.HasHeader() || g.Header == NoHeader || len(g.body) < fewestRows {
		return
	}
	first := g.body[0]
	for _, column := range columns {
		cell := first.Cell(column)
		namesIt := func(row table.Row) bool { return slices.Contains(row.Cells, cell) }
		if table.Numeric(g.body[:1], column) || cell == "" || slices.ContainsFunc(g.body[1:], namesIt) {
			return
		}
		if len(g.sample) > len(g.body) && g.table.Mentions(cell) > 1 {
			return
		}
	}
	g.doubt("The first row, %s, was read as a tie. Pass %s if it names the columns.",
		quoteCells(first.Cells), option.Set("Header", "WithHeader"))
}

// startsWithUnits reports whether the row below the header holds units or a rule, and no other row looks so.
func (g *guesser) startsWithUnits() bool {
	f := &g.frame
	if !f.HasHeader() || f.Commented || len(g.body) == 0 {
		return false
	}
	from, to, known := table.EndColumns(f.Names)
	if !known {
		from = f.FirstColumn
		to = from + 1
	}
	first := g.body[0]
	source, target := first.Cell(from), first.Cell(to)
	lonePerson := source != "" && target == "" && first.Filled() == 1
	if !table.IsUnit(source) || !table.IsUnit(target) || lonePerson {
		return false
	}
	if f.QuotesAName(first) || g.IsPerson != nil && g.IsPerson(first.Cells[0]) {
		return false
	}
	return every(g.body[1:], func(row table.Row) bool { return row.Cell(from) == "" || !table.IsUnit(row.Cell(from)) })
}

// rowsOfQualtrics counts the rows that Qualtrics puts above the answers. The last has JSON in its cells.
func (g *guesser) rowsOfQualtrics() int {
	const mostRows = 2
	holdsIDs := func(row table.Row) bool { return strings.HasPrefix(row.Cells[0], `{"ImportId":`) }
	if !g.frame.HasHeader() || g.frame.OwnHeader {
		return 0
	}
	return 1 + slices.IndexFunc(g.body[:min(len(g.body), mostRows)], holdsIDs)
}

func quoteCells(cells []string) string { return input.Quote(strings.Join(cells, ", ")) }

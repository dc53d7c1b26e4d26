package table

import (
	"slices"
	"strings"
	"unicode"
)

// mostTitleRows is how far down a header is looked for.
const mostTitleRows = 12

// mostHeaderCells is the widest row that is searched for the names of a tie's ends. A wider one is a matrix's.
const mostHeaderCells = 500

// Fold returns a column's name in lower case, with only its letters and digits, and without a unit in brackets.
func Fold(name string) string {
	if bracket := strings.IndexAny(name, "(["); bracket > 0 {
		name = name[:bracket]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Column returns the column named by the earliest of the space-separated words that names one, or -1.
func Column(names []string, words string) int {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = Fold(name)
	}
	return foldedColumn(folded, words)
}

func foldedColumn(folded []string, words string) int {
	for word := range strings.FieldsSeq(words) {
		if at := slices.Index(folded, word); at >= 0 {
			return at
		}
	}
	return -1
}

// IsOneOf reports whether a name, once folded, is one of the space-separated words.
func IsOneOf(name, words string) bool { return Column([]string{name}, words) == 0 }

// DirectionWords name a column that says whether each tie is directed.
const DirectionWords = "type direction directed typ tipo тип 类型"

// PersonWords name a column of people.
const PersonWords = "id node vertex person name label member members people names ids nodes nodeid user userid " +
	"username actor character author student employee individual account friend contact v"

// endWords name the two ends of a tie, the surest first.
var endWords = [][2]string{
	{"source", "target cible destination dest"}, {"from", "to"}, {"src", "dst dest trg tgt"}, {"ego", "alter"},
	{"sender", "receiver recipient"}, {"follower", "followed followee following"}, {"origin", "destination"},
	{"quelle", "ziel"}, {"von", "nach zu an"}, {"origen origem", "destino"}, {"de", "vers à para"},
	{"sorgente origine", "destinazione"}, {"van bron", "naar doel"}, {"źródło", "cel"}, {"источник", "цель"},
	{"caller", "callee"}, {"citing", "cited"}, {"parent", "child"}, {"start", "end"},
	{"tail", "head"}, {"subject", "object"}, {"u", "v"}, {"i", "j"},
}

// EndColumns returns the columns of a tie's two ends, if names are those of a header that it knows.
func EndColumns(names []string) (from, to int, found bool) {
	pairs := EndPairs(names)
	if len(pairs) == 0 {
		return 0, 0, false
	}
	return pairs[0][0], pairs[0][1], true
}

// EndPairs lists each pair of columns whose names are those of a tie's two ends, the surest first.
func EndPairs(names []string) [][2]int {
	if len(names) > mostHeaderCells {
		return nil
	}
	folded := make([]string, len(names))
	bare := make([]string, len(names))
	for i, name := range names {
		folded[i] = Fold(name)
		bare[i] = withoutAffixes(folded[i])
	}
	var pairs [][2]int
	for _, words := range endWords {
		for _, spelling := range [][]string{folded, bare} {
			if from, to := foldedColumn(spelling, words[0]), foldedColumn(spelling, words[1]); from >= 0 && to >= 0 {
				pairs = append(pairs, [2]int{from, to})
			}
		}
	}
	// Then a pair such as "Vertex 1" and "Vertex 2".
	for from, name := range folded {
		for _, suffixes := range [][2]string{{"1", "2"}, {"a", "b"}, {"x", "y"}} {
			stem, numbered := strings.CutSuffix(name, suffixes[0])
			if numbered && foldedColumn([]string{stem}, PersonWords+" col column x var field n") == 0 {
				if to := slices.Index(folded, stem+suffixes[1]); to >= 0 {
					pairs = append(pairs, [2]int{from, to})
				}
			}
		}
	}
	return pairs
}

// withoutAffixes turns "fromnodeid" into "from".
func withoutAffixes(name string) string {
	for _, affix := range []string{"id", "name", "label", "node", "vertex", "user", "person"} {
		name = strings.TrimPrefix(strings.TrimSuffix(name, affix), affix)
	}
	return name
}

// TitleRows counts the leading rows that have a single cell.
func TitleRows(head []Row) int {
	titles := 0
	for titles < min(len(head)-1, mostTitleRows) && head[titles].Filled() < 2 {
		titles++
	}
	return titles
}

// KnownHeader returns the row of head that names the two ends of a tie in words that it knows, or -1.
func KnownHeader(head []Row) int {
	for i, row := range head[:min(len(head), mostTitleRows)] {
		from, to, found := EndColumns(row.Cells)
		if !found {
			continue
		}
		certain := i == 0 && Fold(row.Cells[from]) == "source"
		if certain || !couldBeATie(row, from, to, slices.Concat(head[:i], head[i+1:])) {
			return i
		}
	}
	return -1
}

// couldBeATie reports whether a would-be header could as well be a tie: its names occur as
// people, or are short codes as the other ids are.
func couldBeATie(header Row, from, to int, others []Row) bool {
	// The pattern of "p17" is "p".
	pattern := func(id string) string {
		if len(id) == 1 && notNumber(id) {
			return "a letter"
		}
		return strings.TrimRight(id, "0123456789")
	}
	a, b := header.Cells[from], header.Cells[to]
	if len(others) == 0 {
		return pattern(a) == pattern(b)
	}
	for _, row := range others {
		if row.Cell(from) == a && row.Cell(to) == b {
			continue
		}
		for _, id := range []string{row.Cell(from), row.Cell(to)} {
			if id == a || id == b || pattern(a) == pattern(b) && pattern(id) == pattern(a) {
				return true
			}
		}
	}
	return false
}

// LooksLikeHeader reports whether the first row differs in kind from those below it: it has words
// above columns of numbers, or only words for people, which are no one's name.
func LooksLikeHeader(rows []Row) bool {
	if len(rows) < 2 {
		return false
	}
	first, rest := rows[0], rows[1:]
	overNumbers := func(column int) bool {
		_, isValue := Weight(first.Cell(column))
		return !isValue && !Missing(first.Cell(column)) && Numeric(rest, column)
	}
	for column := 2; column < len(first.Cells); column++ {
		if overNumbers(column) {
			return true
		}
	}
	forPeople := func(column int) bool { return IsOneOf(first.Cell(column), PersonWords) }
	return overNumbers(0) && overNumbers(1) || forPeople(0) && forPeople(1) && !couldBeATie(first, 0, 1, rest)
}

// Numeric reports whether a column holds numbers, and nothing else but gaps.
func Numeric(rows []Row, column int) bool {
	some := false
	for _, row := range rows {
		_, ok := Weight(row.Cell(column))
		some = some || ok
		if !ok && !Missing(row.Cell(column)) {
			return false
		}
	}
	return some
}

// IsTotal reports whether a cell heads a row or column of totals.
func IsTotal(cell string) bool {
	// This is asked of every row, so length and first letter rule out most cells before any is folded.
	const longest = 15
	if len(cell) < len("sum") || len(cell) > longest || strings.IndexByte("TtSsGg", cell[0]) < 0 {
		return false
	}
	return !strings.ContainsAny(cell, "0123456789") &&
		IsOneOf(cell, "total totals sum grandtotal subtotal summe gesamt")
}

// IsUnit reports whether a cell, just below a header, could be its column's unit or a rule under it.
func IsUnit(cell string) bool {
	between := func(opening, closing string) bool {
		return strings.HasPrefix(cell, opening) && strings.HasSuffix(cell, closing)
	}
	return between("(", ")") || between("[", "]") || strings.Trim(cell, "-=_:") == ""
}

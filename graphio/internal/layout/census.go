package layout

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// A census lists every pair of people, with a column for each relation that says whether they have it. So its rows
// are no ties: only those with a mark are.
const (
	// fewestCensusRows is every ordered pair of three people. A triangle of ties has only three rows.
	fewestCensusRows = 6
	// censusShare is how many of all pairs a census lists at least. Some people may not have answered.
	censusShare = 0.75
)

// Mark reads a cell of a census: a number, or a word for yes or no. A missing value is no mark.
func Mark(cell string) (strength float64, ok bool) {
	if strength, ok := table.Weight(cell); ok {
		return strength, true
	}
	switch strings.ToLower(cell) {
	case "x", "y", "t", "✓", "ja", "j", "wahr", "oui", "vrai", "sí", "si", "sì", "sim", "verdadero", "да":
		return 1, true
	case "n", "f", "nein", "falsch", "non", "faux", "não", "nee", "falso", "нет":
		return 0, true
	}
	return 0, table.Missing(cell) || IsMissingMark(cell)
}

// findCensus sets Relations if the table is a census.
func (g *guesser) findCensus(l *Ties) {
	if l.Width <= 2 || g.Plain || len(g.body) < fewestCensusRows || l.Direction >= 0 || l.Separators != "" {
		return
	}
	relations := g.relationColumns(l)
	hasNoMark := func(row table.Row) bool { return !HasMark(row, relations) }
	if len(relations) == 0 || !slices.ContainsFunc(g.sample, hasNoMark) {
		return
	}
	if len(relations) == 1 && relations[0] == l.Weight && g.column(l.Weight).filled == len(g.sample) {
		return // a weight of 0 is no tie in any table
	}
	var names []string
	for _, at := range relations {
		names = append(names, l.Describe(at))
	}
	if !g.listsEveryPair(l) {
		if l.Weight < 0 && l.Time < 0 && len(relations) > 1 && every(relations, g.isBinary) {
			g.doubt("Rows with no mark in %s were read as ties too. Pass %s if one column says who is tied.",
				strings.Join(names, " or "), option.Named("Weight"))
		}
		return
	}
	l.Relations = relations
	if len(relations) == 1 && relations[0] == l.Weight {
		return
	}
	l.Weight = -1
	l.Counts = relations
	g.doubt("The table lists every pair, so only a row with a mark in %s was read as a tie. Pass %s to use one column.",
		strings.Join(names, " or "), option.Named("Weight"))
}

// HasMark reports whether a row has a relation in one of the columns. A negative number is a code for no answer.
func HasMark(row table.Row, columns []int) bool {
	return slices.ContainsFunc(columns, func(at int) bool {
		strength, _ := Mark(row.Cell(at))
		return strength > 0
	})
}

func (g *guesser) isBinary(at int) bool {
	return g.column(at).mostly(func(cell string) bool {
		strength, _ := Mark(cell)
		return strength == 0 || strength == 1
	})
}

// relationColumns lists the columns that could mark a relation: the weight alone if it is named as one, and else each
// column of marks that has some 0 or gap, and describes neither of the two people.
func (g *guesser) relationColumns(l *Ties) []int {
	if l.Weight >= 0 && (g.Weight != "" || table.IsOneOf(l.ColumnName(l.Weight), weightWords)) {
		gaps := len(g.sample) - g.column(l.Weight).filled
		if g.isBinary(l.Weight) || g.column(l.Weight).least == 0 || 4*gaps > len(g.sample) {
			return []int{l.Weight}
		}
		return nil // a few ties whose weight is unknown
	}
	var relations []int
	for at := l.FirstColumn; at < min(l.Width, mostSpreadWidth); at++ {
		c := g.column(at)
		if at == l.From || at == l.To || at == l.Time || hasWord(c.name, notWeightWords+" "+notRelationWords) {
			continue
		}
		marked, unmarked := c.countMarks()
		// A stray cell that is no mark becomes an error once the table is known to be a census.
		odd := len(c.cells) - marked - unmarked
		tooOdd := odd > 1 && float64(odd) > (1-nearlyAll)*float64(len(c.cells))
		if marked == 0 || unmarked <= odd || tooOdd || c.counter {
			continue
		}
		fewGaps := c.least > 0 && c.least < c.most && 4*unmarked <= len(c.cells)
		if !fewGaps && !c.describes(g.column(l.From)) && !c.describes(g.column(l.To)) {
			relations = append(relations, at)
		}
	}
	return relations
}

// countMarks counts the cells that say yes, and those that say no or nothing.
func (c *column) countMarks() (marked, unmarked int) {
	for _, cell := range c.cells {
		if strength, ok := Mark(cell); ok && strength > 0 {
			marked++
		} else if ok {
			unmarked++
		}
	}
	return marked, unmarked
}

// listsEveryPair reports whether the rows hold nearly all pairs of each group, such as a class, about equally often.
// The pairs of a two-mode census, and of the start of a long one, are those of a source and a target.
func (g *guesser) listsEveryPair(l *Ties) bool {
	var pairs [][2]string
	times := map[[2]string]int{}
	for _, row := range g.body {
		ends := [2]string{row.Cell(l.From), row.Cell(l.To)}
		if times[ends] == 0 {
			pairs = append(pairs, ends)
		}
		times[ends]++
	}
	usual := times[pairs[len(pairs)/2]]
	evenly := 0
	for _, count := range times {
		if count == usual {
			evenly++
		}
	}
	isWhole := len(g.sample) == len(g.body)
	if isWhole && float64(evenly) < nearlyAll*float64(len(pairs)) || usual > 1 && !l.HasHeader() {
		return false
	}
	network := graph.FromPairs(pairs, true)
	var unordered, sourceByTarget int
	for _, group := range network.Components() {
		var sources, targets int
		for _, v := range group {
			sources += min(len(network.Out(v)), 1)
			targets += min(len(network.In(v)), 1)
		}
		unordered += len(group) * (len(group) - 1) / 2
		sourceByTarget += sources*targets - (sources + targets - len(group)) // less each person with themselves
	}
	// A star, or a set of separate pairs, has all the pairs that it can too.
	const leastTiesEach = 1.2
	isDense := float64(network.TieCount()) >= leastTiesEach*float64(network.Len())
	if !isWhole && !isDense {
		movesOn := g.sample[len(g.sample)-1].Cell(l.From) != g.body[0].Cell(l.From)
		return movesOn && g.column(l.To).isListedInTurn(len(g.body))
	}
	return isDense && (float64(network.TieCount()) >= censusShare*float64(sourceByTarget) ||
		float64(network.Undirected().TieCount()) >= nearlyAll*float64(unordered))
}

// isListedInTurn reports whether the first cells count upwards, as the partners of a large census's first person do.
func (c *column) isListedInTurn(cells int) bool {
	steps := 0
	for i := 1; i < cells; i++ {
		before, _ := table.Number(c.cells[i-1])
		if number, ok := table.Number(c.cells[i]); ok && number == before+1 {
			steps++
		}
	}
	return float64(steps) >= nearlyAll*float64(cells)
}

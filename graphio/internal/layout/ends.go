package layout

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Where no header names the ends, the first two columns that could hold people are the plain pair. The other pair that
// most looks like ends is its rival: the same people turn up at both ends of ties, and seldom at both ends of one.
// Small numbers coincide easily, so a rival of numbers needs more evidence than one of names.
const (
	// mostEndColumns is how many columns are searched for a pair. The cost is its square.
	mostEndColumns = 24
	// mostLoops is the largest share of self-loops in a rival. Columns of roles have more.
	mostLoops = 0.25
	// largeOverlap is the share of people at both ends that makes a rival of numbers plausible, and smallOverlap the
	// share below which a pair's common values are a coincidence.
	largeOverlap, smallOverlap = 0.5, 0.1
	// fewestRowsForRival is the length below which columns of numbers share values too easily to tell anything.
	fewestRowsForRival = 5
	// mostRoles is the number of values up to which a column of a long table may hold roles or classes.
	mostRoles = 8
)

// verdict is what the evidence says of the plain pair and its rival.
type verdict int

const (
	keepPlain verdict = iota
	doubtPlain
	undecided
	likelyRival
	surelyRival
)

// findEnds sets From and To: as the user says, else as the header says, else from the cells.
func (g *guesser) findEnds(l *Ties) (err error) {
	l.From, l.To = l.FirstColumn, l.FirstColumn+1
	switch {
	case len(g.Columns) > 0:
		l.From, l.To, err = g.givenColumns()
		if err != nil {
			return err
		}
	case g.Plain || len(g.body) > 0 && l.Dictionary(g.body[0]) != "":
		return nil
	case g.useNamedEnds(l):
	default:
		l.Guessed = true
		if err := g.guessEnds(l); err != nil {
			return err
		}
	}
	l.Separators = g.findSeparators(g.column(l.From), g.column(l.To))
	if l.Separators != "" {
		g.doubt("Each cell of %s was read as a list of people. Pass %s if each is one name.",
			l.Describe(l.To), option.Set("Layout", TieRows))
	}
	return nil
}

// namedEnds lists the pairs of columns whose names are those of a tie's ends, the surest first.
func namedEnds(names []string) [][2]int {
	pairs := table.EndPairs(names)
	isSender := func(name string) bool { return hasWord(name, senderWords) && !table.IsTimeName(name) }
	for from, name := range names[:min(len(names), mostEndColumns)] {
		if !isSender(name) {
			continue
		}
		// The receiver's name is the one that is most like the sender's, as "To email" is like "From email".
		best, mostAlike := -1, -1
		for to, other := range names {
			alike := len(slices.DeleteFunc(table.Words(other), func(word string) bool { return !hasWord(name, word) }))
			if to != from && hasWord(other, receiverWords) && alike > mostAlike {
				best, mostAlike = to, alike
			}
		}
		if best >= 0 {
			pairs = append(pairs, [2]int{from, best})
		}
	}
	return pairs
}

// useNamedEnds takes the first pair that the header names and the cells bear out. From and to, or start and end,
// may be times.
func (g *guesser) useNamedEnds(l *Ties) bool {
	if l.Width-l.FirstColumn > 2 && saysNothing(l.Names) {
		return false
	}
	for _, ends := range namedEnds(l.Names) {
		if l.OwnHeader || !g.holdTimes(g.column(ends[0]), g.column(ends[1])) {
			l.From, l.To = ends[0], ends[1]
			return true
		}
	}
	return false
}

// holdTimes reports whether two columns are dates, or a start and an end in a table that has room for people too.
func (g *guesser) holdTimes(from, to *column) bool {
	if from.dated && to.dated {
		return true
	}
	hasRoom := g.frame.Width-g.frame.FirstColumn >= 4
	if !from.numeric || !to.numeric || !hasRoom || !hasWord(from.name, "start from von de") {
		return false
	}
	for i, cell := range from.cells {
		start, _ := table.Number(cell)
		if end, given := table.Number(to.cells[i]); given && end < start {
			return false
		}
	}
	others := slices.DeleteFunc(g.candidates(), func(c *column) bool { return c == from || c == to })
	rival, found := strongest(others, pair{})
	return found && rival.overlap() >= largeOverlap && rival.overlap() > newPair(from, to).overlap()
}

// candidates lists the columns that could hold people.
func (g *guesser) candidates() []*column {
	var fit []*column
	for at := g.frame.FirstColumn; at < min(g.frame.Width, mostEndColumns); at++ {
		c := g.column(at)
		isIndex := c.counter && (table.IsOneOf(c.name, indexWords) || g.isRowNamesOfR(c))
		isValue := c.numeric && (table.IsTimeName(c.name) || table.IsOneOf(c.name, weightWords+" end duration"))
		if c.filled > 0 && !c.dated && !isIndex && !isValue && !hasWord(c.name, messageWords) {
			fit = append(fit, c)
		}
	}
	return fit
}

// isRowNamesOfR recognises what R calls a first column that had no name.
func (g *guesser) isRowNamesOfR(c *column) bool {
	return c.name == "...1" || c.name == "X" && indexOfName(g.frame.Names, "Y") < 0
}

// strongest returns the pair of columns that most looks like ends, other than plain.
func strongest(columns []*column, plain pair) (best pair, found bool) {
	for i, from := range columns {
		for _, to := range columns[i+1:] {
			if from == plain.from && to == plain.to || from.isFractional() || to.isFractional() {
				continue
			}
			p := newPair(from, to)
			if p.shared >= 2 && p.loopShare() < mostLoops && p.strength() > best.strength() {
				best = p
			}
		}
	}
	return best, best.from != nil
}

// guessEnds chooses from the cells.
func (g *guesser) guessEnds(l *Ties) error {
	if len(g.body) == 0 {
		return nil
	}
	fit := g.candidates()
	if l.Width-l.FirstColumn <= 2 || len(fit) < 2 {
		return g.refuseOtherTables(newPair(g.column(l.From), g.column(l.To)), fit)
	}
	fit = withoutTimes(fit)
	chosen, decision := g.choosePair(fit)
	plain := newPair(fit[0], fit[1])
	if decision == undecided && g.Kind == "" {
		return g.ask(g.readingOf(plain), g.readingOf(chosen))
	}
	if decision <= undecided {
		chosen = plain
	}
	l.From, l.To = chosen.from.at, chosen.to.at
	if err := g.refuseOtherTables(chosen, fit); err != nil {
		return err
	}

	const sentence = "Ties were read from columns %d and %d. Pass %s to choose others."
	weightedEdgeList := !l.HasHeader() && l.To == 1 && l.Width == 3 && table.Numeric(g.body, 2)
	switch {
	case decision == keepPlain && weightedEdgeList:
	case decision == surelyRival, decision == keepPlain && chosen.shared > 0:
		g.note(sentence, l.From+1, l.To+1, option.Named("Columns"))
	default:
		g.doubt(sentence, l.From+1, l.To+1, option.Named("Columns"))
	}
	return nil
}

// withoutTimes leaves out each of the first two columns that holds times, for as long as two columns remain.
func withoutTimes(fit []*column) []*column {
	for at := 0; at < 2 && len(fit) > 2; {
		others := slices.Delete(slices.Clone(fit), at, at+1)
		if holdsTime(fit[at], others) {
			fit = others
		} else {
			at++
		}
	}
	return fit
}

// holdsTime recognises Unix times, the ticks of a clock and measurements, given the other columns that could be people.
// Long ids look like Unix times too, but they recur in another column, or what is left is no pair of people.
func holdsTime(c *column, others []*column) bool {
	rest := newPair(others[0], others[1])
	loopsByChance := rest.loops >= leastChanceLoops && !rest.avoidsLoops() && rest.overlap() < largeOverlap
	if c.within(others...) >= largeOverlap || loopsByChance || others[1].isFractional() && len(others) == 2 {
		return false
	}
	switch {
	case c.isFractional():
		return !others[0].isFractional()
	case c.ticks() && !(others[0].isRound() && others[1].isRound()):
		couldBeEnds := rest.from.numeric == rest.to.numeric && rest.loops == 0
		fewerPeople := max(rest.from.distinct(), rest.to.distinct()) < c.distinct()
		return c.unix || couldBeEnds && (rest.shared > 0 || fewerPeople)
	case !c.unix:
		return false
	case others[0].unix || others[1].unix:
		if rest.overlap() > smallOverlap && c.within(others...) == 0 {
			return true // a time beside phone numbers
		}
		rival, found := strongest(others[1:], pair{})
		return found && rival.overlap() >= largeOverlap && c.rising && c.within(others[0]) < largeOverlap
	}
	return c.rising || c.isKey() || rest.overlap() >= largeOverlap
}

// choosePair returns the rival of the first two columns, and what the evidence says of it.
func (g *guesser) choosePair(fit []*column) (pair, verdict) {
	plain := newPair(fit[0], fit[1])
	if named, found := g.pairByWords(fit, plain); found {
		return named, surelyRival
	}
	rival, found := strongest(fit, plain)
	switch {
	case !found || rival.strength() <= plain.strength():
		return plain, keepPlain
	case rival.people <= mostRoles && plain.from.determines(rival.from) && plain.to.determines(rival.to) &&
		plain.people >= 3*rival.people && rival.from.at > plain.to.at && !plain.from.isKey():
		return plain, keepPlain // the rival holds the roles of the plain pair's people
	case rival.from.numeric && rival.to.numeric:
		return rival, g.weighNumbers(plain, rival)
	case plain.shared == 0:
		return rival, surelyRival
	case plain.loopShare() >= mostLoops:
		return rival, likelyRival
	case rival.strength() > 4*plain.strength() && rival.from.at > plain.to.at:
		return rival, undecided
	}
	return plain, keepPlain
}

// pairByWords finds ends that the header names less plainly: two of a series, such as FamilyA and FamilyB,
// or a person and one contact, such as id and manager_id.
func (g *guesser) pairByWords(fit []*column, plain pair) (best pair, found bool) {
	for _, s := range findSeries(g.frame.Names) {
		if len(s.columns) != 2 || hasWord(s.stem, traitWords) {
			continue
		}
		p := newPair(g.column(s.columns[0]), g.column(s.columns[1]))
		isFit := slices.Contains(fit, p.from) && slices.Contains(fit, p.to) && !p.from.isFractional()
		if isFit && p.loopShare() < mostLoops && p.strength() > best.strength() {
			best = p
		}
	}
	for _, contact := range fit {
		for _, person := range fit {
			isContact := hasWord(contact.name, contactWords) && !hasWord(person.name, contactWords+" "+traitWords)
			if best.from == nil && isContact && contact.within(person) >= largeOverlap && plain.shared == 0 {
				best = newPair(person, contact)
			}
		}
	}
	// A pair with ids on its left that it shares people with is no clearer than the plain one.
	return best, best.from != nil && (best.strength() >= plain.strength() || plain.from.counter && plain.loops > 0)
}

// weighNumbers judges a rival whose columns hold numbers, and which shares more of them than the plain pair does.
func (g *guesser) weighNumbers(plain, rival pair) verdict {
	lead := plain.from
	rows := len(g.sample)
	apart := plain.overlap() < smallOverlap
	// A relation between the ends, as in "1 knows 2".
	if rival.from == lead && !plain.to.numeric && plain.to.distinct() <= max(1, rows/3) && rival.loops == 0 {
		return likelyRival
	}
	if rival.overlap() < smallOverlap*2 || lead.numeric && lead.distinct() == 1 {
		return keepPlain
	}
	// In a list of disjoint pairs, or of a tree from its root, both of the first columns rise.
	leadsInOrder := lead.rising && rival.from != lead && !(plain.to.rising && plain.to.isDistinct())
	wellShared := rival.overlap() >= largeOverlap
	switch {
	case rival.avoidsLoops() && wellShared && !plain.avoidsLoops():
		return likelyRival
	case plain.loopShare() >= mostLoops && rival.from.at > plain.to.at && rival.loopShare() < plain.loopShare()/3:
		return likelyRival
	case rival.loops > 0:
		if apart && wellShared && leadsInOrder && rival.people > mostRoles {
			return undecided
		}
		return keepPlain
	case leadsInOrder && plain.shared == 0 && rows >= fewestRowsForRival-1:
		littleEvidence := !wellShared || rows < 2*fewestRowsForRival
		if lead.distinct() < rival.people && littleEvidence && lead.most < plain.to.least {
			return doubtPlain // as likely two modes, numbered one after the other
		}
		return likelyRival
	case leadsInOrder && lead.counter && plain.loops > 0 && wellShared:
		return likelyRival
	case rows < fewestRowsForRival || !wellShared:
		return keepPlain
	case plain.shared == 0 && rival.from != lead && !plain.to.isDistinct():
		return undecided
	case leadsInOrder && rows >= 2*fewestRowsForRival && lead.distinct() > rival.people && !plain.to.isDistinct():
		return undecided
	case rival.strength() > 2*plain.strength() && rows >= 2*fewestRowsForRival:
		return doubtPlain
	}
	return keepPlain
}

package layout

import (
	"errors"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Lists is the layout of a table with a person and their contacts in each row. A roster has a header, and may have
// other columns that describe the person. An adjacency list has neither, and its rows may differ in length.
type Lists struct {
	Frame
	IDs
	Person, Time int
	// Contacts are the columns of contacts. If Open is set, so are all those after the last.
	Contacts []int
	Open     bool
}

const (
	// leastKnown is the share of contacts that must occur elsewhere in the table, as evidence that they are people.
	leastKnown = 1.0 / 3
	// mostTwice is the share of rows that may name someone twice. Scores, which look like ids, do so far more often.
	mostTwice = 0.1
	// fewestEvenRows is the length from which three columns of numbers could not hold only ids by chance.
	fewestEvenRows = 12
	// mostListColumns bounds the columns that are profiled.
	mostListColumns = 256
)

// findLists returns nil if each row is one tie.
func (g *guesser) findLists() (*Lists, error) {
	var l *Lists
	var err error
	switch {
	case g.Kind == ListRows:
		l, err = g.declaredLists()
	case !g.isFree() || g.Weight != "" && g.frame.Width == 3 || len(g.body) == 0 || g.frame.Dictionary(g.body[0]) != "":
	case saysNothing(g.frame.Names) || g.outgrowsHeader():
		l, err = g.adjacencyList()
	default:
		l, err = g.roster()
	}
	if l == nil || err != nil {
		return nil, err
	}
	if g.Weight != "" {
		return nil, option.Errorf("each row is a person and their contacts, so no column can hold a tie's weight; "+
			"leave out %s, or pass %s", option.Named("Weight"), option.Set("Layout", TieRows))
	}
	l.Frame = g.frame
	l.IDs = g.findIDs(l.Person, l.Contacts...)
	l.Time, err = g.findTime(append([]int{l.Person}, l.Contacts...)...)
	g.doubtFirstRow(l.Person, l.Contacts[0])
	g.doubtTitle(l.Person)
	g.doubtHeadings()
	return l, err
}

// openLists takes everything after the person for a contact.
func (g *guesser) openLists(person, firstContact int) *Lists {
	l := &Lists{Person: person, Contacts: []int{firstContact}, Open: true}
	for at := firstContact + 1; at < min(g.widest(), mostListColumns); at++ {
		if at != person {
			l.Contacts = append(l.Contacts, at)
		}
	}
	return l
}

func (g *guesser) widest() int {
	widest := 0
	for _, row := range g.body {
		widest = max(widest, len(row.Cells))
	}
	return widest
}

// declaredLists lays out a table that the user has said to hold lists. It returns nil if the contacts share a cell.
func (g *guesser) declaredLists() (*Lists, error) {
	if len(g.Columns) > 0 {
		g.frame.Width = max(g.frame.Width, g.widest())
		person, firstContact, err := g.givenColumns()
		if err != nil {
			return nil, err
		}
		if g.findSeparators(g.column(person), g.column(firstContact)) != "" {
			return nil, nil
		}
		return g.openLists(person, firstContact), nil
	}
	first := g.frame.FirstColumn
	if saysNothing(g.frame.Names) || g.outgrowsHeader() || len(g.body) == 0 {
		if g.column(first).dated {
			first++
		}
		if g.widest() == first+2 && g.findSeparators(g.column(first), g.column(first+1)) != "" {
			return nil, nil
		}
		return g.openLists(first, first+1), nil
	}
	if l, _ := g.roster(); l != nil && !l.Open {
		return l, nil
	}
	fit := slices.DeleteFunc(g.candidates(), func(c *column) bool { return isTrait(c) && c.at > first })
	if len(fit) == 0 {
		return nil, errors.New("no column of the table holds people")
	}
	if len(fit) == 2 && g.findSeparators(fit[0], fit[1]) != "" {
		return nil, nil
	}
	// Where some columns share people with the others, the rest describe the person or the row.
	sharing := slices.DeleteFunc(slices.Clone(fit), func(c *column) bool { return c.within(fit...) == 0 })
	if len(sharing) > 2 {
		fit = sharing
	}
	if len(fit) == 1 {
		return g.openLists(fit[0].at, fit[0].at+1), nil
	}
	return &Lists{Person: fit[0].at, Contacts: positions(fit[1:])}, nil
}

func positions(columns []*column) []int {
	at := make([]int, len(columns))
	for i, c := range columns {
		at[i] = c.at
	}
	return at
}

// outgrowsHeader reports whether rows run on past a header such as "name, friends".
func (g *guesser) outgrowsHeader() bool {
	return g.frame.Width == 2 && g.widest() > 2 && !g.frame.OwnHeader
}

// adjacencyList recognises lists whose columns have no names. Each person has one row, and the cells after the second
// are people too, as no weight, time or kind of tie is.
func (g *guesser) adjacencyList() (*Lists, error) {
	first := g.frame.FirstColumn
	l := g.openLists(first, first+1)
	if g.LikelyLists {
		return l, nil
	}
	person := g.column(first)
	shape := g.surveyLists(l)
	isTime := person.dated || person.ticks() && !g.column(first+1).isRound()
	if shape.longest < 3 || !shape.sameKind || isTime || g.mixesSeparators() {
		return nil, nil
	}
	namesTwice := shape.twice > mostTwice && g.findCodesQuietly(l) == nil
	if namesTwice || !person.isKey() && (person.numeric || shape.lengths > 1) {
		return nil, nil
	}
	const sentence = "Each row was read as a person and their contacts. Pass %s if it is one tie."
	switch g.weighLists(person, shape) {
	case surelyRival:
		g.note(sentence, option.Set("Layout", TieRows))
	case likelyRival:
		g.doubt(sentence, option.Set("Layout", TieRows))
	case undecided:
		return nil, g.askTiesOrLists()
	case doubtPlain:
		g.doubt("Each row was read as one tie. Pass %s if it is a person and their contacts.",
			option.Set("Layout", ListRows))
		return nil, nil
	default:
		return nil, nil
	}
	return l, nil
}

// weighLists judges lists as the rival of a tie in each row.
func (g *guesser) weighLists(person *column, shape listShape) verdict {
	rows := len(g.body)
	allKnown := shape.known >= nearlyAll
	switch {
	case shape.lengths > 2 && shape.longest > 3 && (shape.known >= leastKnown || person.numeric):
		return surelyRival
	case shape.known < leastKnown:
		return keepPlain
	case !person.numeric && shape.lengths > 1:
		return likelyRival
	case !person.numeric && shape.leastShared >= leastKnown && person.isKey() && shape.longest > 3:
		return likelyRival
	case !person.numeric && shape.leastShared >= leastKnown:
		return undecided
	case !person.numeric:
		return keepPlain

	// The rest are numbers, where the third cell could be a weight.
	case shape.lengths > 1 && (shape.longest > 3 || shape.hasLonePeople && allKnown):
		return likelyRival
	case shape.lengths > 1 && allKnown && rows >= fewestRowsForRival-1:
		return undecided
	case shape.twice > 0 && shape.longest == 3 || shape.leastShared < nearlyAll || shape.leastVariety < largeOverlap:
		return keepPlain
	case shape.longest > 3 && rows >= fewestEvenRows:
		return likelyRival
	case shape.longest > 3 && rows >= fewestRowsForRival-1, rows >= fewestEvenRows:
		return undecided
	case rows >= fewestRowsForRival:
		return doubtPlain
	}
	return keepPlain
}

// listShape is what the sample shows of rows as lists.
type listShape struct {
	// longest is the most people in a row, and lengths how many different numbers of them the rows have.
	longest, lengths int
	hasLonePeople    bool
	// sameKind says that the contacts are whole numbers if the people are, and else no numbers or dates.
	sameKind bool
	// twice is the share of rows that name someone twice.
	twice float64
	// known is the share of the values after the second column that occur in the first two.
	known float64
	// Of any one column: the least share of its values that occur in the others, and its least number of values
	// as a share of the first column of contacts.
	leastShared, leastVariety float64
}

func (g *guesser) surveyLists(l *Lists) listShape {
	person := g.column(l.Person)
	all := []*column{person}
	for _, at := range l.Contacts {
		all = append(all, g.column(at))
	}
	shape := listShape{sameKind: !person.isFractional(), twice: shareTwice(all), leastShared: 1, leastVariety: 1}
	lengths := map[int]bool{}
	for row := range g.sample {
		length := 0
		for _, c := range all {
			if c.cells[row] != "" {
				length++
			}
		}
		lengths[length] = true
		shape.longest = max(shape.longest, length)
	}
	shape.lengths = len(lengths)
	shape.hasLonePeople = lengths[1]
	var later, known float64
	for i, c := range all {
		if c.filled == 0 {
			continue
		}
		fits := c.whole == person.whole && !c.dated && (!c.unix || person.most >= c.least || c.within(person) > 0)
		shape.sameKind = shape.sameKind && (fits || c.within(person) >= largeOverlap) && !c.isFractional()
		if i > 0 || !person.numeric {
			shape.leastShared = min(shape.leastShared, c.within(all[:min(len(all), mostEndColumns)]...))
		}
		if i > 1 {
			later += float64(c.distinct())
			known += float64(float64(c.distinct()) * c.within(all[:2]...))
			shape.leastVariety = min(shape.leastVariety, float64(c.distinct())/float64(max(all[1].distinct(), 1)))
		}
	}
	shape.known = known / max(later, 1)
	return shape
}

// shareTwice returns the share of rows that have one value in two of the columns, other than those to be ignored.
func shareTwice(columns []*column, ignored ...string) float64 {
	rows := len(columns[0].cells)
	twice := 0
	seen := map[string]bool{}
	for row := range rows {
		clear(seen)
		for _, c := range columns {
			cell := c.cells[row]
			if seen[cell] {
				twice++
				break
			}
			seen[cell] = cell != "" && !slices.Contains(ignored, cell)
		}
	}
	return float64(twice) / float64(max(rows, 1))
}

// findCodesQuietly returns the codes for nobody, if they explain why rows have a value twice. It adds no doubt.
func (g *guesser) findCodesQuietly(l *Lists) []string {
	doubts := g.doubts
	codes := g.findCodes(l.Person, l.Contacts)
	g.doubts = doubts
	columns := []*column{g.column(l.Person)}
	for _, at := range l.Contacts {
		columns = append(columns, g.column(at))
	}
	if shareTwice(columns, codes...) > mostTwice {
		return nil
	}
	return codes
}

// mixesSeparators reports whether some commas have a space after them and some have none, as in Lee, Ann,Bo.
// The first kind are then inside names.
func (g *guesser) mixesSeparators() bool {
	return g.table.Separator == ',' && slices.ContainsFunc(g.body, func(row table.Row) bool {
		line := strings.TrimRight(row.Raw, ", ")
		spaced := strings.Count(line, ", ")
		return !strings.Contains(line, `"`) && spaced > 0 && spaced < strings.Count(line, ",")
	})
}

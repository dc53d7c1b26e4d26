package layout

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// roster recognises a survey under a header: a column of people who each have one row, and several columns of those
// whom they name. These are a series such as friend1 to friend5, or hold the names of the people who answered.
// If it is unsure, it returns the roster together with an [Ambiguity].
func (g *guesser) roster() (*Lists, error) {
	if g.frame.Width < 3 || g.frame.OwnHeader || g.namesBothEnds() {
		return nil, nil
	}
	var best *Lists
	bestVerdict := keepPlain
	bestKnown := -1.0
	for _, person := range g.respondents() {
		l, decision := g.rosterOf(person)
		if l == nil {
			continue
		}
		// Where people have both an id and a name, the contacts show which one counts.
		if known := g.column(l.Contacts[0]).within(person); known > bestKnown {
			best, bestVerdict, bestKnown = l, decision, known
		}
	}
	switch bestVerdict {
	case keepPlain:
		return nil, g.askAboutGroups()
	case undecided:
		return best, g.askTiesOrLists()
	}
	var names []string
	for _, at := range best.Contacts {
		names = append(names, g.frame.ColumnName(at))
	}
	const sentence = "Each row was read as the person in %s and their contacts in %s. Pass %s if it is one tie."
	say := g.note
	if bestVerdict == likelyRival {
		say = g.doubt
	}
	say(sentence, g.frame.Describe(best.Person), quoteCells(names), option.Set("Layout", TieRows))
	return best, nil
}

// namesBothEnds reports whether the header has words such as source and target. Two of a series do not count.
func (g *guesser) namesBothEnds() bool {
	return slices.ContainsFunc(namedEnds(g.frame.Names), func(ends [2]int) bool {
		_, numbered := stemOf(g.frame.Names[ends[1]])
		return !numbered
	})
}

// respondents lists the columns that could hold the person of each row, with the row names of R and pandas last.
func (g *guesser) respondents() []*column {
	inSeries := map[int]bool{}
	for _, s := range findSeries(g.frame.Names) {
		for _, at := range s.columns {
			inSeries[at] = s.namesContacts() || len(s.columns) > 2
		}
	}
	columns := slices.DeleteFunc(g.candidates(), func(c *column) bool {
		// In a survey of several waves, people answer more than once.
		return inSeries[c.at] || c.isFractional() || !c.isKey() && !hasWord(c.name, selfWords)
	})
	if g.frame.FirstColumn > 0 && g.column(0).isKey() {
		columns = append(columns, g.column(0))
	}
	return columns
}

// rosterOf returns the roster in which a column holds the people who answered, or nil if there is none.
func (g *guesser) rosterOf(person *column) (*Lists, verdict) {
	l := &Lists{Person: person.at}
	decision := keepPlain
	for _, s := range findSeries(g.frame.Names[:min(g.frame.Width, mostListColumns)]) {
		if v := g.weighSeries(person, s); v >= undecided {
			l.Contacts = append(l.Contacts, s.columns...)
			decision = max(decision, v)
		}
	}
	inSeries := len(l.Contacts)
	named := 0
	for at := g.frame.FirstColumn; at < min(g.frame.Width, mostListColumns); at++ {
		c := g.column(at)
		isNamed := series{stem: c.name}.namesContacts()
		isFree := at > person.at && !slices.Contains(l.Contacts, at) && (!c.numeric || isNamed)
		if isFree && c.within(person) >= largeOverlap && newPair(person, c).loopShare() < mostLoops {
			l.Contacts = append(l.Contacts, at)
			if isNamed {
				named++
			}
		}
	}
	slices.Sort(l.Contacts)
	switch others := len(l.Contacts) - inSeries; {
	case inSeries > 0 && others > 0:
		return l, min(decision, likelyRival)
	case inSeries > 0:
		return l, decision
	case others < 2 || !person.isKey():
		return nil, keepPlain
	case others > 2 || named == others && g.shareAWord(l.Contacts):
		return l, likelyRival
	}
	return l, undecided
}

func (g *guesser) shareAWord(columns []int) bool {
	return slices.ContainsFunc(table.Words(g.frame.Names[columns[0]]), func(word string) bool {
		return every(columns, func(at int) bool { return hasWord(g.frame.Names[at], word) })
	})
}

// weighSeries judges whether a series of columns holds a person's contacts.
func (g *guesser) weighSeries(person *column, s series) verdict {
	if slices.Contains(s.columns, person.at) {
		return keepPlain
	}
	all := []*column{person}
	for _, at := range s.columns {
		c := g.column(at)
		isOtherKind := c.filled > 0 && c.numeric != person.numeric && c.within(person) < largeOverlap
		if c.dated || c.isFractional() || isOtherKind {
			return keepPlain
		}
		all = append(all, c)
	}
	first := all[1]
	if shareTwice(all) > mostTwice && g.findCodesQuietly(&Lists{Person: person.at, Contacts: s.columns}) == nil {
		// Careless answers repeat people too, but scores stay far below the ids.
		isNamedSo := s.namesContacts() && len(s.columns) > 2 && !every(s.columns, g.isBinary)
		if !isNamedSo || first.numeric && first.most < person.most/2 {
			return keepPlain
		}
	}
	known := first.within(person) >= largeOverlap
	// Two columns alone may be the ends of a tie that has an id or a label of its own.
	couldBeEnds := len(s.columns) == 2
	switch {
	case s.namesContacts() && known && !(couldBeEnds && newPair(person, first).loops > 0):
		return surelyRival
	case s.namesContacts() && (!couldBeEnds || hasWord(person.name, selfWords) && !person.numeric):
		return likelyRival // contacts outside the survey, as in a study of personal networks
	case !known || !person.isKey():
		return keepPlain
	case !person.numeric:
		return surelyRival
	case couldBeEnds && (hasWord(s.stem, table.PersonWords) || person.at < g.frame.FirstColumn || shareTwice(all) > 0):
		return keepPlain
	case couldBeEnds:
		return undecided
	}
	return likelyRival
}

// askAboutGroups refuses a table whose rows are three people or more, none of whom is the row's own, such as the
// authors of papers. Its first two columns alone would be a silent misreading.
func (g *guesser) askAboutGroups() error {
	for _, s := range findSeries(g.frame.Names) {
		if len(s.columns) < 3 || g.Kind != "" || s.isPlaceholder() || strings.TrimSpace(s.stem) == "" {
			continue
		}
		first, second, third := g.column(s.columns[0]), g.column(s.columns[1]), g.column(s.columns[2])
		if third.within(first, second) >= leastKnown && shareTwice([]*column{first, second, third}) <= mostTwice {
			ends := g.readingOf(newPair(first, second))
			lists := Reading{Kind: ListRows, Columns: ends.Columns}
			lists.Description = "the person in " + g.frame.Describe(first.at) + " and their contacts"
			return g.ask(ends, lists)
		}
	}
	return nil
}

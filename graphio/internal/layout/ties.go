package layout

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Ties is the layout of a table with a tie in each row.
type Ties struct {
	Frame
	IDs
	From, To, Weight, Time, Direction int
	// Counts are columns whose sum is a tie's weight, in a table with no plain column of weights.
	// Unlike that, they stay attributes.
	Counts []int
	// Relations are the columns of a census. A row with no mark in any of them is no tie.
	Relations []int
	// Separators, unless it is empty, has the characters that stand between several people in a cell of To.
	Separators string
	// Guessed says that neither the user nor the header gave the columns of people.
	Guessed bool
}

// findTies lays out a table that has a tie in each row.
func (g *guesser) findTies() (*Ties, error) {
	l := &Ties{Frame: g.frame}
	if err := g.findEnds(l); err != nil {
		return nil, err
	}
	g.doubtFirstRow(l.From, l.To)
	l.IDs = g.findIDs(l.From, l.To)
	l.Direction = g.findDirection()
	if err := g.findValues(l); err != nil {
		return nil, err
	}
	g.findCensus(l)
	g.doubtOtherPeople(l)
	return l, nil
}

// findSeparators recognises a column with several people in a cell, such as "Bo; Cy" or "['Bo', 'Cy']". The evidence
// is that the parts occur elsewhere on their own. A name such as "Lee, Ann" has the comma in the other column too.
func (g *guesser) findSeparators(from, to *column) string {
	if g.Kind == TieRows || g.Plain || g.frame.OwnHeader && g.Kind != ListRows {
		return ""
	}
	for _, separator := range []string{";", "|", "\n", ",", " "} {
		var parts, known int
		for cell := range to.counts {
			people := SplitPeople(cell, separator)
			if len(people) < 2 {
				continue
			}
			for _, person := range people {
				parts++
				if from.counts[person] > 0 || to.counts[person] > 0 || emailPattern.MatchString(person) {
					known++
				}
			}
		}
		hasSeparator := func(cell string) bool { return strings.Contains(cell, separator) }
		inSources := slices.ContainsFunc(from.cells, hasSeparator)
		isNamed := separator != " " && (g.Kind == ListRows || isPlural(to.name))
		if parts > 0 && !inSources && (isNamed || 2*known > parts) {
			return separator
		}
	}
	return ""
}

func isPlural(name string) bool {
	return hasWord(name, "friends contacts alters neighbors neighbours recipients targets connections nominations "+
		"freunde kontakte amis amigos amici vrienden")
}

// SplitPeople returns the people in a cell that lists several, perhaps as Python writes a list.
func SplitPeople(cell, separator string) []string {
	isList := strings.HasPrefix(cell, "[") && strings.HasSuffix(cell, "]")
	if isList {
		cell = cell[1 : len(cell)-1]
	}
	var people []string
	for part := range strings.SplitSeq(cell, separator) {
		part = strings.TrimSpace(part)
		if isList {
			part = strings.Trim(part, `'"`)
		}
		if part != "" {
			people = append(people, part)
		}
	}
	return people
}

// doubtOtherPeople warns of a further column of the same people, such as one of copies in a log of mail.
func (g *guesser) doubtOtherPeople(l *Ties) {
	if len(g.Columns) > 0 || g.Plain || g.Kind == TieRows || l.OwnHeader || l.Width <= 2 || g.column(l.From).numeric {
		return
	}
	from, to := g.column(l.From), g.column(l.To)
	for at := range min(l.Width, mostEndColumns) {
		c := g.column(at)
		if c == from || c == to || c.within(from, to) <= 0.5 || from.determines(c) && !from.isKey() {
			continue
		}
		if newPair(from, c).loopShare() < 0.5 && newPair(to, c).loopShare() < 0.5 && !table.IsTimeName(c.name) {
			g.doubt("The same people occur in %s, which gave no ties. "+
				"Pass %s if each row is a person and their contacts.",
				l.Describe(at), option.Set("Layout", ListRows))
			return
		}
	}
}

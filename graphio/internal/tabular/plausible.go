package tabular

import (
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// doubtResult checks a finished reading for the signs that the wrong columns were taken for people.
func (r *tieReader) doubtResult() {
	const (
		mostLoops = 0.8
		// A log of a few people is possible, but roles or classes are likelier in a table whose columns were guessed.
		handful, manyRows = 8, 500
		// fewestToMeet is the number of ties at which someone nearly always has two.
		fewestToMeet = 8
	)
	if r.Hints.Plain || r.pairs == 0 || r.b.HasWindow() {
		return
	}
	advice := option.Textf("Pass %s if other columns hold the people.", option.Named("Columns"))
	ties := r.b.TieCount()
	switch people := r.b.PeopleCount(); {
	case ties == 0:
		r.b.Doubt("None of the %s gave a tie, since each has a weight of 0 or no mark. "+
			"Pass %s if another column holds the weights.", words.Count(r.pairs, "row"), option.Named("Weight"))
	case float64(r.loops) > mostLoops*float64(r.pairs):
		r.b.Doubt("%d of %s have the same person at both ends. %s", r.loops, words.Count(r.pairs, "row"), advice)
	case r.tiesEveryPair():
		r.b.Doubt("Every pair of people was read as tied. Pass %s if a column says who is.", option.Named("Weight"))
	case !r.Guessed:
	case people <= handful && r.pairs >= manyRows:
		r.b.Doubt("%d rows gave only %s. %s", r.pairs, words.Count(people, "person"), advice)
	case people == 2*r.pairs && r.pairs >= fewestToMeet:
		r.b.Doubt("Nobody occurs twice, so this may be a list of people and no table of ties. %s", advice)
	}
}

// tiesEveryPair reports whether the table seems a census whose marks were not understood.
func (r *tieReader) tiesEveryPair() bool {
	const fewestPeople = 5 // smaller groups often are all tied
	people, listed := r.b.PeopleCount(), r.pairs-r.loops
	hasUnusedColumn := r.Width-r.FirstColumn > 2 && r.Weight < 0 && r.Time < 0 && r.Direction < 0 && r.Counts == nil
	ordered := people * (people - 1)
	return hasUnusedColumn && r.Relations == nil && people >= fewestPeople && (listed == ordered || 2*listed == ordered)
}

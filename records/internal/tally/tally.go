// Package tally turns records of who addressed whom into people and ties.
//
// The reader of each source adds records to a [Tally], which keeps a log of about 50 bytes for each: a hash that
// identifies it, its time and its people. Ties are counted only when [Tally.Build] is called, because much is known
// late: a reply can come before the message that it answers, and an address can turn out to be a list's. The same log
// also serves again when the user merges two people or picks other dates.
package tally

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/option"
)

// Reason says why a record made no tie. Users see these words, and scripts match them.
type Reason string

// The reasons.
const (
	Repeat      Reason = "repeat"
	Damaged     Reason = "damaged"
	DamagedFile Reason = "damaged file"
	TooMany     Reason = "too many people"
	NoAddressee Reason = "addressed to nobody"
	Automatic   Reason = "bot or bulk"
	Notice      Reason = "notice"
	Spam        Reason = "spam"
	Deleted     Reason = "deleted"
	Draft       Reason = "draft"
	Cancelled   Reason = "cancelled"
	OutOfWindow Reason = "outside the dates"
	Undated     Reason = "no date"
	NoOwner     Reason = "no owner"
)

// Tally holds what the readers have found. Make one with [New].
type Tally struct {
	people   []person // indexed by Person
	accounts map[Account]Person
	likely   [][2]Person
	// ownerVotes counts, for each source, the signs that someone owns the export.
	ownerVotes map[string]map[Person]int

	channels     []*Channel
	channelByKey map[Key]*Channel
	log          log
	meetings     []Meeting

	skipped map[Reason]int
	// Notes say what reading left out, and Doubts what it guessed.
	Notes, Doubts []option.Text
}

// New returns an empty tally.
func New() *Tally {
	return &Tally{
		people:       []person{Nobody: {excluded: true}},
		accounts:     map[Account]Person{},
		ownerVotes:   map[string]map[Person]int{},
		channelByKey: map[Key]*Channel{},
		skipped:      map[Reason]int{},
	}
}

// Skip counts a record that a reader leaves out.
func (t *Tally) Skip(why Reason) { t.skipped[why]++ }

// Notef adds a note, unless it is there already.
func (t *Tally) Notef(format string, args ...any) { t.Notes = appendNew(t.Notes, format, args) }

// Doubtf adds a doubt, unless it is there already.
func (t *Tally) Doubtf(format string, args ...any) { t.Doubts = appendNew(t.Doubts, format, args) }

// mostRemarks keeps an export with thousands of faulty files from burying the result. All are still counted.
const mostRemarks = 20

func appendNew(texts []option.Text, format string, args []any) []option.Text {
	if len(texts) >= mostRemarks {
		return texts
	}
	text := option.Textf(format, args...)
	if slices.ContainsFunc(texts, func(old option.Text) bool { return old.String() == text.String() }) {
		return texts
	}
	return append(texts, text)
}

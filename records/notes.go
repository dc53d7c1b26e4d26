package records

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// Summary says in a sentence or two how many records were used, over what dates, and how many were skipped and why.
// It is also the first note of [Result.Network].
func (r *Result) Summary() string {
	text := fmt.Sprintf("Used %s (%s)", words.Count(r.Records, "record"), words.List(r.Sources))
	switch first, last := r.First.Format(time.DateOnly), r.Last.Format(time.DateOnly); {
	case r.First.IsZero():
	case first == last:
		text += " of " + first
	default:
		text += fmt.Sprintf(" from %s to %s", first, last)
	}
	skipped := 0
	for _, n := range r.Skipped {
		skipped += n
	}
	if skipped == 0 {
		return text + ", and skipped none."
	}
	return fmt.Sprintf("%s, and skipped %d (%s).", text, skipped, byReason(r.Skipped))
}

// byReason lists the commonest reason first.
func byReason[Reason ~string](skipped map[Reason]int) string {
	reasons := slices.SortedFunc(maps.Keys(skipped), func(a, b Reason) int {
		return cmp.Or(skipped[b]-skipped[a], cmp.Compare(a, b))
	})
	var parts []string
	for _, reason := range reasons {
		parts = append(parts, fmt.Sprintf("%s: %d", reason, skipped[reason]))
	}
	return strings.Join(parts, "; ")
}

// summary says what was made, and how little it may show.
func summary(r *Result, n *tally.Network) []option.Text {
	notes := []option.Text{option.Textf("%s", r.Summary())}
	switch {
	case n.Records == 0:
		notes = append(notes, option.Textf("No record ties two people, so the network has no ties."))
	case n.Contacts == n.Records:
		notes = append(notes, option.Textf("A contact list is only a star: it ties %s to each contact, "+
			"and says nothing of who else knows whom. Import mail or chats with it, or add those ties; "+
			"even then it is a partial view.", n.Owner))
	case r.Partial:
		notes = append(notes, option.Textf("One's own export is a partial view: it holds only what its owner saw, "+
			"so the owner comes first in it whatever their real place. For likely ranks, give the size of the "+
			"whole network with %s, and each contact's number of ties with %s.",
			option.Named("Population"), option.Named("Counts")))
	}
	return notes
}

// remarks say what counting assumed or left out, and which option changes that.
func remarks(n *tally.Network, rules tally.Rules) []option.Text {
	var notes []option.Text
	notef := func(format string, args ...any) { notes = append(notes, option.Textf(format, args...)) }
	if n.ByTiming > 0 {
		notef("Some group chats do not record who answers whom, so a message within ten minutes of another person's "+
			"counted as an answer to it (%s).", words.Count(n.ByTiming, "message"))
	}
	if skipped := n.Skipped[tally.TooMany]; skipped > 0 {
		notef("Skipped %s naming more than %d people; %s changes that.",
			words.Count(skipped, "record"), rules.MaxGroup, option.Named("MaxGroup"))
	}
	if len(n.Unmatched) > 0 {
		notef("%s has %s that no record has, such as %s.",
			option.Named("Same"), words.Count(len(n.Unmatched), "id"), input.Quote(n.Unmatched[0]))
	}
	if len(n.Aliases) > 0 {
		first := n.Aliases[0]
		notef("Some people seem to have several accounts, such as %s and %s. None were merged; %s merges them.",
			first[0], first[1], option.Named("Same"))
	}
	return notes
}

// doubts are about the owner, on whom a contact list's ties hang.
func doubts(n *tally.Network, rules tally.Rules) []option.Text {
	me := option.Named("Me")
	switch {
	case n.Skipped[tally.NoOwner] > 0:
		return []option.Text{option.Textf(
			"A contact list was left out, because nothing shows whose it is. Name its owner with %s.", me)}
	case n.NewOwner:
		return []option.Text{option.Textf(
			"No record has %s, so the contact lists got a new person as their owner. Check %s.",
			input.Quote(rules.Me), me)}
	case n.Contacts > 0 && rules.Me == "":
		return []option.Text{option.Textf(
			"The contact lists were taken to be those of %s. If that is wrong, name the owner with %s.", n.Owner, me)}
	}
	return nil
}

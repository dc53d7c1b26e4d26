package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Level says how exposed someone is.
type Level string

// The levels. Unknown is for figures that the network cannot give.
const (
	High    Level = "high"
	Some    Level = "some"
	Low     Level = "low"
	Unknown Level = "unknown"
)

// Card answers "how exposed are they?" for a person, a group or some ties.
type Card struct {
	Level Level `json:"level"`
	// Headline is the verdict in a few words, and Verdict says why.
	Headline string `json:"headline"`
	Verdict  string `json:"verdict"`
	Facts    []Fact `json:"facts"`
	// TiesTitle heads the ties that give them away.
	TiesTitle string    `json:"ties_title"`
	Ties      []CardTie `json:"ties"`
	Notes     []string  `json:"notes"`
	// NeedsSize says that the size of the whole network would give an answer.
	NeedsSize bool `json:"needs_size"`
}

// Fact is one figure in plain words.
type Fact struct {
	Term
	Value string `json:"value"`
}

// CardTie is a tie, and why it matters.
type CardTie struct {
	From string `json:"from"`
	To   string `json:"to"`
	Why  string `json:"why"`
}

func newCard(tiesTitle string) *Card {
	return &Card{TiesTitle: tiesTitle, Facts: []Fact{}, Ties: []CardTie{}, Notes: []string{}}
}

// lowCaveat goes with every verdict that may reassure.
const lowCaveat = "That holds for this network and these methods. An analyst with other data may see more."

// withoutReassurance takes back a verdict that rests on a part of the network as if it were the whole.
// A group or a tie that is found even there stays found.
func (s *Scene) withoutReassurance(card *Card) *Card {
	if !s.isPart() {
		return card
	}
	card.Notes = append(card.Notes,
		"These figures are of this part of the network alone. The real ones need the whole.")
	if card.Level == Low {
		card.Level, card.Headline = Unknown, tooLittleKnown
	}
	return card
}

const tooLittleKnown = "Too little is known"

// someNames names the first few of many people.
func someNames(ids []string) string {
	const mostNames = 4
	if len(ids) <= mostNames {
		return words.List(ids)
	}
	named := slices.Clone(ids[:mostNames-1])
	return words.List(append(named, words.Count(len(ids)-len(named), "other")))
}

// mostExposedOf lists some people, the most exposed first.
func (s *Scene) mostExposedOf(isAmong func(int32) bool) []int32 {
	return slices.DeleteFunc(slices.Clone(s.byExposure), func(v int32) bool { return !isAmong(v) })
}

// A group is plainly found from the first mean found on, and hardly found below the second.
const plainlyFound, hardlyFound = 0.7, 0.4

// GroupCard says how well the quick detectors find a group.
func (s *Scene) GroupCard(ctx context.Context, jobs job.Runner, ids []string) (*Card, error) {
	found, err := jobs.Concealment(ctx, s.Network, job.ConcealmentRequest{Members: job.People{IDs: ids}})
	if err != nil {
		return nil, err
	}
	f, g := found.Figures, s.Network.Graph
	card := newCard("The ties that hold it together most")
	card.Verdict = seenTogether(f, "seen")
	givesAway := f.Informant != nil && *f.Informant > largelyFound
	switch keenest := bestMatch(f.Concealment[byFound(f)[0]]); {
	case meanFound(f) >= plainlyFound:
		card.Level, card.Headline = High, "The group is easily found"
	case meanFound(f) >= hardlyFound || keenest.found >= plainlyFound || givesAway:
		card.Level, card.Headline = Some, "The group is partly found"
	default:
		card.Level, card.Headline = Low, "The group does not stand out"
		card.Notes = append(card.Notes, lowCaveat)
	}

	card.Facts = append(card.Facts, Fact{
		Term{"Match with a community (found)", "How well one community matches the group, where 1 is exactly."},
		fmt.Sprintf("%.2f, as a mean of %s", meanFound(f), words.Count(len(f.Concealment), "detector")),
	})
	if f.Informant != nil && len(found.Members) > 1 {
		card.Facts = append(card.Facts, Fact{
			Term{"If one member is known (informant)", "An analyst looks at those closest to that member."},
			informantShare(f) + " of the others are found",
		})
	}
	top := s.mostExposedOf(func(v int32) bool { return slices.Contains(found.Members, v) })[0]
	var ranks []string
	for _, place := range usualPlaces(job.Places(s.columns, top)) {
		ranks = append(ranks, fmt.Sprintf("%s by %s", words.Ordinal(place.Rank), place.Measure))
	}
	card.Facts = append(card.Facts, Fact{
		Term{"Most exposed member", fmt.Sprintf("Of %d people, %s.", g.Len(), words.List(ranks))}, g.ID(top),
	})
	for _, tie := range s.Network.BindingTies(found.Members) {
		why := "A tie within the group."
		if len(tie.Shared) > 0 {
			why = "Both also know " + someNames(s.Network.IDs(tie.Shared)) + "."
		}
		card.Ties = append(card.Ties, CardTie{g.ID(tie.From), g.ID(tie.To), why})
	}
	return s.withoutReassurance(card), nil
}

// MembershipCard says how firmly a person is put in their community. Everyone is put in one, so it never reassures.
func (s *Scene) MembershipCard(id string) (*Card, error) {
	const mostTies = 3
	v, err := s.Network.Lookup(id)
	if err != nil {
		return nil, err
	}
	g := s.Network.Graph
	contacts := g.Contacts(v)
	inside := s.mostExposedOf(func(w int32) bool {
		return s.communityOf[w] == s.communityOf[v] && slices.Contains(contacts, w)
	})
	card := newCard("Ties into that community, to its most exposed members")
	card.Level, card.Headline = Some, g.ID(v)+" is at the edge of a community"
	if 2*len(inside) > len(contacts) {
		card.Level, card.Headline = High, g.ID(v)+" is plainly part of a community"
	}
	card.Verdict = fmt.Sprintf("It holds %d of their %s.", len(inside), words.Count(len(contacts), "contact"))
	card.Facts = append(card.Facts, s.communityFact(v))
	for _, w := range inside[:min(len(inside), mostTies)] {
		why := fmt.Sprintf("%s has %s.", g.ID(w), words.Count(len(g.Contacts(w)), "contact"))
		card.Ties = append(card.Ties, CardTie{g.ID(v), g.ID(w), why})
	}
	return s.withoutReassurance(card), nil
}

// Hidden ties are easily guessed from the first mean AUC on, and hardly better than by chance below the second.
const easyAUC, hardAUC = 0.75, 0.55

// LinkCard says how easily ties are guessed by an analyst who does not see them.
func (s *Scene) LinkCard(ctx context.Context, jobs job.Runner, links [][2]string) (*Card, error) {
	found, err := jobs.LinkExposure(ctx, s.Network, job.Ties{Pairs: links})
	if err != nil {
		return nil, err
	}
	card, g := newCard("What gives them away"), s.Network.Graph
	card.Verdict = fmt.Sprintf("To an analyst who does not see it, such a tie looks likelier than %.0f%% of the pairs "+
		"who have none. Guessing gives 50%%.", 100*found.MeanAUC)
	sharesContacts := slices.ContainsFunc(found.Ties, func(t job.SharedTie) bool { return len(t.Shared) > 0 })
	switch {
	case found.MeanAUC >= easyAUC:
		card.Level, card.Headline = High, "Easily guessed"
	case found.MeanAUC >= hardAUC || sharesContacts:
		card.Level, card.Headline = Some, "It may be guessed"
	default:
		card.Level, card.Headline = Low, "No likelier than other pairs"
		card.Notes = append(card.Notes, lowCaveat)
	}
	for _, tie := range found.Ties {
		why := "They share no contact."
		if len(tie.Shared) > 0 {
			why = "Both know " + someNames(s.Network.IDs(tie.Shared)) + "."
		}
		card.Ties = append(card.Ties, CardTie{g.ID(tie.From), g.ID(tie.To), why})
	}
	return s.withoutReassurance(card), nil
}

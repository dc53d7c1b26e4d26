package partial

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// surroundings describes a file as seen from one person.
type surroundings struct {
	person   int32
	contacts int
	// fringe counts the people two steps away, and beyond those who are further.
	fringe, beyond int
	// circlePairs counts the pairs of contacts who are tied. fringeTies have no contact at either end.
	circlePairs, fringeTies int
}

func survey(g *graph.Graph, person int32) surroundings {
	contacts := g.Contacts(person)
	s := surroundings{person: person, contacts: len(contacts)}
	isContact, isFringe := make([]bool, g.Len()), make([]bool, g.Len())
	for _, v := range contacts {
		isContact[v] = true
	}
	for t := range g.Ties() {
		switch {
		case t.From == person || t.To == person:
		case isContact[t.From] && isContact[t.To]:
			if t.From < t.To || !g.Has(t.To, t.From) {
				s.circlePairs++
			}
		case isContact[t.From]:
			isFringe[t.To] = true
		case isContact[t.To]:
			isFringe[t.From] = true
		default:
			s.fringeTies++
		}
	}
	for _, is := range isFringe {
		if is {
			s.fringe++
		}
	}
	s.beyond = g.Len() - 1 - s.contacts - s.fringe
	return s
}

func (s surroundings) knowsEveryone() bool { return s.fringe+s.beyond == 0 }

// knowsMost holds for the owner of a mailbox, who lacks a tie only to some of those copied in.
func (s surroundings) knowsMost() bool {
	const contactsPerOther = 4
	return s.contacts >= contactsPerOther*(s.fringe+s.beyond)
}

// endsAtFringe reports whether the file holds contacts' contacts, and nothing more of them.
func (s surroundings) endsAtFringe() bool { return s.beyond == 0 && s.fringeTies == 0 }

// hubs surveys the few people with the most ties, the one with the most contacts first.
func hubs(g *graph.Graph) []surroundings {
	const most = 8
	var people []int32
	byTies := func(a, b int32) int { return cmp.Or(g.Degree(b)-g.Degree(a), cmp.Compare(g.ID(a), g.ID(b))) }
	for v := range int32(g.Len()) {
		if len(people) < most || byTies(v, people[most-1]) < 0 {
			at, _ := slices.BinarySearchFunc(people, v, byTies)
			people = slices.Insert(people, at, v)
			people = people[:min(len(people), most)]
		}
	}
	var surveyed []surroundings
	for _, v := range people {
		if mayReachEveryone(g, v) {
			surveyed = append(surveyed, survey(g, v))
		}
	}
	slices.SortStableFunc(surveyed, func(a, b surroundings) int { return b.contacts - a.contacts })
	return surveyed
}

// mayReachEveryone is a quick test of whether everyone might lie within two steps of a person.
func mayReachEveryone(g *graph.Graph, person int32) bool {
	reached := 1
	for _, v := range g.Contacts(person) {
		reached += g.Degree(v)
	}
	return reached >= g.Len()
}

// BuiltAround returns the person whose own circle a file seems to be, and whether there is one.
//
// That is someone who is tied to everyone else. Or it is someone with a close-knit circle whose contacts are tied to
// everyone else, if none of those are tied to each other. A whole network can have either shape, so this is a guess.
// A dense group in which several people know everyone is taken for a whole network.
func BuiltAround(g *graph.Graph) (owner int32, found bool) {
	const (
		fewestContacts = 4
		// Past this density of ties among the contacts, it is no wonder if someone knows everyone.
		mostDensity = 0.45
		// A rival has this share of the best candidate's contacts. One close friend may, in anyone's circle.
		rivalShare, mostRivals = 0.85, 1
		// A hub of a whole network often misses a few people, who by chance are not tied to each other.
		fewestInFringe, contactsPerFringe = 3, 10
	)
	surveyed := hubs(g)
	at := slices.IndexFunc(surveyed, surroundings.endsAtFringe)
	if at < 0 || surveyed[at].contacts < fewestContacts {
		return 0, false
	}
	best, rivals := surveyed[at], -1 // the loop counts the best too
	for _, s := range surveyed {
		if float64(s.contacts) >= rivalShare*float64(best.contacts) {
			rivals++
		}
	}
	pairs := float64(best.contacts) * float64(best.contacts-1) / 2
	if isDense := float64(best.circlePairs) > mostDensity*pairs; isDense && rivals > mostRivals {
		return 0, false
	}
	isCloseKnit := 2*best.circlePairs >= best.contacts
	isTelling := best.fringe >= max(fewestInFringe, best.contacts/contactsPerFringe)
	return best.person, best.knowsEveryone() || isCloseKnit && isTelling
}

// Owner returns the person whose view a file most likely is, given that it is someone's. The file must have people.
// named, if not nil, is the person whom the user asked about, who is preferred wherever the evidence allows.
func Owner(g *graph.Graph, counts map[int32]int, named *int32) int32 {
	candidates := hubs(g)
	if named != nil {
		candidates = slices.Insert(candidates, 0, survey(g, *named))
	}
	hasNoOtherTies := func(s surroundings) bool { return counts[s.person] <= g.Degree(s.person) }
	for _, fits := range []func(surroundings) bool{
		func(s surroundings) bool { return s.knowsEveryone() && hasNoOtherTies(s) },
		surroundings.knowsEveryone,
		func(s surroundings) bool { return s.endsAtFringe() && hasNoOtherTies(s) },
		surroundings.endsAtFringe,
		surroundings.knowsMost,
		func(s surroundings) bool { return s.beyond == 0 && hasNoOtherTies(s) },
	} {
		if at := slices.IndexFunc(candidates, fits); at >= 0 {
			return candidates[at].person
		}
	}
	if named != nil {
		return *named
	}
	owner := int32(0)
	for v := range int32(g.Len()) {
		if g.Degree(v) > g.Degree(owner) {
			owner = v
		}
	}
	return owner
}

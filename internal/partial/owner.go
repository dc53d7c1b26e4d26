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
	// circleTies run between two contacts, and fringeTies between two people who are not contacts.
	circleTies, fringeTies int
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
			s.circleTies++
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
		// A close friend may know all of the owner's contacts. Past this density of ties, many people would.
		mostDensity = 0.6
		// Chance alone leaves a smaller fringe without ties, unless the circle is most of the file.
		fewestInFringe, contactsPerFringe = 20, 4
	)
	candidates := slices.DeleteFunc(hubs(g), func(s surroundings) bool {
		return !s.endsAtFringe() || s.contacts < fewestContacts
	})
	if len(candidates) == 0 {
		return 0, false
	}
	best := candidates[0]
	pairs := float64(best.contacts) * float64(best.contacts-1)
	if !g.Directed() {
		pairs /= 2
	}
	isDense := float64(best.circleTies) > mostDensity*pairs
	if best.knowsEveryone() {
		hasRival := len(candidates) > 1 && candidates[1].knowsEveryone()
		return best.person, !hasRival || !isDense
	}
	isCloseKnit := 2*best.circleTies >= best.contacts
	isTelling := best.fringe >= fewestInFringe || !isDense && best.contacts >= contactsPerFringe*best.fringe
	return best.person, isCloseKnit && isTelling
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

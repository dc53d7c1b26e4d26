package partial

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// wiring pairs the loose ends of one draw, as the configuration model does, but with triangles and communities.
type wiring struct {
	*View
	random *rand.Rand
	// loose counts the ties that each person still lacks.
	loose []int
	// like gives the known person whose directions and weights a person's ties follow.
	like []int32
	// closure is the chance that a tie goes to a contact's contact.
	// mixing is the chance that any other ignores communities.
	closure, mixing float64
	// unseenShare is the share of the contacts' ties that the file does not show.
	unseenShare float64
	community   []int
	// anywhere and within, for each community, list each person outside the circle once for each of their ties.
	anywhere []int32
	within   [][]int32

	contactsOf [][]int32
	// tiedTo holds, for each contact of the person whose turn it is, one more than that person's number.
	tiedTo   []int32
	invented []graph.Tie
}

// wire returns the ties to add to the file's. ties counts all those of each known person.
func (v *View) wire(ties, loose []int, like []int32, r *rand.Rand) []graph.Tie {
	w := &wiring{View: v, random: r, loose: loose, like: like}
	w.closure = w.drawClosure(ties)
	w.mixing = 1 / (1 + portable.Exp(-v.model.Mixing.draw(r)))
	w.unseenShare = v.shareUnseen(ties)
	w.within = make([][]int32, w.formCommunities())
	w.contactsOf, w.tiedTo = make([][]int32, len(loose)), make([]int32, len(loose))
	var known, outsiders []int32
	for person := range int32(len(loose)) {
		if w.isKnown(person) {
			w.contactsOf[person] = v.File.Contacts(person)
			known = append(known, person)
		} else {
			w.contactsOf[person] = make([]int32, 0, loose[person])
			outsiders = append(outsiders, person)
		}
		if w.isOpen(person) {
			for range loose[person] {
				w.anywhere = append(w.anywhere, person)
				w.within[w.community[person]] = append(w.within[w.community[person]], person)
			}
		}
	}
	// The known go first, since their counts are evidence.
	w.takeTurns(known)
	w.takeTurns(outsiders)
	w.joinStrays()
	return w.invented
}

// drawClosure follows the share of the ties that could lie within the circle that do.
func (w *wiring) drawClosure(ties []int) float64 {
	const mostClosure = 0.85
	inside, possible := 1, 1
	for _, contact := range w.contacts {
		inside += w.circleTies[contact] - 1
		possible += min(ties[contact], w.tiesPerPair()*len(w.contacts)) - 1
	}
	return min(portable.Exp(w.model.Closure.draw(w.random))*math.Sqrt(float64(inside)/float64(possible)), mostClosure)
}

func (v *View) shareUnseen(ties []int) float64 {
	unseen, all := 1, 1
	for _, contact := range v.contacts {
		unseen += ties[contact] - v.File.Degree(contact)
		all += ties[contact]
	}
	return float64(unseen) / float64(all)
}

func (w *wiring) isKnown(person int32) bool { return int(person) < w.File.Len() }

// isOpen reports whether a person may have unseen ties to others besides outsiders.
func (w *wiring) isOpen(person int32) bool { return !w.isKnown(person) || !w.inCircle[person] }

// takeTurns gives people their ties over a few rounds, so that everyone has triangles to close in the later ones.
func (w *wiring) takeTurns(people []int32) {
	const rounds = 3
	for left := rounds; left > 0; left-- {
		rng.Shuffle(w.random, people)
		for _, person := range people {
			if w.loose[person] == 0 {
				continue
			}
			for _, contact := range w.contactsOf[person] {
				w.tiedTo[contact] = person + 1
			}
			keep := w.loose[person] * (left - 1) / left
			for w.loose[person] > keep {
				partner, found := w.findPartner(person)
				if !found {
					break
				}
				w.tie(person, partner)
			}
		}
	}
}

func (w *wiring) mayTie(person, other int32) bool {
	isUnknownPair := !w.isKnown(person) || !w.isKnown(other) || w.isOpen(person) && w.isOpen(other)
	return person != other && isUnknownPair && w.isOpen(other) && w.tiedTo[other] != person+1
}

func (w *wiring) findPartner(person int32) (partner int32, found bool) {
	const closureTries = 3
	if len(w.contactsOf[person]) > 0 && w.random.Float64() < w.closure {
		for range closureTries {
			partner = rng.Pick(w.random, w.contactsOf[rng.Pick(w.random, w.contactsOf[person])])
			if w.loose[partner] > 0 && w.mayTie(person, partner) {
				return partner, true
			}
		}
	}
	// A contact's ties in the file are all close to home. An outsider has none of those, and must have as many.
	mixing := w.mixing
	if !w.isKnown(person) {
		mixing *= w.unseenShare
	}
	if w.random.Float64() >= mixing {
		partner, found = w.pickFrom(&w.within[w.community[person]], person)
	}
	if !found {
		partner, found = w.pickFrom(&w.anywhere, person)
	}
	if !found && w.isKnown(person) {
		return w.anyOutsider(person)
	}
	return partner, found
}

// pickFrom picks from a pool, and drops from it those whom it finds to have all their ties.
func (w *wiring) pickFrom(pool *[]int32, person int32) (partner int32, found bool) {
	const tries = 8
	for try := 0; try < tries && len(*pool) > 0; {
		at, last := w.random.IntN(len(*pool)), len(*pool)-1
		partner = (*pool)[at]
		switch {
		case w.loose[partner] <= 0:
			(*pool)[at] = (*pool)[last]
			*pool = (*pool)[:last]
		case w.mayTie(person, partner):
			return partner, true
		default:
			try++
		}
	}
	return 0, false
}

// anyOutsider meets a known person's count even where the outsiders were drawn with too few ties for it.
func (w *wiring) anyOutsider(person int32) (partner int32, found bool) {
	known := w.File.Len()
	outsiders := len(w.loose) - known
	start := w.random.IntN(outsiders)
	for i := range outsiders {
		partner = int32(known + (start+i)%outsiders)
		if w.mayTie(person, partner) {
			return partner, true
		}
	}
	return 0, false
}

// tie joins two people. With direction, ties are mutual as often as in the file, and otherwise run
// from the one who sends more of their ties.
func (w *wiring) tie(a, b int32) {
	ties := []graph.Tie{{From: a, To: b}, {From: b, To: a}}
	switch {
	case !w.File.Directed():
		ties = ties[:1]
	case w.loose[a] > 1 && w.random.Float64() < w.mutualShare:
	default:
		forward, backward := float64(w.sending(a)*(1-w.sending(b))), float64(w.sending(b)*(1-w.sending(a)))
		if w.random.Float64()*(forward+backward) < forward {
			ties = ties[:1]
		} else {
			ties = ties[1:]
		}
	}
	w.invented = append(w.invented, ties...)
	w.loose[a] -= len(ties)
	w.loose[b] = max(w.loose[b]-len(ties), 0)
	w.contactsOf[a] = append(w.contactsOf[a], b)
	w.contactsOf[b] = append(w.contactsOf[b], a)
	w.tiedTo[b] = a + 1
}

// sending estimates the share of a person's ties that start with them, by Laplace's rule.
func (w *wiring) sending(person int32) float64 {
	like := w.like[person]
	return float64(len(w.File.Out(like))+1) / float64(w.File.Degree(like)+2)
}

// joinStrays ties each group of outsiders that has no path to a known person to an outsider who has,
// since the population is one network.
func (w *wiring) joinStrays() {
	known := w.File.Len()
	isJoined := slices.Repeat([]bool{true}, known)
	isJoined = append(isJoined, make([]bool, len(w.loose)-known)...)
	var joined []int32 // outsiders only
	next := 0
	visit := func(people []int32) {
		for _, person := range people {
			if !isJoined[person] {
				isJoined[person] = true
				joined = append(joined, person)
			}
		}
	}
	spread := func() {
		for ; next < len(joined); next++ {
			visit(w.contactsOf[joined[next]])
		}
	}
	for _, contacts := range w.contactsOf[:known] {
		visit(contacts)
	}
	spread()
	for person := int32(known); int(person) < len(w.loose); person++ {
		if isJoined[person] {
			continue
		}
		// If the counts leave no tie out of the file, the outsiders form a network of their own.
		if len(joined) > 0 {
			w.tie(person, rng.Pick(w.random, joined))
		}
		visit([]int32{person})
		spread()
	}
}

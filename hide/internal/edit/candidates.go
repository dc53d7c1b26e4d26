package edit

import "github.com/graphveil/graphveil/internal/kernel/paths"

const mostPairsScanned = 5_000_000

// Removals lists every open removal.
func (r *Rules) Removals() []Edit {
	var removals []Edit
	for t := range r.g.Ties() {
		if e, open := r.Flip(t.From, t.To); open {
			removals = append(removals, e)
		}
	}
	return removals
}

// Additions lists the open additions that a plan within the budget could hold, and counts them.
// If there are clearly more than most, it returns no list and a rough count.
func (r *Rules) Additions(budget int, most float64) (additions []Edit, count float64) {
	offer := func(from, to int32) {
		if e, open := r.Flip(from, to); open && e.Adds() {
			additions = append(additions, e)
		}
	}
	if !r.canAdd || r.Listed() {
		for _, t := range r.allowedList {
			offer(t.From, t.To)
		}
		return additions, float64(len(additions))
	}

	people := r.WithinReach(budget)
	starts := people
	if r.Anchors() != nil {
		starts = r.Anchors()
	}
	pairs := len(starts) * (2*len(people) - len(starts) - 1) / 2
	if r.g.Directed() {
		pairs *= 2
	}
	// A limit on reach closes most pairs, so they are counted one by one unless even that is slow.
	mostClosed := r.g.TieCount() + len(r.barred) + 2*len(r.given.LeaveOut)*len(people)
	if r.vicinity != nil {
		mostClosed += mostPairsScanned
	}
	if float64(pairs) > most+float64(mostClosed) {
		return nil, float64(pairs)
	}
	for _, v := range starts {
		for _, w := range people {
			// A pair of two starts is met twice, and taken from its lower end.
			if isStart := r.Anchors() == nil || r.isAnchor[w]; isStart && w <= v {
				continue
			}
			offer(v, w)
			if r.g.Directed() {
				offer(w, v)
			}
		}
	}
	return additions, float64(len(additions))
}

// WithinReach lists everyone whom the actor could befriend within the budget, or everyone if there is no actor.
func (r *Rules) WithinReach(budget int) []int32 {
	var search paths.Search
	if r.actor != Nobody {
		search.Run(r.g, r.actor, r.g.Contacts)
	}
	var people []int32
	for v := range int32(r.g.Len()) {
		// Each new friend brings their contacts one step nearer.
		if r.actor == Nobody || search.Distance[v] >= 0 && int(search.Distance[v]) <= budget+1 {
			people = append(people, v)
		}
	}
	return people
}

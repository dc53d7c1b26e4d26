package hide

import (
	"fmt"
	"iter"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

const nobody int32 = -1

// rules say which single edits of g are open. What depends on a plan's other edits is for a [sketch] to check.
type rules struct {
	g                 *graph.Graph
	kept, barred      map[graph.Tie]bool // never to be removed, never to be added
	allowed           map[graph.Tie]bool // all that may be added, or nil
	allowedList       []graph.Tie
	canRemove, canAdd bool
	// anchors, if not nil, are the people of whom each edit must touch one.
	anchors  []int32
	isAnchor []bool
	// actor is the person whose own moves these must be, or nobody.
	actor int32
	// together keeps the anchors able to reach each other through anchors alone.
	together bool
}

func newRules(g *graph.Graph, opts Options, done []move) (*rules, error) {
	r := &rules{g: g, kept: map[graph.Tie]bool{}, barred: map[graph.Tie]bool{}, canRemove: !opts.NoRemovals, canAdd: !opts.NoAdditions, actor: nobody}
	for _, t := range slices.Concat(opts.NeverRemove, opts.NeverAdd, opts.OnlyAdd) {
		if err := g.Check(t.From, t.To); err != nil {
			return nil, err
		}
	}
	for _, t := range opts.NeverRemove {
		r.kept[r.pair(t.From, t.To)] = true
	}
	for _, t := range opts.NeverAdd {
		r.barred[r.pair(t.From, t.To)] = true
	}
	for _, m := range done {
		r.kept[r.pair(m.From, m.To)], r.barred[r.pair(m.From, m.To)] = true, true
	}
	if opts.OnlyAdd != nil {
		r.allowed = map[graph.Tie]bool{}
	}
	for _, t := range opts.OnlyAdd {
		if t = r.pair(t.From, t.To); !r.allowed[t] {
			r.allowed[t], r.allowedList = true, append(r.allowedList, t)
		}
	}
	return r, nil
}

// contradiction returns "" if the constraints agree with each other.
func (r *rules) contradiction(opts Options) string {
	const lead = "The constraints contradict each other: "
	if !r.canAdd && len(r.allowed) > 0 {
		return lead + "some ties are listed as allowed, but all additions are forbidden."
	}
	if !r.canRemove && (!r.canAdd || r.allowed != nil && len(r.allowed) == 0) {
		return lead + "no tie may be removed and none may be added."
	}
	for _, t := range opts.NeverAdd {
		if r.allowed[r.pair(t.From, t.To)] {
			return lead + fmt.Sprintf("the tie %q – %q is both allowed and forbidden. It was not added.", r.g.ID(t.From), r.g.ID(t.To))
		}
	}
	return ""
}

func (r *rules) anchor(people []int32) {
	r.anchors, r.isAnchor = people, make([]bool, r.g.Len())
	for _, v := range people {
		r.isAnchor[v] = true
	}
}

// pair spells a tie in the one way that maps and plans know it by.
func (r *rules) pair(from, to int32) graph.Tie {
	if !r.g.Directed() && from > to {
		from, to = to, from
	}
	return graph.Tie{From: from, To: to}
}

// flip returns the move that adds or removes a tie, and whether it is open.
func (r *rules) flip(from, to int32) (move, bool) {
	m := move{Tie: r.pair(from, to), add: !r.g.Has(from, to)}
	switch {
	case from == to, r.anchors != nil && !r.isAnchor[from] && !r.isAnchor[to]:
		return m, false
	case !m.add:
		return m, r.canRemove && !r.kept[m.Tie] && (r.actor == nobody || m.touches(r.actor))
	}
	// Nobody can make another person follow them.
	followed := r.g.Directed() && to == r.actor
	return m, r.canAdd && !followed && !r.barred[m.Tie] && (r.allowed == nil || r.allowed[m.Tie])
}

func (r *rules) mayAdd(from, to int32) bool {
	m, open := r.flip(from, to)
	return open && m.add
}

func (r *rules) mayRemove(from, to int32) bool {
	m, open := r.flip(from, to)
	return open && !m.add
}

// tiesAt yields each tie of v, from its start to its end.
func tiesAt(g *graph.Graph, v int32) iter.Seq[graph.Tie] {
	return func(yield func(graph.Tie) bool) {
		for _, w := range g.Out(v) {
			if !yield(graph.Tie{From: v, To: w}) {
				return
			}
		}
		for _, w := range g.In(v) {
			if g.Directed() && !yield(graph.Tie{From: w, To: v}) {
				return
			}
		}
	}
}

func (r *rules) removals() []move {
	var moves []move
	for t := range r.g.Ties() {
		if m, open := r.flip(t.From, t.To); open {
			moves = append(moves, m)
		}
	}
	return moves
}

// additions lists those that a plan within the budget could hold. If there are more than about most,
// it returns only roughly how many.
func (r *rules) additions(budget int, most float64) (moves []move, count float64) {
	offer := func(from, to int32) {
		if m, open := r.flip(from, to); open && m.add {
			moves = append(moves, m)
		}
	}
	if !r.canAdd || r.allowed != nil {
		for _, t := range r.allowedList {
			offer(t.From, t.To)
		}
		return moves, float64(len(moves))
	}
	people := r.withinReach(budget)
	starts := people
	if r.anchors != nil {
		starts = r.anchors
	}
	count = float64(len(starts)) * (float64(2*len(people)-len(starts)) - 1) / 2
	if r.g.Directed() {
		count *= 2
	}
	if count > most+float64(r.g.TieCount()+len(r.barred)) {
		return nil, count
	}
	for _, v := range starts {
		for _, w := range people {
			if v < w || r.anchors != nil && !r.isAnchor[w] {
				if offer(v, w); r.g.Directed() {
					offer(w, v)
				}
			}
		}
	}
	return moves, float64(len(moves))
}

// withinReach lists everyone whom the actor could befriend within the budget, or everyone if there is no actor.
func (r *rules) withinReach(budget int) []int32 {
	var search paths.Search
	if r.actor != nobody {
		search.Run(r.g, r.actor, r.g.Contacts)
	}
	var people []int32
	for v := range int32(r.g.Len()) {
		if r.actor == nobody || search.Distance[v] >= 0 && int(search.Distance[v]) <= budget+1 {
			people = append(people, v)
		}
	}
	return people
}

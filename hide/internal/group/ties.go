package group

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// insideTies lists the open removals between members, in increasing order.
func insideTies(t *task.Task) []edit.Edit {
	var inside []edit.Edit
	for _, v := range slices.Sorted(slices.Values(t.Targets)) {
		for _, w := range t.Network.Out(v) {
			if e, open := t.Rules.Flip(v, w); open && t.Rules.IsAnchor(w) && e.From == v {
				inside = append(inside, e)
			}
		}
	}
	return inside
}

// outsideTies draws ties from members to other people.
type outsideTies struct {
	rules *edit.Rules
	// check holds the edits so far.
	check  *edit.Feasibility
	random *rand.Rand
}

// add makes a drawn addition that harms nobody, and reports whether it found one.
func (o outsideTies) add(members []int32, avoid []edit.Edit) (edit.Edit, bool) {
	const mostHarmful = 50 // each takes a ranking of everyone
	for range mostHarmful {
		addition, found := o.draw(members, avoid)
		if !found {
			break
		}
		addition.Apply(o.check.Draft())
		if undone := o.check.UndoIfHarmful(); !undone {
			return addition, true
		}
	}
	return edit.Edit{}, false
}

// draw returns an open addition from one of the members, uniformly at random, and whether there is one.
// Where it can, it avoids the people of the edits given.
func (o outsideTies) draw(members []int32, avoid []edit.Edit) (edit.Edit, bool) {
	// Guessing is quick where most ties are open. The later half of the guesses avoids nobody.
	const guesses = 200
	if !o.rules.CanAdd() {
		return edit.Edit{}, false
	}
	for guess := range guesses {
		from, to := rng.Pick(o.random, members), o.random.Int32N(int32(o.rules.Network().Len()))
		involved := slices.ContainsFunc(avoid, func(e edit.Edit) bool { return e.Touches(from) || e.Touches(to) })
		if o.isOpen(from, to) && (!involved || guess >= guesses/2) {
			return edit.Addition(from, to), true
		}
	}
	left := o.all(members)
	if len(left) == 0 {
		return edit.Edit{}, false
	}
	return rng.Pick(o.random, left), true
}

func (o outsideTies) isOpen(member, other int32) bool {
	return !o.rules.IsAnchor(other) && !o.check.Network().Has(member, other) && o.rules.MayAdd(member, other) &&
		o.check.MayAsk(member, other)
}

func (o outsideTies) all(members []int32) []edit.Edit {
	var open []edit.Edit
	if o.rules.Listed() {
		for _, t := range o.rules.AllowedAdditions() {
			e := edit.Addition(t.From, t.To)
			if !o.rules.Network().Directed() && o.rules.IsAnchor(e.To) {
				e = e.Reversed()
			}
			if slices.Contains(members, e.From) && o.isOpen(e.From, e.To) {
				open = append(open, e)
			}
		}
		return open
	}
	for _, member := range members {
		for other := range int32(o.rules.Network().Len()) {
			if o.isOpen(member, other) {
				open = append(open, edit.Addition(member, other))
			}
		}
	}
	return open
}

package edit

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Sequence orders edits that can be loaded so that each can be carried out when its turn comes.
// They keep their order as far as they can. One that must wait, or that would block a later one,
// is preceded by the additions that it needs.
func (f *Feasibility) Sequence(edits []Edit) []Edit {
	f.draft.Rewind(0)
	var ordered []Edit
	for rest := edits; len(rest) > 0; {
		at := f.takeNext(rest)
		if at < 0 {
			return append(ordered, rest...) // not reached for edits that can be loaded
		}
		ordered = append(ordered, Edit{Tie: rest[at].Tie, Op: rest[at].Op})
		rest = Without(rest, at)
	}
	return ordered
}

// takeNext makes one of the remaining edits and returns its place, or -1. It prefers the first,
// then an addition that involves the same people as the first, then any addition.
func (f *Feasibility) takeNext(rest []Edit) int {
	if f.take(rest, 0) {
		return 0
	}
	first, actor := rest[0], f.rules.actor
	isRelated := func(e Edit) bool {
		return first.From != actor && e.Touches(first.From) || first.To != actor && e.Touches(first.To)
	}
	for _, onlyRelated := range []bool{true, false} {
		for at := 1; at < len(rest); at++ {
			if !rest[at].Adds() || onlyRelated && !isRelated(rest[at]) {
				continue
			}
			if f.take(rest, at) {
				return at
			}
		}
	}
	return -1
}

// take makes the edit at the given place if it is feasible now and leaves the others feasible.
func (f *Feasibility) take(rest []Edit, at int) bool {
	made := f.draft.Edits()
	feasible := f.Step(rest[at]) && f.extend(Without(rest, at))
	if feasible {
		made++
	}
	f.draft.Rewind(made)
	return feasible
}

// SortedBy returns a copy of the edits with the lowest key first, and equals in their own order.
func SortedBy(edits []Edit, key map[graph.Tie]float64) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int {
		return cmp.Compare(key[a.Tie], key[b.Tie])
	})
}

// Assume starts afresh and makes edits that have been carried out, whether or not the rules would have let them.
func (f *Feasibility) Assume(done []Edit) {
	f.draft.Rewind(0)
	for _, e := range done {
		e.Apply(f.draft)
	}
}

// Allows reports whether one edit can be made now, and the others in some order after it. It makes none.
func (f *Feasibility) Allows(next Edit, later []Edit) bool {
	defer f.draft.Rewind(f.draft.Edits())
	return f.Step(next) && f.extend(later)
}

// AllowsAll reports whether the edits can be made in some order from here. It makes none.
func (f *Feasibility) AllowsAll(edits []Edit) bool {
	defer f.draft.Rewind(f.draft.Edits())
	return f.extend(edits)
}

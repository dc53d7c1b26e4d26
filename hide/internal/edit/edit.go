// Package edit holds what every goal shares: an [Edit], the [Rules] that say which edits are open, and the
// [Feasibility] check that says whether a set of them can be carried out.
package edit

import (
	"iter"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Nobody stands where a person's number is expected and there is none.
const Nobody int32 = -1

// Op is what an edit does to its tie.
type Op uint8

// The kinds of edit.
const (
	Add Op = iota + 1
	Remove
)

// Edit adds or removes the tie between two people, given by number.
type Edit struct {
	graph.Tie
	Op Op
	// Round groups the edits of one round of a heuristic. It is 0 for an edit that is a round of its own.
	Round int
}

// Addition returns the edit that adds a tie.
func Addition(from, to int32) Edit { return Edit{Tie: graph.Tie{From: from, To: to}, Op: Add} }

// Removal returns the edit that removes a tie.
func Removal(from, to int32) Edit { return Edit{Tie: graph.Tie{From: from, To: to}, Op: Remove} }

// Adds reports whether the edit adds its tie.
func (e Edit) Adds() bool { return e.Op == Add }

// Apply makes the edit, and reports whether that changed the draft.
func (e Edit) Apply(draft *graph.Draft) bool {
	if e.Adds() {
		return draft.Add(e.From, e.To)
	}
	return draft.Remove(e.From, e.To)
}

// Reversed returns the same edit of the tie that runs the other way.
func (e Edit) Reversed() Edit {
	e.From, e.To = e.To, e.From
	return e
}

// Touches reports whether v is at one end.
func (e Edit) Touches(v int32) bool { return e.From == v || e.To == v }

// Other returns the end that is not v, who must be at one end.
func (e Edit) Other(v int32) int32 { return OtherEnd(e.Tie, v) }

// OtherEnd returns the end of a tie that is not v, who must be at one end.
func OtherEnd(t graph.Tie, v int32) int32 {
	if t.From == v {
		return t.To
	}
	return t.From
}

// Applied returns g after the edits, whether or not any rule allows them.
func Applied(g *graph.Graph, edits []Edit) *graph.Graph {
	if len(edits) == 0 {
		return g
	}
	draft := graph.NewDraft(g)
	for _, e := range edits {
		e.Apply(draft)
	}
	return draft.View()
}

// Without returns a copy of the edits that lacks the one at the given place.
func Without(edits []Edit, at int) []Edit { return slices.Delete(slices.Clone(edits), at, at+1) }

// Hash returns the same number for the same ties in any order, and almost surely another for any other set.
func Hash(edits []Edit) (hash uint64) {
	for _, e := range edits {
		hash += rng.Mix(uint64(e.From)<<32 | uint64(e.To))
	}
	return hash
}

// Ties yields the tie of each edit.
func Ties(edits []Edit) iter.Seq[graph.Tie] {
	return func(yield func(graph.Tie) bool) {
		for _, e := range edits {
			if !yield(e.Tie) {
				return
			}
		}
	}
}

// TiesAt yields each tie of v: first those that start there, then those that end there.
func TiesAt(g *graph.Graph, v int32) iter.Seq[graph.Tie] {
	return func(yield func(graph.Tie) bool) {
		for _, w := range g.Out(v) {
			if !yield(graph.Tie{From: v, To: w}) {
				return
			}
		}
		if !g.Directed() {
			return
		}
		for _, w := range g.In(v) {
			if !yield(graph.Tie{From: w, To: v}) {
				return
			}
		}
	}
}

package edit

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Feasibility tries sets of open edits on a private copy of the network, and checks that they can be carried out:
// the actor, if there is one, can bring about each addition, nobody is asked too often, no target loses
// too much strength, and no removal costs anyone a path.
// It is not safe for concurrent use.
type Feasibility struct {
	rules   *Rules
	draft   *graph.Draft
	view    *graph.Graph
	pending []Edit
	search  pathSearch
	// guard is made when it is first needed.
	guard func(*graph.Graph) bool
}

// NewFeasibility copies the rules' network, in O(n + m) time.
func NewFeasibility(rules *Rules) *Feasibility {
	draft := graph.NewDraft(rules.g)
	return &Feasibility{rules: rules, draft: draft, view: draft.View()}
}

// Network returns the copy with the edits made so far. It follows later edits.
func (f *Feasibility) Network() *graph.Graph { return f.view }

// Draft returns the copy for edits that need no check.
func (f *Feasibility) Draft() *graph.Draft { return f.draft }

// Load starts afresh and makes the edits. It reports whether they can be carried out in some order.
// If not, the network is left with only some of them made.
func (f *Feasibility) Load(edits []Edit) bool {
	f.draft.Rewind(0)
	return f.extend(edits)
}

// Step makes one more edit if it can be carried out at this point, and reports whether it did.
func (f *Feasibility) Step(e Edit) bool {
	made := f.draft.Edits()
	if f.extend([]Edit{e}) {
		return true
	}
	f.draft.Rewind(made)
	return false
}

// extend is Load for edits that follow those already made.
// An addition only ever makes other edits possible, so all that can be made come first.
func (f *Feasibility) extend(edits []Edit) bool {
	f.pending = append(f.pending[:0], edits...)
	for waiting := -1; waiting != len(f.pending); {
		waiting = len(f.pending)
		f.pending = slices.DeleteFunc(f.pending, f.tryAddition)
	}
	for _, e := range f.pending {
		if e.Adds() {
			return false
		}
		if removed := e.Apply(f.draft); !removed {
			return false
		}
	}
	return f.keepsStrength() && !slices.ContainsFunc(f.pending, f.brokePath)
}

// MayAsk reports whether both people may still be asked to take part in one more addition.
func (f *Feasibility) MayAsk(a, b int32) bool {
	most := f.rules.given.MostAsks
	return most == nil || f.mayAsk(a, *most) && f.mayAsk(b, *most)
}

func (f *Feasibility) mayAsk(v int32, most int) bool {
	if slices.Contains(f.rules.given.Targets, v) {
		return true
	}
	asks := 0
	for t := range TiesAt(f.view, v) {
		if !f.rules.start.Has(t.From, t.To) {
			asks++
		}
	}
	return asks < most
}

// Harmless reports whether the rules' guard, if they have one, accepts the network as it is now.
// It is slow, so no other method calls it.
func (f *Feasibility) Harmless() bool {
	if f.rules.given.Guard == nil {
		return true
	}
	if f.guard == nil {
		f.guard = f.rules.given.Guard.NewCheck()
	}
	return f.guard(f.view)
}

// UndoIfHarmful takes back the last edit unless the network is [Feasibility.Harmless], and reports whether it did.
func (f *Feasibility) UndoIfHarmful() bool {
	if f.Harmless() {
		return false
	}
	f.draft.Rewind(f.draft.Edits() - 1)
	return true
}

// tryAddition makes e if it is an addition that can be brought about now, and reports whether it did.
func (f *Feasibility) tryAddition(e Edit) bool {
	if !e.Adds() || !f.actorCanAdd(e) || !f.MayAsk(e.From, e.To) {
		return false
	}
	return e.Apply(f.draft)
}

func (f *Feasibility) actorCanAdd(e Edit) bool {
	actor := f.rules.actor
	if actor == Nobody {
		return true
	}
	if !e.Touches(actor) {
		return f.IsContact(e.From) && f.IsContact(e.To)
	}
	stranger := e.Other(actor)
	return f.IsContact(stranger) ||
		slices.ContainsFunc(f.view.Out(stranger), f.IsContact) ||
		slices.ContainsFunc(f.view.In(stranger), f.IsContact)
}

// IsContact reports whether v is now tied to the actor, in either direction.
func (f *Feasibility) IsContact(v int32) bool {
	return f.view.Has(f.rules.actor, v) || f.view.Directed() && f.view.Has(v, f.rules.actor)
}

// brokePath takes a removal that has been made. If its ends are still joined, so is every pair that relied on it.
func (f *Feasibility) brokePath(e Edit) bool {
	if f.rules.KeepsConnected() && f.rules.isAnchor[e.From] && f.rules.isAnchor[e.To] {
		return !f.ReachesThroughAnchors(e.From, e.To)
	}
	return !f.Reaches(e.From, e.To)
}

// Reaches reports whether a path now leads from one person to another.
func (f *Feasibility) Reaches(from, to int32) bool { return f.search.joins(f.view, from, to, nil) }

// ReachesThroughAnchors is [Feasibility.Reaches] for paths that pass through anchors alone.
func (f *Feasibility) ReachesThroughAnchors(from, to int32) bool {
	return f.search.joins(f.view, from, to, f.rules.isAnchor)
}

package edit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Constraints are all that a user and a goal ask of the edits. The zero value allows every edit.
type Constraints struct {
	// NeverRemove and NeverAdd are ties that the user has ruled out.
	NeverRemove, NeverAdd []graph.Tie
	// OnlyAdd, if not nil, lists all the ties that may be added.
	OnlyAdd                 []graph.Tie
	NoRemovals, NoAdditions bool
	// LeaveOut are people whom no edit may involve.
	LeaveOut []int32

	// Start is the network before any edit that has been done already, or nil if that is the one to edit.
	// Reach, MostAsks and KeepStrength count from there.
	Start *graph.Graph
	// Targets are those whom the plan is for.
	Targets []int32
	// Reach, if positive, is the most steps that may lie between the ends of a new tie.
	Reach int
	// MostAsks, if not nil, is the most additions that may involve one person who is no target.
	MostAsks *int
	// KeepStrength is the least share of their strength that each target keeps.
	KeepStrength float64
	// Guard, if not nil, rules out networks in which someone is harmed.
	Guard Guard

	// Frozen are ties that the goal itself leaves alone: those of edits already done, and hidden ties.
	Frozen []graph.Tie
	// AdditionsOnly is set by a goal that removes nothing.
	AdditionsOnly bool
	// Anchors, if not nil, are the people of whom each edit must touch one.
	Anchors []int32
	// KeepConnected keeps anchors who could reach each other through anchors alone able to.
	KeepConnected bool
	// Actor, if not nil, is the person whose own moves these must be: to end a tie of theirs,
	// to introduce two of their contacts, or to befriend a contact's contact.
	Actor *int32
}

// Rules say which single edits of one network are open. What depends on a plan's other edits
// is for [Feasibility] to check. Rules never change, so threads may share them.
type Rules struct {
	g                 *graph.Graph
	given             Constraints
	canRemove, canAdd bool
	kept, barred      map[graph.Tie]bool
	allowed           map[graph.Tie]bool // nil if any tie may be added
	allowedList       []graph.Tie
	isAnchor          []bool
	isLeftOut         []bool
	actor             int32
	// start is never nil, and vicinity is nil unless there is a limit on reach.
	start    *graph.Graph
	vicinity *vicinity
	// leastStrength has an entry for each target, or none if there is no floor.
	leastStrength []float64
}

// Guard judges whole networks, by an analysis that is too slow for [Feasibility] to make at each step of its own.
type Guard interface {
	// NewCheck returns a function, for one thread, that reports whether a network is acceptable.
	NewCheck() func(*graph.Graph) bool
	// Seconds is the estimated cost of one check.
	Seconds() float64
}

// NewRules returns the rules for edits of g.
func NewRules(g *graph.Graph, c Constraints) (*Rules, error) {
	for _, t := range slices.Concat(c.NeverRemove, c.NeverAdd, c.OnlyAdd) {
		if err := g.Check(t.From, t.To); err != nil {
			return nil, err
		}
	}
	r := &Rules{g: g, given: c, canRemove: !c.NoRemovals && !c.AdditionsOnly, canAdd: !c.NoAdditions, actor: Nobody}
	r.kept = r.setOf(slices.Concat(c.NeverRemove, c.Frozen))
	r.barred = r.setOf(slices.Concat(c.NeverAdd, c.Frozen))
	if c.OnlyAdd != nil {
		r.allowed = map[graph.Tie]bool{}
	}
	for _, t := range c.OnlyAdd {
		pair := r.Pair(t.From, t.To)
		if !r.allowed[pair] {
			r.allowed[pair] = true
			r.allowedList = append(r.allowedList, pair)
		}
	}
	r.isAnchor = marks(g, c.Anchors)
	r.isLeftOut = marks(g, c.LeaveOut)
	r.start = cmp.Or(c.Start, g)
	if c.Reach > 0 {
		r.vicinity = newVicinity(r.start, c.Reach)
	}
	if c.KeepStrength > 0 {
		for _, v := range c.Targets {
			// Where edits that are done have broken the floor, the rest may at least not make that worse.
			r.leastStrength = append(r.leastStrength, min(c.KeepStrength*r.start.Strength(v), g.Strength(v)))
		}
	}
	if c.Actor != nil {
		r.actor = *c.Actor
	}
	return r, nil
}

// After returns the rules for the edits that may follow some that are done, and that undo none of them.
func (r *Rules) After(done []Edit) *Rules {
	c := r.given
	c.Start = r.start
	c.Frozen = slices.Clone(c.Frozen)
	for _, e := range done {
		c.Frozen = append(c.Frozen, e.Tie)
	}
	later, _ := NewRules(Applied(r.g, done), c) // the lists have been checked
	return later
}

func marks(g *graph.Graph, people []int32) []bool {
	marked := make([]bool, g.Len())
	for _, v := range people {
		marked[v] = true
	}
	return marked
}

func (r *Rules) setOf(ties []graph.Tie) map[graph.Tie]bool {
	set := make(map[graph.Tie]bool, len(ties))
	for _, t := range ties {
		set[r.Pair(t.From, t.To)] = true
	}
	return set
}

// Contradiction says how the user's constraints contradict each other, or returns "" if they agree.
func (r *Rules) Contradiction() string {
	const lead = "The constraints contradict each other: "
	if !r.canAdd && len(r.allowed) > 0 {
		return lead + "some ties are listed as allowed, but all additions are forbidden."
	}
	nothingToAdd := !r.canAdd || r.Listed() && len(r.allowed) == 0
	if r.given.NoRemovals && nothingToAdd {
		return lead + "no tie may be removed and none may be added."
	}
	for _, t := range r.given.NeverAdd {
		if r.allowed[r.Pair(t.From, t.To)] {
			return lead + fmt.Sprintf("the tie %q – %q is both allowed and forbidden. It was not added.",
				r.g.ID(t.From), r.g.ID(t.To))
		}
	}
	return ""
}

// Network returns the network that the edits start from.
func (r *Rules) Network() *graph.Graph { return r.g }

// Actor returns the person whose own moves the edits must be, or [Nobody].
func (r *Rules) Actor() int32 { return r.actor }

// Anchors returns the people of whom each edit must touch one, or nil.
func (r *Rules) Anchors() []int32 { return r.given.Anchors }

// IsAnchor reports whether v is among the anchors.
func (r *Rules) IsAnchor(v int32) bool { return r.isAnchor[v] }

// KeepsConnected reports whether the anchors must stay connected among themselves.
func (r *Rules) KeepsConnected() bool { return r.given.KeepConnected }

// KeepingConnected returns the same rules, but that the anchors must stay connected among themselves.
func (r *Rules) KeepingConnected() *Rules {
	stricter := *r
	stricter.given.KeepConnected = true
	return &stricter
}

// CanAdd reports whether additions are open at all.
func (r *Rules) CanAdd() bool { return r.canAdd }

// Listed reports whether only the ties of [Rules.AllowedAdditions] may be added.
func (r *Rules) Listed() bool { return r.allowed != nil }

// AllowedAdditions returns the ties of [Constraints.OnlyAdd], each once.
func (r *Rules) AllowedAdditions() []graph.Tie { return r.allowedList }

// RestrictsAdditions reports whether some particular ties may not be added.
func (r *Rules) RestrictsAdditions() bool {
	return r.Listed() || len(r.barred) > 0 || len(r.given.LeaveOut) > 0 || r.vicinity != nil
}

// JudgesSets reports whether a limit on asks, a floor on strength or a guard may rule out edits that are each open.
func (r *Rules) JudgesSets() bool {
	return r.given.MostAsks != nil || r.leastStrength != nil || r.given.Guard != nil
}

// Reach returns the most steps that may lie between the ends of a new tie, or 0 if there is no limit.
func (r *Rules) Reach() int { return r.given.Reach }

// GuardSeconds returns the estimated cost of [Feasibility.Harmless].
func (r *Rules) GuardSeconds() float64 {
	if r.given.Guard == nil {
		return 0
	}
	return r.given.Guard.Seconds()
}

// Pair spells a tie in one way only: without direction, the lower number comes first.
func (r *Rules) Pair(from, to int32) graph.Tie {
	if !r.g.Directed() && from > to {
		return graph.Tie{From: to, To: from}
	}
	return graph.Tie{From: from, To: to}
}

// Canonical returns a heuristic's edits as a search spells them: by [Rules.Pair], and without rounds.
func (r *Rules) Canonical(edits []Edit) []Edit {
	respelled := make([]Edit, len(edits))
	for i, e := range edits {
		respelled[i] = Edit{Tie: r.Pair(e.From, e.To), Op: e.Op}
	}
	return respelled
}

// Flip returns the edit that removes a tie if it is there and adds it if not, and whether that edit is open.
func (r *Rules) Flip(from, to int32) (e Edit, open bool) {
	e = Edit{Tie: r.Pair(from, to), Op: Add}
	if r.g.Has(from, to) {
		e.Op = Remove
	}
	return e, r.isOpen(e)
}

func (r *Rules) isOpen(e Edit) bool {
	anchored := r.given.Anchors == nil || r.isAnchor[e.From] || r.isAnchor[e.To]
	if e.From == e.To || !anchored || r.isLeftOut[e.From] || r.isLeftOut[e.To] {
		return false
	}
	if !e.Adds() {
		return r.canRemove && !r.kept[e.Tie] && (r.actor == Nobody || e.Touches(r.actor))
	}
	// Nobody can make another person follow them.
	if r.g.Directed() && e.To == r.actor {
		return false
	}
	if !r.canAdd || r.barred[e.Tie] || r.Listed() && !r.allowed[e.Tie] {
		return false
	}
	if r.isAnchor[e.To] {
		e = e.Reversed() // the few anchors' surroundings are the ones worth remembering
	}
	return r.vicinity == nil || r.vicinity.areNear(e.From, e.To)
}

// MayAdd reports whether a tie is absent and may be added.
func (r *Rules) MayAdd(from, to int32) bool {
	e, open := r.Flip(from, to)
	return open && e.Adds()
}

// MayRemove reports whether a tie is there and may be removed.
func (r *Rules) MayRemove(from, to int32) bool {
	e, open := r.Flip(from, to)
	return open && !e.Adds()
}

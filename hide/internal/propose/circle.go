// Package propose holds the ways of suggesting edits that more than one goal uses.
package propose

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Circle orders the people around a target by how much an edit with them is likely to matter.
// Proposals favour the first few, which is how a search narrows its candidates in a large network.
// A Circle never changes, so chains may share it.
type Circle struct {
	Target int32
	// Contacts lists the target's contacts in three orders: by their ties, by their ties beyond the circle,
	// and by the paths that they carry. With weights, two more follow: by the strength that they can pass on,
	// and by the weight of their tie to the target.
	Contacts [][]int32
	// Strangers are the contacts' contacts, by their ties.
	Strangers []int32
}

// NewCircle surveys the task's target.
func NewCircle(t *task.Task) *Circle {
	g, target := t.Network, t.Target()
	contacts := g.Contacts(target)
	inCircle := make([]bool, g.Len())
	inCircle[target] = true
	for _, v := range contacts {
		inCircle[v] = true
	}

	// beyond lists the far end of each tie that leaves the circle, and gateways counts those that reach each stranger.
	beyond, gateways := map[int32][]int32{}, make([]int, g.Len())
	var strangers []int32
	for _, v := range contacts {
		for tie := range edit.TiesAt(g, v) {
			w := edit.OtherEnd(tie, v)
			if inCircle[w] {
				continue
			}
			if gateways[w] == 0 {
				strangers = append(strangers, w)
			}
			gateways[w]++
			beyond[v] = append(beyond[v], w)
		}
	}
	tiesBeyond := func(v int32) float64 { return float64(len(beyond[v])) }
	// A contact carries many paths if they are one of few ways to people with many ties.
	pathsCarried := func(v int32) float64 {
		sum := 0.0
		for _, w := range beyond[v] {
			sum += t.Degree(w) / float64(gateways[w]*gateways[w])
		}
		return sum
	}
	orders := []func(int32) float64{t.Degree, tiesBeyond, pathsCarried}
	if g.Weighted() {
		weight := func(v int32) float64 { return g.Weight(target, v) + g.Weight(v, target) }
		// A path is as strong as its weakest tie.
		passedOn := func(v int32) float64 { return min(weight(v), g.Strength(v)-weight(v)) * t.Degree(v) }
		orders = append(orders, passedOn, weight)
	}
	circle := &Circle{Target: target, Strangers: t.SortedBy(strangers, t.Degree)}
	for _, key := range orders {
		circle.Contacts = append(circle.Contacts, t.SortedBy(contacts, key))
	}
	return circle
}

// Only returns the circle of some of the people, in the same orders.
func (c *Circle) Only(isKept func(v int32) bool) *Circle {
	only := func(people []int32) []int32 {
		return slices.DeleteFunc(slices.Clone(people), func(v int32) bool { return !isKept(v) })
	}
	narrowed := &Circle{Target: c.Target, Strangers: only(c.Strangers)}
	for _, order := range c.Contacts {
		narrowed.Contacts = append(narrowed.Contacts, only(order))
	}
	return narrowed
}

// Contact picks a contact, or now and then someone whom the plan already involves. It is the target if there is nobody.
func (c *Circle) Contact(p *anneal.Proposal) int32 {
	if len(p.Kept()) > 0 && p.OneIn(4) {
		e := rng.Pick(p.Random, p.Kept())
		if e.Touches(c.Target) {
			return e.Other(c.Target)
		}
		return rng.Pick(p.Random, []int32{e.From, e.To})
	}
	const uniformDraws = 2 // beside one for each order
	order := p.Random.IntN(len(c.Contacts) + uniformDraws)
	switch {
	case len(c.Contacts[0]) == 0:
		return c.Target
	case order < len(c.Contacts):
		return p.Favouring(c.Contacts[order])
	}
	return rng.Pick(p.Random, c.Contacts[0])
}

// Stranger picks a contact's contact or, where any edit is open, now and then anyone.
func (c *Circle) Stranger(p *anneal.Proposal) int32 {
	if len(c.Strangers) == 0 || p.Rules.Actor() == edit.Nobody && p.OneIn(3) {
		return p.Anyone()
	}
	return p.Favouring(c.Strangers)
}

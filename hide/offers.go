package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// offer proposes to flip a tie, and reports whether that is open and new.
func (c *chain) offer(from, to int32) bool {
	m, open := c.flip(from, to)
	same := func(other move) bool { return other.Tie == m.Tie }
	if !open || slices.ContainsFunc(c.trial, same) || slices.ContainsFunc(c.offered, same) {
		return false
	}
	c.offered = append(c.offered, m)
	return true
}

// offerTie proposes a tie between two people, in a random direction.
func (c *chain) offerTie(a, b int32) bool {
	if c.g.Directed() && c.random.IntN(2) == 0 {
		a, b = b, a
	}
	return !c.g.Has(a, b) && c.offer(a, b)
}

// offerCut proposes to end what ties two people, which may be both ways or one.
func (c *chain) offerCut(a, b int32) (offered bool) {
	only := c.random.IntN(4)
	for way, t := range [2]graph.Tie{{From: a, To: b}, {From: b, To: a}} {
		if c.g.Has(t.From, t.To) && (way != only || !c.g.Has(t.To, t.From)) {
			offered = c.offer(t.From, t.To) || offered
		}
	}
	return offered
}

func (c *chain) anyone() int32 { return c.random.Int32N(int32(c.g.Len())) }

// contactOf returns v itself if v has no ties.
func (c *chain) contactOf(v int32) int32 {
	if c.g.Degree(v) == 0 {
		return v
	}
	at := c.random.IntN(c.g.Degree(v))
	if out := c.g.Out(v); at >= len(out) {
		return c.g.In(v)[at-len(out)]
	}
	return c.g.Out(v)[at]
}

// favouring picks from people, who must not be empty, with odds that fall as 1 over their place.
func (c *chain) favouring(people []int32) int32 {
	return people[min(int(math.Pow(float64(len(people)+1), c.random.Float64()))-1, len(people)-1)]
}

// sortedBy returns a copy of people with the highest key first, and equals in the order of their lots.
func (p *planner) sortedBy(people []int32, key func(int32) float64) []int32 {
	type entry struct {
		v   int32
		key float64
		lot uint64
	}
	entries := make([]entry, len(people))
	for i, v := range people {
		entries[i] = entry{v, key(v), p.lot(v)}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(b.key, a.key), cmp.Compare(a.lot, b.lot)) })
	sorted := make([]int32, len(people))
	for i, e := range entries {
		sorted[i] = e.v
	}
	return sorted
}

func (p *planner) degree(v int32) float64 { return float64(p.g.Degree(v)) }

package hide

import (
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// relocator proposes moves that pull a member out of their community and into another.
// It serves a group and a single membership.
type relocator struct {
	*chain
	// byTies lists the members, those with the fewest ties first: they are the cheapest to move.
	byTies []int32
	// partition is a recent one of the current network.
	partition community.Partition
}

func newRelocator(c *chain) relocator {
	return relocator{chain: c, byTies: c.p.sortedBy(c.anchors, func(v int32) float64 { return -c.p.degree(v) })}
}

func (c *relocator) member() int32 {
	if c.random.IntN(3) == 0 {
		return rng.Pick(c.random, c.byTies)
	}
	return c.favouring(c.byTies)
}

// host picks an outsider, most often in a community that has no member yet. Larger ones come up more.
func (c *relocator) host(v int32) int32 {
	if c.random.IntN(6) == 0 {
		return c.contactOf(c.contactOf(v))
	}
	w := c.anyone()
	for tries := c.random.IntN(12); tries > 0 && slices.ContainsFunc(c.anchors, func(u int32) bool { return c.partition[u] == c.partition[w] }); tries-- {
		w = c.anyone()
	}
	if c.random.IntN(2) == 0 {
		return c.beside(w) // more often someone with many ties
	}
	return w
}

// beside picks someone near w in w's community.
func (c *relocator) beside(w int32) int32 {
	for range 6 {
		u := c.contactOf(w)
		if c.random.IntN(2) == 0 {
			u = c.contactOf(u)
		}
		if u != w && c.partition[u] == c.partition[w] {
			return u
		}
	}
	return w
}

func (c *relocator) propose(near int32) {
	v, w := near, near
	if near == nobody || !c.isAnchor[near] {
		v = c.member()
	}
	if near == nobody || c.isAnchor[near] {
		w = c.host(v)
		// Follow up on a move that the member has begun.
		if at := slices.IndexFunc(c.trial, func(m move) bool { return m.add && m.touches(v) }); at >= 0 && c.random.IntN(3) > 0 {
			w = c.beside(c.trial[at].other(v))
		}
	}
	switch kind := c.random.IntN(10); {
	case kind < 3:
		c.offerCut(v, c.contactOf(v))
	case kind < 6:
		c.offerTie(v, w)
	default:
		c.relocate(v, w, c.random.IntN(3)-1)
	}
}

// relocate offers enough cuts and ties for w's community to hold more of v's contacts than any other, by about the margin.
func (c *relocator) relocate(v, w int32, margin int) {
	contacts, ties := c.g.Contacts(v), map[int32]int{}
	rng.Shuffle(c.random, contacts)
	rival := c.partition[v]
	for _, u := range contacts {
		if ties[c.partition[u]]++; c.partition[u] != c.partition[w] && (ties[c.partition[u]] > ties[rival] || rival == c.partition[w]) {
			rival = c.partition[u]
		}
	}
	needed := min(max(ties[rival]-ties[c.partition[w]]+1+margin, 1), c.budget)
	cutShare, made := c.random.Float64(), 0
	if c.offerTie(v, w) {
		made++
	}
	for _, u := range contacts {
		if made < needed && c.partition[u] == rival && c.random.Float64() < 2*cutShare && c.offerCut(v, u) {
			made++
		}
	}
	for tries := 0; made < needed && tries < 3*needed; tries++ {
		if c.offerTie(v, c.beside(w)) {
			made++
		}
	}
}

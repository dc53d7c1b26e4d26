package paths

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// reducer spares betweenness the searches whose outcome the network's shape already tells,
// after Sarıyüce et al., "Shattering and Compressing Networks for Betweenness Centrality" (2013).
// A tree that hangs off the network is folded into its root, and twins share one search.
type reducer struct {
	multiplicity []float64 // how many people each one stands for; 0 once folded away
	inTrees      []float64 // the betweenness due to paths that start or end in one's own tree
	sources      []Source

	branches []branch // in the order in which they were folded

	degree, queue []int32
	size          []float64 // of each person's component
	table         []int32   // open addressing, from a neighbourhood's hash to 1 + a place in sources
	hashes        []uint64
}

// branch is a leaf, with all that had been folded into it, as it was folded into its one contact.
type branch struct {
	leaf, root int32
	people     float64
}

// keepAll leaves the network as it is.
func (r *reducer) keepAll(n int) {
	r.multiplicity = buffer.Sized(r.multiplicity, n)
	r.inTrees = buffer.Zeroed(r.inTrees, n)
	r.branches = r.branches[:0]
	for v := range r.multiplicity {
		r.multiplicity[v] = 1
	}
}

// fold sets multiplicity, inTrees and sources for exact betweenness.
func (r *reducer) fold(g *graph.Graph) {
	r.keepAll(g.Len())
	r.sources = r.sources[:0]
	if !g.Directed() {
		r.foldTrees(g.Len(), g.Out)
	}
	for v := range int32(g.Len()) {
		if r.multiplicity[v] > 0 && len(g.Out(v)) > 0 {
			r.sources = append(r.sources, Source{v, r.multiplicity[v]})
		}
	}
	if !g.Directed() && len(r.sources) > lanes {
		r.mergeTwins(g, false)
		r.mergeTwins(g, true)
	}
}

// orderedPairs counts the paths, both ways, between two sets of people of these sizes.
func orderedPairs(a, b float64) float64 { return float64(2 * a * b) }

// foldTrees removes leaves until none is left, and adds each to the count of its one contact. A person lies on every
// path between two of their branches, and on every path from a branch to the rest of the component.
func (r *reducer) foldTrees(n int, contacts func(int32) []int32) {
	r.measureComponents(n, contacts)
	r.degree = buffer.Sized(r.degree, n)
	r.queue = r.queue[:0]
	for v := range int32(n) {
		r.degree[v] = int32(len(contacts(v)))
		if r.degree[v] == 1 {
			r.queue = append(r.queue, v)
		}
	}
	for head := 0; head < len(r.queue); head++ {
		leaf := r.queue[head]
		below := r.multiplicity[leaf]
		r.multiplicity[leaf] = 0
		r.inTrees[leaf] += orderedPairs(below-1, r.size[leaf]-below)
		for _, root := range contacts(leaf) {
			if r.multiplicity[root] > 0 {
				r.branches = append(r.branches, branch{leaf, root, below})
				r.inTrees[root] += orderedPairs(below, r.multiplicity[root]-1)
				r.multiplicity[root] += below
				r.degree[root]--
				if r.degree[root] == 1 {
					r.queue = append(r.queue, root)
				}
			}
		}
	}
	for v, below := range r.multiplicity {
		if below > 1 {
			r.inTrees[v] += orderedPairs(below-1, r.size[v]-below)
		}
	}
}

func (r *reducer) measureComponents(n int, contacts func(int32) []int32) {
	r.size = buffer.Zeroed(r.size, n)
	for root := range int32(n) {
		if r.size[root] != 0 {
			continue
		}
		r.queue = append(r.queue[:0], root)
		r.size[root] = 1
		for head := 0; head < len(r.queue); head++ {
			for _, w := range contacts(r.queue[head]) {
				if r.size[w] == 0 {
					r.queue = append(r.queue, w)
					r.size[w] = 1
				}
			}
		}
		for _, v := range r.queue {
			r.size[v] = float64(len(r.queue))
		}
	}
}

// mergeTwins keeps one source for each set of people with the same contacts, who are
// tied to each other or not. Twins depend on everyone else alike, and never on each other.
func (r *reducer) mergeTwins(g *graph.Graph, tied bool) {
	r.table = buffer.Zeroed(r.table, 2*len(r.sources))
	r.hashes = r.hashes[:0]
	kept := r.sources[:0]
	for _, s := range r.sources {
		hash := uint64(bit.If(tied)) * scramble(s.Person)
		for _, w := range g.Out(s.Person) {
			hash += scramble(w)
		}
		for slot := (rng.Mix(hash) >> 32) * uint64(len(r.table)) >> 32; ; slot++ {
			if slot == uint64(len(r.table)) {
				slot = 0
			}
			at := r.table[slot] - 1
			if at < 0 {
				kept = append(kept, s)
				r.hashes = append(r.hashes, hash)
				r.table[slot] = int32(len(kept))
				break
			}
			if r.hashes[at] == hash && areTwins(g, kept[at].Person, s.Person) {
				kept[at].Weight += s.Weight
				break
			}
		}
	}
	r.sources = kept
}

// scramble is a quick hash of one person. Its sum over a set does not depend on the order.
func scramble(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	return x ^ x>>29
}

// areTwins reports whether two people have the same contacts, each other aside.
func areTwins(g *graph.Graph, u, v int32) bool {
	a, b := g.Out(u), g.Out(v)
	if !g.Has(u, v) {
		return slices.Equal(a, b)
	}
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] == v:
			a = a[1:]
		case b[0] == u:
			b = b[1:]
		case a[0] == b[0]:
			a = a[1:]
			b = b[1:]
		default:
			return false
		}
	}
	return len(g.Out(u)) == len(g.Out(v))
}

package paths

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// folder spares betweenness the searches whose outcome the network's shape already tells,
// after Sarıyüce et al., "Shattering and Compressing Networks for Betweenness Centrality" (2013).
// A tree that hangs off the network is folded into its root, and twins share one search.
type folder struct {
	stands  []float64 // how many people each one stands for; 0 once folded away
	inTrees []float64 // the betweenness due to paths that start or end in one's own tree
	sources []Source

	degree, queue []int32
	size          []float64 // of each person's component
	table         []int32   // open addressing, from a neighbourhood's hash to 1 + a place in sources
	hashes        []uint64
}

// keepAll leaves the network as it is.
func (f *folder) keepAll(n int) {
	f.stands, f.inTrees = sized(f.stands, n), zeroed(f.inTrees, n)
	for v := range f.stands {
		f.stands[v] = 1
	}
}

// fold sets stands, inTrees and sources for exact betweenness.
func (f *folder) fold(g *graph.Graph) {
	f.keepAll(g.Len())
	f.sources = f.sources[:0]
	if !g.Directed() {
		f.foldTrees(g)
	}
	for v := range int32(g.Len()) {
		if f.stands[v] > 0 && len(g.Out(v)) > 0 {
			f.sources = append(f.sources, Source{v, f.stands[v]})
		}
	}
	if !g.Directed() && len(f.sources) > lanes {
		f.mergeTwins(g, false)
		f.mergeTwins(g, true)
	}
}

func (f *folder) foldTrees(g *graph.Graph) {
	f.measureComponents(g)
	f.degree, f.queue = sized(f.degree, g.Len()), f.queue[:0]
	for v := range int32(g.Len()) {
		if f.degree[v] = int32(len(g.Out(v))); f.degree[v] == 1 {
			f.queue = append(f.queue, v)
		}
	}
	for head := 0; head < len(f.queue); head++ {
		leaf := f.queue[head]
		below := f.stands[leaf]
		f.stands[leaf] = 0
		f.inTrees[leaf] += 2 * (below - 1) * (f.size[leaf] - below)
		for _, root := range g.Out(leaf) {
			if f.stands[root] > 0 {
				f.inTrees[root] += 2 * below * (f.stands[root] - 1)
				f.stands[root] += below
				if f.degree[root]--; f.degree[root] == 1 {
					f.queue = append(f.queue, root)
				}
			}
		}
	}
	for v, below := range f.stands {
		if below > 1 {
			f.inTrees[v] += 2 * (below - 1) * (f.size[v] - below)
		}
	}
}

func (f *folder) measureComponents(g *graph.Graph) {
	f.size = zeroed(f.size, g.Len())
	for root := range int32(g.Len()) {
		if f.size[root] != 0 {
			continue
		}
		f.queue, f.size[root] = append(f.queue[:0], root), 1
		for head := 0; head < len(f.queue); head++ {
			for _, w := range g.Out(f.queue[head]) {
				if f.size[w] == 0 {
					f.queue, f.size[w] = append(f.queue, w), 1
				}
			}
		}
		for _, v := range f.queue {
			f.size[v] = float64(len(f.queue))
		}
	}
}

// mergeTwins keeps one source for each set of people with the same contacts, who are
// tied to each other or not. Twins depend on everyone else alike, and never on each other.
func (f *folder) mergeTwins(g *graph.Graph, tied bool) {
	f.table, f.hashes = zeroed(f.table, 2*len(f.sources)), f.hashes[:0]
	kept := f.sources[:0]
	for _, s := range f.sources {
		hash := uint64(oneIf(tied)) * scramble(s.Person)
		for _, w := range g.Out(s.Person) {
			hash += scramble(w)
		}
		for slot := (rng.Mix(hash) >> 32) * uint64(len(f.table)) >> 32; ; slot++ {
			if slot == uint64(len(f.table)) {
				slot = 0
			}
			at := f.table[slot] - 1
			if at < 0 {
				kept, f.hashes = append(kept, s), append(f.hashes, hash)
				f.table[slot] = int32(len(kept))
				break
			}
			if f.hashes[at] == hash && areTwins(g, kept[at].Person, s.Person) {
				kept[at].Weight += s.Weight
				break
			}
		}
	}
	f.sources = kept
}

func scramble(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	return x ^ x>>29
}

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
			a, b = a[1:], b[1:]
		default:
			return false
		}
	}
	return len(g.Out(u)) == len(g.Out(v))
}

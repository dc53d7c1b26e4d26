package community

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// weight is a count of ties or a flow.
type weight interface{ int32 | float64 }

// network counts ties, so sums and products of its weights are exact.
type network = weighted[int32]

// weighted is an undirected network of people or of whole communities, without self-loops.
type weighted[W weight] struct {
	start  []int32 // node v's row runs from start[v] to start[v+1] in to and weight
	to     []int32
	weight []W
	// unit says that every weight is 1. All rows then share the start of weight, which stays in the cache.
	unit bool
	// degree counts the ends of ties at each node, those inside it included.
	degree []float64
	total  float64 // of degree
}

func (n *weighted[W]) len() int { return len(n.start) - 1 }

func (n *weighted[W]) contacts(v int32) []int32 { return n.to[n.start[v]:n.start[v+1]] }

// row returns v's contacts, and the weight of the tie to each.
func (n *weighted[W]) row(v int32) ([]int32, []W) {
	from, to := n.start[v], n.start[v+1]
	if n.unit {
		return n.to[from:to], n.weight[:to-from]
	}
	return n.to[from:to], n.weight[from:to]
}

// load makes n the network g without direction or weights, in which a mutual pair is one tie.
func (n *weighted[W]) load(g *graph.Graph) {
	n.loadContacts(g)
	n.unit = true
	if len(n.weight) < g.Len() {
		n.weight = slices.Repeat([]W{1}, g.Len())
	}
}

// loadContacts is [weighted.load], but leaves the weights as they are.
func (n *weighted[W]) loadContacts(g *graph.Graph) {
	start := buffer.Zeroed(n.start, g.Len()+1)
	degree := buffer.Sized(n.degree, g.Len())
	to := buffer.Sized(n.to, 2*g.TieCount())[:0]
	for v := range int32(g.Len()) {
		out := g.Out(v)
		if g.Directed() {
			// Merge the two sorted rows.
			for _, w := range g.In(v) {
				for ; len(out) > 0 && out[0] <= w; out = out[1:] {
					if out[0] < w {
						to = append(to, out[0])
					}
				}
				to = append(to, w)
			}
		}
		to = append(to, out...)
		start[v+1] = int32(len(to))
		degree[v] = float64(start[v+1] - start[v])
	}
	n.start = start
	n.degree = degree
	n.to = to
	n.total = float64(len(to))
}

// cancelEvery is how many nodes are handled between looks at the context.
const cancelEvery = 1 << 11

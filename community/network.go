package community

import (
	"slices"
	"unsafe"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// weight is a strength or a flow, or else a count of ties, which is quicker to add up.
type weight interface{ int32 | float64 }

// network is the form in which detectors read a graph. See [loadNetwork].
type network = weighted[float64]

// weighted is an undirected network of people or of whole communities, without self-loops.
type weighted[W weight] struct {
	start  []int32 // node v's row runs from start[v] to start[v+1] in to and weight
	to     []int32
	weight []W
	// unit says that every weight is 1. All rows then share the start of weight, which stays in the cache.
	unit bool
	// degree sums the weights at the ends of ties at each node, those inside it included.
	degree []float64
	total  float64 // of degree
	// copied is the memory of to where that is not the graph's own.
	copied []int32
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

// meanWeight is that of the ties of a network of people.
func (n *weighted[W]) meanWeight() float64 { return n.total / float64(len(n.to)) }

// loadNetwork makes n the network g without direction. A mutual pair is one tie, whose weight is the sum of the
// two if g has weights. Where all ties then weigh the same, n is just what it would be without weights.
func loadNetwork(n *network, g *graph.Graph) {
	loadContacts(n, g)
	if g.Weighted() {
		loadWeights(n, g)
		n.unit = false
		if !allEqual(n.weight) {
			sumDegrees(n)
			return
		}
	}
	if !n.unit {
		n.weight = n.weight[:0]
	}
	n.unit = true
	n.weight = ones(n.weight, g.Len())
	for v := range n.degree {
		n.degree[v] = float64(n.start[v+1] - n.start[v])
	}
	n.total = float64(len(n.to))
}

// loadContacts sets n's rows, which may share g's memory, and makes room for its degrees.
func loadContacts(n *network, g *graph.Graph) {
	start := buffer.Zeroed(n.start, g.Len()+1)
	n.start = start
	n.degree = buffer.Sized(n.degree, g.Len())
	if packed := packedRows(g); packed != nil {
		for v := range int32(g.Len()) {
			start[v+1] = start[v] + int32(len(g.Out(v)))
		}
		n.to = packed
		return
	}
	to := buffer.Sized(n.copied, 2*g.TieCount())[:0]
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
	}
	n.to = to
	n.copied = to
}

// packedRows returns everyone's contacts, one row after another, in g's own memory, which must not be changed.
// It returns nil if g is directed or its rows have gaps between them, as in the view of an edited draft.
// A graph cuts all its rows from one array, so rows that touch make a valid slice. Copying them instead would add up
// to a sixth to the time of Louvain and label propagation.
func packedRows(g *graph.Graph) []int32 {
	if g.Directed() {
		return nil
	}
	var first *int32
	var length uintptr
	for v := range int32(g.Len()) {
		row := g.Out(v)
		if len(row) == 0 {
			continue
		}
		if first == nil {
			first = &row[0]
		}
		if uintptr(unsafe.Pointer(&row[0])) != uintptr(unsafe.Pointer(first))+length*unsafe.Sizeof(*first) {
			return nil
		}
		length += uintptr(len(row))
	}
	return unsafe.Slice(first, length)
}

// asCounts makes counts a view of n, whose weights must all be 1, and returns it.
func asCounts(counts *weighted[int32], n *network) *weighted[int32] {
	*counts = weighted[int32]{
		start: n.start, to: n.to, degree: n.degree, total: n.total,
		weight: ones(counts.weight, n.len()), unit: true,
	}
	return counts
}

// ones lengthens a list of ones to n or more.
func ones[W weight](list []W, n int) []W {
	list = slices.Grow(list, max(n-len(list), 0))
	for len(list) < n {
		list = append(list, 1)
	}
	return list
}

// cancelEvery is how many nodes are handled between looks at the context.
const cancelEvery = 1 << 11

// tiesWorthAThread is the least work that repays starting a thread.
const tiesWorthAThread = 20_000

// workersFor returns how many workers should share a pass over n's ties.
func workersFor[W weight](n *weighted[W], threads int) int {
	if len(n.to) < 2*tiesWorthAThread {
		return 1 // without asking for the number of cores, which takes a lock
	}
	return parallel.Workers(threads, len(n.to)/tiesWorthAThread)
}

// largeTies is the size from which Leiden and label propagation take shortcuts that change a seed's partition.
// Below it they save only milliseconds.
const largeTies = 100_000

func (n *weighted[W]) isLarge() bool { return len(n.to) >= 2*largeTies }

package community

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// weight is a count of ties or a flow.
type weight interface{ int32 | float64 }

// network counts ties, so sums and products of its weights are exact.
type network = weighted[int32]

// weighted is an undirected network of people or of whole communities, without self-loops.
type weighted[W weight] struct {
	start  []int32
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

func (n *weighted[W]) row(v int32) ([]int32, []W) {
	from, to := n.start[v], n.start[v+1]
	if n.unit {
		return n.to[from:to], n.weight[:to-from]
	}
	return n.to[from:to], n.weight[from:to]
}

func (n *weighted[W]) load(g *graph.Graph) {
	start, degree, to := zeroed(n.start, g.Len()+1), sized(n.degree, g.Len()), sized(n.to, 2*g.TieCount())[:0]
	for v := range int32(g.Len()) {
		out := g.Out(v)
		if g.Directed() {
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
	n.start, n.degree, n.to, n.total, n.unit = start, degree, to, float64(len(to)), true
	if len(n.weight) < g.Len() {
		n.weight = slices.Repeat([]W{1}, g.Len())
	}
}

// tally sums weights by label: a dense array and a list of what was touched, in place of a map.
// Weights must be positive.
type tally[W weight] struct {
	sum     []W
	touched []int32
}

func (t *tally[W]) reset(labels int) {
	t.sum, t.touched = zeroed(t.sum, labels), sized(t.touched, labels+1)[:0]
}

func (t *tally[W]) add(label int32, weight W) {
	if t.sum[label] == 0 {
		t.touched = append(t.touched, label)
	}
	t.sum[label] += weight
}

// addRow adds each of v's ties under the label of its other end.
func (t *tally[W]) addRow(n *weighted[W], v int32, labels []int32) {
	contacts, weights := n.row(v)
	sum, touched, count := t.sum, t.touched[:cap(t.touched)], len(t.touched)
	weights = weights[:len(contacts)]
	for i, w := range contacts {
		label := labels[w]
		had := sum[label]
		touched[count] = label
		count += oneIf(had == 0)
		sum[label] = had + weights[i]
	}
	t.touched = touched[:count]
}

func (t *tally[W]) clear() {
	for _, label := range t.touched {
		t.sum[label] = 0
	}
	t.touched = t.touched[:0]
}

// collapser builds the network whose nodes are another's communities.
type collapser[W weight] struct {
	tally[W]
	first, next []int32
	// inside is the weight of each community's own ties, counted from both ends.
	inside []W
}

// collapse needs labels from 0 to count-1.
func (c *collapser[W]) collapse(into, from *weighted[W], labels []int32, count int) {
	c.reset(count)
	c.first, c.next, c.inside = zeroed(c.first, count), sized(c.next, from.len()), sized(c.inside, count)
	for v, label := range labels {
		c.next[v], c.first[label] = c.first[label], int32(v)+1
	}
	into.start, into.degree, into.total = append(into.start[:0], 0), zeroed(into.degree, count), from.total
	likely := min(len(from.to)/4, count*count)
	to, weight := sized(into.to, likely)[:0], sized(into.weight, likely)[:0]
	for label := range int32(count) {
		for v := c.first[label] - 1; v >= 0; v = c.next[v] - 1 {
			c.addRow(from, v, labels)
			into.degree[label] += from.degree[v]
		}
		for _, other := range c.touched {
			if other != label {
				to, weight = append(to, other), append(weight, c.sum[other])
			}
		}
		into.start, c.inside[label] = append(into.start, int32(len(to))), c.sum[label]
		c.clear()
	}
	into.to, into.weight = to, weight
}

// agenda is a queue of nodes in which each stands at most once.
type agenda struct {
	ring        []int32
	waiting     []bool
	head, count int
}

// fill queues every node, in random order.
func (a *agenda) fill(n int, r *rand.Rand) {
	a.ring, a.waiting, a.head, a.count = sized(a.ring, n), sized(a.waiting, n), 0, n
	for v := range a.ring {
		other := int(uint64(r.Uint32()) * uint64(v+1) >> 32)
		a.ring[v] = a.ring[other]
		a.ring[other], a.waiting[v] = int32(v), true
	}
}

func (a *agenda) pop() int32 {
	v := a.ring[a.head]
	if a.head++; a.head == len(a.ring) {
		a.head = 0
	}
	a.count--
	a.waiting[v] = false
	return v
}

// wake queues those of the nodes whose label is not the given one.
func (a *agenda) wake(nodes, labels []int32, label int32) {
	// The node that has just been popped leaves a free place, so this needs no branch to mispredict.
	ring, waiting, tail, count := a.ring, a.waiting, (a.head+a.count)%len(a.ring), 0
	for _, w := range nodes {
		fresh := oneIf(labels[w] != label) &^ oneIf(waiting[w])
		ring[tail], waiting[w] = w, fresh|oneIf(waiting[w]) != 0
		if tail, count = tail+fresh, count+fresh; tail == len(ring) {
			tail = 0
		}
	}
	a.count += count
}

// renumber numbers labels from 0 in the order met, and returns how many there are.
// scratch must be longer than any label.
func renumber(labels, scratch []int32) int {
	clear(scratch)
	count := int32(0)
	for v, label := range labels {
		if scratch[label] == 0 {
			count++
			scratch[label] = count
		}
		labels[v] = scratch[label] - 1
	}
	return int(count)
}

// connectedParts labels each set of nodes that share a label and are joined through it by its first node.
func connectedParts(n *network, labels []int32) []int32 {
	parts := slices.Repeat([]int32{-1}, n.len())
	var stack []int32
	for root := range int32(n.len()) {
		if parts[root] >= 0 {
			continue
		}
		for parts[root], stack = root, append(stack, root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, w := range n.contacts(v) {
				if oneIf(parts[w] < 0)&oneIf(labels[w] == labels[root]) != 0 {
					parts[w], stack = root, append(stack, w)
				}
			}
		}
	}
	return parts
}

func components(n *network) []int32 { return connectedParts(n, make([]int32, n.len())) }

func identity(s []int32, n int) []int32 {
	s = sized(s, n)
	for v := range s {
		s[v] = int32(v)
	}
	return s
}

// sized returns s with length n, reusing its memory, and whatever that holds, if it can.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

func zeroed[T any](s []T, n int) []T {
	s = sized(s, n)
	clear(s)
	return s
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// cancelEvery is how many nodes are handled between looks at the context.
const cancelEvery = 1 << 11

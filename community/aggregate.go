package community

import (
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// tally sums weights by label: a dense array and a list of what was touched, in place of a map.
// Weights must be positive.
type tally[W weight] struct {
	sum     []W
	touched []int32
}

func (t *tally[W]) reset(labels int) {
	t.sum = buffer.Zeroed(t.sum, labels)
	t.touched = buffer.Sized(t.touched, labels+1)[:0]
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
	sum := t.sum
	touched := t.touched[:cap(t.touched)]
	count := len(t.touched)
	weights = weights[:len(contacts)]
	for i, w := range contacts {
		label := labels[w]
		had := sum[label]
		touched[count] = label // always written, but kept only if new, which spares a branch
		count += bit.If(had == 0)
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

// aggregator builds the network whose nodes are another's communities, in time linear in its ties.
// Two nodes are tied with the total weight between their communities.
type aggregator[W weight] struct {
	tally[W]
	// first and next chain each community's nodes. They hold 1 + a node, or 0 at the end.
	first, next []int32
	// inside is the weight of each community's own ties, counted from both ends.
	inside []W
}

// aggregate makes into the network of the communities of from. It needs labels from 0 to count-1.
func (a *aggregator[W]) aggregate(into, from *weighted[W], labels []int32, count int) {
	a.reset(count)
	a.first = buffer.Zeroed(a.first, count)
	a.next = buffer.Sized(a.next, from.len())
	a.inside = buffer.Sized(a.inside, count)
	for v, label := range labels {
		a.next[v] = a.first[label]
		a.first[label] = int32(v) + 1
	}
	into.start = append(into.start[:0], 0)
	into.degree = buffer.Zeroed(into.degree, count)
	into.total = from.total
	likely := min(len(from.to)/4, count*count)
	to := buffer.Sized(into.to, likely)[:0]
	weight := buffer.Sized(into.weight, likely)[:0]
	for label := range int32(count) {
		for v := a.first[label] - 1; v >= 0; v = a.next[v] - 1 {
			a.addRow(from, v, labels)
			into.degree[label] += from.degree[v]
		}
		for _, other := range a.touched {
			if other != label {
				to = append(to, other)
				weight = append(weight, a.sum[other])
			}
		}
		into.start = append(into.start, int32(len(to)))
		a.inside[label] = a.sum[label]
		a.clear()
	}
	into.to = to
	into.weight = weight
}

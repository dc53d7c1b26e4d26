package community

import (
	"slices"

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

// take removes a label, and returns its sum. The others keep their order.
func (t *tally[W]) take(label int32) W {
	sum := t.sum[label]
	if sum != 0 {
		at := slices.Index(t.touched, label)
		t.touched = append(t.touched[:at], t.touched[at+1:]...)
		t.sum[label] = 0
	}
	return sum
}

func (t *tally[W]) clear() {
	for _, label := range t.touched {
		t.sum[label] = 0
	}
	t.touched = t.touched[:0]
}

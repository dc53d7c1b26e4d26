package community

import (
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// nodeQueue holds the nodes that are still to be visited, first in first out, each at most once.
type nodeQueue struct {
	ring        []int32
	waiting     []bool
	head, count int
}

// fill queues every node, in random order.
func (q *nodeQueue) fill(n int, r *rng.Stream) {
	q.ring = buffer.Sized(q.ring, n)
	q.waiting = buffer.Sized(q.waiting, n)
	q.head = 0
	q.count = n
	r.Permute(q.ring)
	for v := range q.waiting {
		q.waiting[v] = true
	}
}

func (q *nodeQueue) pop() int32 {
	v := q.ring[q.head]
	q.head++
	if q.head == len(q.ring) {
		q.head = 0
	}
	q.count--
	q.waiting[v] = false
	return v
}

// push queues a node that is not waiting.
func (q *nodeQueue) push(v int32) {
	tail := q.head + q.count
	if tail >= len(q.ring) {
		tail -= len(q.ring)
	}
	q.ring[tail] = v
	q.waiting[v] = true
	q.count++
}

// pushOutsiders queues those of the nodes whose label is not the given one.
func (q *nodeQueue) pushOutsiders(nodes, labels []int32, label int32) {
	// The node that has just been popped leaves a free place, so this needs no branch to mispredict.
	ring := q.ring
	waiting := q.waiting
	tail := (q.head + q.count) % len(q.ring)
	count := 0
	for _, w := range nodes {
		fresh := bit.If(labels[w] != label) &^ bit.If(waiting[w])
		ring[tail] = w
		waiting[w] = fresh|bit.If(waiting[w]) != 0
		tail += fresh
		count += fresh
		if tail == len(ring) {
			tail = 0
		}
	}
	q.count += count
}

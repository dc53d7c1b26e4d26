// Package paths holds the shortest-path kernels behind closeness and betweenness.
//
// Both search from many sources in one pass, with a bit to a source, after Then et al.,
// "The More the Merrier: Efficient Multi-Source Graph Traversal" (2014). Sources that lie
// close together reach a person at nearly the same level, so each batch is a neighbourhood.
// One pass over a person's ties then serves the whole batch.
//
//   - distances.go sums distances for closeness, 256 sources at a time.
//   - betweenness.go and counter.go run Brandes's algorithm, 64 sources at a time. The inner loops are
//     in kernel.go, with vector twins that tools/pathsasm writes. wide.go takes over if a count overflows.
//   - fold.go spares searches from trees and twins, and batches.go puts the sources in order.
//
// On a long network, such as roads or a lattice, even close sources seldom share a level. shape.go tells such networks.
//
//   - labeller.go finds the distances from 64 sources without levels, with the inner loops of labels.go.
//   - longdistances.go sums them for closeness, and longcounter.go orders Brandes's sums by them.
//
// sampled.go chooses among two more kernels for the betweenness of a sample.
//
//   - solo.go takes one source at a time, where they lie far apart on a long network.
//   - shared.go has all threads share a batch of 16 on a huge one, with the inner loops of terms.go.
//
// Totals are kept as integers or summed in a fixed order, and no choice that changes their rounding
// looks at the machine. That makes them the same everywhere, on any number of threads.
//
// Networks with weights have kernels of their own, which [Weighted] outlines.
package paths

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Source is a person to search from, standing for Weight people.
type Source struct {
	Person int32
	Weight float64
}

// Job says how a kernel runs.
type Job struct {
	Threads  int
	Phase    string
	Progress func(phase string, done, total int)
}

// Scratch is the memory that the kernels reuse between calls. The zero value is ready.
// It serves one call at a time, and results that point into it last until the next call.
type Scratch struct {
	batcher   batcher
	reducer   reducer
	search    Search
	worths    worthTable
	counters  []*pathCounter
	solos     []*soloCounter
	searchers []*distanceSearcher
}

// The limits cap the bytes that all workers hold together, so that a machine with
// many cores does not run out of memory on a large network.
const (
	scratchLimit = 1280 << 20
	// sampleLimit is for estimates, which are made on the largest networks and must leave room for a plan.
	sampleLimit = 288 << 20
)

func (j Job) workers(batches, bytesEach int) int {
	return j.workersWithin(scratchLimit, batches, bytesEach)
}

func (j Job) workersWithin(limit, batches, bytesEach int) int {
	const alwaysAllowed = 2
	return min(parallel.Workers(j.Threads, batches), max(alwaysAllowed, limit/max(bytesEach, 1)))
}

// atLeast extends a list of workers' scratch to n entries.
func atLeast[T any](list []*T, n int) []*T {
	for len(list) < n {
		list = append(list, new(T))
	}
	return list
}

// arcCount counts the entries in the lists of successors: an undirected tie has two.
func arcCount(g *graph.Graph) int {
	if g.Directed() {
		return g.TieCount()
	}
	return 2 * g.TieCount()
}

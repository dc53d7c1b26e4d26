// Package paths holds the shortest-path kernels behind closeness and betweenness.
//
// Both search from many sources in one pass, with a bit to a source, after Then et al.,
// "The More the Merrier: Efficient Multi-Source Graph Traversal" (2014). Sources that lie
// close together reach a person at nearly the same level, so each batch is a neighbourhood.
// Totals are kept as integers, which makes them the same on any number of threads.
package paths

import (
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
	folder    folder
	search    Search
	counters  []*pathCounter
	searchers []*distanceSearcher
}

// scratchLimit caps the bytes that all workers hold together, so that a machine with
// many cores does not run out of memory on a large network.
const scratchLimit = 1280 << 20

func (j Job) workers(batches, bytesEach int) int {
	return min(parallel.Workers(j.Threads, batches), max(2, scratchLimit/max(bytesEach, 1)))
}

// zeroed returns s with length n and all zeros, reusing its memory if it can.
func zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

// sized is like zeroed, but leaves whatever the memory held.
func sized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// atLeast extends a list of workers' scratch to n entries.
func atLeast[T any](list []*T, n int) []*T {
	for len(list) < n {
		list = append(list, new(T))
	}
	return list
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

package analyst

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Run is one run of a detector on one network.
type Run struct {
	Network    *graph.Graph
	Detector   community.Detector
	Resolution float64
	Seed       uint64
	// Quick makes a single trial where the detector would keep the best of several.
	Quick bool
}

// Detect makes the run on one thread. It returns nil if ctx has ended.
func (run Run) Detect(ctx context.Context, workspace *community.Workspace) community.Partition {
	opts := community.Options{Seed: run.Seed, Threads: 1, Resolution: run.Resolution, Workspace: workspace}
	if run.Quick {
		opts.Trials = 1
	}
	found, err := community.Detect(ctx, run.Network, run.Detector, opts)
	if err != nil {
		return nil
	}
	return found.Partition
}

// RunQueue hands out the partitions of a list of runs, in order, to a scorer that may give up after any of them.
//
// With several threads it works ahead: beside the run that is asked for, it makes the next ones that take about as
// long. If the scorer gives up they are thrown away, which has cost spare cores some work and the scorer hardly any
// time. A partition depends on its run alone, so the scorer sees the same on any number of threads.
//
// A RunQueue is not safe for concurrent use.
type RunQueue struct {
	ctx context.Context
	// seconds are the estimated cost of each run, and workspaces have an entry for each thread.
	seconds    []float64
	workspaces []community.Workspace

	describe func(i int) Run
	needsAll bool
	// runs and partitions are filled in below made. next is the run to hand out.
	runs       []Run
	partitions []community.Partition
	made, next int
}

const (
	// Waking another thread takes tens of microseconds, so less than this many estimated seconds is not worth sharing.
	leastSharedSeconds = 2e-4
	// A run is made ahead if it takes at most so many times as long as the one that is asked for.
	mostAheadFactor = 1.5
)

// NewRunQueue returns a queue for runs of these estimated seconds. Threads of 0 means all cores.
func NewRunQueue(ctx context.Context, threads int, seconds []float64) *RunQueue {
	return &RunQueue{
		ctx: ctx, seconds: seconds, workspaces: make([]community.Workspace, parallel.Workers(threads, len(seconds))),
		runs: make([]Run, len(seconds)), partitions: make([]community.Partition, len(seconds)),
	}
}

// Begin goes back to the first run. needsAll promises that every partition will be asked for.
// describe is called for one run after another, on the caller's thread, and never while a run is under way.
func (q *RunQueue) Begin(needsAll bool, describe func(i int) Run) {
	q.needsAll = needsAll
	q.describe = describe
	q.made, q.next = 0, 0
}

// Next returns the partition of the next run, or nil if the context has ended.
func (q *RunQueue) Next() community.Partition {
	if q.next == q.made {
		q.makeUpTo(q.batchEnd())
	}
	q.next++
	return q.partitions[q.next-1]
}

// batchEnd returns the first run that is not to be made together with the next one.
func (q *RunQueue) batchEnd() int {
	end, shared := q.next+1, 0.0
	for ; end < len(q.seconds) && len(q.workspaces) > 1; end++ {
		fitsBeside := end-q.next < len(q.workspaces) && q.seconds[end] <= mostAheadFactor*q.seconds[q.next]
		if !q.needsAll && !fitsBeside {
			break
		}
		shared += q.seconds[end]
	}
	if shared < leastSharedSeconds {
		return q.next + 1
	}
	return end
}

func (q *RunQueue) makeUpTo(end int) {
	first := q.made
	q.made = end
	for i := first; i < end; i++ {
		q.runs[i] = q.describe(i)
	}
	if end == first+1 {
		q.partitions[first] = q.runs[first].Detect(q.ctx, &q.workspaces[0])
		return
	}
	clear(q.partitions[first:end])
	// The slowest runs are listed last, and starting with them evens out the threads' loads.
	// This fails only if the context ends, which leaves partitions nil.
	_ = parallel.For(q.ctx, len(q.workspaces), end-first, func(thread, job int) error {
		i := end - 1 - job
		q.partitions[i] = q.runs[i].Detect(q.ctx, &q.workspaces[thread])
		return nil
	})
}

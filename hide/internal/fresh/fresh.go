// Package fresh runs community detectors as a stranger would: each time with another seed, and with the people in
// another order. Every detector chooses among equals by one or the other, so a figure from a single run says little
// about what an analyst will see.
package fresh

import (
	"context"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Runs says how often to run a detector. Runs with different seeds are independent.
type Runs struct {
	Detector   community.Detector
	Resolution float64
	Count      int
	Seed       uint64
	// AsGiven makes every run with the seed itself and the people in their own order.
	AsGiven bool
	Threads int
}

// For returns runs that are independent of those for any other purpose, unless they are as given.
func (r Runs) For(purpose string) Runs {
	if !r.AsGiven {
		r.Seed = rng.Derive(r.Seed, purpose)
	}
	return r
}

// Summarise runs the detector on g, and returns what summary makes of each partition, in which people have their
// numbers in g. Summary is called from several threads.
func Summarise[T any](ctx context.Context, g *graph.Graph, r Runs, summary func(community.Partition) T) ([]T, error) {
	summaries := make([]T, r.Count)
	workspaces := make([]community.Workspace, parallel.Workers(r.Threads, r.Count))
	err := parallel.For(ctx, r.Threads, r.Count, func(worker, run int) error {
		partition, err := r.partition(ctx, g, run, &workspaces[worker])
		if err == nil {
			summaries[run] = summary(partition)
		}
		return err
	})
	return summaries, err
}

func (r Runs) partition(
	ctx context.Context, g *graph.Graph, run int, workspace *community.Workspace,
) (community.Partition, error) {
	opts := community.Options{Seed: r.Seed, Resolution: r.Resolution, Threads: 1, Workspace: workspace}
	if r.Count == 1 {
		opts.Threads = r.Threads
	}
	if r.AsGiven {
		found, err := community.Detect(ctx, g, r.Detector, opts)
		return found.Partition, err
	}
	opts.Seed = rng.Derive(r.Seed, "fresh seed", run)
	shuffled := edit.Shuffled(g, rng.New(r.Seed, "fresh order", run))
	found, err := community.Detect(ctx, shuffled.With(nil), r.Detector, opts)
	if err != nil {
		return nil, err
	}
	partition := make(community.Partition, g.Len())
	for v := range partition {
		partition[v] = found.Partition[shuffled.Place(int32(v))]
	}
	return partition, nil
}

package community

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// InformantOptions are the settings of [Informant]. The zero value is the default.
type InformantOptions struct {
	// Sample, if positive, is the most members to try as the informant. Seed draws them, and the figure is then
	// an estimate. 0 means all.
	Sample int
	Seed   uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Progress, if not nil, is called as work proceeds, one call at a time.
	Progress func(phase string, done, total int)
}

// Informant measures how much of a group C one known member gives away, from 0 to 1, wholly exposed.
//
// The analyst orders everyone else by PageRank restarted at that member (damping 0.85) over their degree, as in
// Andersen, Chung and Lang's local partitioning (2006), and takes the first |C| − 1. The result is the share of the
// other members so taken, averaged over who is known. Direction is ignored, and strength replaces degree if g has
// weights. People with equal scores share the last places. A group of one scores 0.
//
// It takes a few dozen passes over the ties for every eight members.
func Informant(ctx context.Context, g *graph.Graph, group []int32, opts InformantOptions) (float64, error) {
	if err := CheckGroup(g, group); err != nil {
		return 0, err
	}
	if opts.Sample < 0 {
		return 0, fmt.Errorf("the sample of members must be 0 or more, not %d", opts.Sample)
	}
	if len(group) == 1 {
		return 0, ctx.Err()
	}
	net := new(network)
	loadNetwork(net, g)
	known := slices.Sorted(slices.Values(group))
	if opts.Sample > 0 && opts.Sample < len(known) {
		rng.New(opts.Seed, "informant").Shuffle(len(known), func(i, j int) { known[i], known[j] = known[j], known[i] })
		known = known[:opts.Sample]
	}
	batches := slices.Collect(slices.Chunk(known, restartLanes))
	taken := make([]float64, len(batches))
	workers := parallel.Workers(opts.Threads, len(batches))
	rankers := make([]restartRanker, workers)
	meter := parallel.NewMeter(opts.Progress, "informant", len(batches))
	err := parallel.For(ctx, workers, len(batches), func(worker, batch int) error {
		taken[batch] = rankers[worker].membersTaken(ctx, net, group, batches[batch])
		meter.Add(1)
		return ctx.Err()
	})
	if err != nil {
		return 0, err
	}
	total := 0.0
	for _, members := range taken {
		total += members
	}
	return total / float64(len(known)*(len(group)-1)), nil
}

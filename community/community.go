// Package community finds who belongs together in a network, and measures how well a group escapes that.
//
// Every detector takes any network and returns a partition of everyone, in which a person with no
// ties is alone. A seed fixes the result on any number of threads.
package community

import (
	"cmp"
	"context"
	"math"
	"sync"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Options are the settings of [Detect]. The zero value is the default.
type Options struct {
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Trials is the number of Infomap's attempts; 0 means 10.
	Trials int
	// Resolution is γ in the modularity that Louvain and Leiden raise (Reichardt and Bornholdt 2006); 0 means 1.
	// A higher one gives smaller communities. The other detectors ignore it, and so does [Result.Modularity].
	Resolution float64
	// Workspace, if not nil, saves allocating scratch memory on every call.
	Workspace *Workspace
	// Progress, if not nil, is called as work proceeds, one call at a time, with the detector's name.
	Progress func(phase string, done, total int)
}

// Workspace is scratch memory for one call at a time. The zero value is ready to use.
type Workspace struct {
	base            network
	counts          weighted[int32]
	byCount         adders[int32]
	byWeight        adders[float64]
	hubPropagator   hubPropagator
	bisector        bisector
	wardClustering  wardClustering
	infomapSearches []*infomapSearch // one for each thread
}

// spareWorkspaces serve the calls that bring none. New memory would add a tenth to the time of a quick detector.
var spareWorkspaces = sync.Pool{New: func() any { return new(Workspace) }}

// mostSpared is the size of the largest network, in people and ties, whose scratch memory is worth holding on to.
const mostSpared = 1_000_000

// adders is the scratch memory of the detectors that spend their time adding up weights. They run on counts of ties
// where all weights are equal.
type adders[W weight] struct {
	localMover   localMover[W]
	greedyMerger greedyMerger[W]
	propagator   propagator[W]
}

// Result is what a detector found.
type Result struct {
	Partition Partition
	// Modularity is that of the partition: Leicht and Newman's where the detector followed direction, else Newman's.
	// It is weighted if the network is.
	Modularity float64
}

// run is one call of a detector.
type run struct {
	Options
	ctx   context.Context
	g     *graph.Graph
	net   *network // g without direction
	meter *parallel.Meter
}

// counts returns the network with whole numbers for weights, which must all be 1.
func (r *run) counts() *weighted[int32] { return asCounts(&r.Workspace.counts, r.net) }

// progressTicks is the total that every detector reports progress against.
const progressTicks = 1000

// reportStep reports the progress of the given one of so many equal steps, counting from 1.
func (r *run) reportStep(step, steps int) {
	r.meter.Add(progressTicks*step/steps - progressTicks*(step-1)/steps)
}

// mostResolution already leaves everyone alone. Higher ones are lowered to it, so that no product overflows.
const mostResolution = 1e100

// CheckResolution returns an error unless the value is allowed as [Options.Resolution].
func CheckResolution(resolution float64) error {
	if !(resolution >= 0) || math.IsInf(resolution, 0) {
		return option.Errorf("%s must be a positive number, not %g", option.Named("Resolution"), resolution)
	}
	return nil
}

// Detect runs a detector on g, with its weights if it has them. A detector that ignores direction adds the weights of
// a mutual pair. Where all the weights that it then sees are equal, the result is exactly that without weights.
func Detect(ctx context.Context, g *graph.Graph, d Detector, opts Options) (Result, error) {
	detector, known := d.descriptor()
	if !known {
		return Result{}, choice.Unknown("detector", d, Detectors())
	}
	if err := CheckResolution(opts.Resolution); err != nil {
		return Result{}, err
	}
	opts.Resolution = min(cmp.Or(opts.Resolution, 1), mostResolution)
	if opts.Workspace == nil {
		opts.Workspace = spareWorkspaces.Get().(*Workspace)
		defer func() {
			// A cancelled run may have left its scratch memory in any state.
			if ctx.Err() == nil && g.Len()+g.TieCount() <= mostSpared {
				spareWorkspaces.Put(opts.Workspace)
			}
		}()
	}
	if detector.FollowsDirection && !weightsDiffer(g) {
		g = g.Unweighted()
	}
	r := &run{
		Options: opts,
		ctx:     ctx,
		g:       g,
		net:     &opts.Workspace.base,
		meter:   parallel.NewMeter(opts.Progress, string(d), progressTicks),
	}
	loadNetwork(r.net, g)
	makeSumsExact(r.net)
	labels := identity(nil, g.Len())
	if g.TieCount() > 0 {
		copy(labels, detector.detect(r))
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	communities := renumber(labels, make([]int32, len(labels)))
	r.meter.Finish()
	switch {
	case detector.FollowsDirection:
		return Result{labels, modularity(g, labels)}, nil
	case r.net.unit:
		return Result{labels, unitModularity(r.net, labels, communities)}, nil
	}
	return Result{labels, weightedModularity(g, labels, false)}, nil
}

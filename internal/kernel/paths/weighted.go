package paths

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Weighted is [Scratch] for networks with weights, where a tie's length is the mean weight over its own.
//
// A priority queue cannot serve several sources at once, so these kernels use none:
//
//  1. core.go drops the ties that a way through one of 32 landmarks beats, which in a log is most of them.
//     It folds away the trees that this leaves, and numbers the rest outwards from the centre.
//  2. lanes.go finds the distances from 32 sources at a time, by relaxing whole rows of them until none changes.
//     reach.go sums them for closeness.
//  3. For betweenness, lanes.go then lists the arcs on shortest paths, each with the sources for which it is on one,
//     sorts that list topologically, and runs Brandes's two sums along it.
//
// The inner loops are in rows.go, with vector twins that tools/pathsasm writes. dijkstra.go takes over a batch
// if the sweeps do not settle soon, a count of paths overflows, or lengths differ by more than rounding can tell.
// Either way a distance is the least rounded sum along any path, so it does not depend on the method.
type Weighted struct {
	core     core
	searches []*laneSearch
	reach    []WeightedReach

	// The sum of the distances from each person to those folded into them, by original number and by the core's.
	inTrees, inCoreTrees []float64

	// kept holds the distances of every batch, if isKept, for a call of Betweenness on the same network.
	kept   []row
	isKept bool
	loaded network
}

const (
	rowBytes = 8 * width
	// mostKept is the most bytes of distances that are kept between calls: those of 2,900 people.
	mostKept = 64 << 20
)

// workers readies the memory of as many workers as the job allows.
func (s *Weighted) workers(g *graph.Graph, job Job, batches int) []*laneSearch {
	const bytesPerPerson, bytesPerArc = 3*rowBytes + 64, 48
	count := job.workers(batches, bytesPerPerson*g.Len()+bytesPerArc*arcCount(g))
	s.searches = atLeast(s.searches, count)
	for _, l := range s.searches {
		if l.kernel.name == "" {
			l.kernel = fastestRowKernel()
		}
	}
	return s.searches[:count]
}

// batchWork is what a worker does with one batch. It is a method and no closure, so that one thread allocates nothing.
type batchWork func(s *Weighted, ctx context.Context, l *laneSearch, batch int) error

// forBatches does the work for every batch of the core, and reports the progress.
func (s *Weighted) forBatches(ctx context.Context, job Job, searches []*laneSearch, work batchWork) error {
	meter := parallel.NewMeter(job.Progress, job.Phase, s.core.batches())
	if len(searches) > 1 {
		err := parallel.For(ctx, len(searches), s.core.batches(), func(worker, batch int) error {
			defer meter.Add(1)
			return work(s, ctx, searches[worker], batch)
		})
		if err != nil {
			return err
		}
	} else {
		for batch := 0; batch < s.core.batches() && ctx.Err() == nil; batch++ {
			if err := work(s, ctx, searches[0], batch); err != nil {
				return err
			}
			meter.Add(1)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	meter.Finish()
	return nil
}

// reduce builds the core of g, with every tie turned round if reversed is set.
func (s *Weighted) reduce(ctx context.Context, g *graph.Graph, sample []Source, reversed bool) error {
	s.isKept = false
	c := &s.core
	c.whole.load(g, reversed)
	if g.Directed() {
		c.reversed.load(g, !reversed)
	}
	c.directed = g.Directed()
	return c.build(ctx, sample, s.workers(g, Job{}, 1)[0])
}

// keptFor reports whether the kept distances are those of g.
func (s *Weighted) keptFor(g *graph.Graph) bool {
	if !s.isKept || g.Directed() != s.core.directed {
		return false
	}
	s.loaded.load(g, false)
	return s.loaded.equal(&s.core.whole)
}

func (s *Weighted) keptRows(batch int) []row {
	return s.kept[batch*s.core.people():][:s.core.people()]
}

// Betweenness is [Scratch.Betweenness] by length.
func (s *Weighted) Betweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	reuse := sample == nil && s.keptFor(g)
	s.isKept = false
	if !reuse {
		if err := s.reduce(ctx, g, sample, false); err != nil {
			return nil, err
		}
	}
	c := &s.core
	searches := s.workers(g, job, c.batches())
	for _, l := range searches {
		l.totals = buffer.Zeroed(l.totals, c.people())
	}
	addBatch := (*Weighted).addDependencies
	if reuse {
		addBatch = (*Weighted).addKeptDependencies
	}
	if err := s.forBatches(ctx, job, searches, addBatch); err != nil {
		return nil, err
	}
	sums := make([]float64, g.Len())
	copy(sums, c.trees.inTrees)
	for at, v := range c.person {
		var total fixedPoint
		for _, l := range searches {
			total.add(l.totals[at])
		}
		sums[v] += total.float()
	}
	return sums, nil
}

func (s *Weighted) addDependencies(ctx context.Context, l *laneSearch, batch int) error {
	c := &s.core
	distances := l.ownRows(c.people())
	if err := l.findDistances(ctx, &c.network, c.batch(batch), distances); err != nil {
		return err
	}
	return l.addDependencies(ctx, &c.network, c.multiplicity, c.batch(batch), distances)
}

func (s *Weighted) addKeptDependencies(ctx context.Context, l *laneSearch, batch int) error {
	c := &s.core
	return l.addDependencies(ctx, &c.network, c.multiplicity, c.batch(batch), s.keptRows(batch))
}

package paths

import (
	"context"
	"math"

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
//  3. For betweenness it then lists the arcs on shortest paths, each with the sources for which it is on one,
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

// WeightedReach sums up the distances from one person to some others.
type WeightedReach struct {
	People float64 // in an undirected network, how many of them the person reaches, themselves left out
	Worth  float64 // the sum of the distances, or in a directed network of their reciprocals
}

// add counts someone at this distance, unless it is 0 or infinite.
func (r *WeightedReach) add(distance float64, directed bool) {
	if distance == 0 || distance > math.MaxFloat64 {
		return
	}
	if directed {
		r.Worth += 1 / distance
	} else {
		r.People++
		r.Worth += distance
	}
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

// reduce builds the core of g, with every tie turned round if reversed is set.
func (s *Weighted) reduce(ctx context.Context, g *graph.Graph, sample []Source, reversed bool) error {
	s.isKept = false
	c := &s.core
	c.whole.load(g, reversed)
	if g.Directed() {
		c.reversed.load(g, !reversed)
	}
	c.strength = buffer.Sized(c.strength, g.Len())
	for v := range c.strength {
		c.strength[v] = g.Strength(int32(v))
	}
	c.directed = g.Directed()
	return c.build(ctx, g, sample, s.workers(g, Job{}, 1)[0])
}

// keptFor reports whether the kept distances are those of g.
func (s *Weighted) keptFor(g *graph.Graph) bool {
	if !s.isKept || g.Directed() != s.core.directed || g.Len() != len(s.core.strength) {
		return false
	}
	// The strengths chose the numbering, which decides the last bits.
	for v, strength := range s.core.strength {
		if g.Strength(int32(v)) != strength {
			return false
		}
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
	err := job.forBatches(ctx, len(searches), c.batches(), func(worker, batch int) error {
		l := searches[worker]
		if reuse {
			return l.addDependencies(ctx, &c.network, c.multiplicity, c.batch(batch), s.keptRows(batch))
		}
		distances := l.ownRows(c.people())
		if err := l.findDistances(ctx, &c.network, c.batch(batch), distances); err != nil {
			return err
		}
		return l.addDependencies(ctx, &c.network, c.multiplicity, c.batch(batch), distances)
	})
	if err != nil {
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

// Distances returns each person's reach to everyone. If keep is set, and the network is small enough,
// it keeps the distances for the next call, in case that is of Betweenness on the same network.
func (s *Weighted) Distances(ctx context.Context, g *graph.Graph, keep bool, job Job) ([]WeightedReach, error) {
	if err := s.reduce(ctx, g, nil, false); err != nil {
		return nil, err
	}
	c := &s.core
	keep = keep && c.batches() <= mostKept/rowBytes/max(c.people(), 1)
	if keep {
		s.kept = aligned(s.kept, c.batches()*c.people())
	}
	s.sumTrees(g.Len())
	s.reach = buffer.Zeroed(s.reach, g.Len())
	searches := s.workers(g, job, c.batches())
	err := job.forBatches(ctx, len(searches), c.batches(), func(worker, batch int) error {
		l := searches[worker]
		distances := l.ownRows(c.people())
		if keep {
			distances = s.keptRows(batch)
		}
		if err := l.findDistances(ctx, &c.network, c.batch(batch), distances); err != nil {
			return err
		}
		s.sumLanes(l, c.batch(batch), distances)
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.unfoldTrees()
	s.isKept = keep
	return s.reach, nil
}

// sumLanes sets the reach of a batch's sources.
func (s *Weighted) sumLanes(l *laneSearch, sources []Source, distances []row) {
	c := &s.core
	if c.directed {
		l.kernel.sumReciprocals(&l.laneSums, distances)
	} else {
		l.kernel.sumDistances(&l.laneSums, distances, c.multiplicity, s.inCoreTrees)
	}
	for lane, source := range sources {
		v := c.person[source.Person]
		s.reach[v].Worth = l.laneSums[lane]
		if !c.directed {
			s.reach[v].People = c.trees.size[v] - 1
		}
	}
}

// sumTrees sets inTrees and inCoreTrees.
func (s *Weighted) sumTrees(people int) {
	s.inTrees = buffer.Zeroed(s.inTrees, people)
	for _, b := range s.core.trees.branches {
		s.inTrees[b.root] += s.inTrees[b.leaf] + float64(b.people*s.core.pruned.length(b.leaf, b.root))
	}
	s.inCoreTrees = s.inCoreTrees[:0]
	for _, v := range s.core.person {
		s.inCoreTrees = append(s.inCoreTrees, s.inTrees[v])
	}
}

// unfoldTrees sets the reach of those who were folded away. A step from a root to a leaf
// brings the leaf's branch nearer, and takes everyone else further away.
func (s *Weighted) unfoldTrees() {
	c := &s.core
	for i := len(c.trees.branches) - 1; i >= 0; i-- {
		b := c.trees.branches[i]
		size := c.trees.size[b.root]
		if s.reach[b.root].People == 0 { // the last person of a component that is a tree
			s.reach[b.root] = WeightedReach{size - 1, s.inTrees[b.root]}
		}
		further := size - b.people - b.people
		s.reach[b.leaf] = s.reach[b.root]
		s.reach[b.leaf].Worth += float64(further * c.pruned.length(b.leaf, b.root))
	}
}

// DistancesTo returns each person's reach to a sample, whose weights it ignores.
func (s *Weighted) DistancesTo(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]WeightedReach, error) {
	if err := s.reduce(ctx, g, sample, true); err != nil {
		return nil, err
	}
	c := &s.core
	s.reach = buffer.Zeroed(s.reach, g.Len())
	searches := s.workers(g, job, c.batches())
	meter := parallel.NewMeter(job.Progress, job.Phase, c.batches())
	// Sums of floats depend on their order, so the batches run in rounds, and are added up in order after each.
	for first := 0; first < c.batches(); first += len(searches) {
		round := searches[:min(len(searches), c.batches()-first)]
		err := parallel.For(ctx, len(round), len(round), func(_, i int) error {
			defer meter.Add(1)
			return round[i].sumRows(ctx, c, c.batch(first+i))
		})
		if err != nil {
			return nil, err
		}
		for _, l := range round {
			for at, v := range c.person {
				s.reach[v].People += l.reach[at].People
				s.reach[v].Worth += l.reach[at].Worth
			}
		}
	}
	meter.Finish()
	return s.reach, nil
}

// sumRows sets l.reach to each person's reach to the sources.
func (l *laneSearch) sumRows(ctx context.Context, c *core, sources []Source) error {
	distances := l.ownRows(c.people())
	if err := l.findDistances(ctx, &c.network, sources, distances); err != nil {
		return err
	}
	l.reach = buffer.Zeroed(l.reach, c.people())
	for v := range distances {
		var reach WeightedReach
		for _, distance := range &distances[v] {
			reach.add(distance, c.directed)
		}
		l.reach[v] = reach
	}
	return nil
}

// DistancesFrom returns the reach to everyone of a few people, with a search for each.
func (s *Weighted) DistancesFrom(g *graph.Graph, people []int32) []WeightedReach {
	if len(people) == 0 {
		return nil
	}
	s.loaded.load(g, false)
	search := &s.workers(g, Job{}, 1)[0].plain
	reach := make([]WeightedReach, len(people))
	for i, v := range people {
		search.search(&s.loaded, v)
		for _, distance := range search.distance {
			reach[i].add(distance, g.Directed())
		}
	}
	return reach
}

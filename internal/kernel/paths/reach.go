package paths

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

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

// Distances returns each person's reach to everyone. If keep is set, and the network is small enough,
// it keeps the distances for the next call, in case that is of Betweenness on the same network.
func (s *Weighted) Distances(ctx context.Context, g *graph.Graph, keep bool, job Job) ([]WeightedReach, error) {
	if err := s.reduce(ctx, g, nil, false); err != nil {
		return nil, err
	}
	c := &s.core
	keep = keep && c.batches() <= mostKept/rowBytes/max(c.people(), 1)
	addBatch := (*Weighted).addReach
	if keep {
		s.kept = aligned(s.kept, c.batches()*c.people())
		addBatch = (*Weighted).addReachAndKeep
	}
	s.sumTrees(g.Len())
	s.reach = buffer.Zeroed(s.reach, g.Len())
	if err := s.forBatches(ctx, job, s.workers(g, job, c.batches()), addBatch); err != nil {
		return nil, err
	}
	s.unfoldTrees()
	s.isKept = keep
	return s.reach, nil
}

func (s *Weighted) addReach(ctx context.Context, l *laneSearch, batch int) error {
	return s.sumLanes(ctx, l, s.core.batch(batch), l.ownRows(s.core.people()))
}

func (s *Weighted) addReachAndKeep(ctx context.Context, l *laneSearch, batch int) error {
	return s.sumLanes(ctx, l, s.core.batch(batch), s.keptRows(batch))
}

// sumLanes finds the distances from a batch's sources, and sets their reach.
func (s *Weighted) sumLanes(ctx context.Context, l *laneSearch, sources []Source, distances []row) error {
	c := &s.core
	if err := l.findDistances(ctx, &c.network, sources, distances); err != nil {
		return err
	}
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
	return nil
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

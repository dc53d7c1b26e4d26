package paths

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// core is what is left of a weighted network for the searches: without the ties that lie on no shortest path, without
// the trees that then hang off it, and numbered outwards from its centre.
type core struct {
	network
	directed     bool
	person       []int32   // the original number of each one here
	place        []int32   // the number here of each original person, or -1
	multiplicity []float64 // how many people each one here stands for
	sources      []Source  // in batches, by their numbers here

	whole, reversed network // as loaded, by original numbers
	pruned          network
	trees           reducer

	landmarks     []Source
	strong        network
	limit         []float64
	toLandmarks   []row
	detours       []float64
	subtree, slot []int32
}

// build reduces c.whole. If sample is nil, everyone is a source. c.reversed must be loaded too if c is directed.
func (c *core) build(ctx context.Context, sample []Source, l *laneSearch) error {
	c.chooseLandmarks()
	if err := c.prune(ctx, l); err != nil {
		return err
	}
	c.trees.keepAll(c.whole.people())
	if sample == nil && !c.directed {
		c.trees.foldTrees(c.whole.people(), c.pruned.contacts)
	}
	c.number(&l.plain)
	c.renumber(&c.pruned, c.person, c.place)
	c.sources = c.sources[:0]
	for _, s := range sample {
		c.sources = append(c.sources, Source{c.place[s.Person], s.Weight})
	}
	if sample == nil {
		c.listSources(l.plain.parent)
	}
	return nil
}

// chooseLandmarks picks the strongest person from each of a batch's worth of runs of numbers.
// The strongest of all comes first.
func (c *core) chooseLandmarks() {
	n := c.whole.people()
	c.landmarks = c.landmarks[:0]
	runs := min(width, n)
	for run := range runs {
		best := Source{Weight: -1}
		for v := int32(int64(run) * int64(n) / int64(runs)); int64(v) < int64(run+1)*int64(n)/int64(runs); v++ {
			if c.whole.strength[v] > best.Weight {
				best = Source{v, c.whole.strength[v]}
			}
		}
		c.landmarks = append(c.landmarks, best)
		if best.Weight > c.landmarks[0].Weight {
			c.landmarks[0], c.landmarks[run] = best, c.landmarks[0]
		}
	}
}

// prune sets c.pruned to the arcs for which no way through a landmark is shorter. In a log most ties are weak,
// and so far longer than the way round through strong people. The margin exceeds the tolerance of the longest
// path there could be, so an arc that is dropped would have been tight for no source.
func (c *core) prune(ctx context.Context, l *laneSearch) error {
	n := c.whole.people()
	fromLandmarks := l.ownRows(n)
	if err := c.boundDistances(ctx, &c.whole, l, fromLandmarks); err != nil {
		return err
	}
	toLandmarks := fromLandmarks
	if c.directed {
		c.toLandmarks = aligned(c.toLandmarks, n)
		toLandmarks = c.toLandmarks
		if err := c.boundDistances(ctx, &c.reversed, l, toLandmarks); err != nil {
			return err
		}
	}
	longest := 0.0
	for _, length := range c.whole.lengths {
		if length > longest {
			longest = length
		}
	}
	margin := float64(2 * sameLength * float64(n) * longest)

	c.pruned.resize(n, len(c.whole.heads))
	keptHeads, keptLengths := c.pruned.heads, c.pruned.lengths
	c.detours = buffer.Sized(c.detours, n)
	count := 0
	for v := range int32(n) {
		heads, lengths := c.whole.arcs(v)
		l.kernel.detours(&toLandmarks[v], fromLandmarks, heads, c.detours)
		for i, detour := range c.detours[:len(heads)] {
			keptHeads[count] = heads[i]
			keptLengths[count] = lengths[i]
			count += bit.If(lengths[i] <= detour+margin)
		}
		c.pruned.starts[v+1] = count
	}
	c.pruned.truncate()
	return nil
}

// boundDistances finds the distances from the landmarks along strong arcs alone, which costs a fraction of a full
// search and is seldom much longer. An arc is strong if it weighs at least the mean of either end's arcs.
func (c *core) boundDistances(ctx context.Context, w *network, l *laneSearch, distances []row) error {
	c.limit = buffer.Sized(c.limit, w.people())
	for v := range int32(w.people()) {
		_, lengths := w.arcs(v)
		c.limit[v] = 0
		if len(lengths) > 0 {
			c.limit[v] = float64(len(lengths)) / (shrink * w.strength[v]) // equal weights must pass, however rounded
		}
	}
	c.strong.keepShort(w, c.limit)
	return l.findDistances(ctx, &c.strong, c.landmarks, distances)
}

// number sets person, place and multiplicity, in the order of a search from the strongest person.
// Further searches take in those whom it does not reach.
func (c *core) number(search *dijkstra) {
	n := c.pruned.people()
	search.reset(n)
	extend := func(source int32) {
		if !math.IsInf(search.distance[source], 1) {
			return
		}
		before := len(search.order)
		search.extend(&c.pruned, source)
		for _, v := range search.order[before:] {
			search.distance[v] = 0 // so that no later search takes them again
		}
	}
	for _, s := range c.landmarks {
		extend(s.Person)
	}
	for v := range int32(n) {
		extend(v)
	}
	c.person = c.person[:0]
	c.multiplicity = c.multiplicity[:0]
	c.place = buffer.Sized(c.place, n)
	for _, v := range search.order {
		c.place[v] = -1
		if c.trees.multiplicity[v] > 0 {
			c.place[v] = int32(len(c.person))
			c.person = append(c.person, v)
			c.multiplicity = append(c.multiplicity, c.trees.multiplicity[v])
		}
	}
}

// listSources lists all who have an arc, in depth-first order of the search's tree, given each original
// person's parent in it. A batch is then a few branches, whose shortest paths are much alike.
func (c *core) listSources(parent []int32) {
	n := len(c.person)
	parentOf := func(v int) int32 {
		if parent[c.person[v]] < 0 {
			return -1
		}
		return c.place[parent[c.person[v]]]
	}
	c.subtree = buffer.Zeroed(c.subtree, n)
	for v := n - 1; v >= 0; v-- {
		c.subtree[v]++
		if above := parentOf(v); above >= 0 {
			c.subtree[above] += c.subtree[v]
		}
	}
	c.sources = buffer.Sized(c.sources, n)
	c.slot = buffer.Sized(c.slot, n) // where each person's next branch starts
	var nextRoot int32
	for v := range n {
		next := &nextRoot
		if above := parentOf(v); above >= 0 {
			next = &c.slot[above]
		}
		c.sources[*next] = Source{int32(v), c.multiplicity[v]}
		c.slot[v] = *next + 1
		*next += c.subtree[v]
	}
	c.sources = slices.DeleteFunc(c.sources, func(s Source) bool { return len(c.contacts(s.Person)) == 0 })
}

func (c *core) batches() int { return (len(c.sources) + width - 1) / width }

func (c *core) batch(i int) []Source { return c.sources[i*width : min((i+1)*width, len(c.sources))] }

package paths

import (
	"context"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Reach sums up the distances from one person to the sources.
type Reach struct {
	Sources uint64 // how many of them the person reaches, themselves left out
	Worth   uint64 // the total worth of those distances
}

// Distances returns each person's [Reach], given what a distance is worth. Weights are
// ignored. The search runs backwards from the sources, so that a person's tally is a count of bits.
func (s *Scratch) Distances(
	ctx context.Context,
	g *graph.Graph,
	sources []Source,
	worth func(distance int) uint64,
	job Job,
) ([]Reach, error) {
	shape := s.batcher.survey(g, sources, setBits)
	isLong := shape.suitsLabels()
	size, bytesEach := setBits, searcherBytes
	if isLong {
		size, bytesEach = lanes, labellerBytes
		s.worths.fill(worth, shape.longest)
	}
	sources = s.batcher.order(g, sources, size, isLong)
	batches := (len(sources) + size - 1) / size
	workers, threadsEach := job.workers(batches, g.Len()*bytesEach), 1
	if g.Len() >= hugePeople && len(sources) < g.Len() {
		workers = job.workersWithin(sampleLimit, batches, g.Len()*bytesEach)
		threadsEach = parallel.Workers(job.Threads, g.Len()) / workers
		defer func() { s.searchers = nil }() // leaves the room to betweenness
	}
	s.searchers = atLeast(s.searchers, workers)
	searchers := s.searchers[:workers]
	for _, d := range searchers {
		if isLong {
			d.resetLong(g)
		} else {
			d.reset(g, threadsEach)
		}
	}

	meter := parallel.NewMeter(job.Progress, job.Phase, batches)
	err := parallel.For(ctx, workers, batches, func(worker, batch int) error {
		defer meter.Add(1)
		own := sources[batch*size : min((batch+1)*size, len(sources))]
		if isLong {
			return searchers[worker].addLongBatch(ctx, own, &s.worths)
		}
		return searchers[worker].addBatch(ctx, own, worth)
	})
	if err != nil {
		return nil, err
	}
	meter.Finish()

	totals := searchers[0].totals
	for _, d := range searchers[1:] {
		for v, r := range d.totals {
			totals[v].Sources += r.Sources
			totals[v].Worth += r.Worth
		}
	}
	return totals, nil
}

const (
	setBits       = 256
	searcherBytes = 3*setBits/8 + 32 // for each person
)

// sourceSet has a bit for each source of a batch. As a struct, unlike an array, it stays in registers.
type sourceSet struct{ a, b, c, d uint64 }

func (s sourceSet) union(t sourceSet) sourceSet {
	return sourceSet{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d}
}

func (s sourceSet) without(t sourceSet) sourceSet {
	return sourceSet{s.a &^ t.a, s.b &^ t.b, s.c &^ t.c, s.d &^ t.d}
}

func (s sourceSet) empty() bool { return s.a|s.b|s.c|s.d == 0 }

func (s sourceSet) size() int {
	return bits.OnesCount64(s.a) + bits.OnesCount64(s.b) + bits.OnesCount64(s.c) + bits.OnesCount64(s.d)
}

func singleton(i int) sourceSet {
	var words [4]uint64
	words[i/64] = 1 << (i % 64)
	return sourceSet{words[0], words[1], words[2], words[3]}
}

// distanceSearcher runs a breadth-first search from a batch of sources at once. Each person has the set of sources
// that have reached them, and a level passes on those that are new. A narrow level pushes them along its own ties,
// and a wide one has everyone pull them (Beamer, Asanović and Patterson 2012).
type distanceSearcher struct {
	g           *graph.Graph
	threads     int // that share a wide level
	seen        []sourceSet
	front, next []sourceSet // empty but for the people in level and coming
	level       []int32
	coming      []int32
	reached     []int32
	totals      []Reach
	labels      labeller // takes over on a long network
}

func (d *distanceSearcher) reset(g *graph.Graph, threads int) {
	n := g.Len()
	d.g = g
	d.threads = threads
	d.seen = buffer.Zeroed(d.seen, n)
	d.front = buffer.Zeroed(d.front, n)
	d.next = buffer.Zeroed(d.next, n)
	d.level = buffer.Sized(d.level, n+1)
	d.coming = buffer.Sized(d.coming, n+1)
	d.totals = buffer.Zeroed(d.totals, n)
}

func (d *distanceSearcher) addBatch(ctx context.Context, sources []Source, worth func(int) uint64) error {
	var all sourceSet
	d.level = d.level[:0]
	d.reached = d.reached[:0]
	frontTies, openTies := 0, arcCount(d.g)
	for i, s := range sources {
		all = all.union(singleton(i))
		d.seen[s.Person] = singleton(i)
		d.front[s.Person] = singleton(i)
		d.level = append(d.level, s.Person)
		d.reached = append(d.reached, s.Person)
		frontTies += len(d.g.In(s.Person))
	}
	for distance := 1; len(d.level) > 0; distance++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		// Pulling costs less for each tie, but looks at everyone.
		const pushCost = 3 // of a tie, beside pulling it
		switch {
		case pushCost*frontTies <= openTies+d.g.Len():
			d.push()
		case d.threads == 1:
			d.coming = d.pull(all, 0, d.g.Len())
		default:
			if err := d.pullTogether(ctx, all); err != nil {
				return err
			}
		}
		for _, v := range d.level {
			d.front[v] = sourceSet{}
		}
		each, arrived := worth(distance), 0
		frontTies = 0
		for _, v := range d.coming {
			seen := d.seen[v]
			fresh := d.next[v].without(seen)
			d.next[v] = fresh
			d.seen[v] = seen.union(fresh)
			count := uint64(fresh.size())
			if count == 0 {
				continue
			}
			if seen.empty() {
				d.reached = append(d.reached, v)
			}
			d.totals[v].Sources += count
			d.totals[v].Worth += count * each
			frontTies += len(d.g.In(v))
			openTies -= bit.If(all.without(seen.union(fresh)).empty()) * len(d.g.Out(v))
			d.coming[arrived] = v
			arrived++
		}
		d.front, d.next = d.next, d.front
		d.level, d.coming = d.coming[:arrived], d.level
	}
	for _, v := range d.reached {
		d.seen[v] = sourceSet{}
	}
	return nil
}

// push hands the front's sources to their predecessors.
func (d *distanceSearcher) push() {
	next := d.next
	coming := d.coming[:cap(d.coming)]
	count := 0
	for _, v := range d.level {
		set := d.front[v]
		for _, u := range d.g.In(v) {
			had := next[u]
			next[u] = had.union(set)
			coming[count] = u
			count += bit.If(had.empty())
		}
	}
	d.coming = coming[:count]
}

// pull has those from start up to end who still lack a source collect from their successors.
// It returns those who gained one, in the memory of coming from start on.
func (d *distanceSearcher) pull(all sourceSet, start, end int) []int32 {
	coming, count := d.coming[start:cap(d.coming)], 0
	for i, seen := range d.seen[start:end] {
		if !all.without(seen).empty() {
			v := int32(start + i)
			fresh := unionOf(d.front, d.g.Out(v)).without(seen)
			d.next[v] = fresh
			coming[count] = v
			count += bit.If(!fresh.empty())
		}
	}
	return coming[:count]
}

// pullTogether has everyone pull, a block of people to a thread at a time.
func (d *distanceSearcher) pullTogether(ctx context.Context, all sourceSet) error {
	const blockPeople = 1 << 12
	gained := make([][]int32, (d.g.Len()+blockPeople-1)/blockPeople)
	err := parallel.For(ctx, d.threads, len(gained), func(_, block int) error {
		gained[block] = d.pull(all, block*blockPeople, min((block+1)*blockPeople, d.g.Len()))
		return nil
	})
	d.coming = d.coming[:0]
	for _, people := range gained {
		d.coming = append(d.coming, people...)
	}
	return err
}

// unionOf is kept out of line so that its loop has the registers to itself.
//
//go:noinline
func unionOf(sets []sourceSet, people []int32) (all sourceSet) {
	for _, v := range people {
		all = all.union(sets[v])
	}
	return all
}

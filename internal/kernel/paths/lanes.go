package paths

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// width is the number of sources in a weighted batch. Each has a lane of every row.
const width = 32

// row holds one number about a person for each source of a batch. It fills eight vector registers.
type row [width]float64

// tightArc is an arc and the lanes in which it lies on a shortest path. tools/pathsasm repeats its layout.
type tightArc struct {
	from, to int32
	lanes    uint32
}

// The bounds on the work for a batch, in passes over the whole network. Each is about what it costs
// to search from one source at a time, which takes over there. Only long, thin networks come near them.
const (
	mostSweeps     = 64
	mostSortPasses = 256
)

// laneSearch is one worker's memory for weighted searches from a batch of sources.
type laneSearch struct {
	kernel rowKernel
	plain  dijkstra

	distances []row
	changed   []uint64 // a bit for each person whose distances have fallen since their arcs were relaxed

	pending, deferred []tightArc // not yet in sorted
	sorted            []tightArc // in each lane, an arc comes after all that leave its end
	blocked           []uint32   // the lanes in which each person has a pending arc
	paths, later      []row
	weights, laneSums row
	sums              []float64
	totals            []fixedPoint
	reach             []WeightedReach
}

// ownRows returns the worker's own memory for distances.
func (l *laneSearch) ownRows(people int) []row {
	l.distances = aligned(l.distances, people)
	return l.distances
}

// findDistances sets each person's row to their distances from the sources, and +Inf where there is no path.
//
// It is the Bellman–Ford method, on whole rows: whoever's row has changed relaxes their arcs, until nobody's has.
// Sweeps run down and up the numbering by turns (Yen 1970). People are numbered outwards from the centre,
// and most shortest paths run inwards and then outwards, so the first two sweeps do most of the work.
func (l *laneSearch) findDistances(ctx context.Context, w *network, sources []Source, distances []row) error {
	var unreached row
	for lane := range unreached {
		unreached[lane] = math.Inf(1)
	}
	for v := range distances {
		distances[v] = unreached
	}
	l.changed = buffer.Zeroed(l.changed, (w.people()+63)/64)
	for lane, s := range sources {
		distances[s.Person][lane] = 0
		l.changed[s.Person/64] |= 1 << (s.Person % 64)
	}
	budget := mostSweeps * int64(len(w.heads)+w.people())
	for downwards := true; budget > 0; downwards = !downwards {
		work := l.sweep(w, distances, downwards)
		if work == 0 {
			return nil
		}
		if work > cancelWork && ctx.Err() != nil {
			return ctx.Err()
		}
		budget -= int64(work + len(l.changed))
	}
	for lane, s := range sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.plain.search(w, s.Person)
		for v, distance := range l.plain.distance {
			distances[v][lane] = distance
		}
	}
	return nil
}

// cancelWork is the number of arcs in a sweep that make a look at the context worth its cost.
const cancelWork = 1 << 14

// sweep relaxes, in order, the arcs of those whose rows have changed. It returns the people and arcs that it visited.
func (l *laneSearch) sweep(w *network, distances []row, downwards bool) (work int) {
	changed := l.changed
	for word := range changed {
		if downwards {
			word = len(changed) - 1 - word
		}
		for ahead := ^uint64(0); changed[word]&ahead != 0; {
			var place int
			if downwards {
				place = bits.Len64(changed[word]&ahead) - 1
				ahead = 1<<(place&63) - 1
			} else {
				place = bits.TrailingZeros64(changed[word] & ahead)
				ahead = ^uint64(1) << (place & 63)
			}
			changed[word] &^= 1 << (place & 63)
			v := int32(64*word + place)
			heads, lengths := w.arcs(v)
			l.kernel.relax(distances, &distances[v], heads, lengths, changed)
			work += 1 + len(heads)
		}
	}
	return work
}

// addDependencies adds the sources' dependencies to totals, given their distances, which it overwrites.
//
// With σ the number of shortest paths to a person, Brandes's dependency is σ·later, where later sums
// multiplicity/σ + later over the ends of the person's tight arcs. So both σ and later are sums along the tight arcs,
// one forwards and one backwards, and a single sorted list of those serves every lane.
func (l *laneSearch) addDependencies(
	ctx context.Context,
	w *network,
	multiplicity []float64,
	sources []Source,
	distances []row,
) error {
	l.sums = buffer.Sized(l.sums, w.people())
	l.findTightArcs(w, distances)
	if !l.sortTightArcs(w) || !l.sumDependencies(multiplicity, sources, distances) {
		clear(l.sums)
		for _, s := range sources {
			if err := ctx.Err(); err != nil {
				return err
			}
			l.plain.addDependencies(w, multiplicity, s, l.sums)
		}
	}
	for v, sum := range l.sums {
		l.totals[v].add(toFixedPoint(sum))
	}
	return nil
}

// findTightArcs sets pending and blocked.
func (l *laneSearch) findTightArcs(w *network, distances []row) {
	l.pending = buffer.Sized(l.pending, len(w.heads))
	l.blocked = buffer.Sized(l.blocked, w.people())
	count := 0
	for v := range int32(w.people()) {
		heads, lengths := w.arcs(v)
		found, lanes := l.kernel.findTight(distances, v, heads, lengths, l.pending[count:])
		l.blocked[v] = lanes
		count += found
	}
	l.pending = l.pending[:count]
}

// sortTightArcs moves the pending arcs to sorted, each lane of an arc as soon as its end has none pending in that lane.
// It reports false if that takes too long, or never ends because rounding has made a cycle of tight arcs.
func (l *laneSearch) sortTightArcs(w *network) bool {
	l.sorted = l.sorted[:0]
	budget := mostSortPasses * int64(len(w.heads)+w.people())
	for len(l.pending) > 0 {
		before := len(l.sorted)
		budget -= int64(len(l.pending))
		l.sorted = slices.Grow(l.sorted, len(l.pending))
		l.deferred = buffer.Sized(l.deferred, len(l.pending))
		freed, deferred := splitPending(l.pending, l.blocked, l.sorted[before:cap(l.sorted)], l.deferred)
		if freed == 0 || budget < 0 {
			return false
		}
		l.sorted = l.sorted[:before+freed]
		l.pending, l.deferred = l.deferred[:deferred], l.pending
	}
	return true
}

// splitPending copies the free lanes of each arc to one list and the blocked lanes to another, and returns
// their lengths. One person's arcs lie together. It reads backwards, so that passes change direction by turns.
func splitPending(pending []tightArc, blocked []uint32, free, deferred []tightArc) (freeCount, deferredCount int) {
	var person int32
	var stillBlocked uint32
	for i := len(pending) - 1; i >= 0; i-- {
		arc := pending[i]
		waiting := arc.lanes & blocked[arc.to]
		free[freeCount] = tightArc{arc.from, arc.to, arc.lanes ^ waiting}
		freeCount += bit.If(arc.lanes != waiting)
		deferred[deferredCount] = tightArc{arc.from, arc.to, waiting}
		deferredCount += bit.If(waiting != 0)
		stillBlocked = stillBlocked&-uint32(bit.If(arc.from == person)) | waiting
		person = arc.from
		blocked[person] = stillBlocked
	}
	return freeCount, deferredCount
}

// sumDependencies sets sums from the sorted arcs. It reports false if a count of paths overflowed.
func (l *laneSearch) sumDependencies(multiplicity []float64, sources []Source, spare []row) bool {
	l.paths = aligned(l.paths, len(l.sums))
	l.later = aligned(l.later, len(l.sums))
	clear(l.paths)
	clear(l.later)
	for lane, s := range sources {
		l.paths[s.Person][lane] = 1
		l.weights[lane] = s.Weight
	}
	l.kernel.countForwards(l.paths, l.sorted)
	l.kernel.divide(spare, l.paths, multiplicity, &l.weights)
	l.kernel.sumBackwards(l.later, spare, l.sorted)
	for lane, s := range sources {
		l.later[s.Person][lane] = 0 // a source lies on none of its own paths
	}
	l.kernel.dotRows(l.sums, l.paths, l.later)
	total := 0.0
	for _, sum := range l.sums {
		total += sum
	}
	return total < math.MaxFloat64 // false for NaN too
}

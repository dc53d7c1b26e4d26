package paths

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// shape is what a breadth-first walk of each component tells of a network. The zero value tells nothing.
type shape struct {
	// levels is the reciprocal of the chance that two people of one component lie at the same level of the walk.
	// It is about 3 for a social network, and 90 for a 60 × 60 grid. A long tail off a social network barely moves it.
	levels float64
	// longest bounds the distance between any two people.
	longest  int
	people   int
	arcsEach float64 // the mean number of successors
}

// isLong reports whether a [labeller] can search the network, and is likely to beat a search by levels.
func (s shape) isLong() bool {
	// With fewer levels it takes a sparse network, of which a batch is a small part. Else paths cross everywhere.
	const manyLevels, someLevels, manyPeople, fewArcs = 20, 12, 16 * lanes, 4
	isLargeAndSparse := s.people >= manyPeople && s.arcsEach <= fewArcs
	hasLevels := s.levels >= manyLevels || s.levels >= someLevels && isLargeAndSparse
	return hasLevels && s.longest <= longestLabelled
}

// suitsLabels is isLong for distances alone. They are integers, so this choice may look at the machine.
func (s shape) suitsLabels() bool {
	const portableLevels = 50 // in plain Go, labels overtake a search by levels only here
	return s.isLong() && (s.levels >= portableLevels || fastestLabelKernel().isVector)
}

// isThin reports whether the sources are too few among the people to have neighbourhoods.
func isThin(g *graph.Graph, sources []Source) bool {
	const thinnest = 16 // people for each source
	return len(sources) < g.Len()/thinnest
}

// spreadsSlowly tells a long network without walking all of it: from the source that stands for the most people,
// it takes many steps to meet even a small part of everyone.
func (b *batcher) spreadsSlowly(g *graph.Graph, sources []Source) bool {
	const manySteps, smallPart = 16, 8 // a social network takes 3 to 6 steps to one person in 8
	if len(sources) == 0 {
		return false
	}
	heaviest := slices.MaxFunc(sources, func(a, b Source) int { return cmp.Compare(a.Weight, b.Weight) })
	b.mark = buffer.Zeroed(b.mark, g.Len())
	b.walks = 1
	b.queue = b.meet(b.queue[:0], heaviest.Person)
	head := 0
	for range manySteps {
		for end := len(b.queue); head < end; head++ {
			b.queue = b.meetContacts(g, b.queue, b.queue[head])
			if len(b.queue) > g.Len()/smallPart {
				return false
			}
		}
	}
	return head < len(b.queue)
}

// survey walks the components that hold a source, ready for [batcher.order].
// It does nothing if the sources fit one batch or lie too far apart.
func (b *batcher) survey(g *graph.Graph, sources []Source, batch int) shape {
	b.seeds = b.seeds[:0]
	if len(sources) <= batch || isThin(g, sources) {
		return shape{}
	}
	b.mark = buffer.Zeroed(b.mark, g.Len())
	b.walks = 1
	var pairs, pairsAtOneLevel int64
	longest := 0
	for _, s := range sources {
		if b.mark[s.Person] != 0 {
			continue
		}
		start, depth := len(b.seeds), -1
		b.seeds = b.meet(b.seeds, s.Person)
		for head := start; head < len(b.seeds); depth++ {
			level := b.seeds[head:]
			for _, v := range level {
				b.seeds = b.meetContacts(g, b.seeds, v)
			}
			head += len(level)
			pairsAtOneLevel += int64(len(level)) * int64(len(level))
		}
		size := len(b.seeds) - start
		pairs += int64(size) * int64(size)
		if g.Directed() {
			longest = max(longest, size-1)
		} else {
			longest = max(longest, min(2*depth, size-1))
		}
	}
	return shape{float64(pairs) / float64(pairsAtOneLevel), longest, g.Len(), float64(arcCount(g)) / float64(g.Len())}
}

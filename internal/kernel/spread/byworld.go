package spread

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Under Linear Threshold a spread creeps on for dozens of rounds, and reaches a person in a different round in each
// world. Sharing a word then saves little. So a spread that has become wide is run one world at a time, with a plain
// countdown for each person. The thresholds, and so the outcome, are the same. Where the network is too large for
// the cache, each world would wait for memory anew, and sweep.go takes over instead.

const (
	// A spread is wide once it has touched one in so many people. Drawing everyone's thresholds as plain numbers
	// then costs about what has been spent already.
	wideShare = 16
	// plainVisitsPerStep converts visits to a person or tie in one world into [Simulator.Steps].
	plainVisitsPerStep = 10
)

// thresholdSource is all that it takes to draw one person's thresholds.
type thresholdSource struct {
	random        stream
	lowest, count uint32
}

// byWorld finishes the worlds that are still spreading, each from its start.
func (s *Simulator) byWorld(ctx context.Context, g *graph.Graph, rules *Rules, source int32, salt uint64,
	spreading uint64) error {
	n := g.Len()
	s.sources = buffer.Sized(s.sources, n)
	for v := range s.sources {
		lowest, count := rules.Thresholds(int32(v), len(g.In(int32(v))))
		s.sources[v] = thresholdSource{stream(rng.Mix(salt + rules.keys[v])), uint32(lowest), uint32(count)}
	}
	s.countdowns = buffer.Sized(s.countdowns, 2*n)
	even, odd := s.countdowns[:n], s.countdowns[n:]
	least := int32(bit.If(!rules.Spontaneous()))

	visits := 0
	for world := 0; world < BlockSize; world += 2 {
		if ctx.Err() != nil {
			*s = Simulator{}
			return ctx.Err()
		}
		if spreading>>world&0b11 == 0 {
			continue
		}
		drawPair(s.sources, world, least, even, odd)
		for half, countdowns := range [2][]int32{even, odd} {
			if mask := uint64(1) << (world + half); spreading&mask != 0 {
				visits += n + s.runWorld(g, source, countdowns, mask, rules.Spontaneous())
			}
		}
	}
	s.steps += visits / plainVisitsPerStep

	s.reached = append(s.reached[:0], source)
	for v, worlds := range s.active {
		if worlds != 0 && int32(v) != source {
			s.reached = append(s.reached, int32(v))
		}
	}
	clear(s.pushed)
	return nil
}

// drawPair draws everyone's threshold in an even world and the next, as [drawUniform] does, but none below least.
func drawPair(sources []thresholdSource, world int, least int32, even, odd []int32) {
	even, odd = even[:len(sources)], odd[:len(sources)]
	for v, from := range sources {
		_, word := from.random.skip(world / 2).next()
		first, second := scaleHalves(word, from.lowest, from.count)
		even[v] = max(int32(first), least)
		odd[v] = max(int32(second), least)
	}
}

// runWorld activates each person when their countdown reaches 0, and returns the number of ties that it looked at.
func (s *Simulator) runWorld(g *graph.Graph, source int32, countdowns []int32, world uint64, spontaneous bool) int {
	queue := s.queue[:cap(s.queue)]
	queue[0] = source
	count := 1
	countdowns[source] = -1
	if spontaneous {
		for v, left := range countdowns {
			queue[count] = int32(v)
			count += bit.If(left == 0)
		}
	}
	ties := 0
	for head := 0; head < count; head++ {
		v := queue[head]
		s.active[v] |= world
		ties += len(g.Out(v))
		count = lower(countdowns, g.Out(v), queue, count)
	}
	return ties
}

// lower lowers the people's countdowns, and queues those that reach 0 behind the first count.
func lower(countdowns, people, queue []int32, count int) int {
	for _, w := range people {
		left := countdowns[w] - 1
		countdowns[w] = left
		queue[count] = w
		count += bit.If(left == 0)
	}
	return count
}

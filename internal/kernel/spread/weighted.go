package spread

import (
	"context"
	"math"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Slack is how far the weight of the active predecessors may fall short of a threshold, and still meet it.
const Slack = 1e-9

// MeanOf returns the mean of a person's incoming weights, in which Linear Threshold counts. It is 1 if there are none.
func MeanOf(weights []float64) float64 {
	if len(weights) == 0 {
		return 1
	}
	// Summing differences makes the mean of equal weights exactly that weight.
	first, share := weights[0], 1/float64(len(weights))
	var even, odd float64
	for i := len(weights) - 1; i > 0; i -= 2 {
		even += float64((weights[i] - first) * share)
		odd += float64((weights[i-1] - first) * share)
	}
	return first + (even + odd)
}

// weightedCascade is [Simulator.Cascade] with a chance for each tie. It flips the same coins.
func (s *Simulator) weightedCascade(ctx context.Context, g *graph.Graph, rules *Rules, salt uint64) error {
	active, pushed, keys := s.active, s.pushed, rules.keys
	return s.run(ctx, g, nil, func(v int32, newlyActive uint64, queue []int32) []int32 {
		count := len(queue)
		key := salt + keys[v]
		chances := rules.outgoing.row(g, rules, v, &s.chances)
		queue = queue[:cap(queue)]
		for i, w := range g.Out(v) {
			was := active[w]
			open := newlyActive &^ was
			if open == 0 {
				continue
			}
			won := flipCoins(stream(key+keys[w]), toBinary(chances[i]), open)
			active[w] = was | won
			queue[count] = w
			count += bit.If(won != 0) & bit.If(was == pushed[w])
		}
		return queue[:count]
	})
}

// shortfall is a person's state under weighted Linear Threshold. It counts in whole numbers,
// so that the order in which predecessors become active does not matter.
type shortfall struct {
	missing [BlockSize]int64 // in each world; the person is active once it is below 0
	mean    float64          // of the incoming weights
	one     float64          // what a predecessor of that weight counts
}

// weightedThreshold is [Simulator.Threshold] where predecessors count by weight. It draws the same thresholds.
func (s *Simulator) weightedThreshold(
	ctx context.Context,
	g *graph.Graph,
	rules *Rules,
	source int32,
	salt uint64,
) error {
	active, pushed, counters := s.active, s.pushed, s.counters
	s.shortfalls = s.shortfalls[:0]
	if rules.Spontaneous() {
		for v := range int32(g.Len()) {
			zero := s.drawShortfall(g, rules, v, salt)
			if zero != 0 && v != source {
				active[v] = zero
				s.queue = append(s.queue, v)
			}
		}
	}
	return s.run(ctx, g, nil, func(v int32, newlyActive uint64, queue []int32) []int32 {
		count := len(queue)
		queue = queue[:cap(queue)]
		weights := g.OutWeights(v)
		for i, w := range g.Out(v) {
			was := active[w]
			open := newlyActive &^ was
			if open == 0 {
				continue
			}
			if counters[w].digits == 0 {
				s.drawShortfall(g, rules, w, salt)
			}
			met := s.shortfalls[counters[w].start].lower(weights[i], open)
			active[w] = was | met
			queue[count] = w
			count += bit.If(met != 0) & bit.If(was == pushed[w])
		}
		return queue[:count]
	})
}

// lower counts a predecessor of this weight in some worlds, and returns those in which the threshold is now met.
func (f *shortfall) lower(weight float64, worlds uint64) (met uint64) {
	amount := int64(weight/f.mean*f.one) + 1 // rounded up, so that the weakest tie meets a threshold of 0
	for ; worlds != 0; worlds &= worlds - 1 {
		missing := &f.missing[bits.TrailingZeros64(worlds)%BlockSize]
		*missing -= amount
		met |= worlds & -worlds & uint64(*missing>>63)
	}
	return met
}

// drawShortfall gives v a shortfall, and returns the worlds in which the threshold is 0.
func (s *Simulator) drawShortfall(g *graph.Graph, rules *Rules, v int32, salt uint64) (zero uint64) {
	predecessors := len(g.In(v))
	outOfReach := int64(predecessors + 1)
	one := int64(1) << (62 - bits.Len64(uint64(outOfReach)))
	slack := int64(math.Ceil(Slack * float64(one)))

	s.counters[v] = counter{start: uint32(len(s.shortfalls)), digits: 1}
	s.counted = append(s.counted, v)
	s.shortfalls = append(s.shortfalls, shortfall{mean: MeanOf(g.InWeights(v)), one: float64(one)})
	missing := &s.shortfalls[len(s.shortfalls)-1].missing

	var thresholds [BlockSize]uint32
	lowest, count := rules.Thresholds(v, predecessors)
	drawUniform(&thresholds, stream(rng.Mix(salt+rules.keys[v])), lowest, count)
	for world, threshold := range &thresholds {
		missing[world] = max(min(int64(threshold), outOfReach)*one-slack, 0)
		zero |= uint64(bit.If(threshold == 0)) << world
	}
	return zero
}

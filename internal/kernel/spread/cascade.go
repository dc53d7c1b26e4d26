package spread

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Cascade runs Independent Cascade from source in one block of worlds.
//
// Both directions of a pair share their coins. That is sound, because once one of two people
// has tried the other, the opposite try can change nothing.
func (s *Simulator) Cascade(ctx context.Context, g *graph.Graph, rules *Rules, source int32, block int) error {
	s.start(g, source)
	s.keys = rules.keys
	salt := rng.Mix(uint64(block))
	if g.Weighted() {
		return s.weightedCascade(ctx, g, rules, salt)
	}
	usual := toBinary(rules.chance)
	active, pushed, keys := s.active, s.pushed, rules.keys
	return s.run(ctx, g, nil, func(v int32, newlyActive uint64, queue []int32) []int32 {
		count := len(queue)
		key := salt + keys[v]
		special := rules.special[v]
		queue = queue[:cap(queue)]
		for _, w := range g.Out(v) {
			was := active[w]
			open := newlyActive &^ was
			if open == 0 {
				continue
			}
			chance := usual
			if special {
				chance = toBinary(rules.Chance(v, w))
			}
			won := flipCoins(stream(key+keys[w]), chance, open)
			active[w] = was | won
			queue[count] = w
			count += bit.If(won != 0) & bit.If(was == pushed[w])
		}
		return queue[:count]
	})
}

// toBinary returns the first 64 binary places of a chance.
func toBinary(chance float64) uint64 {
	if chance >= 1 {
		return ^uint64(0)
	}
	return uint64(chance * (1 << 64))
}

// flipCoins returns those of the open worlds in which a uniform number falls below chance.
// It draws the 64 numbers a binary place at a time, and each place settles half of the worlds.
func flipCoins(s stream, chance, open uint64) (won uint64) {
	for open != 0 {
		for range 4 {
			var place uint64
			s, place = s.next()
			digit := uint64(int64(chance) >> 63)
			won |= open & digit &^ place
			open &^= place ^ digit
			chance <<= 1
		}
	}
	return won
}

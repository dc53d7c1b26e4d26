package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// fewest looks for the smallest set of moves whose value is 0, which must be the highest there is.
// Each time it finds one it tries for a smaller. If it finds none, it returns the nearest miss.
func (c *chain) fewest(o objective, start []move, work, temperature float64) attempt {
	const stages = 24
	if !c.jump(o, start) {
		c.jump(o, nil)
	}
	best, begun := attempt{slices.Clone(c.current), c.value}, c.spent
	for stage := 0; stage < stages && c.p.ctx.Err() == nil; {
		if c.value >= 0 {
			best = c.trim(o)
			if c.budget = len(best.moves) - 1; c.budget < 1 {
				break
			}
			c.trial = append(c.trial[:0], best.moves...)
			if c.dropOne(); !c.jump(o, c.trial) {
				c.jump(o, nil)
			}
			continue
		}
		// The temperature swings, because the last few moves may need either a fine touch or a fresh start.
		limit := begun + work*float64(stage+1)/stages
		if c.walk(o, temperature*[]float64{1, 0.3, 0.1}[stage%3], limit, 0); c.value > best.value {
			best = attempt{slices.Clone(c.current), c.value}
		}
		if c.spent >= limit {
			stage++
		}
	}
	if c.value >= 0 && len(c.current) < len(best.moves) || best.value < 0 {
		if c.value < 0 {
			c.jump(o, best.moves)
		}
		best = c.trim(o)
	}
	return best
}

// trim drops each move of the current set without which its value is no lower.
func (c *chain) trim(o objective) attempt {
	for at := len(c.current) - 1; at >= 0 && c.p.ctx.Err() == nil; at-- {
		c.trial = slices.Delete(append(c.trial[:0], c.current...), at, at+1)
		if c.load(c.trial) {
			if value := o.score(c.value - 1e-12); value >= c.value-1e-12 {
				c.current, c.value = slices.Clone(c.trial), value
			}
		}
	}
	return attempt{slices.Clone(c.current), c.value}
}

// byImportance returns the moves in an order to carry them out, those whose loss would hurt most first.
func (c *chain) byImportance(moves []move, value func() float64) []move {
	without := map[graph.Tie]float64{}
	for at, m := range moves {
		// A move that others depend on will be placed before them.
		if without[m.Tie] = math.Inf(1); c.p.ctx.Err() == nil && c.load(slices.Delete(slices.Clone(moves), at, at+1)) {
			without[m.Tie] = value()
		}
	}
	return c.sequence(slices.SortedStableFunc(slices.Values(moves), func(a, b move) int { return cmp.Compare(without[a.Tie], without[b.Tie]) }))
}

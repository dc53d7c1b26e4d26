package anneal

import "github.com/graphveil/graphveil/hide/internal/edit"

// Met is the score of a set that meets its goal, for [Chain.Fewest]. Any other set scores less.
const Met = 0

// Fewest looks for the smallest set of edits whose score is [Met], within so many estimated seconds.
// Each time it finds one, it drops what it can, lowers its budget to one edit fewer, and searches on.
// If it finds none, it returns the nearest miss.
func (c *Chain) Fewest(o Objective, start []edit.Edit, work, temperature float64) Solution {
	const stages = 24
	// The temperature swings, because the last few edits may need either a fine touch or a fresh start.
	swing := [...]float64{1, 0.3, 0.1}

	c.jumpOrClear(o, start)
	best, begun := c.Snapshot(), c.Trial.spent
	for stage := 0; stage < stages && c.ctx.Err() == nil; {
		if c.Current.Value >= Met {
			best = c.Trim(o)
			c.Proposal.Budget = len(best.Edits) - 1
			if c.Proposal.Budget < 1 {
				break
			}
			c.jumpOrClear(o, edit.Without(best.Edits, c.Random.IntN(len(best.Edits))))
			continue
		}
		limit := begun + work*float64(stage+1)/stages
		c.walk(o, temperature*swing[stage%len(swing)], limit, Met)
		if c.Current.Value > best.Value {
			best = c.Snapshot()
		}
		if c.Trial.spent >= limit {
			stage++
		}
	}

	endedOnSmaller := c.Current.Value >= Met && len(c.Current.Edits) < len(best.Edits)
	if best.Value >= Met && !endedOnSmaller {
		return best
	}
	if c.Current.Value < Met {
		c.Jump(o, best.Edits)
	}
	return c.Trim(o)
}

func (c *Chain) jumpOrClear(s Scorer, edits []edit.Edit) {
	if feasible := c.Jump(s, edits); !feasible {
		c.Jump(s, nil)
	}
}

package anneal

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// Sequence returns the edits in an order in which they can be carried out, as near to their own as may be.
func (c *Chain) Sequence(edits []edit.Edit) []edit.Edit { return c.Trial.feasibility.Sequence(edits) }

// SequenceByLoss is [Chain.Sequence] with those edits first whose loss would lower the value most.
// It calls value with each of them left out of the trial in turn.
func (c *Chain) SequenceByLoss(edits []edit.Edit, value func(*Trial) float64) []edit.Edit {
	valueWithout := map[graph.Tie]float64{}
	for at, e := range edits {
		// An edit that others depend on sorts last, and is then placed just before the first that needs it.
		valueWithout[e.Tie] = Unattainable
		if feasible := c.Trial.LoadHarmless(edit.Without(edits, at)); feasible && c.ctx.Err() == nil {
			valueWithout[e.Tie] = value(c.Trial)
		}
	}
	return c.Sequence(edit.SortedBy(edits, valueWithout))
}

// SequenceForEarlyGain orders the edits so that someone who stops early keeps the most: it seeks the highest sum of
// the values after each step. It calls value about so many times at most, and with too few is [Chain.SequenceByLoss].
//
// Gains often come only once several edits are all made, so that picking the best first step is blind. Picking the
// last step is not: it is the one whose loss hurts least. So this is a beam search backwards from the whole plan.
// The value after some steps depends only on which they are, so two partial orders with the same edits left are merged.
func (c *Chain) SequenceForEarlyGain(edits []edit.Edit, value func(*Trial) float64, evaluations int) []edit.Edit {
	const widestBeam = 64
	width := min(2*evaluations/max(len(edits)*len(edits), 1), widestBeam)
	if width < 1 {
		return c.SequenceByLoss(edits, value)
	}
	beam := []ending{{early: edits, key: string(make([]byte, len(edits)))}}
	for left := len(edits) - 1; left >= 0; left-- {
		longer := c.extendEndings(beam, edits, value)
		if len(longer) == 0 || c.ctx.Err() != nil {
			break
		}
		// The steps still to be placed will see about half of the present value, on average.
		promise := func(e ending) float64 { return e.sum + float64(e.value*float64(left)/2) }
		slices.SortStableFunc(longer, func(a, b ending) int { return cmp.Compare(promise(b), promise(a)) })
		beam = longer[:min(width, len(longer))]
	}
	return c.Sequence(slices.Concat(beam[0].early, beam[0].late))
}

// ending is a plan whose last steps are in order, and whose first are not yet.
type ending struct {
	early, late []edit.Edit
	// key has a byte for each edit of the plan, which is 1 if it is among the late ones.
	key string
	// value is that after the early edits, and sum adds the values before each of the late ones.
	value, sum float64
}

// extendEndings returns every way to place one more step, the best for each set of edits left.
func (c *Chain) extendEndings(beam []ending, all []edit.Edit, value func(*Trial) float64) []ending {
	var longer []ending
	placeOf := map[string]int{}
	for _, from := range beam {
		for at, last := range from.early {
			early := edit.Without(from.early, at)
			if !c.canEndWith(early, last) || c.ctx.Err() != nil {
				continue
			}
			key := []byte(from.key)
			key[slices.Index(all, last)] = 1
			next := ending{early: early, late: slices.Concat([]edit.Edit{last}, from.late), key: string(key)}
			place, known := placeOf[next.key]
			if known {
				next.value = longer[place].value
			} else {
				next.value = value(c.Trial)
			}
			next.sum = from.sum + next.value
			switch {
			case !known:
				placeOf[next.key] = len(longer)
				longer = append(longer, next)
			case next.sum > longer[place].sum:
				longer[place] = next
			}
		}
	}
	return longer
}

// canEndWith reports whether the early edits can be carried out, and then the last. It leaves the early ones in
// the trial.
func (c *Chain) canEndWith(early []edit.Edit, last edit.Edit) bool {
	if feasible := c.Trial.LoadHarmless(early); !feasible {
		return false
	}
	check := c.Trial.feasibility
	feasible := check.Step(last)
	check.Draft().Rewind(len(early))
	return feasible
}

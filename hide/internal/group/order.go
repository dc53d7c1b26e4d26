package group

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// orderShare is the fraction of a chain's work that putting the steps in order may take.
const orderShare = 8

// order arranges a plan's edits so that stopping early keeps the most.
//
// One edit seldom does anything alone: a member moves once several of their ties have changed. So the plan is built up
// by moves. Each time it takes the move that gains most for each of its edits, given those before it.
// When the work runs out, the rest follow by the gains that they last showed.
func (s *search) order(c *anneal.Chain, forecasts *ensemble, edits []edit.Edit) []edit.Edit {
	work := float64(s.work / orderShare)
	var scorer anneal.Scorer = forecasts
	if ratings := len(edits) * len(edits) / 2; float64(ratings)*s.panel.seconds() < 2*work {
		scorer = s.newPanelScorer(s.panel, forecasts, c.Random, s.task.Threads)
	}
	limit := c.Trial.Spent() + work
	var ordered []edit.Edit
	for len(edits) > 0 && s.ctx.Err() == nil {
		ranked := s.rankMoves(c, scorer, ordered, edits, limit+work)
		if c.Trial.Spent() < limit {
			ranked = ranked[:1]
		}
		for _, m := range ranked {
			for _, e := range m.edits {
				if at := slices.Index(edits, e); at >= 0 {
					ordered = append(ordered, e)
					edits = edit.Without(edits, at)
				}
			}
		}
	}
	return c.Sequence(ordered)
}

// move is some edits that work together, and what they gain for each.
type move struct {
	edits []edit.Edit
	rate  float64
}

// rankMoves lists the moves among the edits that are left, the best first. A move is all those at one member,
// or all their new ties. Ties are made before any is ended, as they would be in life.
// In a very large group the work spent may reach the limit, and the moves not yet rated then come last.
func (s *search) rankMoves(c *anneal.Chain, scorer anneal.Scorer, done, left []edit.Edit, limit float64) []move {
	var moves []move
	for _, member := range s.task.Targets {
		var additions, removals []edit.Edit
		for _, e := range left {
			switch {
			case !e.Touches(member):
			case e.Adds():
				additions = append(additions, e)
			default:
				removals = append(removals, e)
			}
		}
		if len(additions) > 0 {
			moves = append(moves, move{edits: additions})
		}
		if len(removals) > 0 {
			moves = append(moves, move{edits: slices.Concat(additions, removals)})
		}
	}
	c.Jump(scorer, done)
	before := c.Current.Value
	for i, m := range moves {
		moves[i].rate = math.Inf(-1)
		if s.ctx.Err() != nil || c.Trial.Spent() > limit {
			continue
		}
		if feasible := c.Jump(scorer, slices.Concat(done, m.edits)); feasible {
			moves[i].rate = (c.Current.Value - before) / float64(len(m.edits))
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.rate, a.rate) })
	return moves
}

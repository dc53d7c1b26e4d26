package group

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

const (
	// In the finals, a detector may take this fraction of a chain's work, and has so many seeds.
	finalsDetectorShare, finalsSeeds = 200, 4
	// The finals may take this fraction of a chain's work, but always hear so many plans.
	finalsShare, fewestHeard = 4, 3
)

// choose takes each chain's plans, by stage. It returns the best of them, trimmed and in order.
func (s *search) choose(byChain [][][]edit.Edit) []edit.Edit {
	g := s.task.Network
	judges := newPanel(g, s.settings.Against, max(s.work/finalsDetectorShare, community.Louvain.Seconds(g)), finalsSeeds)
	affordable := max(int(s.work/finalsShare/judges.seconds()), fewestHeard)

	// Halving hears each plan about twice. Where not all can be heard, those of the later stages are the better.
	eachChain := max(affordable/2/anneal.Chains, 1)
	var finalists []anneal.Solution
	for _, plans := range byChain {
		for _, edits := range plans[max(len(plans)-eachChain, 0):] {
			finalists = append(finalists, anneal.Solution{Edits: edits})
		}
	}
	finalists = append(finalists, anneal.Solution{})
	winner := s.halve(finalists, judges)

	chain := anneal.SpareChain(s.ctx, s.task)
	if 2*len(winner) > affordable {
		return chain.Sequence(winner)
	}
	return s.trimAndOrder(chain, winner, judges)
}

// halve is successive halving: each round scores the finalists on new seeds, and keeps the half with the best totals.
func (s *search) halve(finalists []anneal.Solution, judges panel) []edit.Edit {
	for round := 0; len(finalists) > 1 && s.ctx.Err() == nil; round++ {
		anneal.RunChains(s.ctx, s.task, func(c *anneal.Chain, number int) struct{} {
			scorer := newPanelScorer(s.ctx, s.task, s.settings, judges, s.task.Random("finals", round))
			scorer.redraw()
			for i := number; i < len(finalists); i += anneal.Chains {
				c.Jump(scorer, finalists[i].Edits)
				finalists[i].Value += c.Current.Value
			}
			return struct{}{}
		})
		slices.SortStableFunc(finalists, anneal.Compare)
		finalists = finalists[:(len(finalists)+1)/2]
	}
	return finalists[0].Edits
}

// trimAndOrder puts first the edits whose loss would cost most. Among noisy runs a useless edit cannot be told
// from a slightly useful one, so it drops only those that change nothing at all.
func (s *search) trimAndOrder(c *anneal.Chain, edits []edit.Edit, judges panel) []edit.Edit {
	const rounding = 1e-12
	scorer := newPanelScorer(s.ctx, s.task, s.settings, judges, c.Random)
	scorer.redraw()
	value := func(edits []edit.Edit) float64 {
		if feasible := c.Jump(scorer, edits); !feasible {
			return anneal.Unacceptable
		}
		return c.Current.Value
	}
	whole, valueWithout := value(edits), map[graph.Tie]float64{}
	for at := len(edits) - 1; at >= 0; at-- {
		tie, fewer := edits[at].Tie, edit.Without(edits, at)
		valueWithout[tie] = value(fewer)
		if math.Abs(valueWithout[tie]-whole) < rounding {
			edits = fewer
		}
	}
	return c.Sequence(edit.SortedBy(edits, valueWithout))
}

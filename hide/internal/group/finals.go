package group

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

const (
	// In the finals, a detector may take this fraction of a chain's work, and has so many seeds.
	finalsDetectorShare, finalsSeeds = 200, 6
	// The finals may take this fraction of a chain's work, but always hear so many plans.
	finalsShare, fewestHeard = 4, 3
)

// choose takes each chain's plans, by stage. It returns the best of them, trimmed and in order.
func (s *search) choose(byChain [][][]edit.Edit) []edit.Edit {
	g := s.task.Network
	slowestJudge := max(s.fullWork/finalsDetectorShare, community.Louvain.Seconds(g))
	judges := newPanel(g, s.settings, slowestJudge, finalsSeeds)
	affordable := max(int(s.work/finalsShare/judges.seconds()), fewestHeard)
	chain := anneal.SpareChain(s.ctx, s.task)
	forecasts := s.newEnsemble(chain.Random, s.task.Threads) // no plan has been fitted to these
	if forecasts == nil {
		return nil
	}

	// Halving hears each plan about twice. Where not all can be heard, those of the later stages are the better.
	eachChain := max(affordable/2/anneal.Chains, 1)
	enter := func(edits []edit.Edit) finalist {
		chain.Jump(forecasts, edits)
		return finalist{Solution: anneal.Solution{Edits: edits}, foreseen: chain.Current.Value}
	}
	finalists := []finalist{enter(nil)}
	for _, plans := range byChain {
		for _, edits := range plans[max(len(plans)-eachChain, 0):] {
			finalists = append(finalists, enter(edits))
		}
	}
	winner := s.halve(finalists, judges, "finals")
	if start := s.task.Start; len(start) > 0 {
		winner = s.halve([]finalist{enter(start), enter(winner)}, judges, "against the start")
	}

	if canTrim := 2*len(winner) <= affordable; canTrim {
		winner = trim(chain, s.newPanelScorer(judges, forecasts, chain.Random, s.task.Threads), winner)
	}
	return s.order(chain, forecasts, winner)
}

// finalist is a plan, with the total of its scores so far.
type finalist struct {
	anneal.Solution
	foreseen float64
}

// halve is successive halving: each round scores the finalists on new seeds, and keeps the half with the best totals.
// The seeds follow from the purpose.
func (s *search) halve(finalists []finalist, judges panel, purpose string) []edit.Edit {
	threads := s.task.ThreadsForEach(anneal.Chains)
	for round := 0; len(finalists) > 1 && s.ctx.Err() == nil; round++ {
		anneal.RunChains(s.ctx, s.task, func(c *anneal.Chain, number int) struct{} {
			scorer := s.newPanelScorer(judges, nil, s.task.Random(purpose, round), threads)
			for i := number; i < len(finalists); i += anneal.Chains {
				f := &finalists[i]
				c.Jump(scorer, f.Edits)
				f.Value += float64(s.forecastShare*f.foreseen) + float64((1-s.forecastShare)*c.Current.Value)
			}
			return struct{}{}
		})
		slices.SortStableFunc(finalists, func(a, b finalist) int { return anneal.Compare(a.Solution, b.Solution) })
		finalists = finalists[:(len(finalists)+1)/2]
	}
	return finalists[0].Edits
}

// trim drops the edits that change next to nothing. Among noisy runs a useless edit cannot be told
// from a slightly useful one, so it keeps even those without which the score is higher.
func trim(c *anneal.Chain, scorer anneal.Scorer, edits []edit.Edit) []edit.Edit {
	const negligible = 1e-5
	c.Jump(scorer, edits)
	whole := c.Current.Value
	for at := len(edits) - 1; at >= 0; at-- {
		fewer := edit.Without(edits, at)
		if feasible := c.Jump(scorer, fewer); feasible && math.Abs(c.Current.Value-whole) < negligible {
			edits = fewer
		}
	}
	return edits
}

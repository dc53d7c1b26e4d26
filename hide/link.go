package hide

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/linkpred"
)

// Link plans how to keep ties from being predicted, by edits at their ends. The network is read as
// undirected, and may hold the hidden ties or not. No plan adds or removes a hidden tie.
//
//   - [BySearch] lowers the mean AUC over the nine indices, and nobody loses a path that the analyst saw.
//   - [ByCTR] removes the tie that lies in the most triangles with a hidden tie (Waniek et al. 2019).
//   - [ByOTC] adds the tie whose ends have the most unshared contacts, but never one that gives
//     a hidden pair a new common contact (the same paper).
func Link(ctx context.Context, g *graph.Graph, hidden []graph.Tie, opts Options) (*Plan, error) {
	observed, hidden, err := linkpred.Observed(g, hidden)
	if err != nil {
		return nil, err
	}
	var ends []int32
	for _, t := range hidden {
		ends = append(ends, t.From, t.To)
	}
	ends = slices.Compact(slices.Sorted(slices.Values(ends)))
	p, err := newPlanner(ctx, observed, LinkGoal, ends, opts)
	if err != nil {
		return nil, err
	}
	p.anchor(ends)
	p.setBudget(12, 0)
	if p.plan.Fingerprint = fingerprint(g); g.Directed() {
		p.note("Link prediction ignores direction, so each edit concerns both directions of a tie.")
	}
	for _, t := range hidden {
		p.barred[t], p.plan.Links = true, append(p.plan.Links, [2]string{g.ID(t.From), g.ID(t.To)})
	}
	var moves []move
	switch p.Strategy {
	case ByCTR:
		moves = p.greedily(hidden, closedTriadRemoval)
		p.noteLostPaths(moves)
	case ByOTC:
		moves = p.greedily(hidden, openTriadCreation)
	default:
		moves = p.searchLinks(hidden)
	}
	if len(moves) < p.budget && p.Strategy != BySearch {
		p.note("The plan stops after %s, because the rule finds no other.", words.Count(len(moves), "edit"))
	}
	return p.finish(moves, scanSeconds(observed), func(g *graph.Graph) (Figures, error) {
		e, err := linkpred.Expose(ctx, g, hidden)
		mean := 0.0
		for _, index := range linkpred.Indices() {
			mean += e.AUC[index]
		}
		return Figures{AUC: e.AUC, Precision: e.Precision, MeanAUC: new(mean / float64(len(linkpred.Indices())))}, err
	})
}

// scanSeconds guesses how long it takes to score every pair that has a common contact.
func scanSeconds(g *graph.Graph) float64 {
	paths := 0.0
	for v := range int32(g.Len()) {
		paths += float64(g.Degree(v)) * float64(g.Degree(v)) / 2
	}
	return 5e-6 + 6e-9*paths + 1.5e-7*min(paths/1.5, float64(g.Len())*float64(g.Len())/2)
}

// greedily makes, while the budget lasts, the open move to which a rule gives the most. The seed breaks ties.
func (p *planner) greedily(hidden []graph.Tie, rule func(s *sketch, hidden []graph.Tie, rate func(t graph.Tie, worth int))) []move {
	s := newSketch(p.rules)
	var moves []move
	for len(moves) < p.budget && p.ctx.Err() == nil {
		best, bestWorth := move{}, -1
		rule(s, hidden, func(t graph.Tie, worth int) {
			if worth < bestWorth {
				return
			}
			if m, open := p.flip(t.From, t.To); open && (worth > bestWorth || p.lot(m.From)+p.lot(m.To) < p.lot(best.From)+p.lot(best.To)) {
				best, bestWorth = m, worth
			}
		})
		if bestWorth < 0 {
			break
		}
		best.apply(s.draft)
		moves = append(moves, best)
	}
	return moves
}

func closedTriadRemoval(s *sketch, hidden []graph.Tie, rate func(graph.Tie, int)) {
	triangles := map[graph.Tie]int{}
	for _, t := range hidden {
		for _, w := range s.view.Out(t.From) {
			if !s.view.Has(t.To, w) {
				continue
			}
			for _, side := range []graph.Tie{s.pair(t.From, w), s.pair(t.To, w)} {
				triangles[side]++
				rate(side, triangles[side])
			}
		}
	}
}

func openTriadCreation(s *sketch, hidden []graph.Tie, rate func(graph.Tie, int)) {
	partners := map[int32][]int32{}
	for _, t := range hidden {
		partners[t.From], partners[t.To] = append(partners[t.From], t.To), append(partners[t.To], t.From)
	}
	betrays := func(end, contact int32) bool {
		return slices.ContainsFunc(partners[end], func(partner int32) bool { return s.view.Has(partner, contact) })
	}
	common := make([]int, s.g.Len())
	for _, v := range s.anchors {
		clear(common)
		for _, middle := range s.view.Out(v) {
			for _, w := range s.view.Out(middle) {
				common[w]++
			}
		}
		for w := range int32(s.g.Len()) {
			if !s.view.Has(v, w) && !betrays(v, w) && !betrays(w, v) {
				rate(graph.Tie{From: v, To: w}, s.view.Degree(v)+s.view.Degree(w)-2*common[w])
			}
		}
	}
}

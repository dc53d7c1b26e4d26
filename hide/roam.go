package hide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/words"
)

const roamPerRound = 3

// ROAM is [Node] with the heuristic "Remove One, Add Many" of Waniek et al.
//
// A round of b edits picks v0, the target's contact with the most ties, introduces v0 to the b−1 contacts
// with the fewest ties who are not yet tied to v0, and then ends the target's tie to v0. In a directed
// network v0 is a successor, and the new ties run to v0 from predecessors. It never removes the
// target's last tie, and in an undirected network it passes over a v0 whose loss would split a component.
func ROAM(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	opts.Strategy = ByROAM
	return Node(ctx, g, target, opts)
}

func (p *planner) planROAM() []move {
	s := &p.plan.Settings
	if s.Variant = cmp.Or(p.Variant, roamVariants[0]); p.g.Directed() {
		s.Partners = cmp.Or(p.Partners, roamPartners[0])
	}
	perRound := cmp.Or(p.PerRound, roamPerRound)
	moves, stop := p.roam(perRound, p.setRounds(perRound), s.Variant, s.Partners)
	if stop != "" {
		rounds := 0
		if len(moves) > 0 {
			rounds = moves[len(moves)-1].round
		}
		p.note("ROAM stopped after %s, because %s.", words.Count(rounds, "round"), stop)
	}
	return moves
}

// roam also says why it stopped early, if it did.
func (p *planner) roam(perRound, rounds int, variant, partners string) (moves []move, stop string) {
	s, target := newSketch(p.rules), p.targets[0]
	first, second, _ := strings.Cut(variant, "-")
	byDegree := func(people []int32, choice string) []int32 {
		sign := map[string]float64{"max": 1, "min": -1}[choice]
		return p.sortedBy(people, func(v int32) float64 { return sign * float64(s.view.Degree(v)) })
	}
	for round := 1; round <= rounds && p.ctx.Err() == nil; round++ {
		switch {
		case s.view.Degree(target) == 1:
			return moves, "another would end the person's last tie"
		case len(s.view.Out(target)) == 0:
			return moves, "the person has no outgoing tie to end"
		}
		pool := s.view.In(target)
		if partners == "successors" {
			pool = s.view.Out(target)
		}
		pool = byDegree(pool, second)
		var step []move
		for _, v0 := range byDegree(s.view.Out(target), first) {
			if step = s.roamRound(target, v0, pool, perRound); step != nil {
				break
			}
		}
		if step == nil {
			return moves, "each tie that is left must stay, or ending it would cut someone off"
		}
		if len(moves)+len(step) > p.budget {
			return moves, "another would pass the budget"
		}
		for _, m := range step {
			m.round = round
			moves = append(moves, m)
		}
	}
	return moves, ""
}

// roamRound makes one round's moves, or none if v0 must be passed over.
func (s *sketch) roamRound(target, v0 int32, pool []int32, perRound int) []move {
	if !s.mayRemove(target, v0) {
		return nil
	}
	var step []move
	made := s.draft.Edits()
	for _, partner := range pool {
		if len(step) < perRound-1 && s.mayAdd(partner, v0) && s.draft.Add(partner, v0) {
			step = append(step, move{Tie: graph.Tie{From: partner, To: v0}, add: true})
		}
	}
	if s.draft.Remove(target, v0); !s.g.Directed() && !s.reaches(target, v0, nil) {
		s.draft.Rewind(made)
		return nil
	}
	if !s.g.Directed() {
		for i := range step {
			step[i].From, step[i].To = v0, step[i].From // reads as "introduce v0 to …"
		}
	}
	return slices.Clip(append(step, move{Tie: graph.Tie{From: target, To: v0}}))
}

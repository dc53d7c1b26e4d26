package hide

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

const dicePerRound = 4

// DICE is [Group] with the heuristic "Disconnect Internally, Connect Externally" of Waniek et al.
//
// A round of b edits removes d ties inside the group and ties b−d members to b−d others, all uniformly
// at random. In a directed network a new tie runs from the member. As published, it may cut a
// member off, and the plan's notes then say so.
func DICE(ctx context.Context, g *graph.Graph, members []int32, opts Options) (*Plan, error) {
	opts.Strategy = ByDICE
	return Group(ctx, g, members, opts)
}

// insideTies lists the open removals between members.
func (p *planner) insideTies() []move {
	var inside []move
	for _, v := range slices.Sorted(slices.Values(p.targets)) {
		for _, w := range p.g.Out(v) {
			if m, open := p.flip(v, w); open && p.isAnchor[w] && m.From == v {
				inside = append(inside, m)
			}
		}
	}
	return inside
}

func (p *planner) dice(perRound int) []move {
	s, r, inside := newSketch(p.rules), p.random("dice"), p.insideTies()
	internal := valueOr(p.Internal, min(2, perRound))
	p.plan.Settings.Internal = &internal
	rng.Shuffle(r, inside)
	members := slices.Sorted(slices.Values(p.targets))
	rounds := p.setRounds(perRound)
	var moves []move
	for round := 1; round <= rounds && p.ctx.Err() == nil; round++ {
		start := len(moves)
		for len(moves)-start < internal && len(inside) > 0 {
			if m := inside[0]; p.together && s.step(m) || !p.together && s.draft.Remove(m.From, m.To) {
				moves = append(moves, move{m.Tie, false, round})
			}
			inside = inside[1:]
		}
		for added := len(moves); len(moves)-added < perRound-internal; {
			t, found := s.outsideTie(r, members, moves[added:])
			if !found {
				break
			}
			s.draft.Add(t.From, t.To)
			moves = append(moves, move{t, true, round})
		}
		if len(moves) > p.budget {
			moves, rounds = moves[:start], round-1
			p.note("DICE stopped after %s, because another would pass the budget.", words.Count(rounds, "round"))
		}
		if len(moves) == start {
			break
		}
	}
	removed := 0
	for _, m := range moves {
		if !m.add {
			removed++
		}
	}
	if skipped := rounds*internal - removed; skipped > 0 {
		p.note("DICE skipped %s, because no tie inside the group was left to remove.", words.Count(skipped, "removal"))
	}
	if skipped := rounds*(perRound-internal) - (len(moves) - removed); skipped > 0 {
		p.note("DICE skipped %s, because no tie to an outsider was left to add.", words.Count(skipped, "addition"))
	}
	p.noteLostPaths(moves)
	return moves
}

// outsideTie draws an open tie from one of the members to a non-member. Where it can, it avoids the people of the moves given.
func (s *sketch) outsideTie(r *rand.Rand, members []int32, avoid []move) (graph.Tie, bool) {
	open := func(t graph.Tie) bool {
		return !s.isAnchor[t.To] && !s.view.Has(t.From, t.To) && s.mayAdd(t.From, t.To)
	}
	for try := 0; try < 200 && s.canAdd; try++ {
		t := graph.Tie{From: rng.Pick(r, members), To: r.Int32N(int32(s.g.Len()))}
		if open(t) && (try >= 100 || !slices.ContainsFunc(avoid, func(m move) bool { return m.touches(t.From) || m.touches(t.To) })) {
			return t, true
		}
	}
	var left []graph.Tie
	for _, t := range s.allowedList {
		if !s.g.Directed() && s.isAnchor[t.To] {
			t.From, t.To = t.To, t.From
		}
		if slices.Contains(members, t.From) && open(t) {
			left = append(left, t)
		}
	}
	for _, v := range members {
		for w := int32(0); int(w) < s.g.Len() && s.canAdd && s.allowed == nil; w++ {
			if open(graph.Tie{From: v, To: w}) {
				left = append(left, graph.Tie{From: v, To: w})
			}
		}
	}
	if len(left) == 0 {
		return graph.Tie{}, false
	}
	return rng.Pick(r, left), true
}

// noteLostPaths says if a heuristic's moves leave two people who were tied unable to reach each other.
func (p *planner) noteLostPaths(moves []move) {
	s := newSketch(p.rules)
	for _, m := range moves {
		m.apply(s.draft)
	}
	for _, m := range moves {
		if !m.add && !s.reaches(m.From, m.To, nil) {
			p.note("This plan cuts someone off: %q can no longer reach %q by any path.", p.g.ID(m.From), p.g.ID(m.To))
			return
		}
	}
	for _, m := range moves {
		if !m.add && p.plan.Goal == GroupGoal && !s.reaches(m.From, m.To, p.isAnchor) {
			p.note("This plan cuts a member off from part of the group: %q can reach %q only through outsiders. Pass --keep-connected to prevent that.", p.g.ID(m.From), p.g.ID(m.To))
			return
		}
	}
}

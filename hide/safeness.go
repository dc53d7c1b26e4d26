package hide

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/internal/base/words"
)

// safeness follows Fionda and Pirrò, "Community deception or: how to stop fearing community detection
// algorithms" (2018). For a member with d ties, `in` of them inside the group and `out` outside, a new outside
// tie gains in/(2d(d+1)). Removing an inside tie that is no bridge of the group's own subgraph gains
// 1/(|C|−1) plus, for each end, out/(2d(d−1)). Each step takes the larger gain.
func (p *planner) safeness() []move {
	s, r, inside := newSketch(p.rules), p.random("safeness"), p.insideTies()
	s.rules = new(*p.rules)
	s.together = true
	in := map[int32]float64{}
	for _, v := range p.targets {
		for t := range tiesAt(p.g, v) {
			if p.isAnchor[t.From] && p.isAnchor[t.To] {
				in[v]++
			}
		}
	}
	degree := func(v int32) float64 { return float64(s.view.Degree(v)) }
	additionGain := func(v int32) float64 { return in[v] / max(2*degree(v)*(degree(v)+1), 1) }
	removalGain := func(m move) float64 {
		end := func(v int32) float64 { return (degree(v) - in[v]) / max(2*degree(v)*(degree(v)-1), 1) }
		return 1/float64(len(p.targets)-1) + end(m.From) + end(m.To)
	}
	var moves []move
	for members := p.targets; len(moves) < p.budget && p.ctx.Err() == nil; {
		members = p.sortedBy(members, additionGain)
		slices.SortStableFunc(inside, func(a, b move) int { return cmp.Compare(removalGain(b), removalGain(a)) })
		// A bridge stays one, and a member with nobody left to befriend stays so: neither is looked at again.
		for made := len(moves); len(moves) == made; {
			switch {
			case len(inside) > 0 && (len(members) == 0 || removalGain(inside[0]) > additionGain(members[0])):
				if m := inside[0]; s.step(m) {
					moves, in[m.From], in[m.To] = append(moves, m), in[m.From]-1, in[m.To]-1
				}
				inside = inside[1:]
			case len(members) == 0:
				p.note("Safeness stopped after %s, because no other is open.", words.Count(len(moves), "edit"))
				return moves
			default:
				if t, found := s.outsideTie(r, members[:1], nil); found && s.draft.Add(t.From, t.To) {
					moves = append(moves, move{Tie: t, add: true})
				} else {
					members = members[1:]
				}
			}
		}
	}
	return moves
}

package hide

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// surroundings orders the people around a target by how much an edit with them is likely to matter.
// Proposals favour the first few, which is how a search narrows its candidates in a large network.
type surroundings struct {
	target int32
	// contacts are listed by their ties, by their ties beyond the target's circle, and by the paths that they carry.
	contacts [3][]int32
	// strangers are contacts' contacts, by their ties.
	strangers []int32
}

func (p *planner) survey(target int32) *surroundings {
	g := p.g
	contacts := g.Contacts(target)
	// gateways counts the contacts through whom each stranger is reached.
	inCircle, gateways := make([]bool, g.Len()), make([]int32, g.Len())
	inCircle[target] = true
	for _, v := range contacts {
		inCircle[v] = true
	}
	var strangers []int32
	beyond := func(v int32, worth func(w int32) float64) (sum float64) {
		for t := range tiesAt(g, v) {
			if w := (move{Tie: t}).other(v); !inCircle[w] {
				sum += worth(w)
			}
		}
		return sum
	}
	byOutsideTies := p.sortedBy(contacts, func(v int32) float64 {
		return beyond(v, func(w int32) float64 {
			if gateways[w]++; gateways[w] == 1 {
				strangers = append(strangers, w)
			}
			return 1
		})
	})
	byPaths := p.sortedBy(contacts, func(v int32) float64 {
		return beyond(v, func(w int32) float64 { return p.degree(w) / float64(gateways[w]*gateways[w]) })
	})
	return &surroundings{target, [3][]int32{p.sortedBy(contacts, p.degree), byOutsideTies, byPaths}, p.sortedBy(strangers, p.degree)}
}

// personMoves proposes moves for one person's centrality or influence.
type personMoves struct {
	*chain
	*surroundings
}

// contact picks an old contact or one whom the trial befriends.
func (c personMoves) contact() int32 {
	if len(c.trial) > 0 && c.random.IntN(4) == 0 {
		m := rng.Pick(c.random, c.trial)
		if m.touches(c.target) {
			return m.other(c.target)
		}
		return rng.Pick(c.random, []int32{m.From, m.To})
	}
	switch order := c.random.IntN(5); {
	case len(c.contacts[0]) == 0:
		return c.target
	case order < len(c.contacts):
		return c.favouring(c.contacts[order])
	}
	return rng.Pick(c.random, c.contacts[0])
}

func (c personMoves) stranger() int32 {
	if len(c.strangers) == 0 || c.actor == nobody && c.random.IntN(3) == 0 {
		return c.anyone()
	}
	return c.favouring(c.strangers)
}

func (c personMoves) propose(near int32) {
	v := near
	if v == nobody || v == c.target {
		v = c.contact()
	}
	switch kind := c.random.IntN(20); {
	case c.actor == nobody && kind%2 == 0:
		c.proposeAnywhere(v)
	case kind < 7:
		// Someone who has no other way in needs an introduction first.
		if c.offerCut(c.target, v) && (c.g.Degree(v) <= 2 || c.random.IntN(3) == 0) {
			c.offerTie(v, c.contact())
		}
	case kind < 18:
		c.offerTie(v, c.contact())
	default:
		if w := c.stranger(); !c.g.Has(c.target, w) && c.offer(c.target, w) {
			if c.random.IntN(2) == 0 {
				c.offerTie(w, v)
			} else if c.random.IntN(2) == 0 {
				c.offerCut(c.target, v)
			}
		}
	}
}

func (c personMoves) proposeAnywhere(v int32) {
	if c.random.IntN(2) == 0 {
		v = c.stranger()
	}
	if c.random.IntN(2) == 0 {
		c.offerTie(v, c.stranger())
	} else if w := c.contactOf(v); c.offerCut(v, w) && c.random.IntN(3) == 0 {
		c.offerTie(rng.Pick(c.random, []int32{v, w}), c.anyone())
	}
}

// openings are plans made by rule, from which a search may start: ROAM's, and ones that
// end ties in each order of contacts, with so many introductions for each.
func (p *planner) openings(around *surroundings) [][]move {
	s := newSketch(p.rules)
	var plans [][]move
	for _, contacts := range around.contacts {
		for _, introductions := range []int{0, 1} {
			s.draft.Rewind(0)
			var moves []move
			try := func(t graph.Tie) bool {
				m, open := p.flip(t.From, t.To)
				if open = open && len(moves) < p.budget && s.step(m); open {
					moves = append(moves, m)
				}
				return open
			}
			for i, v := range contacts[:min(len(contacts), 4*p.budget)] {
				for j := i + 1; introductions > 0 && j < min(len(contacts), i+20); j++ {
					if !p.g.Has(contacts[j], v) && try(graph.Tie{From: contacts[j], To: v}) {
						break
					}
				}
				for _, t := range []graph.Tie{{From: around.target, To: v}, {From: v, To: around.target}} {
					_ = s.view.Has(t.From, t.To) && try(t)
				}
			}
			if !slices.ContainsFunc(plans, func(other []move) bool { return slices.Equal(other, moves) }) {
				plans = append(plans, moves)
			}
		}
	}
	return plans
}

// canonical respells a heuristic's moves as a search's.
func (r *rules) canonical(moves []move) []move {
	moves = slices.Clone(moves)
	for i, m := range moves {
		moves[i] = move{Tie: r.pair(m.From, m.To), add: m.add}
	}
	return moves
}

package hide

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// sketch tries sets of moves on a private copy of the network, and checks that they can be carried out.
type sketch struct {
	*rules
	draft   *graph.Draft
	view    *graph.Graph
	pending []move

	mark   []int32
	stamp  int32
	queues [2][]int32
}

func newSketch(r *rules) *sketch {
	draft := graph.NewDraft(r.g)
	return &sketch{rules: r, draft: draft, view: draft.View(), mark: make([]int32, r.g.Len())}
}

// load makes the view the network after the moves, and reports whether some order of them is open.
func (s *sketch) load(moves []move) bool {
	s.draft.Rewind(0)
	return s.extend(moves)
}

// extend is load for moves that follow those already made. Additions only ever make other
// moves possible, so it makes all that it can first.
func (s *sketch) extend(moves []move) bool {
	s.pending = append(s.pending[:0], moves...)
	for before := 0; before != len(s.pending); {
		before = len(s.pending)
		s.pending = slices.DeleteFunc(s.pending, func(m move) bool { return m.add && s.withinPower(m) && s.draft.Add(m.From, m.To) })
	}
	for _, m := range s.pending {
		if m.add || !s.draft.Remove(m.From, m.To) {
			return false
		}
	}
	return !slices.ContainsFunc(s.pending, s.breaksPath)
}

// step makes one move if it is open at this point, and reports whether it did.
func (s *sketch) step(m move) bool {
	made := s.draft.Edits()
	if s.extend([]move{m}) {
		return true
	}
	s.draft.Rewind(made)
	return false
}

// withinPower reports whether the actor could bring about an addition now.
func (s *sketch) withinPower(m move) bool {
	if s.actor == nobody {
		return true
	}
	if !m.touches(s.actor) {
		return s.isContact(m.From) && s.isContact(m.To)
	}
	stranger := m.other(s.actor)
	return s.isContact(stranger) || slices.ContainsFunc(s.view.Out(stranger), s.isContact) || slices.ContainsFunc(s.view.In(stranger), s.isContact)
}

func (s *sketch) isContact(v int32) bool {
	return s.view.Has(s.actor, v) || s.view.Directed() && s.view.Has(v, s.actor)
}

// breaksPath takes a removal that has been made. If its ends are still joined, so is every pair that relied on it.
func (s *sketch) breaksPath(m move) bool {
	if s.together && s.isAnchor[m.From] && s.isAnchor[m.To] {
		return !s.reaches(m.From, m.To, s.isAnchor)
	}
	return !s.reaches(m.From, m.To, nil)
}

// reaches searches from both ends, through the people marked in via, or through anyone if that is nil.
// If it returns false, the queue of one end holds everyone on that side.
func (s *sketch) reaches(from, to int32, via []bool) bool {
	s.stamp += 2
	var heads [2]int
	for side, v := range [2]int32{from, to} {
		s.queues[side], s.mark[v] = append(s.queues[side][:0], v), s.stamp+int32(side)
	}
	for heads[0] < len(s.queues[0]) && heads[1] < len(s.queues[1]) {
		side, row := 0, s.view.Out(s.queues[0][heads[0]])
		if back := s.view.In(s.queues[1][heads[1]]); len(back)+len(s.queues[1]) < len(row)+len(s.queues[0]) {
			side, row = 1, back
		}
		heads[side]++
		for _, w := range row {
			if s.mark[w] == s.stamp+int32(1-side) {
				return true
			}
			if s.mark[w] < s.stamp && (via == nil || via[w]) {
				s.mark[w], s.queues[side] = s.stamp+int32(side), append(s.queues[side], w)
			}
		}
	}
	return false
}

// sequence orders moves that can be loaded so that each is open when its turn comes. They keep
// their order as far as they can, and each is preceded by the additions that it would otherwise wait for or block.
func (s *sketch) sequence(moves []move) []move {
	s.draft.Rewind(0)
	var ordered []move
	rest := slices.Clone(moves)
	take := func(at int) bool {
		others := slices.Delete(slices.Clone(rest), at, at+1)
		made := s.draft.Edits()
		if !s.step(rest[at]) || !s.extend(others) {
			s.draft.Rewind(made)
			return false
		}
		s.draft.Rewind(made + 1)
		rest[at].round = 0
		ordered, rest = append(ordered, rest[at]), others
		return true
	}
	for len(rest) > 0 {
		next := rest[0]
		related := func(m move) bool {
			return m.touches(next.From) && next.From != s.actor || m.touches(next.To) && next.To != s.actor
		}
		taken := take(0)
		for _, fits := range []func(move) bool{func(m move) bool { return m.add && related(m) }, func(m move) bool { return m.add }} {
			for at := 1; at < len(rest) && !taken; at++ {
				taken = fits(rest[at]) && take(at)
			}
		}
		if !taken {
			return append(ordered, rest...) // not reached for moves that can be loaded
		}
	}
	return ordered
}

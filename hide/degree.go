package hide

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

// lowestDegree ends every tie that no path needs, and then each that one addition can stand in for.
//
// In a connected, undirected network both steps are greedy choices in a matroid, so the result is optimal.
// Elsewhere one addition may free two ties, or two may be needed to free one; then all plans are tried
// if they are few, and otherwise the plan says that it is not proven.
func (p *planner) lowestDegree() []move {
	s, target := newSketch(p.rules), p.targets[0]
	var moves, open []move
	for t := range tiesAt(p.g, target) {
		if m, ok := p.flip(t.From, t.To); ok {
			open = append(open, m)
		}
	}
	removable := len(open)
	removeFree := func() {
		open = slices.DeleteFunc(open, func(m move) bool {
			free := len(moves) < p.budget && p.ctx.Err() == nil && s.step(m)
			if free {
				moves = append(moves, m)
			}
			return free
		})
	}
	removeFree()
	proven := len(moves) >= min(p.budget-1, removable) && (len(moves) == min(p.budget, removable) || len(moves) == p.budget-1 && !p.g.Directed()) || !p.canAdd
	for _, m := range slices.Clone(open) {
		if len(moves)+2 <= p.budget && slices.Contains(open, m) && p.ctx.Err() == nil {
			if detour, found := s.detour(m, target); found {
				moves = append(moves, detour)
				removeFree()
			}
		}
	}
	unrestricted := p.allowed == nil && len(p.barred) == 0
	if proven || !p.g.Directed() && (unrestricted || p.actor == nobody && len(p.g.Components()) == 1) {
		return s.sequence(moves)
	}
	const few = 3_000_000
	p.MaxPlans = int(min(p.maxPlans(), few))
	candidates, err := p.candidates(0)
	if err != nil {
		p.note("Every tie that could be ended at no cost or with one addition was ended. With these directions or constraints, a lower degree is not ruled out.")
		return s.sequence(moves)
	}
	degree := func(g *graph.Graph) float64 { return -float64(g.Degree(target)) }
	return enumeration{planner: p, candidates: candidates, most: p.budget, additionsOnlyMend: true, newValue: func() func(*graph.Graph) float64 { return degree }}.best().moves
}

// detour makes an addition, away from the target, after which the given removal breaks no path.
func (s *sketch) detour(removal move, target int32) (move, bool) {
	made := s.draft.Edits()
	s.draft.Remove(removal.From, removal.To)
	var ahead, behind paths.Search
	ahead.Run(s.view, removal.From, s.view.Out)
	behind.Run(s.view, removal.To, s.view.In)
	s.draft.Rewind(made)
	try := func(from, to int32) (move, bool) {
		m, open := s.flip(from, to)
		return m, open && m.add && !m.touches(target) && ahead.Distance[from] >= 0 && behind.Distance[to] >= 0 && s.step(m)
	}
	for _, t := range s.allowedList {
		if m, ok := try(t.From, t.To); ok {
			return m, true
		}
		if s.g.Directed() {
			continue
		}
		if m, ok := try(t.To, t.From); ok {
			return m, true
		}
	}
	if s.allowed != nil {
		return move{}, false
	}
	// A tie from a predecessor to a successor may stand in for two.
	for _, from := range slices.Concat(s.view.In(target), ahead.Order) {
		for _, to := range slices.Concat(s.view.Out(target), behind.Order) {
			if from == target || ahead.Distance[from] < 0 || s.actor != nobody && !s.isContact(from) {
				break
			}
			if m, ok := try(from, to); ok {
				return m, true
			}
		}
	}
	return move{}, false
}

package group

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Safeness follows Fionda and Pirrò, "Community deception or: how to stop fearing community detection
// algorithms" (2018).
//
// For a member with d ties, "in" of them inside the group and "out" outside, a new outside tie gains in/(2d(d+1)).
// Removing an inside tie that is no bridge of the group's own subgraph gains 1/(|C|−1) plus, for each end,
// out/(2d(d−1)). Each step takes the larger gain.
func Safeness(ctx context.Context, t *task.Task) task.Outcome {
	s := &safeness{
		task: t, check: edit.NewFeasibility(t.Rules.KeepingConnected()), members: t.Targets, inside: insideTies(t),
	}
	s.outside = outsideTies{t.Rules, s.check, t.Random("safeness")}
	s.tiesInside = map[int32]float64{}
	for _, v := range t.Targets {
		for tie := range edit.TiesAt(t.Network, v) {
			if t.Rules.IsAnchor(edit.OtherEnd(tie, v)) {
				s.tiesInside[v]++
			}
		}
	}
	var outcome task.Outcome
	for len(outcome.Edits) < t.Budget && ctx.Err() == nil {
		e, found := s.step()
		if !found {
			outcome.Notef("Safeness stopped after %s, because no other is open.",
				words.Count(len(outcome.Edits), "edit"))
			break
		}
		outcome.Edits = append(outcome.Edits, e)
	}
	return outcome
}

type safeness struct {
	task       *task.Task
	check      *edit.Feasibility
	outside    outsideTies
	tiesInside map[int32]float64
	// members may still befriend someone, and inside are the removals that may still be open.
	// A bridge stays one, and a member with nobody left to befriend stays so: neither is looked at again.
	members []int32
	inside  []edit.Edit
}

// step makes the open edit that gains most, and reports whether there is one.
func (s *safeness) step() (edit.Edit, bool) {
	s.members = s.task.SortedBy(s.members, s.additionGain)
	slices.SortStableFunc(s.inside, func(a, b edit.Edit) int { return cmp.Compare(s.removalGain(b), s.removalGain(a)) })
	for len(s.inside) > 0 || len(s.members) > 0 {
		if s.removalGainsMore() {
			removal := s.inside[0]
			s.inside = s.inside[1:]
			if made := s.check.Step(removal); made && !s.check.UndoIfHarmful() {
				s.tiesInside[removal.From]--
				s.tiesInside[removal.To]--
				return removal, true
			}
			continue
		}
		if addition, found := s.outside.add(s.members[:1], nil); found {
			return addition, true
		}
		s.members = s.members[1:]
	}
	return edit.Edit{}, false
}

func (s *safeness) removalGainsMore() bool {
	if len(s.inside) == 0 || len(s.members) == 0 {
		return len(s.inside) > 0
	}
	return s.removalGain(s.inside[0]) > s.additionGain(s.members[0])
}

func (s *safeness) additionGain(v int32) float64 {
	d := s.check.Network().Degree(v)
	return s.tiesInside[v] / float64(max(2*d*(d+1), 1))
}

func (s *safeness) removalGain(e edit.Edit) float64 {
	atEnd := func(v int32) float64 {
		d := s.check.Network().Degree(v)
		return (float64(d) - s.tiesInside[v]) / float64(max(2*d*(d-1), 1))
	}
	return 1/float64(len(s.task.Targets)-1) + atEnd(e.From) + atEnd(e.To)
}

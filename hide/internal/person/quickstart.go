package person

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// withQuickStart takes a plan in its best order. If its first half gains little, it looks for one that starts better
// and ends nearly as well, and returns that instead.
//
// No order can mend such a plan. It typically introduces a contact to many others, and may end the tie to that contact
// only afterwards. So this searches for a short plan first, and then for the rest with that one done.
func (s *search) withQuickStart(ordered []edit.Edit) []edit.Edit {
	const (
		// A plan starts slowly if its first half gives less than this share of its gain in log obscurity.
		slowShare = 0.35
		// The short plan has this fraction of the budget, and each search a share of the effort.
		startFraction, startEffort, restEffort = 4, 0.3, 0.7
		fewestInStart                          = 3
		// leastKept is the share of the whole plan's obscurity that a quicker start must keep.
		leastKept = 0.97
	)
	t := s.task
	start := max(t.Budget/startFraction, fewestInStart)
	whole, isWhole := s.landscape.(*wholeLandscape)
	// A large network cannot afford a second search.
	if len(ordered) < 2*start || !isWhole || whole.samples != s.settings.Samples {
		return ordered
	}
	logObscurity := func(edits []edit.Edit) float64 {
		m, _ := s.judge.rate(edit.Applied(t.Network, edits))
		return m.logRank
	}
	before, halfway, after := logObscurity(nil), logObscurity(ordered[:len(ordered)/2]), logObscurity(ordered)
	if halfway-before >= slowShare*(after-before) {
		return ordered
	}

	first := s.run(runSettings{budget: start, effort: startEffort * t.Effort})
	if !first.keepsFloors || first.merit.logRank <= before {
		return ordered
	}
	next := s.after(first.edits)
	rest := next.run(runSettings{budget: next.task.Budget, effort: restEffort * t.Effort})
	quicker := slices.Concat(s.order(first.edits), next.order(rest.edits))
	endsWell := rest.keepsFloors && rest.merit.logRank >= after+portable.Log(leastKept)
	if endsWell && logObscurity(quicker[:min(len(ordered)/2, len(quicker))]) > halfway {
		return quicker
	}
	return ordered
}

// after returns the search for the rest of a plan that starts with the given edits.
func (s *search) after(done []edit.Edit) *search {
	t := *s.task
	t.Rules = t.Rules.After(done)
	t.Network = t.Rules.Network()
	t.Budget -= len(done)
	next := *s
	next.task, next.circle = &t, propose.NewCircle(&t)
	return &next
}

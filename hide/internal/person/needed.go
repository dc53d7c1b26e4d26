package person

import (
	"slices"
	"sort"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// editsToMoveARank returns about how many edits would make any of the person's ranks less exposed, or 0 if no plan
// by rule does. It pays no heed to the floors on influence.
func (s *search) editsToMoveARank() int {
	const rankingsNeeded, mostSeconds = 25, 5
	rater := s.judge
	if rankingsNeeded*rater.seconds > mostSeconds {
		rater = newObscurityRater(s.ctx, s.task, s.settings, chainSamples(s.task, s.settings))
	}
	start := rater.ranks(s.task.Network)
	return len(s.shortestOpening(rater.ranks, func(ranks []int) bool { return anyRises(start, ranks) }))
}

func anyRises(before, after []int) bool {
	for i, rank := range after {
		if rank > before[i] {
			return true
		}
	}
	return false
}

// shortestOpening returns the fewest first edits of any of the [openings] after which the ranks are enough, or nil.
// The openings here have no budget. It bisects, since more of an opening seldom hides less.
func (s *problem) shortestOpening(ranksIn func(*graph.Graph) []int, enough func(ranks []int) bool) []edit.Edit {
	const editsPerTie = 2 // an introduction and a removal
	unlimited := *s.task
	unlimited.Budget = editsPerTie * s.task.Network.Degree(s.task.Target())
	trial := anneal.NewTrial(s.task.Rules)
	suffices := func(edits []edit.Edit) bool {
		return s.ctx.Err() == nil && trial.Load(edits) && enough(ranksIn(trial.Network()))
	}
	var shortest []edit.Edit
	for _, plan := range openings(&unlimited, s.circle) {
		if shortest != nil {
			plan = plan[:min(len(plan), max(len(shortest)-1, 0))]
		}
		if len(plan) > 0 && suffices(plan) {
			length := sort.Search(len(plan), func(length int) bool { return suffices(plan[:length]) })
			shortest = slices.Clone(plan[:length])
		}
	}
	return shortest
}

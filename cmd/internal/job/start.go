package job

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/hide"
)

// withEarlierTargets returns the request with the people of the plan that it starts from, unless it names its own.
func (request PlanRequest) withEarlierTargets() (PlanRequest, error) {
	earlier := request.StartFrom
	switch {
	case earlier == nil:
	case earlier.Goal != request.Goal:
		return request, fmt.Errorf("%s is a plan with the goal %q, so one with the goal %q cannot start from it",
			earlier.Name, earlier.Goal, request.Goal)
	case request.Goal == hide.GroupGoal && request.Members == nil:
		request.Members = &People{IDs: earlier.Targets}
	case request.Target == nil && len(earlier.Targets) == 1:
		request.Target = &earlier.Targets[0]
	}
	return request, nil
}

// takeStart lets the search start from the earlier plan, if that is for the same people.
func (t *task) takeStart() {
	earlier := t.request.StartFrom
	if earlier == nil {
		return
	}
	asSet := func(ids []string) []string { return slices.Compact(slices.Sorted(slices.Values(ids))) }
	if !slices.Equal(asSet(earlier.Targets), asSet(t.network.IDs(t.targets))) {
		t.notef("%s is a plan for other people, so the search starts afresh.", earlier.Name)
		return
	}
	if cmp.Or(t.opts.Strategy, hide.BySearch) != hide.BySearch {
		return
	}
	t.opts.Start = earlier.Edits
	t.notef("The search starts from the steps of %s. Only the limits and settings that are given now apply.",
		earlier.Name)
}

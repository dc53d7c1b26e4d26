package hide

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
)

// startingEdits returns what a search can use of Options.Start: in their order and within the budget, the edits that
// are still open, and that can be carried out without those that are not.
func (r *request) startingEdits() []edit.Edit {
	if len(r.Start) == 0 || r.Strategy != BySearch {
		return nil
	}
	check := edit.NewFeasibility(r.task.Rules)
	var usable []edit.Edit
	for _, step := range r.Start {
		wanted, err := step.numbered(r.task.Network)
		if err != nil || len(usable) == r.task.Budget {
			continue
		}
		e, open := r.task.Rules.Flip(wanted.From, wanted.To)
		if !open || e.Op != wanted.Op || slices.Contains(usable, e) {
			continue
		}
		if made := check.Step(e); made {
			usable = append(usable, e)
		}
	}
	for len(usable) > 0 && check.UndoIfHarmful() {
		usable = usable[:len(usable)-1]
	}
	return usable
}

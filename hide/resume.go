package hide

import "slices"

// resumes reports whether a search can go on where an earlier one ended, and so needs far less work:
// most of the steps of Options.Start that are still to be done have survived.
func (r *request) resumes() bool {
	left := 0
	for _, step := range r.Start {
		isSameTie := func(done Edit) bool {
			return done.From == step.From && done.To == step.To ||
				!r.task.Network.Directed() && done.From == step.To && done.To == step.From
		}
		if !slices.ContainsFunc(r.Done, isSameTie) {
			left++
		}
	}
	return 2*len(r.task.Start) > left
}

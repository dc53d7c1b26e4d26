package person

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// withoutIdle drops each edit that neither hides nor is needed for a floor, as the chains see it.
func (f *finals) withoutIdle(plan finalist) []edit.Edit {
	edits := plan.edits
	f.scorer.surrogates, f.scorer.caution = f.surrogatesOf(plan), mostCaution
	seen, shortfall := f.quickMerit(edits), f.scorer.shortfall(f.trial, edits, 1)
	for at := len(edits) - 1; at >= 0 && f.ctx.Err() == nil; at-- {
		fewer := edit.Without(edits, at)
		if f.scorer.shortfall(f.trial, fewer, 1) > shortfall {
			continue
		}
		if m, _ := f.scorer.rate(f.trial, fewer, anneal.Unacceptable); m.compare(seen) >= 0 && f.trial.Load(fewer) {
			f.scorer.accept()
			edits, seen = fewer, m
		}
	}
	return edits
}

// trim drops each edit without which the plan is no worse and still keeps the floors. It makes so many tries at most,
// and only for edits that the chains see as idle.
func (f *finals) trim(plan finalist, tries int) finalist {
	for at := len(plan.edits) - 1; at >= 0 && tries > 0; at-- {
		fewer := finalist{edits: edit.Without(plan.edits, at), climb: plan.climb}
		if !f.mayKeepFloors(fewer) || f.quickMerit(fewer.edits).compare(f.quickMerit(plan.edits)) < 0 {
			continue
		}
		tries--
		fewer.merit = f.trueMerit(fewer.edits)
		if fewer.merit.compare(plan.merit) >= 0 && f.keepsFloors(fewer) {
			plan = fewer
			at = len(plan.edits) // an edit that was needed may now be idle too
		}
	}
	return plan
}

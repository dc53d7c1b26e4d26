package person

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/cost"
)

// order puts a plan's steps in the order that keeps the most obscurity for someone who stops early.
func (s *search) order(edits []edit.Edit) []edit.Edit {
	const (
		// Ordering may take usualSeconds, or up to mostSeconds where the narrowest search for an order needs that.
		usualSeconds, mostSeconds = 0.2, 3
		// Each order that is tried must also be checked step by step.
		orderingOverhead = 30e-6
		// The smooth value decides between orders that give the same ranks.
		smoothWeight = 0.25
	)
	if len(edits) == 0 {
		return nil
	}
	chain := anneal.SpareChain(s.ctx, s.task)
	if local, isLocal := s.landscape.(*localLandscape); isLocal && !local.holds(edits) {
		// The plan is an earlier run's.
		t := *s.task
		t.Budget = len(edits)
		s.landscape = s.newLandscape(&t, [][]edit.Edit{edits})
	}
	rater := s.landscape.newEvaluator(0) // a rank counts wherever it lies
	value := func(t *anneal.Trial) float64 {
		m, smooth := rater.rate(t, t.Edits(), anneal.Unacceptable)
		rater.accept()
		return m.logRank + float64(smoothWeight*smooth)
	}
	each := s.landscape.evaluationSeconds() + orderingOverhead
	narrowest := (len(edits)*len(edits) + 1) / 2
	evaluations := int(usualSeconds * min(s.task.Effort, 1) / each)
	if float64(narrowest)*each <= mostSeconds {
		evaluations = max(evaluations, narrowest)
	}
	if cost.IsHuge(s.task.Network) {
		evaluations = 0 // checking an order takes milliseconds there, so the steps go by their loss
	}
	if float64(len(edits))*each > mostSeconds {
		return chain.Sequence(edits)
	}
	return chain.SequenceForEarlyGain(edits, value, evaluations)
}

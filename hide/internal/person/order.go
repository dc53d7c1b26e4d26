package person

import (
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// order puts a plan's steps in the order that keeps the most obscurity for someone who stops early.
func (s *search) order(edits []edit.Edit) []edit.Edit {
	const (
		// Ordering may take usualSeconds, or up to mostSeconds where the narrowest search for an order needs that.
		usualSeconds, mostSeconds = 0.5, 3
		// The smooth value decides between orders that give the same ranks.
		smoothWeight = 0.25
	)
	rater := newObscurityRater(s.ctx, s.task, s.settings, s.samples)
	rater.goal = 0
	narrowest := (len(edits)*len(edits) + 1) / 2
	evaluations := int(usualSeconds * min(s.task.Effort, 1) / rater.seconds)
	if float64(narrowest)*rater.seconds <= mostSeconds {
		evaluations = max(evaluations, narrowest)
	}
	chain := anneal.SpareChain(s.ctx, s.task)
	if float64(len(edits))*rater.seconds > mostSeconds {
		return chain.Sequence(edits)
	}
	return chain.SequenceForEarlyGain(edits, func(t *anneal.Trial) float64 {
		m, smooth := rater.rate(t.Network())
		return m.logRank + float64(smoothWeight*smooth)
	}, evaluations)
}

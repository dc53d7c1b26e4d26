package person

import (
	"cmp"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/bit"
)

// forecast bounds what a step gains in smooth obscurity before it is scored, from what its edits did in earlier steps.
//
// It takes each edit to have a worth of its own, and a step to gain the worth of the edits that it adds, less that of
// those that it drops. Each step that is scored corrects those worths. Edits do work together, so the bound adds
// a margin, which follows how far the forecasts of that kind of step have fallen short.
type forecast struct {
	worths map[graph.Tie]worth
	// margins has an entry for each kind of step.
	margins [stepKinds]highQuantile
	// added and dropped are those of the step that was last bounded, and expected its gain.
	added, dropped []edit.Edit
	kind           int
	expected       float64
}

// worth is an edit's, from so many steps.
type worth struct {
	gain  float64
	steps int
}

// A step's kind is a sum of these.
const (
	untriedRemoval = 1 << iota
	untriedAddition
	// sharedPerson marks a step that drops one edit and adds another at the same person.
	sharedPerson
	stepKinds
)

// bound returns a gain that the step from one set to the next is unlikely to pass.
// The edits that the sets have in common must be in the same order, and before the new ones.
func (f *forecast) bound(current, next []edit.Edit, target int32) float64 {
	f.dropped = f.dropped[:0]
	for _, e := range current {
		if len(next) > 0 && next[0] == e {
			next = next[1:]
		} else {
			f.dropped = append(f.dropped, e)
		}
	}
	f.added = append(f.added[:0], next...)

	f.kind, f.expected = 0, 0
	for _, e := range f.dropped {
		w := f.worths[e.Tie]
		f.expected -= w.gain
		for _, other := range f.added {
			if e.From != target && other.Touches(e.From) || e.To != target && other.Touches(e.To) {
				f.kind |= sharedPerson
			}
		}
	}
	for _, e := range f.added {
		w := f.worths[e.Tie]
		f.expected += w.gain
		if w.steps == 0 {
			f.kind |= untriedRemoval << bit.If(e.Adds())
		}
	}
	return f.expected + f.margins[f.kind].value()
}

// learn takes the true gain of the step that was last bounded. The edits that are least known take most of the error.
func (f *forecast) learn(gain float64) {
	surprise := gain - f.expected
	const shareAbove = 0.02
	f.margins[f.kind].add(surprise, shareAbove)

	// An edit's worth changes with the rest of the plan, so it never counts as known from more steps than this.
	const mostSteps, weightOfStep = 4, 4
	doubt := func(e edit.Edit) float64 {
		return 1 / float64(1+weightOfStep*min(f.worths[e.Tie].steps, mostSteps))
	}
	total := 1.0 / (1 + weightOfStep*mostSteps) // the part that is no edit's own
	for _, edits := range [2][]edit.Edit{f.added, f.dropped} {
		for _, e := range edits {
			total += doubt(e)
		}
	}
	correct := func(edits []edit.Edit, sign float64) {
		for _, e := range edits {
			w := f.worths[e.Tie]
			f.worths[e.Tie] = worth{w.gain + float64(sign*surprise*doubt(e)/total), w.steps + 1}
		}
	}
	correct(f.added, 1)
	correct(f.dropped, -1)
}

// highQuantile follows a positive value that few of a stream of numbers pass (Robbins and Monro 1951).
type highQuantile struct{ estimate float64 }

func (q highQuantile) value() float64 {
	const first = 0.05
	return cmp.Or(q.estimate, first)
}

// add takes the next number. The estimate settles where the given share of them lies above it.
func (q *highQuantile) add(x, shareAbove float64) {
	const rate, least = 0.2, 1e-4
	if x > q.value() {
		q.estimate = q.value() * (1 + float64(rate*(1-shareAbove)))
	} else {
		q.estimate = max(q.value()*(1-float64(rate*shareAbove)), least)
	}
}

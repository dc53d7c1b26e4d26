package person

import (
	"cmp"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/kernel/ego"
)

// field is what is known of one measure.
type field struct {
	measure centrality.Measure
	rivals  *rivals
	// scale turns the model's score into the true one, and start is the true one before any edit.
	scale, start float64
	// ranked is the person's score at the last ranking, and startRivals are those of the first.
	ranked      float64
	startRivals *rivals
	// damping is the part of a change in the logarithm of that score which counts. The rest takes the rivals along,
	// as when the same paths run through both.
	damping float64
	// startScores are everyone's true ones before any edit, and startSampled those that the sampler sees.
	startScores, startSampled []float64
}

// rankEveryone takes the rivals from g, the network after the edits, and scales the model to the true scores there.
func (l *localLandscape) rankEveryone(edits []edit.Edit, g *graph.Graph) {
	target, scorer := l.task.Target(), l.model.NewScorer()
	modelled := scorer.Score(edit.Ties(edits))
	for i := range l.fields {
		f := &l.fields[i]
		isStart := f.startScores == nil
		if !isStart && f.measure == centrality.ByDegree {
			continue // an evaluator follows each change of degree from the start
		}
		scores, isTrue := l.everyonesScores(f, g)
		f.rivals = newRivals(scores, target, f.measure.Describe().Contrast)
		if isStart {
			f.startScores, f.startRivals = scores, f.rivals
			f.start, f.scale = cmp.Or(scores[target], 1), 1
		}
		if own := f.of(modelled); isTrue && own > 0 && scores[target] > 0 {
			f.scale = scores[target] / own
		}
		f.ranked, f.damping = f.scale*f.of(modelled), 1
		if f.measure == centrality.ByBetweenness {
			f.measureDamping()
		}
		if f.measure == centrality.ByCloseness && l.witnesses != nil {
			for i, closeness := range scorer.RivalCloseness() {
				w := &l.witnesses[i]
				w.score = scores[w.person]
				w.scale = w.score / cmp.Or(closeness, 1)
			}
		}
	}
}

// measureDamping compares the places gained since the start with those that unmoved rivals would have given.
func (f *field) measureDamping() {
	const leastGain, leastDamping = 0.1, 0.1
	_, before := f.startRivals.place(f.start)
	_, amongUnmoved := f.startRivals.place(f.ranked)
	_, now := f.rivals.place(f.ranked)
	if promised := portable.Log(amongUnmoved / before); promised > leastGain {
		f.damping = min(max(portable.Log(now/before)/promised, leastDamping), 1)
	}
}

// own returns the score by which to place the person among the rivals, given the model's.
func (f *field) own(modelled ego.Scores) float64 {
	own := float64(f.scale * f.of(modelled))
	if f.damping == 1 || own <= 0 || f.ranked <= 0 {
		return own
	}
	return f.ranked * portable.Pow(own/f.ranked, f.damping)
}

// everyonesScores reports whether they are the true ones. Where those are slow, they are the true ones of the start
// plus the change that a few sampled sources see, which is far more precise than a sample by itself.
func (l *localLandscape) everyonesScores(f *field, g *graph.Graph) (scores []float64, isTrue bool) {
	switch {
	case f.measure == centrality.ByDegree:
		for v := range int32(g.Len()) {
			scores = append(scores, float64(g.Degree(v)))
		}
		return scores, true
	case f.startScores == nil || l.sampler == nil:
		return l.judge.Scores(g, f.measure), true
	case f.startSampled == nil:
		f.startSampled = l.sampler.Scores(l.task.Network, f.measure)
	}
	scores = l.sampler.Scores(g, f.measure)
	for v, start := range f.startScores {
		scores[v] = max(start+scores[v]-f.startSampled[v], 0)
	}
	return scores, false
}

// of returns the model's score on the field's measure, or 0 for degree.
func (f *field) of(modelled ego.Scores) float64 {
	switch f.measure {
	case centrality.ByCloseness:
		return modelled.Closeness
	case centrality.ByBetweenness:
		return modelled.Betweenness
	}
	return 0
}

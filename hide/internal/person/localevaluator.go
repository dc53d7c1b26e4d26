package person

import (
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/ego"
)

// localEvaluator is one chain's view of a [localLandscape].
type localEvaluator struct {
	*localLandscape
	goal   int
	scorer *ego.Scorer
	// effects remembers, for each surrogate, what making each edit adds to the reading. They hold for the anchor
	// with the number effectsAt, and unedited is what the reading would then be with no edit.
	effects   []map[graph.Tie]float64
	unedited  []float64
	effectsAt int
	changes   []degreeChange
}

type degreeChange struct {
	person int32
	ties   int
}

func (l *localLandscape) newEvaluator(goal int) evaluator {
	return &localEvaluator{localLandscape: l, goal: goal, scorer: l.model.NewScorer()}
}

func (e *localEvaluator) needsNetwork() bool { return false }

func (e *localEvaluator) accept() { e.scorer.Keep() }

func (e *localEvaluator) covers(edits []edit.Edit) bool {
	return !slices.ContainsFunc(edits[max(len(edits)-mostProposed, 0):], e.leavesOut)
}

func (e *localEvaluator) rate(t *anneal.Trial, edits []edit.Edit, _ float64) (merit, float64) {
	steps := e.scorer.Steps
	modelled := e.scorer.Score(edit.Ties(edits))

	sum := newTally(len(e.fields), e.goal)
	for i := range e.fields {
		f := &e.fields[i]
		var own, rank, soft float64
		if f.measure == centrality.ByDegree {
			own, rank, soft = e.placeByDegree(f.rivals, edits)
		} else {
			own = f.own(modelled)
			rank, soft = f.rivals.place(own)
		}
		if f.measure == centrality.ByCloseness && e.witnesses != nil && own > 0 {
			rank, soft = e.moveWitnesses(f.rivals.contrast, own, rank, soft)
		}
		sum.add(rank, soft, own/f.start)
	}
	t.Charge(cost.LocalScore(e.scorer.Steps-steps, len(edits)))
	return sum.merit, sum.smooth
}

// placeByDegree places the person among the degrees at the start, and then moves the rivals whom the edits touch.
func (e *localEvaluator) placeByDegree(start *rivals, edits []edit.Edit) (own, rank, soft float64) {
	g, target := e.task.Network, e.task.Target()
	e.changes = append(e.changes[:0], degreeChange{person: target})
	for _, made := range edits {
		for _, v := range [2]int32{made.From, made.To} {
			at := slices.IndexFunc(e.changes, func(c degreeChange) bool { return c.person == v })
			if at < 0 {
				at = len(e.changes)
				e.changes = append(e.changes, degreeChange{person: v})
			}
			e.changes[at].ties += 2*bit.If(made.Adds()) - 1
		}
	}
	own = float64(g.Degree(target) + e.changes[0].ties)
	rank, soft = start.place(own)
	for _, c := range e.changes[1:] {
		was := float64(g.Degree(c.person))
		now := was + float64(c.ties)
		rank += float64(bit.If(now > own) - bit.If(was > own))
		soft += rivalsPlace(now/own, start.contrast) - rivalsPlace(was/own, start.contrast)
	}
	return own, rank, max(soft, 1)
}

func (e *localEvaluator) read(t *anneal.Trial, edits []edit.Edit, surrogate int) float64 {
	t.Charge(cost.LocalReading(len(edits)))
	return e.linearReading(edits, surrogate)
}

func (e *localEvaluator) linearReading(edits []edit.Edit, surrogate int) float64 {
	if e.effectsAt != e.anchors {
		e.followAnchor()
	}
	reading := e.unedited[surrogate]
	for _, made := range edits {
		effect, known := e.effects[surrogate][made.Tie]
		if !known {
			effect = e.credited(surrogate, made, e.sensitivities[surrogate].Effect(made.Tie, made.Adds()))
			e.effects[surrogate][made.Tie] = effect
		}
		reading += effect
	}
	return reading
}

// followAnchor starts the effects anew. That of an edit which the anchor has made is the opposite of undoing it.
func (e *localEvaluator) followAnchor() {
	e.effectsAt, e.effects, e.unedited = e.anchors, nil, nil
	for i, sensitivity := range e.sensitivities {
		effects, reading := map[graph.Tie]float64{}, sensitivity.Influence
		for _, made := range e.anchorEdits {
			effects[made.Tie] = e.credited(i, made, -sensitivity.Effect(made.Tie, !made.Adds()))
			reading -= effects[made.Tie]
		}
		e.effects, e.unedited = append(e.effects, effects), append(e.unedited, reading)
	}
}

// credited returns the part of an edit's effect that the chains may count on. Under Linear Threshold a new tie also
// weakens the other ties at its ends. First order misses much of that, and a search would seek out where it does.
func (e *localEvaluator) credited(surrogate int, made edit.Edit, effect float64) float64 {
	if e.surrogates[surrogate].model == influence.LT && !made.Touches(e.task.Target()) {
		return min(effect, 0)
	}
	return effect
}

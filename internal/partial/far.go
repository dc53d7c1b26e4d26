package partial

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// fewestAbove is how many built outsiders must outrank someone for their share to be trusted.
const fewestAbove = 8

// Field places known people among the whole population, by one measure in one draw.
//
// The built outsiders are a fair sample, so the far ones outrank a person in the same proportion. Near the top that
// rests on too few. There the person's score is turned into the number of ties that goes with it among the best-tied
// outsiders, and the distribution of ties says how many have more.
type Field struct {
	// Scores are those of the known people, and then of the built outsiders.
	Scores  []float64
	whole   *Whole
	measure centrality.Measure
	// countsTies is set if a score is a number of ties, over perTie.
	countsTies bool
	perTie     float64
	// tail is fitted when it is first needed.
	tail *tail
}

// Field takes over everyone's scores in g, which is the draw after some changes.
func (w *Whole) Field(g *graph.Graph, m centrality.Measure, scores []float64) *Field {
	f := &Field{Scores: scores, whole: w, measure: m}
	if m == centrality.ByDegree && w.far > 0 {
		f.countsTies = !g.Weighted()
		f.perTie = 1 / float64(w.view.tiesPerPair()*(g.Len()-1))
		for person, ties := range w.unbuilt {
			scores[person] += float64(float64(ties) * f.perTie)
		}
	}
	return f
}

// Rank returns a known person's rank in the whole population. It need not be a whole number.
func (f *Field) Rank(person int32) float64 {
	built := centrality.Rank(f.Scores, person)
	if f.whole.far == 0 {
		return float64(built)
	}
	known := centrality.Rank(f.Scores[:f.whole.view.File.Len()], person)
	return f.rankAmongAll(person, built, known)
}

// rankAmongAll takes a person's rank among those who are built, and among the known.
func (f *Field) rankAmongAll(person int32, built, known int) float64 {
	return min(float64(built)+f.FarAbove(person, float64(built-known)), float64(f.whole.view.Population))
}

// ranks returns every known person's rank, in O(n log n) time.
func (f *Field) ranks() []float64 {
	built, known := centrality.Ranks(f.Scores), centrality.Ranks(f.Scores[:f.whole.view.File.Len()])
	ranks := make([]float64, len(known))
	for person := range int32(len(ranks)) {
		ranks[person] = f.rankAmongAll(person, built[person], known[person])
	}
	return ranks
}

// FarAbove returns how many far outsiders outrank a known person, given how many built ones do.
func (f *Field) FarAbove(person int32, builtAbove float64) float64 {
	w, score := f.whole, f.Scores[person]
	if w.far == 0 {
		return 0
	}
	far := float64(w.far)
	perBuilt := far / float64(len(w.mostTies))
	if f.countsTies {
		return float64(far * w.degrees.shareAbove(score/f.perTie))
	}
	if builtAbove >= fewestAbove || score == 0 {
		return float64(perBuilt * builtAbove)
	}
	if f.tail == nil {
		f.tail = f.fitTail()
	}
	if f.tail.slope == 0 {
		return float64(perBuilt * builtAbove)
	}
	ties := portable.Exp(f.tail.logTies + float64(f.tail.slope*(portable.Log(score)-f.tail.logScore)))
	return min(float64(far*w.degrees.shareAbove(ties)), float64(perBuilt*fewestAbove))
}

// tail is a line from log score to log ties. Its slope is 0 if the top scores or the top ties are all the same.
type tail struct{ logScore, logTies, slope float64 }

// fitTail matches the highest scores of outsiders with their highest numbers of ties, place by place.
func (f *Field) fitTail() *tail {
	const topShare, noSpread = 10, 1e-9
	scores := slices.Clone(f.Scores[f.whole.view.File.Len():])
	slices.SortFunc(scores, func(a, b float64) int { return cmp.Compare(b, a) })
	var logScores, logTies []float64
	for place := 0; place < max(len(scores)/topShare, fewestAbove) && scores[place] > 0; place++ {
		logScores = append(logScores, portable.Log(scores[place]))
		logTies = append(logTies, portable.Log(f.whole.mostTies[place]))
	}
	t := &tail{}
	if len(logScores) < fewestAbove {
		return t
	}
	t.logScore, _ = meanAndDeviation(logScores[:fewestAbove])
	t.logTies, _ = meanAndDeviation(logTies[:fewestAbove])
	_, ofScores := meanAndDeviation(logScores)
	_, ofTies := meanAndDeviation(logTies)
	if min(ofScores, ofTies) > noSpread {
		t.slope = ofTies / ofScores
	}
	return t
}

// score returns a known person's score as it would be in the whole population. In a network that is larger by some
// factor, a person's share of the pairs, paths or visits falls by that factor, and distances grow with its logarithm.
func (f *Field) score(person int32) float64 {
	w, score := f.whole, f.Scores[person]
	if w.far == 0 || score == 0 {
		return score
	}
	growth := float64(w.view.Population-1) / float64(w.Graph.Len()-1)
	switch f.measure {
	case centrality.ByDegree, centrality.ByBetweenness, centrality.ByPageRank:
		return score / growth
	case centrality.ByCloseness:
		const leastBranching = 2
		furtherSteps := portable.Log(growth) / portable.Log(max(w.branching(always), leastBranching))
		return 1 / (1/score + furtherSteps)
	}
	return score
}

// branching is the mean number of ties by which something that has come along a tie can go on.
// passes gives the chance that it gets past a person with so many predecessors.
func (w *Whole) branching(passes func(predecessors float64) float64) float64 {
	g := w.Graph
	onward, arrivals := 0.0, 0.0
	for person := range int32(g.Len()) {
		in, out := float64(len(g.In(person))), float64(len(g.Out(person)))
		if !g.Directed() {
			out-- // the way back
		}
		onward += float64(in * out * passes(in))
		arrivals += in
	}
	return onward / arrivals
}

func always(float64) float64 { return 1 }

// reachFactor turns the people reached in the built part into those in the whole population, roughly. Activity that
// dies out stays near its source, and activity that nearly doubles with each step reaches a share of everyone.
// Between the two, it grows as a power of the population.
func (w *Whole) reachFactor(model influence.Model, rules influence.Rules) float64 {
	const ampleGrowth = 0.8
	if w.far == 0 {
		return 1
	}
	passes := func(predecessors float64) float64 {
		switch {
		case model == influence.IC && rules.Chance != nil:
			return *rules.Chance
		case model == influence.IC:
			return influence.DefaultChance
		case rules.Thresholds == influence.Kempe:
			return 1 / max(predecessors, 1)
		}
		return 2 / (predecessors + 1) // one active predecessor meets a threshold of 0 or 1
	}
	power := min(max((w.branching(passes)-1)/ampleGrowth, 0), 1)
	return portable.Pow(float64(w.view.Population)/float64(w.Graph.Len()), power)
}

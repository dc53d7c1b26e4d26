package spread

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// WeightedChance is [Rules.Chance] for a tie of this weight, in a network of this mean weight.
// It is 1 − (1 − p)^w, the chance that one of w = weight/mean tries succeeds.
func (r *Rules) WeightedChance(from, to int32, weight, mean float64) float64 {
	p := r.Chance(from, to)
	if p == 0 || p == 1 || weight == mean {
		return p
	}
	perTry := r.logFailure
	if p != r.chance {
		perTry = portable.Log1p(-p)
	}
	return 1 - portable.Exp(weight/mean*perTry)
}

// chanceTable holds the chances of the ties, out or in, of the weighted network that the rules were made for.
// An edited network has nearly the same ties, so it looks them up here and works out only those that differ.
type chanceTable struct {
	incoming bool
	mean     float64
	starts   []int // of each person's row, and the end of the last; nil if the network had no weights
	people   []int32
	weights  []float64
	chances  []float64
}

func newChanceTable(g *graph.Graph, r *Rules, incoming bool) chanceTable {
	t := chanceTable{incoming: incoming, mean: g.MeanWeight()}
	if !g.Weighted() {
		return t
	}
	t.starts = make([]int, g.Len()+1)
	for v := range int32(g.Len()) {
		people, weights := t.ties(g, v)
		t.people = append(t.people, people...)
		t.weights = append(t.weights, weights...)
		for i, w := range people {
			t.chances = append(t.chances, t.compute(g, r, v, w, weights[i]))
		}
		t.starts[v+1] = len(t.people)
	}
	return t
}

func (t *chanceTable) ties(g *graph.Graph, v int32) (people []int32, weights []float64) {
	if t.incoming {
		return g.In(v), g.InWeights(v)
	}
	return g.Out(v), g.OutWeights(v)
}

func (t *chanceTable) compute(g *graph.Graph, r *Rules, v, contact int32, weight float64) float64 {
	if t.incoming {
		return r.WeightedChance(contact, v, weight, g.MeanWeight())
	}
	return r.WeightedChance(v, contact, weight, g.MeanWeight())
}

// row returns the chances of v's ties in g, which must have weights. The result is read-only, and may lie in scratch.
func (t *chanceTable) row(g *graph.Graph, r *Rules, v int32, scratch *[]float64) []float64 {
	people, weights := t.ties(g, v)
	var at, end int
	if t.starts != nil && t.mean == g.MeanWeight() {
		at, end = t.starts[v], t.starts[v+1]
	}
	// Unless some ties have chances of their own, a chance follows from the weight alone.
	peopleMatch := len(r.chances) == 0 || buffer.SameBits(people, t.people[at:end])
	if peopleMatch && buffer.SameBits(weights, t.weights[at:end]) {
		return t.chances[at:end]
	}
	*scratch = buffer.Sized(*scratch, len(people))
	chances := *scratch
	for i, w := range people {
		for at < end && t.people[at] < w {
			at++
		}
		if at < end && t.people[at] == w && t.weights[at] == weights[i] {
			chances[i] = t.chances[at]
			at++
		} else {
			chances[i] = t.compute(g, r, v, w, weights[i])
		}
	}
	return chances
}

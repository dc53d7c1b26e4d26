package graph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// weighing holds what a weighted network fixes when it is made, and its edited copies keep.
type weighing struct {
	mean   float64
	newTie float64
}

// NewWeighted is [New] with a weight for each tie. A weight is a strength: more means closer. It must be positive
// and finite. Repeated ties add up, and without direction so do the two ways round.
//
// Every analysis uses the weights of a network that has them. [Graph.Unweighted] gives the plain reading.
func NewWeighted(ids []string, ties []Tie, weights []float64, directed bool) (*Graph, error) {
	if len(weights) != len(ties) {
		return nil, fmt.Errorf("there are %d ties, but %d weights", len(ties), len(weights))
	}
	g, err := New(ids, ties, directed)
	if err != nil {
		return nil, err
	}
	total := 0.0
	for i, weight := range weights {
		if err := checkWeight(weight); err != nil {
			return nil, fmt.Errorf("the tie from %q to %q: %w", ids[ties[i].From], ids[ties[i].To], err)
		}
		total += weight
	}
	if math.IsInf(2*total, 0) {
		return nil, fmt.Errorf("the weights add up to more than %.0g; scale them down", math.MaxFloat64/2)
	}
	g.setWeights(ties, weights)
	g.weighing = g.weigh()
	return g, nil
}

func checkWeight(weight float64) error {
	if !(weight > 0) || math.IsInf(weight, 0) {
		return fmt.Errorf("a weight must be a positive number, not %g", weight)
	}
	return nil
}

// setWeights gives each of g's ties the sum of the weights listed for it.
func (g *Graph) setWeights(ties []Tie, weights []float64) {
	g.out.weights = make([]float64, len(g.out.ends))
	if g.directed {
		g.in.weights = make([]float64, len(g.in.ends))
	}
	for i, t := range ties {
		if t.From != t.To {
			g.out.weights[g.out.place(t.From, t.To)] += weights[i]
			g.in.weights[g.in.place(t.To, t.From)] += weights[i]
		}
	}
}

// weigh finds the mean and the median. It sums in sorted order, so that the order of people does not matter.
func (g *Graph) weigh() *weighing {
	weights := g.weightList()
	if len(weights) == 0 {
		return &weighing{mean: 1, newTie: 1}
	}
	slices.Sort(weights)
	// Summing the excess over the least makes the mean of equal weights exactly that weight.
	least, excess := weights[0], 0.0
	for _, weight := range weights {
		excess += weight - least
	}
	lower, upper := weights[(len(weights)-1)/2], weights[len(weights)/2]
	return &weighing{mean: least + excess/float64(len(weights)), newTie: lower + float64((upper-lower)/2)}
}

// weightList returns the weights in the order of [Graph.Ties], or nil if there are none.
func (g *Graph) weightList() []float64 {
	if g.out.weights == nil {
		return nil
	}
	weights := make([]float64, 0, g.TieCount())
	for v := range int32(g.Len()) {
		row := g.out.weightRow(v)
		for i, w := range g.Out(v) {
			if g.directed || v < w {
				weights = append(weights, row[i])
			}
		}
	}
	return weights
}

// Weighted reports whether ties have weights.
func (g *Graph) Weighted() bool { return g.weighing != nil }

// Unweighted returns g with its weights forgotten, or g itself if it has none. It copies nothing,
// so the result for a draft's view follows later edits too.
func (g *Graph) Unweighted() *Graph {
	if !g.Weighted() {
		return g
	}
	plain := *g
	plain.weighing = nil
	return &plain
}

// OutWeights returns the weights of the ties to [Graph.Out], in the same order, or nil if g has none.
// The caller must not change the slice.
func (g *Graph) OutWeights(v int32) []float64 {
	if !g.Weighted() {
		return nil
	}
	return g.out.weightRow(v)
}

// InWeights is [Graph.OutWeights] for the ties from [Graph.In].
func (g *Graph) InWeights(v int32) []float64 {
	if !g.Weighted() {
		return nil
	}
	return g.in.weightRow(v)
}

// Weight returns the weight of the tie from one person to the other: 0 if there is none, and 1 if g has no weights.
func (g *Graph) Weight(from, to int32) float64 {
	at, found := slices.BinarySearch(g.Out(from), to)
	switch {
	case !found:
		return 0
	case !g.Weighted():
		return 1
	}
	return g.out.weightRow(from)[at]
}

// Strength returns the sum of the weights of v's ties, in plus out if g is directed. Without weights it is the degree.
func (g *Graph) Strength(v int32) float64 {
	if !g.Weighted() {
		return float64(g.Degree(v))
	}
	strength := 0.0
	for _, weight := range g.out.weightRow(v) {
		strength += weight
	}
	if g.directed {
		for _, weight := range g.in.weightRow(v) {
			strength += weight
		}
	}
	return strength
}

// MeanWeight returns the mean weight of the ties when the network was made, or 1 if it has no weights.
// Analysis divides weights by it, so that their unit does not matter. Edits do not change it.
func (g *Graph) MeanWeight() float64 { return cmp.Or(g.weighing, &plainWeighing).mean }

// NewTieWeight returns the weight that [Draft.Add] gives a tie: the median when the network was made,
// unless [Graph.WithNewTieWeight] has set another. It is 1 if g has no weights.
func (g *Graph) NewTieWeight() float64 { return cmp.Or(g.weighing, &plainWeighing).newTie }

var plainWeighing = weighing{mean: 1, newTie: 1}

// WithNewTieWeight returns g with another [Graph.NewTieWeight], or g itself if it has no weights.
func (g *Graph) WithNewTieWeight(weight float64) (*Graph, error) {
	if err := checkWeight(weight); err != nil {
		return nil, err
	}
	if !g.Weighted() {
		return g, nil
	}
	changed := *g
	changed.weighing = &weighing{mean: g.weighing.mean, newTie: weight}
	return &changed, nil
}

// derive builds a network of other people or ties from g's. weights is ignored if g has none.
// The result keeps g's mean weight and the weight of a new tie.
func (g *Graph) derive(p *people, ties []Tie, weights []float64, directed bool) *Graph {
	derived := build(p, ties, directed)
	if g.Weighted() {
		derived.setWeights(ties, weights)
		derived.weighing = g.weighing
	}
	return derived
}

// reweighed makes the mean and the median those of g's own ties. g must be newly built.
func (g *Graph) reweighed() *Graph {
	if g.Weighted() {
		g.weighing = g.weigh()
	}
	return g
}

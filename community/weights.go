package community

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// weightRange is the furthest that a weight may lie from the mean, as a factor. Those beyond count as at the limit,
// so that no product of a few weights overflows or becomes 0.
const weightRange = 1e30

// relative returns a weight in the given unit, which is near the mean.
func relative(weight, unit float64) float64 {
	switch weight /= unit; {
	case weight < 1/weightRange:
		return 1 / weightRange
	case weight > weightRange:
		return weightRange
	}
	return weight
}

// powerOfTwoBelow returns the greatest power of two that is at most x.
func powerOfTwoBelow(x float64) float64 {
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, exponent-1)
}

// loadWeights gives n's rows the weights of g. No detector's result depends on their unit, so it is the power of two
// next to the mean. Dividing by that rounds nothing, and sums of counts that are equal, as 1 + 2 and 3, stay equal.
func loadWeights(n *network, g *graph.Graph) {
	n.weight = buffer.Zeroed(n.weight, len(n.to))
	for v := range int32(g.Len()) {
		weights := n.weight[n.start[v]:n.start[v+1]]
		if g.Directed() {
			addWeights(n.contacts(v), weights, g.Out(v), g.OutWeights(v))
			addWeights(n.contacts(v), weights, g.In(v), g.InWeights(v))
		} else {
			copy(weights, g.OutWeights(v))
		}
	}
	unit := powerOfTwoBelow(g.MeanWeight())
	for i, weight := range n.weight {
		n.weight[i] = relative(weight, unit)
	}
}

// addWeights adds the weights of the ties to some contacts to the sums of all. Both lists of people are sorted.
func addWeights(all []int32, sums []float64, some []int32, weights []float64) {
	at := 0
	for i, w := range some {
		for all[at] != w {
			at++
		}
		sums[at] += weights[i]
	}
}

// sumDegrees sets n's degrees and their total from its weights.
func sumDegrees(n *network) {
	total := 0.0
	for v := range n.degree {
		degree := 0.0
		for _, weight := range n.weight[n.start[v]:n.start[v+1]] {
			degree += weight
		}
		n.degree[v] = degree
		total += degree
	}
	n.total = total
}

// makeSumsExact rounds n's weights to positive multiples of one step, about 2⁻⁵¹ of their total. No sum or difference
// of them is then rounded, so the running totals of a detector never drift, and an empty community has degree 0.
func makeSumsExact(n *network) {
	if n.unit {
		return
	}
	shift := float64(2 * powerOfTwoBelow(n.total)) // adding it pushes the bits below the step out of a float64
	step := shift * 0x1p-52
	for i, weight := range n.weight {
		rounded := (weight + shift) - shift
		if rounded == 0 {
			rounded = step
		}
		n.weight[i] = rounded
	}
	sumDegrees(n)
}

func allEqual(weights []float64) bool {
	return !slices.ContainsFunc(weights, func(weight float64) bool { return weight != weights[0] })
}

// weightsDiffer reports whether any two of g's ties differ in weight.
func weightsDiffer(g *graph.Graph) bool {
	if !g.Weighted() {
		return false
	}
	common := 0.0
	for v := range int32(g.Len()) {
		for _, weight := range g.OutWeights(v) {
			if common != 0 && weight != common {
				return true
			}
			common = weight
		}
	}
	return false
}

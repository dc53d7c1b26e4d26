package community

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// weightRange is the furthest that a weight may lie from the mean, as a factor. Those beyond count as at the limit,
// so that no product of a few weights overflows or becomes 0.
const weightRange = 1e30

// relative returns a weight in units of the mean.
func relative(weight, mean float64) float64 {
	return min(max(weight/mean, 1/weightRange), weightRange)
}

// loadWeighted makes n the network g without direction, with weights in units of the mean. The two directions of
// a mutual pair add up. If g has no weights, a mutual pair is one tie of weight 1.
func loadWeighted(n *weighted[float64], g *graph.Graph) {
	if !g.Weighted() {
		n.weight = nil
		n.load(g)
		return
	}
	n.loadContacts(g)
	n.unit = false
	n.weight = buffer.Zeroed(n.weight, len(n.to))
	n.total = 0
	mean := g.MeanWeight()
	for v := range int32(g.Len()) {
		contacts, weights := n.row(v)
		if g.Directed() {
			addWeights(contacts, weights, g.Out(v), g.OutWeights(v))
			addWeights(contacts, weights, g.In(v), g.InWeights(v))
		} else {
			copy(weights, g.OutWeights(v))
		}
		strength := 0.0
		for i, weight := range weights {
			weights[i] = relative(weight, mean)
			strength += weights[i]
		}
		n.degree[v] = strength
		n.total += strength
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

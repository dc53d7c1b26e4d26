package community

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
)

// Modularity returns the share of ties inside communities, less the share expected if ties were placed
// at random with the same degrees: Newman's Q, or Leicht and Newman's (2008) if g is directed.
// If g has weights, those are shares of weight, and strengths replace degrees (Newman 2004).
// It lies in [−1, 1], and is 0 for a network with no ties. It takes O(n + m) time.
func Modularity(g *graph.Graph, p Partition) (float64, error) {
	if err := p.check(g.Len()); err != nil {
		return 0, err
	}
	return modularity(g, p), nil
}

// modularity follows g's direction and weights.
func modularity(g *graph.Graph, p []int32) float64 {
	if g.Weighted() {
		return weightedModularity(g, p, g.Directed())
	}
	return countedModularity(g.Out, g.In, p)
}

// countedModularity counts in integers, so that equal partitions get equal bits.
func countedModularity(successors, predecessors func(int32) []int32, p []int32) float64 {
	var arcs, inside, expected int64
	if len(p) == 0 {
		return 0
	}
	ends := make([]struct{ out, in int64 }, slices.Max(p)+1)
	for v, c := range p {
		row := successors(int32(v))
		arcs += int64(len(row))
		ends[c].out += int64(len(row))
		ends[c].in += int64(len(predecessors(int32(v))))
		for _, w := range row {
			inside += int64(bit.If(p[w] == c))
		}
	}
	for _, e := range ends {
		expected += e.out * e.in
	}
	return float64(inside*arcs-expected) / float64(max(arcs*arcs, 1))
}

// unitModularity is [countedModularity] for a network of people whose weights are all 1. It reads each tie at one end.
func unitModularity(n *network, p []int32, communities int) float64 {
	var inside, expected int64
	degrees := make([]int64, communities)
	for v, c := range p {
		row := n.contacts(int32(v))
		degrees[c] += int64(len(row))
		for _, w := range row {
			if int(w) > v {
				break
			}
			inside += int64(bit.If(p[w] == c))
		}
	}
	for _, degree := range degrees {
		expected += degree * degree
	}
	arcs := int64(len(n.to))
	return float64(2*inside*arcs-expected) / float64(max(arcs*arcs, 1))
}

// weightedModularity sums in the order of people, so that equal partitions get equal bits however they are numbered.
func weightedModularity(g *graph.Graph, p []int32, followDirection bool) float64 {
	if g.TieCount() == 0 {
		return 0
	}
	var total, inside, expected float64
	type strength struct{ out, in float64 }
	ends := make([]strength, slices.Max(p)+1)
	mean := g.MeanWeight()
	for v, c := range p {
		var out, own float64
		weights := g.OutWeights(int32(v))
		for i, w := range g.Out(int32(v)) {
			weight := relative(weights[i], mean)
			out += weight
			own += float64(weight * float64(bit.If(p[w] == c)))
		}
		in := out
		if g.Directed() {
			in = 0
			for _, weight := range g.InWeights(int32(v)) {
				in += relative(weight, mean)
			}
		}
		total += out
		inside += own
		ends[c].out += out
		ends[c].in += in
	}
	for _, c := range p {
		e := ends[c]
		if !followDirection {
			e.out = (e.out + e.in) / 2
			e.in = e.out
		}
		expected += float64(e.out * e.in)
		ends[c] = strength{} // so that it counts once
	}
	return (float64(inside*total) - expected) / (total * total)
}

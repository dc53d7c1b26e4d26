package graph

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/rng"
)

// Components returns the weak components: the groups joined by ties in either direction.
// Each lists its people in increasing order, and they are ordered by their first person.
func (g *Graph) Components() [][]int32 {
	var components [][]int32
	seen := make([]bool, g.Len())
	queue := make([]int32, 0, g.Len())
	visit := func(people []int32) {
		for _, w := range people {
			if !seen[w] {
				seen[w] = true
				queue = append(queue, w)
			}
		}
	}
	for root := range int32(g.Len()) {
		if seen[root] {
			continue
		}
		start := len(queue)
		visit([]int32{root})
		for head := start; head < len(queue); head++ {
			visit(g.Out(queue[head]))
			if g.directed {
				visit(g.In(queue[head]))
			}
		}
		component := slices.Clip(queue[start:])
		slices.Sort(component)
		components = append(components, component)
	}
	return components
}

// LargestComponent returns the largest weak component, the first if several are as large.
// People keep their order, and [Graph.MeanWeight] is that of its own ties.
func (g *Graph) LargestComponent() *Graph {
	components := g.Components()
	if len(components) <= 1 {
		return g
	}
	return g.Subgraph(slices.MaxFunc(components, func(a, b []int32) int { return len(a) - len(b) })).reweighed()
}

// Connect returns g with its weak components joined. Each component but the largest gets
// one tie, from a random person of its own to a random person of the largest, with the [Graph.NewTieWeight].
func (g *Graph) Connect(seed uint64) *Graph {
	components := g.Components()
	if len(components) <= 1 {
		return g
	}
	slices.SortStableFunc(components, func(a, b []int32) int { return len(b) - len(a) })
	r := rng.New(seed, "connect")
	ties, weights := g.tieList(), g.weightList()
	for _, component := range components[1:] {
		ties = append(ties, Tie{rng.Pick(r, component), rng.Pick(r, components[0])})
		weights = append(weights, g.NewTieWeight())
	}
	return g.derive(g.people, ties, weights, g.directed)
}

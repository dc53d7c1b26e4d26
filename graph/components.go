package graph

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/rng"
)

// Components returns the weak components: the groups joined by ties in either direction.
// Each lists its people in increasing order, and they are ordered by their first person.
func (g *Graph) Components() [][]int32 {
	// Union-find reads the ties in the order in which they are stored, which a search does not.
	// Each person points to an earlier one of their component, and the first to themselves.
	earlier := make([]int32, g.Len())
	first := func(v int32) int32 {
		for earlier[v] != v {
			earlier[v] = earlier[earlier[v]]
			v = earlier[v]
		}
		return v
	}
	for v := range earlier {
		earlier[v] = int32(v)
	}
	for t := range g.Ties() {
		a, b := first(t.From), first(t.To)
		earlier[max(a, b)] = min(a, b)
	}

	sizes := make([]int32, g.Len())
	for v := range int32(g.Len()) {
		sizes[first(v)]++
	}
	var components [][]int32
	place, room := make([]int32, g.Len()), make([]int32, g.Len())
	for v := range int32(g.Len()) {
		if size := sizes[v]; size > 0 {
			place[v] = int32(len(components))
			components = append(components, room[:0:size])
			room = room[size:]
		}
		at := place[first(v)]
		components[at] = append(components[at], v)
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

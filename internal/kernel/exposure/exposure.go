// Package exposure holds the one rule for who is more exposed than whom.
package exposure

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Order lists everyone by the sum of their ranks, the lowest first. ranks has a list for each measure.
// A hash of the seed and the id breaks ties, so the order of a file's rows does not matter.
func Order(g *graph.Graph, ranks [][]int, seed uint64) []int32 { return First(g, ranks, seed, g.Len()) }

// First returns so many from the start of [Order], or all if there are fewer, without sorting the rest.
func First(g *graph.Graph, ranks [][]int, seed uint64, count int) []int32 {
	count = min(count, g.Len())
	if count <= 0 {
		return []int32{}
	}
	sums := make([]int, g.Len())
	for _, byMeasure := range ranks {
		for v, rank := range byMeasure {
			sums[v] += rank
		}
	}
	highest := slices.Sorted(slices.Values(sums))[count-1]
	var people []int32
	tieBreaks := make([]uint64, g.Len())
	for v := range int32(g.Len()) {
		if sums[v] <= highest {
			people = append(people, v)
			tieBreaks[v] = rng.Derive(seed, g.ID(v))
		}
	}
	slices.SortFunc(people, func(a, b int32) int {
		return cmp.Or(cmp.Compare(sums[a], sums[b]), cmp.Compare(tieBreaks[a], tieBreaks[b]))
	})
	return people[:count]
}

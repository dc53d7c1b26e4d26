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
func Order(g *graph.Graph, ranks [][]int, seed uint64) []int32 {
	people, sums, tieBreaks := make([]int32, g.Len()), make([]int, g.Len()), make([]uint64, g.Len())
	for v := range int32(g.Len()) {
		people[v] = v
		tieBreaks[v] = rng.Derive(seed, g.ID(v))
		for _, byMeasure := range ranks {
			sums[v] += byMeasure[v]
		}
	}
	slices.SortFunc(people, func(a, b int32) int {
		return cmp.Or(cmp.Compare(sums[a], sums[b]), cmp.Compare(tieBreaks[a], tieBreaks[b]))
	})
	return people
}

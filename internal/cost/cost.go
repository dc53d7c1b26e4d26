// Package cost estimates how long work takes, in seconds on one core of a reference machine.
//
// An estimate comes from sizes and counts alone, never from a clock. Searches budget their effort in these
// seconds, and defaults choose the methods that are quick by them, so both come out the same on any machine.
// It follows that changing a figure here changes plans.
//
// "go run ./bench costs" times each piece of work, and prints the figures that would fit the machine it runs on.
package cost

import "github.com/graphveil/graphveil/graph"

const nanosecond = 1e-9

// arcs counts the entries in the lists of successors: an undirected tie has two.
func arcs(g *graph.Graph) float64 {
	if g.Directed() {
		return float64(g.TieCount())
	}
	return float64(2 * g.TieCount())
}

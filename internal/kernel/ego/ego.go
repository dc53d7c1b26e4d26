// Package ego scores one person's closeness and betweenness after edits around them, in microseconds, whatever the
// size of the network.
//
// The person is the ego. An edit ends or starts a tie of theirs, or introduces two others, and involves only
// a fixed few people: the portals. So the network without the ego never loses a tie, and all of it that lies beyond the
// portals can be condensed, once, into the number and the length of the shortest paths between each portal and
// each of a sample of people.
//
//   - A shortest path between the ego and a sampled person is one of those stored paths, then a gateway: the
//     portal's own tie to the ego, or a new tie and a shortest path from there. The best gateways give the distance,
//     and so closeness.
//   - For a sampled pair, the shortest paths through the ego are one such path at each end. They compete with the
//     stored paths that avoid the ego, and with shortcuts over a new tie. That gives the pair's share,
//     and so betweenness. Few pairs of a uniform sample would pass through the ego at all, so [SamplePairs] seeks
//     them out and weighs them.
//
// After a change, a [Scorer] visits only the people and pairs for whom a changed portal is among the nearest.
//
// Distances are exact. Betweenness leaves out the shortcuts that use two new ties or more, so it errs on the high
// side. In a directed network it also leaves out pairs that only the edits connect through the ego.
// Weights are ignored.
//
// model.go condenses the network, with rows.go; pairs.go samples, with between.go; scorer.go and gateways.go score;
// and rivals.go follows the closeness of some others.
package ego

import "github.com/graphveil/graphveil/graph"

// paths are the shortest ones between two places: their length, and how many there are.
type paths struct {
	length int32
	count  float64
}

const (
	// far is the length where there is no path. Three of them still add up without overflow.
	far = 1 << 28
	// mostPaths caps a count, which grows exponentially in a lattice, so that products of counts stay finite.
	mostPaths = 1e100
)

var noPaths = paths{length: far}

// merge returns the shorter paths, or all of them if they are equally long.
func (p paths) merge(other paths) paths {
	switch {
	case other.length < p.length:
		return other
	case other.length == p.length:
		p.count += other.count
	}
	return p
}

// then returns the paths that go on along others.
func (p paths) then(next paths) paths {
	if p.length >= far || next.length >= far {
		return noPaths
	}
	return paths{p.length + next.length, float64(p.count * next.count)}
}

// share returns the part of all shortest paths that are p, where the others are their rivals.
func (p paths) share(others paths) float64 {
	switch {
	case p.length > others.length || p.count == 0:
		return 0
	case p.length < others.length:
		return 1
	}
	return p.count / (p.count + others.count)
}

// oneTie is the path along a single tie.
var oneTie = paths{1, 1}

// direction says whether paths lead away from the ego or towards them.
type direction int

const (
	away direction = iota
	towards
)

// outwards returns v's ties that lead farther from the ego, along paths in this direction.
func (d direction) outwards(g *graph.Graph, v int32) []int32 {
	if d == away {
		return g.Out(v)
	}
	return g.In(v)
}

func (d direction) opposite() direction { return 1 - d }

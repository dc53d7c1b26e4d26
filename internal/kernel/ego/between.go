package ego

import "github.com/graphveil/graphveil/graph"

// pairSearch finds the shortest paths between two people that avoid the ego. It searches from both ends, and always
// grows the cheaper side, so that in a small world it sees a small part of the network.
type pairSearch struct{ forward, backward *search }

func newPairSearch(g *graph.Graph, ego int32) pairSearch {
	return pairSearch{newSearch(g, ego), newSearch(g, ego)}
}

func (p pairSearch) steps() int { return p.forward.steps + p.backward.steps }

// between takes two different people.
func (p pairSearch) between(from, to int32) paths {
	p.forward.start(away, from)
	p.backward.start(towards, to)
	for !p.forward.isOver() && !p.backward.isOver() {
		growing, other := p.forward, p.backward
		if other.levelTies < growing.levelTies {
			growing, other = other, growing
		}
		// The two sides have nobody in common yet, so each shortest path crosses between them by exactly one tie.
		if found := growing.crossingsTo(other); found.length < far {
			return found
		}
		growing.advance()
	}
	return noPaths
}

// crossingsTo returns the paths that go from the last level of one search to the other search by one tie.
func (s *search) crossingsTo(other *search) paths {
	found := noPaths
	s.steps += s.levelTies
	for _, v := range s.farthest() {
		for _, w := range s.way.outwards(s.g, v) {
			if rest := other.found[w]; rest.length < far {
				found = found.merge(s.found[v].then(oneTie).then(rest))
			}
		}
	}
	return found
}

package ego

import "slices"

// newTie runs from one portal to another.
type newTie struct{ from, to int }

// reach returns an end's shortest paths to or from the ego, given each portal's gateway.
func (s *side) reach(end int, gateways []paths) (found paths, steps int) {
	found = s.fixed[end]
	for at, l := range s.nearest[end] {
		if l.length >= found.length {
			return found, at
		}
		if gateway := gateways[l.other]; l.length+gateway.length <= found.length && gateway.length < far {
			found = found.merge(paths{l.length + gateway.length, float64(l.count * gateway.count)})
		}
	}
	return found, len(s.nearest[end])
}

// findGateways works out, for each portal, the shortest paths between them and the ego that leave the portal by a tie
// which the stored paths lack: a tie with the ego, or a new tie. tied marks the portals who have the first kind.
func (m *Model) findGateways(way direction, tied []bool, newTies []newTie, gateways, spare []paths) {
	for portal, isTied := range tied {
		gateways[portal] = noPaths
		if isTied {
			gateways[portal] = oneTie
		}
	}
	// A path may take several new ties in turn. Each pass lets it take one more.
	for range newTies {
		copy(spare, gateways)
		for _, tie := range newTies {
			if outer, _ := tie.ends(way); !tied[outer] {
				gateways[outer] = noPaths
			}
		}
		for _, tie := range newTies {
			if outer, inner := tie.ends(way); !tied[outer] {
				rest, _ := m.sides[way].reach(len(m.Pairs)+inner, spare)
				gateways[outer] = gateways[outer].merge(rest.then(oneTie))
			}
		}
		if slices.Equal(spare, gateways) {
			return
		}
	}
}

// ends returns the end of the tie that is farther from the ego, along paths in this direction, and the nearer.
func (t newTie) ends(way direction) (outer, inner int) {
	if way == away {
		return t.to, t.from
	}
	return t.from, t.to
}

package partial

import (
	"cmp"
	"slices"
)

// WorthAsking returns the one or two contacts whose number of ties it would help most to know, the better first.
// involved are the people in a plan's steps, if there is one.
//
// A contact matters to the owner's ranks through the outsiders whom the owner reaches by them and by few others.
// So the worth of asking is the doubt about their unseen ties, times the share of those that is theirs alone.
// It is doubled for someone in the plan, whose steps may be the wrong ones. Contacts without a count come first.
func (s *Sample) WorthAsking(involved []int32) []int32 {
	const (
		most, involvedFactor = 2, 2
		// The second is named only if asking them is worth this share of asking the first.
		leastShare = 0.5
	)
	unseen, alone := s.Unseen(s.Wholes[0].Seed), s.sharesAlone()
	worth := map[int32]float64{}
	var counted, uncounted []int32
	for _, contact := range s.contacts {
		worth[contact] = unseen[contact].Deviation * alone[contact]
		if slices.Contains(involved, contact) {
			worth[contact] *= involvedFactor
		}
		if _, given := s.Counts[contact]; worth[contact] > 0 && given {
			counted = append(counted, contact)
		} else if worth[contact] > 0 {
			uncounted = append(uncounted, contact)
		}
	}
	best := uncounted
	if best == nil {
		best = counted
	}
	slices.SortStableFunc(best, func(a, b int32) int { return cmp.Compare(worth[b], worth[a]) })
	if len(best) >= most && worth[best[1]] < leastShare*worth[best[0]] {
		return best[:1]
	}
	return best[:min(len(best), most)]
}

// sharesAlone returns, for each contact, the mean over their outsiders of one over the contacts who know that outsider.
func (s *Sample) sharesAlone() []float64 {
	known := s.File.Len()
	shares, outsiders := make([]float64, known), make([]float64, known)
	for _, w := range s.Wholes {
		for outsider := int32(known); int(outsider) < w.Graph.Len(); outsider++ {
			gateways := slices.DeleteFunc(w.Graph.Contacts(outsider), func(v int32) bool {
				return int(v) >= known || !s.inCircle[v]
			})
			for _, contact := range gateways {
				shares[contact] += 1 / float64(len(gateways))
				outsiders[contact]++
			}
		}
	}
	for person := range shares {
		shares[person] /= max(outsiders[person], 1)
	}
	return shares
}

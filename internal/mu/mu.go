// Package mu computes the concealment μ without checking its input, for searches that do so at every step.
// community.Conceal gives the definition.
package mu

import "slices"

// Of returns μ and its two parts. The group has no repeats, and is neither empty nor everyone.
func Of(partition, group []int32, alpha float64) (mu, spread, crowd float64) {
	counts := make([]struct{ people, members int32 }, slices.Max(partition)+1)
	for _, c := range partition {
		counts[c].people++
	}
	for _, v := range group {
		counts[partition[v]].members++
	}
	var communities, touched, most, others int32
	for _, c := range counts {
		if communities += min(c.people, 1); c.members > 0 {
			touched, most, others = touched+1, max(most, c.members), others+c.people-c.members
		}
	}
	spread = float64(touched-1) / (float64(max(communities-1, 1)) * float64(most))
	crowd = float64(others) / float64(len(partition)-len(group))
	return float64(alpha*spread) + float64((1-alpha)*crowd), spread, crowd
}

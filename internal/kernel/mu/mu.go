// Package mu computes the concealment μ without checking its input, for searches that do so at every step.
// community.Conceal gives the definition.
package mu

import "slices"

// Count is how many people a community holds, and how many of them are in the group.
type Count struct{ People, Members int }

// Counts has an entry for each community number. The group has no repeats, and is neither empty nor everyone.
func Counts(partition, group []int32) []Count {
	counts := make([]Count, slices.Max(partition)+1)
	for _, c := range partition {
		counts[c].People++
	}
	for _, v := range group {
		counts[partition[v]].Members++
	}
	return counts
}

// Of returns μ and its two parts.
func Of(counts []Count, alpha float64) (mu, spread, crowd float64) {
	var communities, outsiders, touched, most, others int
	for _, c := range counts {
		communities += min(c.People, 1)
		outsiders = outsiders + c.People - c.Members
		if c.Members > 0 {
			touched++
			most = max(most, c.Members)
			others = others + c.People - c.Members
		}
	}
	spread = float64(touched-1) / (float64(max(communities-1, 1)) * float64(most))
	crowd = float64(others) / float64(outsiders)
	return float64(alpha*spread) + float64((1-alpha)*crowd), spread, crowd
}

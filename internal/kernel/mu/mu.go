// Package mu computes the concealment μ, and how much of a group is found, without checking its input, for searches
// that do so at every step. community.Conceal gives the definitions.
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

// Found returns the best match of a community Cᵢ with the group C, 2|Cᵢ ∩ C| / (|Cᵢ| + |C|), and the number of
// members in that community. Of two that match equally well, it takes the one with more members.
func Found(counts []Count) (found float64, together int) {
	size := 0
	for _, c := range counts {
		size += c.Members
	}
	for _, c := range counts {
		match := float64(2*c.Members) / float64(c.People+size)
		if match > found || match == found && c.Members > together {
			found = match
			together = c.Members
		}
	}
	return found, together
}

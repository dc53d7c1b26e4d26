package person

import (
	"cmp"
	"slices"
	"sort"

	"github.com/graphveil/graphveil/internal/base/portable"
)

// rivals are everyone else's scores on one measure, arranged so that any score of the target's is quickly placed.
type rivals struct {
	// scores has the highest first.
	scores   []float64
	contrast int
	// softRanks is a table of [softRank], for scores whose logarithms start at logLowest and are logStep apart.
	softRanks          []float64
	logLowest, logStep float64
}

func newRivals(scores []float64, target int32, contrast int) *rivals {
	const (
		// The table has so many entries below the target's score and above it, and so many for each factor of e
		// in a rival's weight.
		below, above, perUnit = 384, 64, 3
		// Those who are not near the top count in groups, each of one in so many of those above it.
		groupShare = 16
	)
	r := &rivals{scores: slices.Delete(slices.Clone(scores), int(target), int(target)+1), contrast: contrast}
	slices.Sort(r.scores)
	slices.Reverse(r.scores)
	r.logStep = 1 / float64(perUnit*contrast)
	r.logLowest = portable.Log(cmp.Or(scores[target], 1)) - float64(below*r.logStep)
	for entry := range below + above {
		own := portable.Exp(r.logLowest + float64(float64(entry)*r.logStep))
		rank := 1.0
		for first := 0; first < len(r.scores); {
			size := min(1+first/groupShare, len(r.scores)-first)
			rank += float64(float64(size) * rivalsPlace(r.scores[first+size/2]/own, contrast))
			first += size
		}
		r.softRanks = append(r.softRanks, rank)
	}
	return r
}

// place returns the rank and the soft rank of a score.
func (r *rivals) place(own float64) (rank, soft float64) {
	const sameScore = 1 + 1e-9
	rank = float64(1 + sort.Search(len(r.scores), func(i int) bool { return r.scores[i] <= own*sameScore }))
	if own <= 0 {
		return rank, r.softRanks[0]
	}
	at := min(max((portable.Log(own)-r.logLowest)/r.logStep, 0), float64(len(r.softRanks)-1))
	entry := min(int(at), len(r.softRanks)-2)
	low, high := r.softRanks[entry], r.softRanks[entry+1]
	return rank, low + float64((at-float64(entry))*(high-low))
}

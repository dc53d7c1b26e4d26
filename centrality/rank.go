package centrality

import (
	"math"
	"slices"
	"sort"
)

// Standing is one person's score on a measure, and their rank by it.
type Standing struct {
	Score float64 `json:"score"`
	Rank  int     `json:"rank"`
}

// sameScore is the relative difference within which scores are equal, so that rounding never splits a rank.
const sameScore = 1e-9

func above(a, b float64) bool { return a-b > sameScore*max(math.Abs(a), math.Abs(b)) }

// Rank returns 1 plus the number of people whose score is greater than v's. Rank 1 is the
// most exposed. Scores within a relative 1e-9 of each other are equal.
func Rank(scores []float64, v int32) int {
	rank := 1
	for _, score := range scores {
		if score > scores[v] && above(score, scores[v]) {
			rank++
		}
	}
	return rank
}

// Ranks returns everyone's [Rank], in O(n log n) time.
func Ranks(scores []float64) []int {
	sorted := slices.Clone(scores)
	slices.Sort(sorted)
	ranks := make([]int, len(scores))
	for v, score := range scores {
		ranks[v] = 1 + len(sorted) - sort.Search(len(sorted), func(i int) bool { return above(sorted[i], score) })
	}
	return ranks
}

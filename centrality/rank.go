package centrality

import (
	"cmp"
	"math"
	"slices"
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
	type entry struct {
		score  float64
		person int
	}
	highestFirst := make([]entry, len(scores))
	for v, score := range scores {
		highestFirst[v] = entry{score, v}
	}
	slices.SortFunc(highestFirst, func(a, b entry) int { return cmp.Compare(b.score, a.score) })
	ranks, ahead := make([]int, len(scores)), 0
	for _, e := range highestFirst {
		for above(highestFirst[ahead].score, e.score) {
			ahead++
		}
		ranks[e.person] = 1 + ahead
	}
	return ranks
}

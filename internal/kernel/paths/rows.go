package paths

import (
	"math"
	"math/bits"

	"github.com/graphveil/graphveil/internal/base/bit"
)

// rowKernel is the inner loops of a [laneSearch]. The portable ones below say what each computes,
// and their vector twins give the same bits.
type rowKernel struct {
	name           string
	relax          func(distances []row, from *row, heads []int32, lengths []float64, changed []uint64)
	detours        func(toLandmarks *row, fromLandmarks []row, heads []int32, shortest []float64)
	findTight      func(distances []row, v int32, heads []int32, lengths []float64, found []tightArc) (int, uint32)
	countForwards  func(paths []row, sorted []tightArc)
	divide         func(quotients, paths []row, multiplicity []float64, weights *row)
	sumBackwards   func(later, quotients []row, sorted []tightArc)
	dotRows        func(sums []float64, a, b []row)
	sumDistances   func(sums *row, distances []row, multiplicity, inTrees []float64)
	sumReciprocals func(sums *row, distances []row)
}

func portableRowKernel() rowKernel {
	return rowKernel{
		"portable", relax, detours, findTight, countForwards, divide, sumBackwards, dotRows,
		sumDistances, sumReciprocals,
	}
}

// relax lowers the distances of one person's successors, and marks those whose rows change.
func relax(distances []row, from *row, heads []int32, lengths []float64, changed []uint64) {
	for i, head := range heads {
		to, length := &distances[head], lengths[i]
		fell := false
		for lane, distance := range from {
			if through := distance + length; through < to[lane] {
				to[lane] = through
				fell = true
			}
		}
		changed[head/64] |= uint64(bit.If(fell)) << (head % 64)
	}
}

// detours sets shortest to the length of the shortest way from one person, through a landmark, to each head.
func detours(toLandmarks *row, fromLandmarks []row, heads []int32, shortest []float64) {
	for i, head := range heads {
		onwards := &fromLandmarks[head]
		least := toLandmarks[0] + onwards[0]
		for lane, distance := range toLandmarks {
			if through := distance + onwards[lane]; through < least {
				least = through
			}
		}
		shortest[i] = least
	}
}

// findTight lists those of v's arcs that are tight in some lane. It returns their number, and all those lanes.
// found has room for every arc.
func findTight(distances []row, v int32, heads []int32, lengths []float64, found []tightArc) (count int, all uint32) {
	from := &distances[v]
	for i, head := range heads {
		to, length := &distances[head], lengths[i]
		var lanes uint32
		for lane, distance := range from {
			lanes |= uint32(bit.If(isTight(distance, length, to[lane]))) << lane
		}
		found[count] = tightArc{v, head, lanes}
		count += bit.If(lanes != 0)
		all |= lanes
	}
	return count, all
}

// countForwards adds the paths to each arc's start to those of its end, from the last arc to the first.
func countForwards(paths []row, sorted []tightArc) {
	for i := len(sorted) - 1; i >= 0; i-- {
		from, to := &paths[sorted[i].from], &paths[sorted[i].to]
		for rest := sorted[i].lanes; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros32(rest) % width
			to[lane] += from[lane]
		}
	}
}

// divide sets each quotient to the source's weight times the person's multiplicity, over the number of paths.
func divide(quotients, paths []row, multiplicity []float64, weights *row) {
	for v := range paths {
		for lane, count := range &paths[v] {
			quotients[v][lane] = weights[lane] * multiplicity[v] / count
		}
	}
}

// sumBackwards adds the quotient and the sum at each arc's end to the sum at its start.
func sumBackwards(later, quotients []row, sorted []tightArc) {
	for _, arc := range sorted {
		from, to, quotient := &later[arc.from], &later[arc.to], &quotients[arc.to]
		for rest := arc.lanes; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros32(rest) % width
			from[lane] += to[lane] + quotient[lane]
		}
	}
}

// dotRows sets each person's sum to the dot product of their two rows.
func dotRows(sums []float64, a, b []row) {
	for v := range sums {
		var part [4]float64 // as the lanes of one vector register
		for lane, x := range &a[v] {
			part[lane%4] += float64(x * b[v][lane])
		}
		sums[v] = (part[0] + part[2]) + (part[1] + part[3])
	}
}

// sumDistances sums, in each lane, the distances to all who are reached. A row stands for multiplicity people,
// who lie inTrees further away in all.
func sumDistances(sums *row, distances []row, multiplicity, inTrees []float64) {
	*sums = row{}
	for v := range distances {
		people, inTree := multiplicity[v], inTrees[v]
		for lane, distance := range &distances[v] {
			if distance <= math.MaxFloat64 {
				sums[lane] += float64(people*distance) + inTree
			}
		}
	}
}

// sumReciprocals sums, in each lane, the reciprocals of the distances other than 0.
func sumReciprocals(sums *row, distances []row) {
	*sums = row{}
	for v := range distances {
		for lane, distance := range &distances[v] {
			if distance > 0 {
				sums[lane] += 1 / distance
			}
		}
	}
}

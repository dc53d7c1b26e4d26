package paths

import (
	"math/bits"
	"unsafe"
)

// kernel is the pair of inner loops of a pathCounter. Every kernel gives the same bits:
// each adds a lane's terms in the same order, and none fuses a multiply with an add.
// Both loops take the rows of contacts, in those lanes that front and want share.
// matches is scratch space, longer than contacts.
type kernel struct {
	name string
	// countPaths stores the sums in own, in the lanes that had a term, and returns those lanes.
	countPaths func(rows []laneRow, front []uint64, contacts []int32, matches []match, want uint64, own *laneRow) uint64
	// sumDependencies replaces σ in the wanted lanes of own by weight·stands/σ + the sum,
	// and returns the total of σ·sum.
	sumDependencies func(rows []laneRow, front []uint64, contacts []int32, matches []match, want uint64, own, weights *laneRow, stands float64) float64
}

// match is a contact and the lanes in which their row counts.
type match struct{ person, lanes uint64 }

func portableKernel() kernel { return kernel{"portable", countPaths, sumDependencies} }

func fastestKernel() kernel { return kernels()[0] }

func findMatches(front []uint64, contacts []int32, matches []match, want uint64) ([]match, uint64) {
	var all uint64
	count := 0
	for _, u := range contacts {
		shared := front[u] & want
		matches[count] = match{uint64(u), shared}
		count += oneIf(shared != 0)
		all |= shared
	}
	return matches[:count], all
}

func addRows(sum *laneRow, rows []laneRow, matches []match) {
	for _, m := range matches {
		row := &rows[m.person]
		for rest := m.lanes; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros64(rest) % lanes
			sum[lane] += row[lane]
		}
	}
}

func countPaths(rows []laneRow, front []uint64, contacts []int32, matches []match, want uint64, own *laneRow) uint64 {
	matches, got := findMatches(front, contacts, matches, want)
	for rest := got; rest != 0; rest &= rest - 1 {
		own[bits.TrailingZeros64(rest)%lanes] = 0
	}
	addRows(own, rows, matches)
	return got
}

func sumDependencies(rows []laneRow, front []uint64, contacts []int32, matches []match, want uint64, own, weights *laneRow, stands float64) float64 {
	var sum laneRow
	matches, _ = findMatches(front, contacts, matches, want)
	addRows(&sum, rows, matches)
	var part [8]float64 // as the lanes of one vector register
	for rest := want; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest) % lanes
		part[lane%8] += float64(own[lane] * sum[lane])
		own[lane] = weights[lane]*stands/own[lane] + sum[lane]
	}
	return ((part[0] + part[4]) + (part[2] + part[6])) + ((part[1] + part[5]) + (part[3] + part[7]))
}

// alignedRows returns n rows that start on a cache line, so that no vector load spans two.
func alignedRows(rows []laneRow, n int) []laneRow {
	const line = 64
	if cap(rows) >= n {
		return rows[:n]
	}
	memory := make([]float64, n*lanes+line/8)
	skip := -uintptr(unsafe.Pointer(&memory[0])) % line / 8
	return unsafe.Slice((*laneRow)(memory[skip:]), n)
}

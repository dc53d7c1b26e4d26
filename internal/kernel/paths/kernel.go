package paths

import (
	"math/bits"
	"unsafe"

	"github.com/graphveil/graphveil/internal/base/bit"
)

// kernel is the pair of inner loops of a pathCounter. Every kernel gives the same bits:
// each adds a lane's terms in the same order, and none fuses a multiply with an add.
// Both loops take the rows of contacts, in those lanes that front and want share.
// want is never zero.
type kernel struct {
	name string
	// countPaths stores the sums in own, in the lanes that had a term, and returns those lanes.
	countPaths func(t *laneTables, contacts []int32, want uint64, own *laneRow) uint64
	// sumDependencies replaces σ in the wanted lanes of own by weight·multiplicity/σ + the sum,
	// and returns the total of σ·sum.
	sumDependencies func(t *laneTables, contacts []int32, want uint64, own *laneRow, multiplicity float64) float64
}

// laneTables is what the calls of a kernel share. tools/pathsasm repeats its layout.
type laneTables struct {
	rows    []laneRow
	front   []uint64 // lanes in which each contact counts; in a search by levels, all zero between them
	matches []match  // scratch space, longer than any list of contacts
	weights *laneRow // of the sources
}

// match is a contact and the lanes in which their row counts.
type match struct{ person, lanes uint64 }

func portableKernel() kernel { return kernel{"portable", countPaths, sumDependencies} }

func fastestKernel() kernel { return kernels()[0] }

func (t *laneTables) findMatches(contacts []int32, want uint64) ([]match, uint64) {
	front, matches := t.front, t.matches
	var all uint64
	count := 0
	for _, u := range contacts {
		shared := front[u] & want
		matches[count] = match{uint64(u), shared}
		count += bit.If(shared != 0)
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

func countPaths(t *laneTables, contacts []int32, want uint64, own *laneRow) uint64 {
	matches, got := t.findMatches(contacts, want)
	for rest := got; rest != 0; rest &= rest - 1 {
		own[bits.TrailingZeros64(rest)%lanes] = 0
	}
	addRows(own, t.rows, matches)
	return got
}

func sumDependencies(t *laneTables, contacts []int32, want uint64, own *laneRow, multiplicity float64) float64 {
	var sum laneRow
	matches, _ := t.findMatches(contacts, want)
	addRows(&sum, t.rows, matches)
	var part [8]float64 // as the lanes of one vector register
	for rest := want; rest != 0; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest) % lanes
		part[lane%8] += float64(own[lane] * sum[lane])
		own[lane] = t.weights[lane]*multiplicity/own[lane] + sum[lane]
	}
	return ((part[0] + part[4]) + (part[2] + part[6])) + ((part[1] + part[5]) + (part[3] + part[7]))
}

// aligned returns n rows that start on a cache line, so that no vector load spans two.
func aligned[Row laneRow | row | labelRow | slimRow](rows []Row, n int) []Row {
	const line = 64
	if cap(rows) >= n {
		return rows[:n]
	}
	var one Row
	memory := make([]float64, n*len(one)+line/8)
	skip := -uintptr(unsafe.Pointer(&memory[0])) % line / 8
	return unsafe.Slice((*Row)(unsafe.Pointer(&memory[skip])), n)
}

package paths

import (
	"math/bits"

	"github.com/graphveil/graphveil/internal/base/bit"
)

// term says that some lanes of a person's row count towards one of a chunk's sums. tools/pathsasm repeats its layout.
type term struct {
	person int32
	slot   uint16
	lanes  slimLanes
}

// termKernel adds the terms to their sums, in order, so every kernel gives the same bits.
// There must be room for termsAhead more after the last, which it may read but does not use.
type termKernel func(sums, rows []slimRow, terms []term)

// termsAhead is how many terms before its turn a vector kernel asks the memory for a row. tools/pathsasm repeats it.
const termsAhead = 24

func addTerms(sums, rows []slimRow, terms []term) {
	for _, t := range terms {
		sum, row := &sums[t.slot], &rows[t.person]
		for rest := uint16(t.lanes); rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros16(rest) % slimWidth
			sum[lane] += row[lane]
		}
	}
}

// chunkSums is one thread's memory for summing the rows of a few people's contacts. Each person has a slot.
// Its size is fixed, however many contacts they have.
type chunkSums struct {
	kernel termKernel
	rows   []slimRow
	front  []slimLanes

	sums       []slimRow
	terms      [mostTerms + termsAhead]term
	listed     int  // how many of terms wait to be added
	overflowed bool // whether a count of paths outgrew float64
}

// mostTerms is as many terms as stay in a fast cache between being listed and being added.
const mostTerms = 1 << 12

// list has the wanted lanes of the contacts' rows added to a slot, where they are at the front, and returns all
// such lanes. Terms without lanes stay for now, so that no step waits for the mask before it.
func (k *chunkSums) list(contacts []int32, slot int, want slimLanes) (all slimLanes) {
	front := k.front
	for len(contacts) > 0 {
		if k.listed == mostTerms {
			k.flush()
		}
		count := min(len(contacts), mostTerms-k.listed)
		added := k.terms[k.listed:][:count]
		for i, u := range contacts[:count] {
			shared := front[u] & want
			added[i] = term{u, uint16(slot), shared}
			all |= shared
		}
		k.listed += count
		contacts = contacts[count:]
	}
	return all
}

// flush adds the listed terms to sums.
func (k *chunkSums) flush() {
	terms, count := k.terms[:k.listed], 0
	for _, t := range terms {
		terms[count] = t
		count += bit.If(t.lanes != 0)
	}
	k.kernel(k.sums, k.rows, terms[:count])
	k.listed = 0
}

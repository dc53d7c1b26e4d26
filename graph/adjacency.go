package graph

import (
	"iter"
	"slices"
)

// adjacency packs every person's sorted row into one array. Rows carry their own
// start and end, so that a draft can move one row without touching the others.
type adjacency struct {
	rows []span
	ends []int32
	// weights, if not nil, has one for each of ends.
	weights []float64
	// entries counts those in the rows. A draft leaves gaps between them.
	entries int
}

type span struct{ start, end uint32 }

func (a *adjacency) row(v int32) []int32 {
	s := a.rows[v]
	return a.ends[s.start:s.end:s.end]
}

func (a *adjacency) weightRow(v int32) []float64 {
	s := a.rows[v]
	return a.weights[s.start:s.end:s.end]
}

// place returns where in ends w stands in v's row, or would stand.
func (a *adjacency) place(v, w int32) int {
	at, _ := slices.BinarySearch(a.row(v), w)
	return int(a.rows[v].start) + at
}

// pack lists each tie in the row of its start (forward), of its end (backward), or of both.
// It is a counting sort: it sizes the rows, fills them, and then sorts each and drops its repeats.
func pack(n int, ties []Tie, forward, backward bool) *adjacency {
	entries := func(yield func(v, w int32) bool) {
		for _, t := range ties {
			if t.From == t.To {
				continue
			}
			if forward && !yield(t.From, t.To) {
				return
			}
			if backward && !yield(t.To, t.From) {
				return
			}
		}
	}
	rows := make([]span, n)
	for v := range entries {
		rows[v].end++
	}
	var total uint32
	for v, s := range rows {
		rows[v] = span{total, total}
		total += s.end
	}
	a := &adjacency{rows: rows, ends: make([]int32, total)}
	if n > 1<<blockBits {
		a.fillByBlock(entries)
	} else {
		for v, w := range entries {
			a.push(v, w)
		}
	}
	a.sortAndCompact()
	return a
}

// blockBits sizes a block of people whose rows fit in the cache together.
const blockBits = 12

// fillByBlock first moves each entry to its block of rows, and then to its row.
// Going straight there would miss the cache at every entry.
func (a *adjacency) fillByBlock(entries iter.Seq2[int32, int32]) {
	next := make([]uint32, (len(a.rows)-1)>>blockBits+1)
	owners := make([]uint16, len(a.ends))
	for block := range next {
		next[block] = a.rows[block<<blockBits].start
	}
	for v, w := range entries {
		at := next[v>>blockBits]
		a.ends[at] = w
		owners[at] = uint16(v % (1 << blockBits))
		next[v>>blockBits] = at + 1
	}
	var waiting []int32
	for block, end := range next {
		first := int32(block << blockBits)
		start := a.rows[first].start
		waiting = append(waiting[:0], a.ends[start:end]...)
		for i, owner := range owners[start:end] {
			a.push(first+int32(owner), waiting[i])
		}
	}
}

func (a *adjacency) push(v, w int32) {
	a.ends[a.rows[v].end] = w
	a.rows[v].end++
}

func (a *adjacency) sortAndCompact() {
	var kept uint32
	for v := range a.rows {
		row := a.row(int32(v))
		slices.Sort(row)
		size := uint32(copy(a.ends[kept:], slices.Compact(row)))
		a.rows[v] = span{kept, kept + size}
		kept += size
	}
	a.ends = a.ends[:kept]
	a.entries = int(kept)
}

// packedCopy returns a copy without gaps, with room for spare more entries.
func (a *adjacency) packedCopy(spare int, withWeights bool) *adjacency {
	c := &adjacency{rows: make([]span, len(a.rows)), ends: make([]int32, 0, a.entries+spare), entries: a.entries}
	if withWeights {
		c.weights = make([]float64, 0, a.entries+spare)
	}
	for v := range a.rows {
		start := uint32(len(c.ends))
		c.ends = append(c.ends, a.row(int32(v))...)
		c.rows[v] = span{start, uint32(len(c.ends))}
		if withWeights {
			c.weights = append(c.weights, a.weightRow(int32(v))...)
		}
	}
	return c
}

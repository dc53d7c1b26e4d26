package graph

import "slices"

// adjacency packs every person's sorted row into one array. Rows carry their own
// start and end, so that a draft can move one row without touching the others.
type adjacency struct {
	rows []span
	ends []int32
}

type span struct{ start, end uint32 }

func (a *adjacency) row(v int32) []int32 {
	s := a.rows[v]
	return a.ends[s.start:s.end:s.end]
}

// pack lists each tie in the row of its start (forward), of its end (backward), or of both.
func pack(n int, ties []Tie, forward, backward bool) *adjacency {
	rows := make([]span, n)
	for _, t := range ties {
		if t.From == t.To {
			continue
		}
		if forward {
			rows[t.From].end++
		}
		if backward {
			rows[t.To].end++
		}
	}
	var total uint32
	for v, s := range rows {
		rows[v] = span{total, total}
		total += s.end
	}
	a := &adjacency{rows: rows, ends: make([]int32, total)}
	for _, t := range ties {
		if t.From == t.To {
			continue
		}
		if forward {
			a.push(t.From, t.To)
		}
		if backward {
			a.push(t.To, t.From)
		}
	}
	a.sortAndCompact()
	return a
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
}

// packedCopy returns a copy without gaps, with room for spare more entries.
func (a *adjacency) packedCopy(entries, spare int) *adjacency {
	c := &adjacency{rows: make([]span, len(a.rows)), ends: make([]int32, 0, entries+spare)}
	for v := range a.rows {
		start := uint32(len(c.ends))
		c.ends = append(c.ends, a.row(int32(v))...)
		c.rows[v] = span{start, uint32(len(c.ends))}
	}
	return c
}

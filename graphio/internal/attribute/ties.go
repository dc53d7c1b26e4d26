package attribute

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// NoRow is the row of a person or a tie that the file did not have.
const NoRow = -1

// TieIndex finds the attributes of the ties of a graph, which may have been edited since it was read.
type TieIndex struct {
	extras *Extras
	g      *graph.Graph
	// PersonRows holds the number that each of the graph's people had when read, or [NoRow].
	PersonRows []int32
	rows       map[graph.Tie]int32 // of each tie, as it was first listed
}

// IndexTies returns an index for g. If some people are named, it serves only for the ties among them.
func (e *Extras) IndexTies(g *graph.Graph, among ...int32) TieIndex {
	x := TieIndex{extras: e, g: g, PersonRows: make([]int32, g.Len()), rows: map[graph.Tie]int32{}}
	for v := range int32(g.Len()) {
		x.PersonRows[v] = e.personRow(v, g.ID(v))
	}
	wanted := make([]bool, e.Original.Len())
	for _, v := range among {
		if row := x.PersonRows[v]; row != NoRow {
			wanted[row] = true
		}
	}
	for row, t := range slices.Backward(e.Listed) {
		if among == nil || wanted[t.From] && wanted[t.To] {
			x.rows[x.key(t)] = int32(row)
		}
	}
	return x
}

// personRow first tries the number that the person has now, which an edit does not change.
func (e *Extras) personRow(v int32, id string) int32 {
	if int(v) < e.Original.Len() && e.Original.ID(v) == id {
		return v
	}
	if row, known := e.Original.Index(id); known {
		return row
	}
	return NoRow
}

func (x TieIndex) key(t graph.Tie) graph.Tie {
	if x.g.Directed() {
		return t
	}
	return graph.Tie{From: min(t.From, t.To), To: max(t.From, t.To)}
}

// Given returns the attributes that a tie was given after reading, if it was.
func (x TieIndex) Given(t graph.Tie) (fields []Field, found bool) {
	if len(x.extras.Given) == 0 {
		return nil, false
	}
	from, to := x.g.ID(t.From), x.g.ID(t.To)
	fields, found = x.extras.Given[[2]string{from, to}]
	if !found && !x.g.Directed() {
		fields, found = x.extras.Given[[2]string{to, from}]
	}
	return fields, found
}

// Row returns a tie's row in [Extras.Ties], or [NoRow].
func (x TieIndex) Row(t graph.Tie) int32 {
	from, to := x.PersonRows[t.From], x.PersonRows[t.To]
	if row, listed := x.rows[x.key(graph.Tie{From: from, To: to})]; listed {
		return row
	}
	// In a directed network, only a tie that was read as running both ways takes its reverse's row.
	if row, listed := x.rows[graph.Tie{From: to, To: from}]; listed && x.extras.Original.Has(from, to) {
		return row
	}
	return NoRow
}

// WasRead reports whether the file had the tie.
func (x TieIndex) WasRead(t graph.Tie) bool {
	from, to := x.PersonRows[t.From], x.PersonRows[t.To]
	if from == NoRow || to == NoRow {
		return false
	}
	original := x.extras.Original
	return original.Has(from, to) || !x.g.Directed() && original.Has(to, from)
}

package paths

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

const (
	// sameLength is the relative difference within which two paths are equally long.
	sameLength = 1e-10
	// shrink scales a path's length so that it falls below that of every path that is equally long.
	shrink = 1 - sameLength
	// The bounds on a tie's length keep every sum of lengths, and of their reciprocals, finite and positive.
	shortestTie, longestTie = 1e-280, 1e280
)

// isTight reports whether a tie lies on a shortest path, given the distances to its start and its end.
func isTight(start, length, end float64) bool {
	return float64(start*shrink)+float64(length*shrink) < end
}

// network lists each person's outgoing arcs and their lengths. An undirected tie is two arcs.
type network struct {
	starts  []int // of each person's arcs, and the end of the last
	heads   []int32
	lengths []float64
	// strength is the sum of the reciprocals of each person's lengths. Only load sets it.
	strength []float64
}

func (w *network) people() int { return len(w.starts) - 1 }

func (w *network) contacts(v int32) []int32 { return w.heads[w.starts[v]:w.starts[v+1]] }

func (w *network) arcs(v int32) (heads []int32, lengths []float64) {
	start, end := w.starts[v], w.starts[v+1]
	return w.heads[start:end], w.lengths[start:end]
}

// resize makes room for so many people and arcs.
func (w *network) resize(people, arcs int) {
	w.starts = buffer.Sized(w.starts, people+1)
	w.starts[0] = 0
	w.heads = buffer.Sized(w.heads, arcs)
	w.lengths = buffer.Sized(w.lengths, arcs)
}

// truncate drops the room past the last person's arcs.
func (w *network) truncate() {
	end := w.starts[w.people()]
	w.heads = w.heads[:end]
	w.lengths = w.lengths[:end]
}

// load reads g, with every tie turned round if reversed is set. A tie's length is the mean weight over its own.
func (w *network) load(g *graph.Graph, reversed bool) {
	w.resize(g.Len(), arcCount(g))
	w.strength = buffer.Sized(w.strength, g.Len())
	mean := g.MeanWeight()
	for v := range int32(g.Len()) {
		heads, weights := g.Out(v), g.OutWeights(v)
		if reversed {
			heads, weights = g.In(v), g.InWeights(v)
		}
		start := w.starts[v]
		w.starts[v+1] = start + copy(w.heads[start:], heads)
		lengths := w.lengths[start:][:len(weights)]
		total := 0.0
		for i, weight := range weights {
			total += weight
			length := mean / weight
			if length < shortestTie || length > longestTie {
				length = min(max(length, shortestTie), longestTie)
			}
			lengths[i] = length
		}
		w.strength[v] = total / mean
	}
}

func (w *network) equal(other *network) bool {
	return buffer.SameBits(w.starts, other.starts) && buffer.SameBits(w.heads, other.heads) &&
		buffer.SameBits(w.lengths, other.lengths) && buffer.SameBits(w.strength, other.strength)
}

// length returns that of an arc that exists.
func (w *network) length(from, to int32) float64 {
	heads, lengths := w.arcs(from)
	return lengths[slices.Index(heads, to)]
}

// keepShort makes w those arcs of whole that are within the limit of either end.
func (w *network) keepShort(whole *network, limit []float64) {
	w.resize(whole.people(), len(whole.heads))
	keptHeads, keptLengths := w.heads, w.lengths
	count := 0
	for v := range int32(whole.people()) {
		heads, lengths := whole.arcs(v)
		own := limit[v]
		for i, head := range heads {
			length := lengths[i]
			keptHeads[count] = head
			keptLengths[count] = length
			count += bit.If(length <= own) | bit.If(length <= limit[head])
		}
		w.starts[v+1] = count
	}
	w.truncate()
}

// renumber makes w the part of whole that lies among the people in order. place is each person's place
// in order, or -1 if they have none.
func (w *network) renumber(whole *network, order, place []int32) {
	w.resize(len(order), len(whole.heads))
	count := 0
	for at, v := range order {
		heads, lengths := whole.arcs(v)
		for i, head := range heads {
			if place[head] >= 0 {
				w.heads[count] = place[head]
				w.lengths[count] = lengths[i]
				count++
			}
		}
		w.starts[at+1] = count
	}
	w.truncate()
}

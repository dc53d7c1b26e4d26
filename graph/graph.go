// Package graph holds a simple network of people, directed or not, with or without weights.
//
// People are numbered from 0 in the order given to [New], and each has a string id.
// A [Graph] has no method that changes it, and is safe for concurrent use. To try edits, make a [Draft].
// The one graph that does change is a draft's [Draft.View], which must not be read during an edit.
package graph

import (
	"fmt"
	"iter"
	"math"
	"slices"
)

// Tie joins two people by number. In a directed network it runs from From to To.
type Tie struct{ From, To int32 }

// Graph is a network with packed, sorted adjacency. Make one with [New], [NewWeighted] or [FromPairs].
type Graph struct {
	people   *people
	out, in  *adjacency // the same value when undirected
	weighing *weighing  // nil without weights
	directed bool
}

// maxTies leaves a draft room to move rows within 32-bit offsets.
const maxTies = math.MaxInt32 / 4

// New returns the network of the people in ids and the ties between them.
// Self-loops and repeated ties are dropped. The ids must be distinct, and the
// caller must not change them afterwards. It takes O(n + m log d) time.
func New(ids []string, ties []Tie, directed bool) (*Graph, error) {
	if len(ties) > maxTies || len(ids) > math.MaxInt32 {
		return nil, fmt.Errorf("a network holds at most %d people and %d ties", math.MaxInt32, maxTies)
	}
	people, err := newPeople(ids)
	if err != nil {
		return nil, err
	}
	for _, t := range ties {
		if min(t.From, t.To) < 0 || int(max(t.From, t.To)) >= len(ids) {
			return nil, fmt.Errorf("the tie from %d to %d names a person outside 0 to %d", t.From, t.To, len(ids)-1)
		}
	}
	return build(people, ties, directed), nil
}

// FromPairs returns the network whose ties are the given pairs of ids.
// People are numbered in the order in which they first appear.
func FromPairs(pairs [][2]string, directed bool) *Graph {
	p := &people{index: map[string]int32{}}
	ties := make([]Tie, len(pairs))
	for i, pair := range pairs {
		ties[i] = Tie{p.intern(pair[0]), p.intern(pair[1])}
	}
	return build(p, ties, directed)
}

func build(p *people, ties []Tie, directed bool) *Graph {
	g := &Graph{people: p, directed: directed}
	g.out = pack(len(p.ids), ties, true, !directed)
	g.in = g.out
	if directed {
		g.in = pack(len(p.ids), ties, false, true)
	}
	return g
}

// Len returns the number of people.
func (g *Graph) Len() int { return len(g.out.rows) }

// TieCount returns the number of ties. A mutual pair in a directed network counts as two.
func (g *Graph) TieCount() int {
	if g.directed {
		return g.out.entries
	}
	return g.out.entries / 2
}

// Directed reports whether ties have a direction.
func (g *Graph) Directed() bool { return g.directed }

// Out returns the successors of v in increasing order: all of v's contacts if g is undirected.
// The caller must not change the slice.
func (g *Graph) Out(v int32) []int32 { return g.out.row(v) }

// In returns the predecessors of v in increasing order: all of v's contacts if g is undirected.
// The caller must not change the slice.
func (g *Graph) In(v int32) []int32 { return g.in.row(v) }

// Degree returns the number of v's ties, in plus out if g is directed.
func (g *Graph) Degree(v int32) int {
	if g.directed {
		return len(g.Out(v)) + len(g.In(v))
	}
	return len(g.Out(v))
}

// Contacts returns a new slice of everyone tied to v either way, in increasing order.
func (g *Graph) Contacts(v int32) []int32 {
	if !g.directed {
		return slices.Clone(g.Out(v))
	}
	contacts := slices.Concat(g.Out(v), g.In(v))
	slices.Sort(contacts)
	return slices.Compact(contacts)
}

// Has reports whether there is a tie from one person to the other.
func (g *Graph) Has(from, to int32) bool {
	_, found := slices.BinarySearch(g.Out(from), to)
	return found
}

// Ties yields every tie once, in increasing order. If g is undirected, From is below To.
func (g *Graph) Ties() iter.Seq[Tie] {
	return func(yield func(Tie) bool) {
		for v := range int32(g.Len()) {
			for _, w := range g.Out(v) {
				if (g.directed || v < w) && !yield(Tie{v, w}) {
					return
				}
			}
		}
	}
}

func (g *Graph) tieList() []Tie {
	return slices.AppendSeq(make([]Tie, 0, g.TieCount()), g.Ties())
}

// Undirected returns g with directions forgotten, or g itself if it has none.
// The weights of the two directions add up, and [Graph.MeanWeight] is that of the sums.
func (g *Graph) Undirected() *Graph {
	if !g.directed {
		return g
	}
	return g.derive(g.people, g.tieList(), g.weightList(), false).reweighed()
}

// Subgraph returns the network of the given people and the ties among them.
// They are numbered in the order given; a repeated person counts once. Like an edit, it keeps [Graph.MeanWeight].
func (g *Graph) Subgraph(members []int32) *Graph {
	p := &people{index: make(map[string]int32, len(members))}
	renumbered := slices.Repeat([]int32{-1}, g.Len())
	for _, v := range members {
		renumbered[v] = p.intern(g.ID(v))
	}
	var ties []Tie
	var weights []float64
	for t := range g.Ties() {
		if from, to := renumbered[t.From], renumbered[t.To]; from >= 0 && to >= 0 {
			ties = append(ties, Tie{from, to})
			if g.Weighted() {
				weights = append(weights, g.Weight(t.From, t.To))
			}
		}
	}
	return g.derive(p, ties, weights, g.directed)
}

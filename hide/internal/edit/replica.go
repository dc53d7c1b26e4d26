package edit

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/graph"
)

// Replica is another network of the same people, on which a plan can be tried too: the people in another order,
// a record that lacks some ties, or a guess at a larger whole. A plan that is scored on several replicas
// cannot lean on the accidents of one. A Replica is not safe for concurrent use.
type Replica struct {
	draft *graph.Draft
	place []int32
}

// NewReplica wraps g, in which the person numbered v by the edits has the number place[v].
// A nil place means that the numbers are the same.
func NewReplica(g *graph.Graph, place []int32) *Replica {
	return &Replica{draft: graph.NewDraft(g), place: place}
}

// Shuffled returns a replica of g with the people in a random order.
func Shuffled(g *graph.Graph, random *rand.Rand) *Replica {
	order, place := make([]int32, g.Len()), make([]int32, g.Len())
	for v, at := range random.Perm(g.Len()) {
		order[at] = int32(v)
		place[v] = int32(at)
	}
	return NewReplica(g.Subgraph(order), place)
}

// Place returns the number that a person has here.
func (r *Replica) Place(v int32) int32 {
	if r.place == nil {
		return v
	}
	return r.place[v]
}

// Places returns the numbers that some people have here.
func (r *Replica) Places(people []int32) []int32 {
	places := make([]int32, len(people))
	for i, v := range people {
		places[i] = r.Place(v)
	}
	return places
}

// With returns the replica after the edits, which replace those of the last call.
// It skips an edit that adds a tie that is already there, or removes one that is not.
func (r *Replica) With(edits []Edit) *graph.Graph {
	r.draft.Rewind(0)
	for _, e := range edits {
		r.Apply(e)
	}
	return r.draft.View()
}

// Apply makes one more edit, which lasts until the next call of [Replica.With].
func (r *Replica) Apply(e Edit) {
	e.From, e.To = r.Place(e.From), r.Place(e.To)
	e.Apply(r.draft)
}

// Settle makes the edits so far part of the replica for good.
func (r *Replica) Settle() { r.draft = graph.NewDraft(r.draft.View()) }

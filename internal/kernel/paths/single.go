package paths

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// Search is a breadth-first search from one person. The zero value is ready, and reuses its memory.
type Search struct {
	// Order lists the people reached, nearest first.
	Order []int32
	// Distance is -1 for everyone else.
	Distance []int32
}

// Run searches along the ties that follow gives, which is g.Out or g.In.
func (s *Search) Run(g *graph.Graph, from int32, follow func(int32) []int32) {
	distance := buffer.Sized(s.Distance, g.Len())
	for v := range distance {
		distance[v] = -1
	}
	distance[from] = 0
	order := append(s.Order[:0], from)
	for head := 0; head < len(order); head++ {
		further := distance[order[head]] + 1
		for _, w := range follow(order[head]) {
			if distance[w] < 0 {
				distance[w] = further
				order = append(order, w)
			}
		}
	}
	s.Order = order
	s.Distance = distance
}

// From returns one person's [Reach] to everyone.
func (s *Scratch) From(g *graph.Graph, v int32, worth func(distance int) uint64) Reach {
	s.search.Run(g, v, g.Out)
	reach := Reach{Sources: uint64(len(s.search.Order) - 1)}
	for _, w := range s.search.Order[1:] {
		reach.Worth += worth(int(s.search.Distance[w]))
	}
	return reach
}

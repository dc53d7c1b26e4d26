package edit

import "github.com/graphveil/graphveil/graph"

// pathSearch is a breadth-first search from both ends of a path at once. It always grows the cheaper side, so
// in a social network it finds a path, or runs out of people on the smaller side, after a few steps.
// The zero value is ready, and reuses its memory.
type pathSearch struct {
	// mark is stamp for those met from the start, and stamp+1 for those met from the end.
	// Lower marks are left over from earlier searches.
	mark   []int64
	stamp  int64
	queues [2][]int32
}

const forward, backward = 0, 1

// joins looks for a path through the people marked in via, or through anyone if that is nil.
func (s *pathSearch) joins(g *graph.Graph, from, to int32, via []bool) bool {
	if len(s.mark) != g.Len() {
		s.mark = make([]int64, g.Len())
	}
	s.stamp += 2
	for side, v := range [2]int32{from, to} {
		s.queues[side] = append(s.queues[side][:0], v)
		s.mark[v] = s.stamp + int64(side)
	}
	var heads [2]int
	for heads[forward] < len(s.queues[forward]) && heads[backward] < len(s.queues[backward]) {
		successors := g.Out(s.queues[forward][heads[forward]])
		predecessors := g.In(s.queues[backward][heads[backward]])
		side, row := forward, successors
		if len(predecessors)+len(s.queues[backward]) < len(successors)+len(s.queues[forward]) {
			side, row = backward, predecessors
		}
		heads[side]++
		own, opposite := s.stamp+int64(side), s.stamp+int64(1-side)
		for _, w := range row {
			if s.mark[w] == opposite {
				return true
			}
			if s.mark[w] < s.stamp && (via == nil || via[w]) {
				s.mark[w] = own
				s.queues[side] = append(s.queues[side], w)
			}
		}
	}
	return false
}

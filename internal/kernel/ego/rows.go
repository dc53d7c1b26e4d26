package ego

import "github.com/graphveil/graphveil/graph"

// search is a breadth-first search that counts shortest paths, and never passes through the ego.
type search struct {
	g   *graph.Graph
	ego int32
	way direction
	// found holds the paths to each person, and order lists those reached, nearest first.
	found []paths
	order []int32
	// level is where the farthest people start in order, and levelTies counts their ties.
	level, levelTies int
	// steps counts the ties that all searches so far have looked at.
	steps int
}

func newSearch(g *graph.Graph, ego int32) *search {
	s := &search{g: g, ego: ego, found: make([]paths, g.Len())}
	for v := range s.found {
		s.found[v] = noPaths
	}
	return s
}

// start begins anew from some people, each at a distance of 0.
func (s *search) start(way direction, people ...int32) {
	for _, v := range s.order {
		s.found[v] = noPaths
	}
	s.way, s.order, s.level, s.levelTies = way, append(s.order[:0], people...), 0, 0
	for _, v := range people {
		s.found[v] = paths{0, 1}
		s.levelTies += len(way.outwards(s.g, v))
	}
}

func (s *search) isOver() bool { return s.level == len(s.order) }

// farthest returns the last level.
func (s *search) farthest() []int32 { return s.order[s.level:] }

// advance finds the next level.
func (s *search) advance() {
	level := s.farthest()
	s.level = len(s.order)
	s.steps += s.levelTies
	s.levelTies = 0
	for _, v := range level {
		further := paths{s.found[v].length + 1, min(s.found[v].count, mostPaths)}
		for _, w := range s.way.outwards(s.g, v) {
			switch at := &s.found[w]; {
			case at.length == further.length:
				at.count += further.count
			case at.length == far && w != s.ego:
				*at = further
				s.order = append(s.order, w)
				s.levelTies += len(s.way.outwards(s.g, w))
			}
		}
	}
}

// finish runs the search to its end.
func (s *search) finish() {
	for !s.isOver() {
		s.advance()
	}
}

// row goes on until it has the paths to each of the wanted people, and returns them.
//
// In a small world the last levels hold nearly everyone. So once a level has more ties than those who are still
// wanted, they look for it among their own ties, or two ties away, and the search is spared that level.
func (s *search) row(wanted []int32) []paths {
	row := make([]paths, len(wanted))
	open := make([]int32, len(wanted)) // places in wanted
	for i := range open {
		open[i] = int32(i)
		row[i] = noPaths
	}
	const worthLooking = 1 << 16 // ties in a level; a smaller one is too cheap to spare
	for len(open) > 0 && !s.isOver() {
		if s.levelTies > worthLooking {
			open = s.lookBack(wanted, open, row)
		}
		if len(open) > 0 {
			s.advance()
		}
	}
	for _, i := range open {
		row[i] = s.found[wanted[i]]
	}
	return row
}

// lookBack fills in the row for those who are reached or nearly so, if that is cheap, and returns who is left.
func (s *search) lookBack(wanted, open []int32, row []paths) []int32 {
	for depth := range 3 {
		if s.tiesWithin(wanted, open, depth) > s.levelTies {
			break
		}
		left := open[:0]
		for _, i := range open {
			row[i] = s.pathsWithin(wanted[i], depth)
			if row[i].length == far {
				left = append(left, i)
			}
		}
		open = left
	}
	return open
}

// tiesWithin estimates the work of [search.pathsWithin] for those who are open.
func (s *search) tiesWithin(wanted, open []int32, depth int) int {
	const tiesPerContact = 4 // times the mean: a contact has more ties than the mean person
	ties := 0
	for _, i := range open {
		ties += len(s.way.opposite().outwards(s.g, wanted[i]))
	}
	switch depth {
	case 0:
		return 0
	case 1:
		return ties
	}
	return ties * (tiesPerContact*s.g.TieCount()/s.g.Len() + 1)
}

// pathsWithin returns the paths to v, given that the search is no nearer to v than so many ties.
// It returns none if the search is farther than that.
func (s *search) pathsWithin(v int32, depth int) paths {
	if depth == 0 {
		return s.found[v]
	}
	found := noPaths
	inwards := s.way.opposite().outwards(s.g, v)
	s.steps += len(inwards)
	for _, w := range inwards {
		if w != s.ego {
			found = found.merge(s.pathsWithin(w, depth-1))
		}
	}
	return found.then(oneTie)
}

package ego

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Design says what a [Model] holds.
type Design struct {
	Ego int32
	// Portals are the people, besides the ego, whom edits may involve.
	Portals []int32
	// Rivals are those of the portals whose closeness is followed too.
	Rivals []int32
	// People is a uniform sample of everyone but the ego, for closeness, and Pairs is the sample for betweenness.
	People []int32
	Pairs  []Pair
	// MostRemovals is the most ties that one set of edits ends.
	MostRemovals int
	Threads      int
}

// Model is a network, condensed to what edits among the portals can change. It is read-only, so threads may share it.
type Model struct {
	Design
	g *graph.Graph
	// portalOf gives the place of a person in Portals.
	portalOf map[int32]int
	// sides holds the paths in each direction.
	sides [2]side
	// worth is what each pair adds to betweenness if all its shortest paths pass through the ego, in fixed point.
	worth []float64
	// rivalPortals are the places of the rivals, and rivalRows has an entry for each portal if there are any.
	rivalPortals []int
	rivalRows    []rivalRow
}

// side holds the paths, in one direction, between the portals and some people: its ends.
// The ends are one person of each pair, then the portals, and then, away from the ego, the sample for closeness.
type side struct {
	ends []int32
	// tied marks the portals who have a tie with the ego in this direction.
	tied []bool
	// ofPairs holds each portal's paths to the ends that belong to pairs. The lengths stand apart, to be scanned.
	ofPairs []pairRow
	// fixed holds each end's paths to the ego through the contacts who are no portals.
	fixed []paths
	// nearest lists, for each end, the portals that could lie on its shortest paths, the nearest first.
	// served lists the same for each portal.
	nearest, served [][]link
}

type pairRow struct {
	lengths []int32
	counts  []float64
}

func (r pairRow) at(pair int) paths { return paths{r.lengths[pair], r.counts[pair]} }

// link joins a portal and an end. It names the one whose list it is not in.
type link struct {
	other, length int32
	count         float64
}

// whole is 1 in the fixed point of the sums, which then do not depend on the order of the changes that led to them.
const whole = 1 << 40

// NewModel makes one search from each portal in each direction.
func NewModel(ctx context.Context, g *graph.Graph, design Design) (*Model, error) {
	m := &Model{Design: design, g: g, portalOf: map[int32]int{}}
	for i, v := range m.Portals {
		m.portalOf[v] = i
	}
	for _, v := range m.Rivals {
		m.rivalPortals = append(m.rivalPortals, m.portalOf[v])
	}
	if len(m.Rivals) > 0 {
		m.rivalRows = make([]rivalRow, len(m.Portals))
	}
	others := float64(g.Len() - 1)
	for _, p := range m.Pairs {
		m.worth = append(m.worth, whole*p.Weight/max(others*(others-1), 1))
		m.sides[towards].ends = append(m.sides[towards].ends, p.From)
		m.sides[away].ends = append(m.sides[away].ends, p.To)
	}
	m.sides[towards].ends = slices.Concat(m.sides[towards].ends, m.Portals)
	m.sides[away].ends = slices.Concat(m.sides[away].ends, m.Portals, m.People)

	// Without direction, one search serves both sides.
	together := [][]direction{{away, towards}}
	if g.Directed() {
		together = [][]direction{{away}, {towards}}
	}
	for _, ways := range together {
		if err := m.condense(ctx, ways); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Covers reports whether v is the ego or a portal.
func (m *Model) Covers(v int32) bool {
	_, isPortal := m.portalOf[v]
	return isPortal || v == m.Ego
}

// condense fills in some sides whose paths run the same way.
func (m *Model) condense(ctx context.Context, ways []direction) error {
	way := ways[0]
	var wanted []int32
	for _, w := range ways {
		wanted = append(wanted, m.sides[w].ends...)
	}
	contacts := way.outwards(m.g, m.Ego)
	searches := make([]*search, parallel.Workers(m.Threads, len(m.Portals)))
	for i := range searches {
		searches[i] = newSearch(m.g, m.Ego)
	}

	searches[0].start(way, slices.DeleteFunc(slices.Clone(contacts), m.Covers)...)
	fixed := searches[0].row(wanted)
	for _, w := range ways {
		s := &m.sides[w]
		s.fixed, fixed = fixed[:len(s.ends)], fixed[len(s.ends):]
		for end := range s.fixed {
			s.fixed[end] = s.fixed[end].then(oneTie)
		}
		for _, v := range m.Portals {
			_, isContact := slices.BinarySearch(contacts, v)
			s.tied = append(s.tied, isContact)
		}
		s.ofPairs = make([]pairRow, len(m.Portals))
		s.served = make([][]link, len(m.Portals))
	}

	err := parallel.For(ctx, len(searches), len(m.Portals), func(worker, portal int) error {
		searches[worker].start(way, m.Portals[portal])
		row := searches[worker].row(wanted)
		for _, w := range ways {
			s := &m.sides[w]
			s.keep(portal, row[:len(s.ends)], len(m.Pairs))
			if w == away && m.rivalRows != nil {
				m.keepRivalRow(portal, row[:len(s.ends)])
			}
			row = row[len(s.ends):]
		}
		return nil
	})
	for _, w := range ways {
		m.sides[w].listNearest(m.MostRemovals)
	}
	return err
}

// keep stores a portal's row. A portal is of no use to an end that the fixed contacts bring nearer to the ego.
func (s *side) keep(portal int, row []paths, pairs int) {
	kept := pairRow{make([]int32, pairs), make([]float64, pairs)}
	for pair, p := range row[:pairs] {
		kept.lengths[pair], kept.counts[pair] = p.length, p.count
	}
	s.ofPairs[portal] = kept
	for end, p := range row {
		if p.length < s.fixed[end].length {
			s.served[portal] = append(s.served[portal], link{int32(end), p.length, p.count})
		}
	}
}

// listNearest sorts each end's portals, and drops those that lie beyond more contacts than can be removed.
func (s *side) listNearest(mostRemovals int) {
	s.nearest = make([][]link, len(s.ends))
	for portal, links := range s.served {
		for _, l := range links {
			s.nearest[l.other] = append(s.nearest[l.other], link{int32(portal), l.length, l.count})
		}
		s.served[portal] = links[:0]
	}
	for end, links := range s.nearest {
		slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.length, b.length) })
		contacts, longest := 0, int32(far)
		for at, l := range links {
			if l.length > longest {
				s.nearest[end] = links[:at]
				break
			}
			s.served[l.other] = append(s.served[l.other], link{int32(end), l.length, l.count})
			if s.tied[l.other] {
				contacts++
			}
			if contacts > mostRemovals {
				longest = l.length
			}
		}
	}
}

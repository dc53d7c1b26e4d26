package ego

import (
	"iter"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Scores are the ego's, on the scales of package centrality. Closeness in an undirected network counts only
// those whom the ego reaches, so it is right up to a factor that no edit changes.
type Scores struct{ Closeness, Betweenness float64 }

// Scorer scores one set of edits after another. It is quickest where each differs little from the one last kept.
// The scores depend on the set alone, up to rounding. It is not safe for concurrent use.
type Scorer struct {
	*Model
	// kept is the set that was last kept, and tried the one that was last scored.
	kept, tried summary

	// reached holds each end's paths to the ego, by direction, and avoiding each pair's paths that avoid the ego.
	// They are those of tried, and overwritten leads back to kept.
	reached     [2][]paths
	avoiding    []paths
	overwritten []overwrite

	tied   [2][]bool
	spare  []paths
	rivals rivalState
	// Steps counts the entries that have been looked at.
	Steps int
}

// summary is the small part of a scorer's state.
type summary struct {
	gateways [2][]paths
	newTies  []newTie
	// nearness is the sum over the sample of distances or, with direction, of their reciprocals.
	nearness, betweenness int64
}

func (s *summary) copyFrom(other *summary) {
	for way := range s.gateways {
		s.gateways[way] = append(s.gateways[way][:0], other.gateways[way]...)
	}
	s.newTies = append(s.newTies[:0], other.newTies...)
	s.nearness, s.betweenness = other.nearness, other.betweenness
}

type overwrite struct {
	at  *paths
	was paths
}

// NewScorer returns one that has kept the empty set.
func (m *Model) NewScorer() *Scorer {
	s := &Scorer{Model: m, spare: make([]paths, len(m.Portals))}
	for way, side := range m.sides {
		gateways := make([]paths, len(m.Portals))
		m.findGateways(direction(way), side.tied, nil, gateways, nil)
		s.tried.gateways[way] = gateways
		s.reached[way] = make([]paths, len(side.ends))
		for end := range side.ends {
			s.reached[way][end], _ = side.reach(end, gateways)
		}
	}
	for pair, p := range m.Pairs {
		s.avoiding = append(s.avoiding, p.avoiding)
		s.tried.betweenness += s.contribution(pair)
	}
	for _, p := range s.reached[away][len(m.Pairs)+len(m.Portals):] {
		s.tried.nearness += s.nearness(p)
	}
	s.Keep()
	return s
}

// Keep makes the set that was last scored the one that later sets are compared with.
func (s *Scorer) Keep() {
	s.kept.copyFrom(&s.tried)
	s.overwritten = s.overwritten[:0]
}

// Score returns the scores once each of the ties is flipped: removed if it is there, and added if not.
// The model must cover their people, and only the ego's own may be removed.
func (s *Scorer) Score(flipped iter.Seq[graph.Tie]) Scores {
	for _, o := range slices.Backward(s.overwritten) {
		*o.at = o.was
	}
	s.overwritten = s.overwritten[:0]
	s.tried.nearness, s.tried.betweenness = s.kept.nearness, s.kept.betweenness
	s.read(flipped)

	for _, way := range []direction{away, towards} {
		s.findGateways(way, s.tied[way], s.tried.newTies, s.tried.gateways[way], s.spare)
		// The gateways change one at a time, so that the ends always agree with them.
		copy(s.spare, s.kept.gateways[way])
		for portal, now := range s.tried.gateways[way] {
			if was := s.spare[portal]; now != was {
				s.spare[portal] = now
				s.revisitEnds(way, portal, was, s.spare)
			}
		}
	}
	for _, tie := range s.kept.newTies {
		if !slices.Contains(s.tried.newTies, tie) {
			s.revisitPairs(tie)
		}
	}
	for _, tie := range s.tried.newTies {
		if !slices.Contains(s.kept.newTies, tie) {
			s.revisitPairs(tie)
		}
	}
	return s.scores()
}

// read sorts the flipped ties into the ego's own and the new ties between portals.
func (s *Scorer) read(flipped iter.Seq[graph.Tie]) {
	for way := range s.tied {
		s.tied[way] = append(s.tied[way][:0], s.sides[way].tied...)
	}
	s.tried.newTies = s.tried.newTies[:0]
	flip := func(from, to int32) {
		switch s.Ego {
		case from:
			s.tied[away][s.portalOf[to]] = !s.tied[away][s.portalOf[to]]
		case to:
			s.tied[towards][s.portalOf[from]] = !s.tied[towards][s.portalOf[from]]
		default:
			s.tried.newTies = append(s.tried.newTies, newTie{s.portalOf[from], s.portalOf[to]})
		}
	}
	for tie := range flipped {
		flip(tie.From, tie.To)
		if !s.g.Directed() {
			flip(tie.To, tie.From)
		}
	}
}

// revisitEnds updates the ends for which a portal is on a shortest path, or was by its former gateway.
func (s *Scorer) revisitEnds(way direction, portal int, former paths, gateways []paths) {
	// If less than this part of a count is left, the rest may be rounding.
	const leastLeft = 1e-6
	side, reached, gateway := &s.sides[way], s.reached[way], gateways[portal]
	shorter := min(former.length, gateway.length)
	s.Steps += len(side.served[portal])
	for _, l := range side.served[portal] {
		end := int(l.other)
		was := reached[end]
		if l.length+shorter > was.length {
			continue
		}
		s.Steps += stepsPerRevisit
		now := was
		if l.length+former.length == was.length {
			now.count -= float64(l.count * former.count)
		}
		now = now.merge(paths{l.length, l.count}.then(gateway))
		if now.length == was.length && now.count <= leastLeft*was.count {
			var steps int
			now, steps = side.reach(end, gateways)
			s.Steps += stepsPerRevisit + 3*steps
		}
		switch {
		case now == reached[end]:
		case end < len(s.Pairs):
			s.setOfPair(end, &reached[end], now)
		case end < len(s.Pairs)+len(s.Portals):
			s.set(&reached[end], now)
		default:
			s.tried.nearness += s.nearness(now) - s.nearness(reached[end])
			s.set(&reached[end], now)
		}
	}
}

// stepsPerRevisit is the fixed work of updating one end or pair.
const stepsPerRevisit = 16

// revisitPairs updates the pairs for which a new tie is or was a shortcut.
func (s *Scorer) revisitPairs(changed newTie) {
	avoiding := s.avoiding
	first := s.sides[towards].ofPairs[changed.from].lengths[:len(avoiding)]
	last := s.sides[away].ofPairs[changed.to].lengths[:len(avoiding)]
	s.Steps += len(avoiding)
	for pair := range avoiding {
		if length := first[pair] + 1 + last[pair]; length > avoiding[pair].length || length > far {
			continue
		}
		now := s.Pairs[pair].avoiding
		for _, tie := range s.tried.newTies {
			before, after := s.sides[towards].ofPairs[tie.from], s.sides[away].ofPairs[tie.to]
			if before.lengths[pair]+after.lengths[pair] < now.length {
				now = now.merge(before.at(pair).then(oneTie).then(after.at(pair)))
			}
		}
		s.Steps += stepsPerRevisit + 2*len(s.tried.newTies)
		s.setOfPair(pair, &avoiding[pair], now)
	}
}

func (s *Scorer) set(at *paths, now paths) {
	s.overwritten = append(s.overwritten, overwrite{at, *at})
	*at = now
}

// setOfPair is [Scorer.set] for paths on which a pair's share depends.
func (s *Scorer) setOfPair(pair int, at *paths, now paths) {
	s.tried.betweenness -= s.contribution(pair)
	s.set(at, now)
	s.tried.betweenness += s.contribution(pair)
}

func (s *Scorer) contribution(pair int) int64 {
	through := s.reached[towards][pair].then(s.reached[away][pair])
	return int64(s.worth[pair] * through.share(s.avoiding[pair]))
}

// nearness is one person's term in the sum for closeness.
func (s *Scorer) nearness(p paths) int64 {
	switch {
	case p.length >= far:
		return 0
	case s.g.Directed():
		return whole / int64(p.length)
	}
	return int64(p.length)
}

func (s *Scorer) scores() Scores {
	return Scores{s.closeness(s.tried.nearness, len(s.People)), float64(s.tried.betweenness) / whole}
}

// closeness takes the sum of [Scorer.nearness] over so many people.
func (s *Scorer) closeness(nearness int64, people int) float64 {
	switch {
	case nearness == 0:
		return 0
	case s.g.Directed():
		return float64(nearness) / whole / float64(people)
	}
	return float64(people) / float64(nearness)
}

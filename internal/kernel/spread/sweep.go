package spread

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
)

// While most people are newly active in some world, it is several times cheaper for everyone to count their active
// predecessors afresh than for each to push to their successors: that only reads, and has no branch to mispredict.

// The costs of a sweep, in the time that it spends on one tie.
const (
	pushCost   = 5 // of pushing along one tie
	personCost = 2 // of sweeping one person
	// sweptTiesPerStep converts a sweep into [Simulator.Steps].
	sweptTiesPerStep = 4
)

// isDense reports whether pushing along so many ties would cost more than a sweep over all of g.
func isDense(g *graph.Graph, ties int) bool {
	arcs := g.TieCount()
	if !g.Directed() {
		arcs *= 2
	}
	return pushCost*ties > arcs+personCost*g.Len()
}

// pushOrSweep runs Linear Threshold to its end, by pushing while that is cheaper and otherwise by sweeps.
func (s *Simulator) pushOrSweep(ctx context.Context, g *graph.Graph, rules *Rules, source int32, salt uint64,
	push pusher) error {
	startsDenseRound := func(place int) bool {
		ties := 0
		for i := 0; place == 0 && i < len(s.queue); i++ {
			ties += len(g.Out(s.queue[i]))
		}
		return isDense(g, ties)
	}
	for {
		if err := s.run(ctx, g, startsDenseRound, push); err != nil || len(s.queue) == 0 {
			return err
		}
		s.sweep(ctx, g, rules, source, salt)
		if ctx.Err() != nil {
			*s = Simulator{}
			return ctx.Err()
		}
	}
}

// sweep runs Linear Threshold by recounting, for as long as the changes are at least half as many as a dense round's.
// It leaves the countdowns and the queue ready to go on by pushing.
func (s *Simulator) sweep(ctx context.Context, g *graph.Graph, rules *Rules, source int32, salt uint64) {
	s.counted = s.counted[:0]
	s.planes = s.planes[:0]
	for v := range int32(g.Len()) {
		s.drawThresholds(g, rules, v, salt)
	}
	var copied [32]uint64
	isOpen := func(v int32) bool { return s.active[v] != ^uint64(0) }
	for changedTies := g.TieCount() + g.Len(); isDense(g, 2*changedTies) && ctx.Err() == nil; {
		changedTies = 0
		for v, was := range s.active {
			s.prefetch(g, int32(v), g.In, isOpen, s.active)
			if was != ^uint64(0) {
				digits := copied[:copy(copied[:], s.digits(int32(v)))]
				s.active[v] |= countDown(digits, s.active, g.In(int32(v)))
				changedTies += bit.If(s.active[v] != was) * len(g.Out(int32(v)))
			}
		}
		s.steps += g.TieCount()/sweptTiesPerStep + g.Len()
	}
	copy(s.pushed, s.active)
	s.reached = append(s.reached[:0], source)
	s.queue = s.queue[:0]
	for v := range int32(g.Len()) {
		if s.pushed[v] != 0 && v != source {
			s.reached = append(s.reached, v)
		}
		s.active[v] |= countDown(s.digits(v), s.pushed, g.In(v))
		if s.active[v] != s.pushed[v] {
			s.queue = append(s.queue, v)
		}
	}
}

func (s *Simulator) digits(v int32) []uint64 {
	return s.planes[s.counters[v].start:][:s.counters[v].digits]
}

// countDown subtracts, in each world, the number of the people who are active, and returns the worlds that go below 0.
func countDown(digits, active []uint64, people []int32) (passed uint64) {
	for len(people) > 0 {
		// Add up to seven people into a counter of three digits, and subtract that with a ripple borrow.
		var ones, twos, fours, borrow uint64
		seven := people[:min(len(people), 7)]
		for _, v := range seven {
			carry := ones & active[v]
			ones, twos, fours = ones^active[v], twos^carry, fours|twos&carry
		}
		for i, digit := range digits {
			digits[i] = digit ^ ones ^ borrow
			borrow = ones&borrow | (ones|borrow)&^digit
			ones = twos
			twos = fours
			fours = 0
		}
		passed = passed | borrow | ones | twos
		people = people[len(seven):]
	}
	return passed
}

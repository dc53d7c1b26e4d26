package spread

import (
	"context"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
)

// Simulator runs one block of worlds at a time, and keeps the outcome until the next.
// The zero value is ready, and reuses its memory. It is not safe for concurrent use.
type Simulator struct {
	active  []uint64 // the worlds in which each person is active
	pushed  []uint64 // the worlds in which that has been pushed to their successors
	reached []int32
	queue   []int32 // this round's people
	spare   []int32 // memory for the next round's
	steps   int

	// The countdowns of Linear Threshold.
	counters []counter
	counted  []int32 // people whose thresholds have been drawn
	planes   []uint64

	// For networks with weights.
	chances    []float64
	shortfalls []shortfall
}

// cancelEvery is how many people are handled between looks at the context.
const cancelEvery = 1 << 10

func (s *Simulator) start(g *graph.Graph, source int32) {
	if n := g.Len(); len(s.active) != n {
		*s = Simulator{
			active: make([]uint64, n),
			pushed: make([]uint64, n),
			queue:  make([]int32, n+1),
			spare:  make([]int32, n+1),
		}
	}
	for _, v := range s.reached {
		s.active[v] = 0
		s.pushed[v] = 0
	}
	s.active[source] = ^uint64(0)
	s.reached = s.reached[:0]
	s.queue = append(s.queue[:0], source)
	s.steps = 0
}

// run has each queued person push to their successors the worlds in which they are newly active, until the queue
// is empty. push activates people, and appends to queue those who are not yet in it.
// If untilDense is set, run stops as soon as a round would be dense, and leaves that round queued.
func (s *Simulator) run(
	ctx context.Context,
	g *graph.Graph,
	untilDense bool,
	push func(v int32, worlds uint64, queue []int32) []int32,
) error {
	for len(s.queue) > 0 {
		if untilDense {
			ties := 0
			for _, v := range s.queue {
				ties += len(g.Out(v))
			}
			if isDense(g, ties) {
				return nil
			}
		}
		next := s.spare[:0]
		for i, v := range s.queue {
			if i%cancelEvery == cancelEvery-1 && ctx.Err() != nil {
				*s = Simulator{}
				return ctx.Err()
			}
			if s.pushed[v] == 0 {
				s.reached = append(s.reached, v)
			}
			newlyActive := s.active[v] &^ s.pushed[v]
			s.pushed[v] = s.active[v]
			s.steps += len(g.Out(v))
			next = push(v, newlyActive, next)
		}
		s.queue, s.spare = next, s.queue
	}
	return nil
}

// Reached lists the people other than the source who are active in some world.
func (s *Simulator) Reached() []int32 { return s.reached[1:] }

// Active returns the worlds in which v is active.
func (s *Simulator) Active(v int32) uint64 { return s.active[v] }

// Steps returns how many times a tie was looked at: a measure of work that does not depend on the clock.
func (s *Simulator) Steps() int { return s.steps }

// Total returns the number of people other than the source who are active, summed over the worlds.
func (s *Simulator) Total() int {
	total := 0
	for _, v := range s.Reached() {
		total += bits.OnesCount64(s.active[v])
	}
	return total
}

// Sizes returns, for each world, the number of people other than the source who are active.
func (s *Simulator) Sizes() (sizes [BlockSize]int) {
	var digits [32]uint64 // 64 binary counters, a word to a digit
	for _, v := range s.Reached() {
		for i, carry := 0, s.active[v]; carry != 0; i++ {
			digits[i], carry = digits[i]^carry, digits[i]&carry
		}
	}
	for i, digit := range digits {
		for ; digit != 0; digit &= digit - 1 {
			sizes[bits.TrailingZeros64(digit)] += 1 << i
		}
	}
	return sizes
}

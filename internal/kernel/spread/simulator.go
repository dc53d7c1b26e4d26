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
	// The same, for one world at a time.
	sources    []thresholdSource
	countdowns []int32

	// cacheLimit, if not 0, takes the place of cachedPeople, so that tests reach each method with a small network.
	cacheLimit int
	// ahead is the memory of [Simulator.prefetch], and fetched keeps the compiler from dropping its reads.
	ahead   []int32
	fetched uint64
	// keys are those of the rules in use, if pushing reads them.
	keys []uint64

	// For networks with weights.
	chances    []float64
	shortfalls []shortfall
}

// cancelEvery is how many people are handled between looks at the context.
const cancelEvery = 1 << 10

func (s *Simulator) start(g *graph.Graph, source int32) {
	if n := g.Len(); len(s.active) != n {
		*s = Simulator{
			cacheLimit: s.cacheLimit,
			active:     make([]uint64, n),
			pushed:     make([]uint64, n),
			queue:      make([]int32, n+1),
			spare:      make([]int32, n+1),
		}
	}
	for _, v := range s.reached {
		s.active[v] = 0
		s.pushed[v] = 0
	}
	s.active[source] = ^uint64(0)
	s.reached = append(s.reached[:0], source)
	s.queue = append(s.queue[:0], source)
	s.steps = 0
	s.keys = nil
}

// pusher activates v's successors in some of the worlds, and appends to queue those who are not yet in it.
type pusher func(v int32, worlds uint64, queue []int32) []int32

// run has each queued person push to their successors the worlds in which they are newly active, until the queue
// is empty.
// If stopAt is not nil, run stops at the first place in a round's queue for which it is true, and leaves those queued
// who have yet to push.
func (s *Simulator) run(
	ctx context.Context,
	g *graph.Graph,
	stopAt func(place int) bool,
	push pusher,
) error {
	for len(s.queue) > 0 {
		if crowdedShare*len(s.queue) > g.Len() && stopAt == nil {
			if err := s.pushInOrder(ctx, g, push); err != nil {
				return err
			}
			continue
		}
		next := s.spare[:0]
		for i, v := range s.queue {
			if i%cancelEvery == cancelEvery-1 && ctx.Err() != nil {
				*s = Simulator{}
				return ctx.Err()
			}
			if stopAt != nil && stopAt(i) {
				s.queue, s.spare = append(next, s.queue[i:]...), s.queue
				return nil
			}
			next = push(v, s.takeNew(g, v), next)
		}
		s.queue, s.spare = next, s.queue
	}
	return nil
}

// A queue is crowded if it holds more than one in so many people.
const crowdedShare = 16

// pushInOrder is a round that takes everyone in the order in which their ties are stored. That reads memory straight
// through, and those who become active ahead of it push in the same round.
func (s *Simulator) pushInOrder(ctx context.Context, g *graph.Graph, push pusher) error {
	words := [][]uint64{s.active, s.pushed}
	if s.keys != nil {
		words = append(words, s.keys)
	}
	isDue := func(v int32) bool { return s.active[v] != s.pushed[v] }
	for v := range int32(g.Len()) {
		s.prefetch(g, v, g.Out, isDue, words...)
		if v%cancelEvery == cancelEvery-1 && ctx.Err() != nil {
			*s = Simulator{}
			return ctx.Err()
		}
		if isDue(v) {
			push(v, s.takeNew(g, v), s.spare[:0])
		}
	}
	s.queue = s.queue[:0]
	for v, worlds := range s.active {
		if worlds != s.pushed[v] {
			s.queue = append(s.queue, int32(v))
		}
	}
	return nil
}

// takeNew returns the worlds in which v has yet to push, and counts them as pushed.
func (s *Simulator) takeNew(g *graph.Graph, v int32) uint64 {
	if s.pushed[v] == 0 && v != s.reached[0] {
		s.reached = append(s.reached, v)
	}
	newlyActive := s.active[v] &^ s.pushed[v]
	s.pushed[v] = s.active[v]
	s.steps += len(g.Out(v))
	return newlyActive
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

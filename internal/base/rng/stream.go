package rng

import (
	"math/bits"
	"math/rand/v2"
)

// Stream draws the very numbers that the generator from [New] does. Its [Stream.Permute] is three times as fast as a
// loop over that generator, since the state stays in registers. A Stream must not be copied.
type Stream struct {
	*rand.Rand
	state pcg
}

// NewStream returns the stream for [Derive] of its arguments.
func NewStream(seed uint64, purpose string, numbers ...int) *Stream {
	h := Derive(seed, purpose, numbers...)
	s := &Stream{state: pcg{high: h, low: Mix(h)}}
	s.Rand = rand.New(&s.state)
	return s
}

// Permute fills order with the numbers below its length, in random order. It is Fisher and Yates's shuffle, inside
// out, with one draw for each number.
func (s *Stream) Permute(order []int32) {
	state := s.state
	for i := range order {
		state = state.next()
		other := (state.output() >> 32) * uint64(i+1) >> 32
		order[i] = order[other]
		order[other] = int32(i)
	}
	s.state = state
}

// pcg is the state of O'Neill's PCG generator of 128 bits, with the constants and the DXSM output of [rand.PCG].
type pcg struct{ high, low uint64 }

const (
	pcgMultiplierHigh, pcgMultiplierLow = 0x2360ed051fc65da4, 0x4385df649fccf645
	pcgIncrementHigh, pcgIncrementLow   = 0x5851f42d4c957f2d, 0x14057b7ef767814f
	dxsmMultiplier                      = 0xda942042e4dd58b5
)

func (p pcg) next() pcg {
	overflow, product := bits.Mul64(p.low, pcgMultiplierLow)
	low, carry := bits.Add64(product, pcgIncrementLow, 0)
	return pcg{p.high*pcgMultiplierLow + p.low*pcgMultiplierHigh + overflow + pcgIncrementHigh + carry, low}
}

func (p pcg) output() uint64 {
	mixed := (p.high ^ p.high>>32) * dxsmMultiplier
	return (mixed ^ mixed>>48) * (p.low | 1)
}

// Uint64 makes the state a [rand.Source].
func (p *pcg) Uint64() uint64 {
	*p = p.next()
	return p.output()
}

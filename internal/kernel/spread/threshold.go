package spread

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// counter is where a person's 64 countdowns lie in the simulator's planes: a word to a binary
// digit. Each starts one below the threshold, so that the person activates when it borrows.
// In a network with weights, start is the place of their shortfall instead. digits is 0 until thresholds are drawn.
type counter struct{ start, digits uint32 }

// Threshold runs Linear Threshold from source in one block of worlds.
func (s *Simulator) Threshold(ctx context.Context, g *graph.Graph, rules *Rules, source int32, block int) error {
	s.start(g, source)
	if s.counters == nil {
		s.counters = make([]counter, g.Len())
	}
	for _, v := range s.counted {
		s.counters[v] = counter{}
	}
	s.counted = s.counted[:0]
	s.planes = s.planes[:0]
	salt := rng.Mix(^uint64(block))
	if g.Weighted() {
		return s.weightedThreshold(ctx, g, rules, source, salt)
	}
	fitsCache := g.Len() <= cmp.Or(s.cacheLimit, cachedPeople)
	if rules.Spontaneous() && fitsCache {
		return s.byWorld(ctx, g, rules, source, salt, ^uint64(0))
	}
	active := s.active
	pushed := s.pushed
	counters := s.counters

	if rules.Spontaneous() {
		for v := range int32(g.Len()) {
			if zero := s.drawThresholds(g, rules, v, salt); zero != 0 && v != source {
				active[v] = zero
				s.queue = append(s.queue, v)
			}
		}
	}
	push := func(v int32, newlyActive uint64, queue []int32) []int32 {
		count := len(queue)
		queue = queue[:cap(queue)]
		for _, w := range g.Out(v) {
			was := active[w]
			borrow := newlyActive &^ was
			if borrow == 0 {
				continue
			}
			if counters[w].digits == 0 {
				s.drawThresholds(g, rules, w, salt)
			}
			digits := s.digits(w)
			for i, digit := range digits {
				digits[i] = digit ^ borrow
				borrow &^= digit
			}
			active[w] = was | borrow
			queue[count] = w
			count += bit.If(borrow != 0) & bit.If(was == pushed[w])
		}
		return queue[:count]
	}
	if !fitsCache {
		return s.pushOrSweep(ctx, g, rules, source, salt, push)
	}
	isWide := func(place int) bool { return wideShare*(len(s.counted)+len(g.Out(s.queue[place]))) > g.Len() }
	if err := s.run(ctx, g, isWide, push); err != nil || len(s.queue) == 0 {
		return err
	}
	var spreading uint64
	for _, v := range s.queue {
		spreading |= active[v] &^ pushed[v]
	}
	return s.byWorld(ctx, g, rules, source, salt, spreading)
}

// drawThresholds sets v's countdowns, and returns the worlds in which the threshold is 0.
func (s *Simulator) drawThresholds(g *graph.Graph, rules *Rules, v int32, salt uint64) (zero uint64) {
	lowest, count := rules.Thresholds(v, len(g.In(v)))
	var thresholds [BlockSize]uint32
	drawUniform(&thresholds, stream(rng.Mix(salt+rules.keys[v])), lowest, count)
	width := max(bits.Len(uint(lowest+count-1)), 1)
	s.counters[v] = counter{uint32(len(s.planes)), uint32(width)}
	s.counted = append(s.counted, v)
	s.planes = appendDigits(s.planes, &thresholds, width)

	// Subtract 1 wherever the threshold is positive, so that 0 acts as 1.
	digits := s.planes[len(s.planes)-width:]
	var positive uint64
	for _, digit := range digits {
		positive |= digit
	}
	for i, borrow := 0, positive; i < width; i++ {
		digits[i], borrow = digits[i]^borrow, borrow&^digits[i]
	}
	return ^positive
}

// drawUniform draws a threshold for each world from count values, starting at lowest.
func drawUniform(thresholds *[BlockSize]uint32, random stream, lowest, count int) {
	for world := 0; world < BlockSize; world += 2 {
		var word uint64
		random, word = random.next()
		thresholds[world], thresholds[world+1] = scaleHalves(word, uint32(lowest), uint32(count))
	}
}

// scaleHalves scales each half of a random word to one of count values, starting at lowest.
func scaleHalves(word uint64, lowest, count uint32) (first, second uint32) {
	return lowest + uint32(word>>32*uint64(count)>>32), lowest + uint32(uint64(uint32(word))*uint64(count)>>32)
}

// appendDigits appends the lowest width binary digits of the values, a word to a digit.
func appendDigits(planes []uint64, values *[BlockSize]uint32, width int) []uint64 {
	for shift := 0; shift < width; shift += 8 {
		// Byte j of packed[i] is part of value 8j+i, so that a masked shift puts its bit at 8j+i.
		var packed [8]uint64
		for i := range packed {
			for j := range 8 {
				packed[i] |= uint64(uint8(values[8*j+i]>>shift)) << (8 * j)
			}
		}
		for digit := range min(width-shift, 8) {
			var plane uint64
			for i, word := range packed {
				plane |= (word >> digit & 0x0101010101010101) << i
			}
			planes = append(planes, plane)
		}
	}
	return planes
}

package spread

import (
	"context"

	"github.com/graphveil/graphveil/graph"
)

// While most people have news, it is several times cheaper for everyone to count their active predecessors
// afresh than for each to tell their successors: that only reads, and has no branch to mispredict.

// wide reports whether people with this many outgoing ties make up enough of g for a sweep to pay.
func wide(g *graph.Graph, ties int) bool {
	return 5*ties > g.TieCount()<<oneIf(!g.Directed())+2*g.Len()
}

// sweep runs Linear Threshold for as long as the news is wide. It leaves the countdowns and the queue ready to go on by telling.
func (s *Simulator) sweep(ctx context.Context, g *graph.Graph, rules *Rules, source int32, salt uint64) {
	s.counted, s.planes = s.counted[:0], s.planes[:0]
	for v := range int32(g.Len()) {
		s.drawThresholds(g, rules, v, salt)
	}
	var copied [32]uint64
	for news := g.TieCount() + g.Len(); wide(g, 2*news) && ctx.Err() == nil; {
		news = 0
		for v, was := range s.active {
			if was != ^uint64(0) {
				digits := copied[:copy(copied[:], s.digits(int32(v)))]
				s.active[v] |= countDown(digits, s.active, g.In(int32(v)))
				news += oneIf(s.active[v] != was) * len(g.Out(int32(v)))
			}
		}
		s.steps += g.TieCount()/4 + g.Len()
	}
	copy(s.told, s.active)
	s.reached, s.queue = append(s.reached[:0], source), s.queue[:0]
	for v := range int32(g.Len()) {
		if s.told[v] != 0 && v != source {
			s.reached = append(s.reached, v)
		}
		if s.active[v] |= countDown(s.digits(v), s.told, g.In(v)); s.active[v] != s.told[v] {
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
		var ones, twos, fours, borrow uint64
		seven := people[:min(len(people), 7)]
		for _, v := range seven {
			carry := ones & active[v]
			ones, twos, fours = ones^active[v], twos^carry, fours|twos&carry
		}
		for i, digit := range digits {
			digits[i], borrow = digit^ones^borrow, ones&borrow|(ones|borrow)&^digit
			ones, twos, fours = twos, fours, 0
		}
		passed, people = passed|borrow|ones|twos, people[len(seven):]
	}
	return passed
}

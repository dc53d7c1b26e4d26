package spread

import (
	"cmp"

	"github.com/graphveil/graphveil/graph"
)

// cachedPeople is the most people whose words and ties stay in a core's cache.
const cachedPeople = 1 << 16

// prefetchEvery is how many people's ties are fetched at once.
const prefetchEvery = 32

// prefetch reads the word of everyone in the rows of the next few people from first on, of those who are due.
// A loop that does nothing else waits for many words at once, where the real work would wait for a few at a time.
func (s *Simulator) prefetch(g *graph.Graph, first int32, row func(int32) []int32, isDue func(int32) bool,
	words ...[]uint64) {
	if first%prefetchEvery != 0 || g.Len() <= cmp.Or(s.cacheLimit, cachedPeople) {
		return
	}
	s.ahead = s.ahead[:0]
	for v := first; v < min(first+prefetchEvery, int32(g.Len())); v++ {
		if isDue(v) {
			s.ahead = append(s.ahead, row(v)...)
		}
	}
	for _, array := range words {
		var sum uint64
		for _, w := range s.ahead {
			sum += array[w]
		}
		s.fetched += sum
	}
}

package builder

import "github.com/graphveil/graphveil/graph"

// A log names the same pairs again and again, so its rows are merged as they come, and memory grows with the pairs.
// The index that this takes would slow down a plain list of ties several times. So at first only a sample of the pairs
// is watched, chosen by a hash. Once half of the sampled rows are repeats, all the ties so far are indexed. Until
// then, the rows number about twice the pairs at most.
const (
	// sampleBits makes the sample one pair in 256.
	sampleBits = 8
	// fewestSampled is how many rows the sample needs before it is trusted: those of some 16,000 in the file.
	fewestSampled = 64
	// alwaysMerged is a number of rows at which an index is still cheap. A log of very few pairs may have none in the
	// sample, so a sample that is still short by then counts as evidence too.
	alwaysMerged = 1 << 16
)

// statedTie is a tie with what its row says of its direction.
type statedTie struct {
	graph.Tie
	direction Direction
}

type repeats struct {
	sampledPairs map[graph.Tie]bool
	sampledRows  int
	// firstRow gives the row of each listed tie. It is nil until rows are merged.
	firstRow map[statedTie]int32
	// mergedTies and mergedLoops count the rows that were merged into an earlier one.
	mergedTies, mergedLoops int
}

// mergeRepeat adds a tie's weight to that of its first mention, and reports whether it has.
// If not, the caller lists the tie next.
func (b *Builder) mergeRepeat(t graph.Tie, direction Direction, weight float64) bool {
	if b.firstRow == nil {
		if !b.looksLikeLog(t) {
			return false
		}
		b.indexTies()
	}
	row, seen := b.firstRow[statedTie{t, direction}]
	if !seen {
		b.firstRow[statedTie{t, direction}] = int32(len(b.listed))
		return false
	}
	b.setTotal(int(row), b.total(int(row))+weight)
	if t.From == t.To {
		b.mergedLoops++
	} else {
		b.mergedTies++
	}
	return true
}

// looksLikeLog adds a tie to the sample if it belongs there, and reports whether most rows so far are repeats.
func (b *Builder) looksLikeLog(t graph.Tie) bool {
	const goldenRatio = 0x9E3779B97F4A7C15 // of 2^64, as in Fibonacci hashing
	if (uint64(t.From)<<32|uint64(t.To))*goldenRatio>>(64-sampleBits) != 0 {
		starved := len(b.listed) >= alwaysMerged && b.sampledRows < len(b.listed)>>(sampleBits+2)
		return starved
	}
	if b.sampledPairs == nil {
		b.sampledPairs = map[graph.Tie]bool{}
	}
	b.sampledPairs[t] = true
	b.sampledRows++
	return b.sampledRows >= fewestSampled && b.sampledRows >= 2*len(b.sampledPairs)
}

func (b *Builder) indexTies() {
	b.sampledPairs = nil
	b.firstRow = map[statedTie]int32{}
	for row := len(b.listed) - 1; row >= 0; row-- {
		b.firstRow[statedTie{b.listed[row], b.directions[row]}] = int32(row)
	}
}

package spread

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// MeanField approximates influence with no random draw. Each round recomputes everyone's chance of being active
// from their predecessors' chances, as if those were independent. In an undirected network a person's own chance
// would come back to them as an echo, so that is taken out to first order (Onsager's correction).
//
// The level is biased, and after many rounds no longer depends on the source. But when it is stopped at about
// the true level, it follows the effect of an edit more closely than thousands of worlds do.
// A round takes O(n + m) time. The zero value is ready, and reuses its memory.
type MeanField struct {
	earlier, now, next []activation
	exactly            []float64 // the chance that exactly so many predecessors are active

	// For networks with weights.
	chances                  []float64
	perWeight, nextPerWeight []float64
}

// activation is a person's chance of being active, and how fast that rises with one predecessor's.
type activation struct{ chance, slope float64 }

// Start makes source the only active person.
func (f *MeanField) Start(g *graph.Graph, source int32) {
	if n := g.Len(); len(f.now) != n {
		*f = MeanField{earlier: make([]activation, n), now: make([]activation, n), next: make([]activation, n)}
	}
	clear(f.earlier)
	clear(f.now)
	if g.Weighted() {
		f.perWeight = buffer.Zeroed(f.perWeight, g.Len())
	}
	f.now[source].chance = 1
}

// Cascade runs one more round of Independent Cascade, and returns the influence so far.
func (f *MeanField) Cascade(g *graph.Graph, rules *Rules, source int32) float64 {
	if g.Weighted() {
		return f.weightedCascade(g, rules, source)
	}
	return f.round(g, source, func(w int32, echo float64) activation {
		none := 1.0
		for _, v := range g.In(w) {
			none *= 1 - float64(rules.Chance(v, w)*f.now[v].without(echo))
		}
		return activation{1 - none, rules.chance * none}
	})
}

// Threshold runs one more round of Linear Threshold, and returns the influence so far.
func (f *MeanField) Threshold(g *graph.Graph, rules *Rules, source int32) float64 {
	if g.Weighted() {
		return f.weightedThreshold(g, rules, source)
	}
	return f.round(g, source, func(w int32, echo float64) activation {
		lowest, count := rules.Thresholds(w, len(g.In(w)))
		if count == 1 {
			return f.atLeast(max(lowest, bit.If(!rules.Spontaneous())), g.In(w), echo)
		}
		active, none := 0.0, 1.0
		for _, v := range g.In(w) {
			chance := f.now[v].without(echo)
			active += chance
			none *= 1 - chance
		}
		// Each active predecessor meets one more of the equally likely thresholds.
		// The readings differ only in the threshold 0.
		share := 1 / float64(count)
		switch rules.reading {
		case Kempe:
			return activation{active * share, share}
		case Spontaneous:
			return activation{(active + 1) * share, share}
		}
		return activation{(active + 1 - none) * share, (1 + none) * share}
	})
}

// atLeast returns the chance that so many of the people are active.
func (f *MeanField) atLeast(threshold int, people []int32, echo float64) (b activation) {
	if threshold == 0 || threshold > len(people) {
		return activation{chance: float64(bit.If(threshold == 0))}
	}
	f.exactly = append(append(f.exactly[:0], 1), make([]float64, threshold-1)...)
	for _, v := range people {
		chance, carried := f.now[v].without(echo), 0.0
		for i := 0; i < threshold && chance > 0; i++ {
			moved := float64(f.exactly[i] * chance)
			f.exactly[i] = f.exactly[i] - moved + carried
			carried = moved
		}
		b.chance += carried
	}
	b.slope = f.exactly[threshold-1]
	return b
}

// without returns the chance, less the part that is due to a contact whose earlier chance was echo.
func (b activation) without(echo float64) float64 {
	if chance := b.chance - float64(echo*b.slope); chance > 0 {
		return chance
	}
	return 0
}

// round updates everyone but the source at once, and returns the sum of their chances.
func (f *MeanField) round(g *graph.Graph, source int32, update func(w int32, echo float64) activation) (total float64) {
	for w := range int32(g.Len()) {
		echo := f.earlier[w].chance
		if g.Directed() {
			echo = 0
		}
		f.next[w] = activation{chance: 1}
		if w != source {
			f.next[w] = update(w, echo)
			total += f.next[w].chance
		}
	}
	f.earlier, f.now, f.next = f.now, f.next, f.earlier
	return total
}

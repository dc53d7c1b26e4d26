package spread

import "github.com/graphveil/graphveil/graph"

// MeanField guesses influence with no random draw: it passes chances along the ties for a few waves, as if
// a person's predecessors were independent. Its level is off, and left to run it forgets the source. But when it is
// stopped at about the true level, it follows the effect of an edit more closely than thousands of worlds do.
// The zero value is ready, and reuses its memory.
type MeanField struct {
	earlier, now, next []belief
	exactly            []float64
}

// belief is a person's chance of being active, and how fast that rises with one predecessor's.
type belief struct{ chance, slope float64 }

// Start makes source the only active person.
func (f *MeanField) Start(g *graph.Graph, source int32) {
	if n := g.Len(); len(f.now) != n {
		*f = MeanField{earlier: make([]belief, n), now: make([]belief, n), next: make([]belief, n)}
	}
	clear(f.earlier)
	clear(f.now)
	f.now[source].chance = 1
}

// Cascade runs one more wave of Independent Cascade, and returns the influence so far.
func (f *MeanField) Cascade(g *graph.Graph, rules *Rules, source int32) float64 {
	return f.wave(g, source, func(w int32, echo float64) belief {
		none := 1.0
		for _, v := range g.In(w) {
			none *= 1 - float64(rules.Chance(v, w)*f.now[v].without(echo))
		}
		return belief{1 - none, rules.chance * none}
	})
}

// Threshold runs one more wave of Linear Threshold, and returns the influence so far.
func (f *MeanField) Threshold(g *graph.Graph, rules *Rules, source int32) float64 {
	return f.wave(g, source, func(w int32, echo float64) belief {
		lowest, count := rules.Thresholds(w, len(g.In(w)))
		if count == 1 {
			return f.atLeast(max(lowest, oneIf(!rules.Spontaneous())), g.In(w), echo)
		}
		active, none := 0.0, 1.0
		for _, v := range g.In(w) {
			chance := f.now[v].without(echo)
			active, none = active+chance, none*(1-chance)
		}
		// Each active predecessor meets one more of the equally likely thresholds; the readings differ in the threshold 0.
		share := 1 / float64(count)
		switch rules.reading {
		case Kempe:
			return belief{active * share, share}
		case Spontaneous:
			return belief{(active + 1) * share, share}
		}
		return belief{(active + 1 - none) * share, (1 + none) * share}
	})
}

// atLeast returns the chance that so many of the people are active.
func (f *MeanField) atLeast(threshold int, people []int32, echo float64) (b belief) {
	if threshold == 0 || threshold > len(people) {
		return belief{chance: float64(oneIf(threshold == 0))}
	}
	f.exactly = append(append(f.exactly[:0], 1), make([]float64, threshold-1)...)
	for _, v := range people {
		chance, carried := f.now[v].without(echo), 0.0
		for i := 0; i < threshold && chance > 0; i++ {
			moved := float64(f.exactly[i] * chance)
			f.exactly[i], carried = f.exactly[i]-moved+carried, moved
		}
		b.chance += carried
	}
	b.slope = f.exactly[threshold-1]
	return b
}

// without takes out of a chance what the listener's own earlier chance put into it.
func (b belief) without(echo float64) float64 {
	if chance := b.chance - float64(echo*b.slope); chance > 0 {
		return chance
	}
	return 0
}

func (f *MeanField) wave(g *graph.Graph, source int32, update func(w int32, echo float64) belief) (total float64) {
	for w := range int32(g.Len()) {
		echo := f.earlier[w].chance
		if g.Directed() {
			echo = 0
		}
		if f.next[w] = (belief{chance: 1}); w != source {
			f.next[w] = update(w, echo)
			total += f.next[w].chance
		}
	}
	f.earlier, f.now, f.next = f.now, f.next, f.earlier
	return total
}

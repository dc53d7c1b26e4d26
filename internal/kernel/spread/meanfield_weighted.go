package spread

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// With weights, an echo comes back more strongly along a stronger tie. Under Independent Cascade an activation's slope
// is multiplied by the tie's chance. Under Linear Threshold, MeanField.perWeight times the tie's weight is added to it.

// weightedCascade is [MeanField.Cascade] with a chance for each tie.
func (f *MeanField) weightedCascade(g *graph.Graph, rules *Rules, source int32) float64 {
	return f.round(g, source, func(w int32, echo float64) activation {
		people, now := g.In(w), f.now
		chances := rules.incoming.row(g, rules, w, &f.chances)[:len(people)]
		none := 1.0
		for i, v := range people {
			none *= 1 - float64(chances[i]*now[v].without(echo*chances[i]))
		}
		return activation{chance: 1 - none, slope: none}
	})
}

// weightedThreshold is [MeanField.Threshold] where predecessors count by weight.
func (f *MeanField) weightedThreshold(g *graph.Graph, rules *Rules, source int32) float64 {
	f.nextPerWeight = buffer.Zeroed(f.nextPerWeight, g.Len())
	total := f.round(g, source, func(w int32, echo float64) activation {
		weights := g.InWeights(w)
		mean := max(MeanOf(weights), leastMean)
		f.gatherPredecessors(g.In(w), weights, mean, echo)
		lowest, count := rules.Thresholds(w, len(weights))
		if count == 1 {
			b := f.weighsAtLeast(lowest, rules.Spontaneous())
			f.nextPerWeight[w] = b.slope / mean
			return activation{chance: b.chance}
		}
		met, none := thresholdsMet(f.predecessors)
		share := 1 / float64(count)
		f.nextPerWeight[w] = share / mean
		switch rules.reading {
		case Kempe:
			return activation{chance: met * share}
		case Spontaneous:
			return activation{chance: (met + 1) * share}
		}
		return activation{chance: (met + 1 - none) * share, slope: none * share}
	})
	f.perWeight, f.nextPerWeight = f.nextPerWeight, f.perWeight
	return total
}

// leastMean keeps the reciprocal of a mean weight finite.
const leastMean = 1e-307

// predecessor is someone's chance of being active, and what they then count towards a threshold.
type predecessor struct{ chance, counts float64 }

func (f *MeanField) gatherPredecessors(people []int32, weights []float64, mean, echo float64) {
	f.predecessors = buffer.Sized(f.predecessors, len(people))
	predecessors, now, perWeight := f.predecessors, f.now, f.perWeight
	scale := 1 / mean
	for i, v := range people {
		b := now[v]
		b.slope += float64(weights[i] * perWeight[v])
		predecessors[i] = predecessor{b.without(echo), weights[i] * scale}
	}
}

// thresholdsMet returns the expected number of the thresholds 1, 2, … that the active predecessors meet,
// which is their total rounded down, and the chance that none is active.
//
// Rounding loses the total's fraction. Only those who do not count a whole number add to that. If one of them is
// active it is theirs, if all are it is 0, and otherwise it is taken to be ½, or all they add if that is less.
// So the result is exact for equal weights, for up to two predecessors, and while at most one is active.
func thresholdsMet(predecessors []predecessor) (met, none float64) {
	noWhole := 1.0                  // the chance that nobody who counts a whole number is active
	zero, one, all := 1.0, 0.0, 1.0 // the chances that so many of the others are
	var fractions, lone float64     // the expected sum of their fractions: in all, and where one is active
	for _, p := range predecessors {
		whole := float64(int64(p.counts + Slack))
		fraction := p.counts - whole
		inactive := 1 - p.chance
		met += float64(p.chance * whole)
		if fraction < Slack && whole > 0 {
			noWhole *= inactive
			continue
		}
		expected := float64(p.chance * fraction)
		fractions += expected
		lone = float64(lone*inactive) + float64(zero*expected)
		one = float64(one*inactive) + float64(zero*p.chance)
		zero = float64(zero * inactive)
		all = float64(all * p.chance)
		if all < negligible {
			all = 0
		}
	}
	several := max(1-zero-one-all, 0)
	return met + max(fractions-lone-float64(several/2), 0), noWhole * zero
}

// negligible is a chance that is taken as 0, well before products of it become subnormal and slow.
const negligible = 1e-30

// weighsAtLeast returns the chance that the gathered predecessors meet a fixed threshold. It follows the distribution
// of their total on a grid, to which it rounds what each counts.
func (f *MeanField) weighsAtLeast(threshold int, spontaneous bool) (b activation) {
	const fewestCells = 32 // below the threshold: rounding then moves a total by a few per cent of it at most
	if threshold > len(f.predecessors) || threshold == 0 && spontaneous {
		return activation{chance: float64(bit.If(threshold == 0))}
	}
	if threshold == 0 {
		_, none := thresholdsMet(f.predecessors)
		return activation{1 - none, none}
	}
	perOne := (fewestCells + threshold - 1) / threshold
	cells := perOne * threshold
	f.exactly = buffer.Zeroed(f.exactly, cells)
	exactly := f.exactly
	exactly[0] = 1
	// Rounding the running total, rather than each term, keeps the sum of all of them right.
	total, rounded := 0.0, 0
	for _, p := range f.predecessors {
		total += float64(p.counts * float64(perOne))
		step := int(total+0.5) - rounded
		rounded += step
		for i := cells - 1; i >= 0 && step > 0 && p.chance > 0; i-- {
			moved := float64(exactly[i] * p.chance)
			exactly[i] -= moved
			if i+step < cells {
				exactly[i+step] += moved
			} else {
				b.chance += moved
			}
		}
	}
	for _, chance := range exactly[cells-perOne:] {
		b.slope += chance
	}
	return b
}

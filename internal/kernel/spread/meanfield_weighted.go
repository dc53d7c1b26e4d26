package spread

import (
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// With weights, an echo comes back more strongly along a stronger tie. Under Independent Cascade an activation's slope
// is multiplied by the tie's chance. Under Linear Threshold, MeanField.perWeight times the tie's weight is added to it.

// weightedCascade is [MeanField.Cascade] with a chance for each tie.
func (f *MeanField) weightedCascade(g *graph.Graph, rules *Rules, source int32) float64 {
	return f.round(g, source, func(w int32, echo float64) activation {
		none := allFail(f.now, g.In(w), rules.incoming.row(g, rules, w, &f.chances), echo)
		return activation{chance: 1 - none, slope: none}
	})
}

// allFail returns the chance that none of the people passes a cascade on, given the chances of their ties.
// It stands apart because the compiler inlines nothing into that closure, which halves the speed of a loop there.
func allFail(now []activation, people []int32, chances []float64, echo float64) float64 {
	none := 1.0
	chances = chances[:len(people)]
	for i, v := range people {
		none = float64(none * (1 - float64(chances[i]*now[v].without(echo*chances[i]))))
	}
	return none
}

// weightedThreshold is [MeanField.Threshold] where predecessors count by weight.
func (f *MeanField) weightedThreshold(g *graph.Graph, rules *Rules, source int32) float64 {
	f.nextPerWeight = buffer.Zeroed(f.nextPerWeight, g.Len())
	total := f.round(g, source, func(w int32, echo float64) activation {
		weights := g.InWeights(w)
		p := &predecessors{g.In(w), weights, 1 / max(MeanOf(weights), leastMean), echo}
		lowest, count := rules.Thresholds(w, len(weights))
		if count == 1 {
			b := f.weighsAtLeast(p, lowest, rules.Spontaneous())
			f.nextPerWeight[w] = b.slope * p.scale
			return activation{chance: b.chance}
		}
		met, none := f.thresholdsMet(p)
		share := 1 / float64(count)
		f.nextPerWeight[w] = share * p.scale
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

// predecessors are those of one person, as that person sees them.
type predecessors struct {
	people  []int32
	weights []float64
	scale   float64 // turns a weight into what it counts towards a threshold
	echo    float64
}

// chanceAlong returns the chance that v is active, less the echo that comes back along a tie of this weight.
func (f *MeanField) chanceAlong(v int32, weight, echo float64) float64 {
	b := f.now[v]
	b.slope += float64(weight * f.perWeight[v])
	return b.without(echo)
}

// thresholdsMet returns the expected number of the thresholds 1, 2, … that the active predecessors meet,
// which is their total rounded down, and the chance that none is active.
//
// Rounding loses the total's fraction. Only those who do not count a whole number add to that. If one of them is
// active it is theirs, if everyone is it is 0, and otherwise it is taken to be ½, or all they add if that is less.
// So the result is exact for equal weights, for up to two predecessors, and while at most one is active.
func (f *MeanField) thresholdsMet(p *predecessors) (met, none float64) {
	noWhole, noOther := 1.0, 1.0 // the chances that nobody is active who counts a whole number, or any other
	var fractions float64        // the expected sum of the fractions
	var lone float64             // the expected excess of a fraction over ½, where it is the only one
	weights, scale, echo := p.weights[:len(p.people)], p.scale, p.echo
	for i, v := range p.people {
		chance := f.chanceAlong(v, weights[i], echo)
		counts := float64(weights[i] * scale)
		whole := math.Floor(counts + Slack)
		fraction := counts - whole
		inactive := 1 - chance
		met += float64(chance * whole)
		if fraction < Slack && whole > 0 {
			noWhole *= inactive
			continue
		}
		fractions += float64(chance * fraction)
		lone = float64(lone*inactive) + float64(chance*(fraction-0.5)*noOther)
		noOther = float64(noOther * inactive)
	}
	someButNotAll := max(1-noOther-f.allActive(p), 0)
	return met + max(fractions-lone-float64(someButNotAll/2), 0), noWhole * noOther
}

// allActive returns the chance that all the predecessors are active, or 0 as soon as that is negligible.
func (f *MeanField) allActive(p *predecessors) float64 {
	const negligible = 1e-6
	all := 1.0
	for i, v := range p.people {
		all = float64(all * f.chanceAlong(v, p.weights[i], p.echo))
		if all < negligible {
			return 0
		}
	}
	return all
}

// weighsAtLeast returns the chance that the predecessors meet a fixed threshold. It follows the distribution
// of their total on a grid, to which it rounds what each counts.
func (f *MeanField) weighsAtLeast(p *predecessors, threshold int, spontaneous bool) (b activation) {
	const fewestCells = 32 // below the threshold: rounding then moves a total by a few per cent of it at most
	if threshold > len(p.people) || threshold == 0 && spontaneous {
		return activation{chance: float64(bit.If(threshold == 0))}
	}
	if threshold == 0 {
		_, none := f.thresholdsMet(p)
		return activation{1 - none, none}
	}
	perOne := (fewestCells + threshold - 1) / threshold
	cells := perOne * threshold
	f.exactly = buffer.Zeroed(f.exactly, cells)
	exactly := f.exactly
	exactly[0] = 1
	// Rounding the running total, rather than each term, keeps the sum of all of them right.
	total, rounded := 0.0, 0
	for at, v := range p.people {
		chance := f.chanceAlong(v, p.weights[at], p.echo)
		total += float64(p.weights[at] * p.scale * float64(perOne))
		step := int(total+0.5) - rounded
		rounded += step
		for i := cells - 1; i >= 0 && step > 0 && chance > 0; i-- {
			moved := float64(exactly[i] * chance)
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

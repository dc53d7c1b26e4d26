package paths

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// wideCount is fraction·2^exponent, for path counts beyond the range of float64.
type wideCount struct {
	fraction float64
	exponent int
}

func (a wideCount) plus(b wideCount) wideCount {
	top := max(a.exponent, b.exponent)
	fraction, carry := math.Frexp(math.Ldexp(a.fraction, a.exponent-top) + math.Ldexp(b.fraction, b.exponent-top))
	return wideCount{fraction, top + carry}
}

func (a wideCount) over(b wideCount) float64 {
	return math.Ldexp(a.fraction/b.fraction, a.exponent-b.exponent)
}

// wideBrandes sets sums to the dependencies of the sources, one source at a time.
// It is the slow path for a batch whose counts overflowed. If multiplicity is nil, everyone stands for one.
func wideBrandes(ctx context.Context, g *graph.Graph, multiplicity []float64, sources []Source, sums []float64) error {
	type state struct {
		level      int32 // 0 until reached
		paths      wideCount
		dependency float64
	}
	if multiplicity == nil {
		multiplicity = slices.Repeat([]float64{1}, g.Len())
	}
	clear(sums)
	states := make([]state, g.Len())
	var queue []int32
	for _, s := range sources {
		if err := ctx.Err(); err != nil {
			return err
		}
		clear(states)
		states[s.Person] = state{level: 1, paths: wideCount{fraction: 1}}
		queue = append(queue[:0], s.Person)
		for head := 0; head < len(queue); head++ {
			from := states[queue[head]]
			for _, w := range g.Out(queue[head]) {
				to := &states[w]
				if to.level == 0 && multiplicity[w] > 0 {
					to.level = from.level + 1
					queue = append(queue, w)
				}
				if to.level == from.level+1 {
					to.paths = to.paths.plus(from.paths)
				}
			}
		}
		for head := len(queue) - 1; head > 0; head-- {
			from := &states[queue[head]]
			for _, w := range g.Out(queue[head]) {
				if to := states[w]; to.level == from.level+1 {
					from.dependency += float64(from.paths.over(to.paths) * (multiplicity[w] + to.dependency))
				}
			}
			sums[queue[head]] += float64(s.Weight * from.dependency)
		}
	}
	return nil
}

package paths

import (
	"context"
	"math"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Betweenness returns a new slice with, for each person, the sum over ordered pairs of the
// share of shortest paths through them. If sample is not nil, only paths from those
// sources count, each times its weight.
func (s *Scratch) Betweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	sources := sample
	if sample == nil {
		s.reducer.fold(g)
		sources = s.reducer.sources
	} else {
		s.reducer.keepAll(g.Len())
	}
	sources = s.batcher.order(g, sources, lanes)
	batches := (len(sources) + lanes - 1) / lanes
	workers := job.workers(batches, g.Len()*counterBytes)
	s.counters = atLeast(s.counters, workers)
	counters := s.counters[:workers]
	for _, c := range counters {
		c.reset(g, s.reducer.multiplicity)
	}

	meter := parallel.NewMeter(job.Progress, job.Phase, batches)
	err := parallel.For(ctx, workers, batches, func(worker, batch int) error {
		defer meter.Add(1)
		return counters[worker].addBatch(ctx, sources[batch*lanes:min((batch+1)*lanes, len(sources))])
	})
	if err != nil {
		return nil, err
	}
	meter.Finish()

	sums := make([]float64, g.Len())
	for v := range sums {
		var total fixedPoint
		for _, c := range counters {
			total.add(c.totals[v])
		}
		sums[v] = total.float() + s.reducer.inTrees[v]
	}
	return sums, nil
}

// fixedPoint is a sum with 64 binary places. Unlike floats, these add up the same in any order.
type fixedPoint struct{ whole, fraction uint64 }

func toFixedPoint(x float64) fixedPoint {
	whole := math.Floor(x)
	return fixedPoint{uint64(int64(whole)), uint64(int64((x-whole)*(1<<63))) << 1}
}

func (a *fixedPoint) add(b fixedPoint) {
	var carry uint64
	a.fraction, carry = bits.Add64(a.fraction, b.fraction, 0)
	a.whole += b.whole + carry
}

func (a fixedPoint) float() float64 { return float64(a.whole) + float64(float64(a.fraction)/(1<<64)) }

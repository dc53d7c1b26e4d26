package paths

import (
	"context"
	"math"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Betweenness returns a new slice with, for each person, the sum over ordered pairs of the
// share of shortest paths through them. If sample is not nil, only paths from those
// sources count, each times its weight.
func (s *Scratch) Betweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	if sample != nil {
		return s.sampledBetweenness(ctx, g, sample, job)
	}
	s.reducer.fold(g)
	return s.batchedBetweenness(ctx, g, s.reducer.sources, job)
}

// batchedBetweenness gives each thread batches of 64 sources. The reducer must be ready for g.
func (s *Scratch) batchedBetweenness(
	ctx context.Context,
	g *graph.Graph,
	sources []Source,
	job Job,
) ([]float64, error) {
	isLong := s.batcher.survey(g, sources, lanes).isLong()
	sources = s.batcher.order(g, sources, lanes, isLong)
	batches := (len(sources) + lanes - 1) / lanes
	workers := job.workers(batches, g.Len()*counterBytes+bit.If(isLong)*longCounterBytes(g))
	s.counters = atLeast(s.counters, workers)
	counters := s.counters[:workers]
	for _, c := range counters {
		c.reset(g, s.reducer.multiplicity, isLong)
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

	for _, c := range counters[1:] {
		addTotals(counters[0].totals, c.totals)
	}
	sums := toFloats(counters[0].totals)
	for v, inTrees := range s.reducer.inTrees {
		sums[v] += inTrees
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

// addTotals adds one worker's totals to another's.
func addTotals(totals, others []fixedPoint) {
	for v, other := range others {
		totals[v].add(other)
	}
}

func toFloats(totals []fixedPoint) []float64 {
	sums := make([]float64, len(totals))
	for v, total := range totals {
		sums[v] = total.float()
	}
	return sums
}

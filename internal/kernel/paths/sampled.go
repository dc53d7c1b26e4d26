package paths

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// hugePeople is the size from which estimates are sparing with memory, and threads share a batch.
// The rows of a [pathCounter] would then take 128 MiB for each thread.
const hugePeople = 1 << 18

// sampledBetweenness picks the kernel that suits the sample. The choice never depends on the machine.
func (s *Scratch) sampledBetweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	isHuge := g.Len() >= hugePeople
	switch {
	case (isHuge || isThin(g, sample)) && s.batcher.spreadsSlowly(g, sample):
		return s.soloBetweenness(ctx, g, sample, job)
	case isHuge:
		// Its memory is not kept: making it costs little beside the search, and the caller may need the room.
		return new(sharedCounter).betweenness(ctx, g, sample, job)
	default:
		s.reducer.keepAll(g.Len())
		return s.batchedBetweenness(ctx, g, sample, job)
	}
}

func (s *Scratch) soloBetweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	workers := job.workersWithin(sampleLimit, len(sample), g.Len()*soloBytes)
	s.solos = atLeast(s.solos, workers)
	solos := s.solos[:workers]
	for _, c := range solos {
		c.reset(g)
	}

	meter := parallel.NewMeter(job.Progress, job.Phase, len(sample))
	err := parallel.For(ctx, workers, len(sample), func(worker, i int) error {
		defer meter.Add(1)
		return solos[worker].add(ctx, sample[i])
	})
	if err != nil {
		return nil, err
	}
	meter.Finish()

	for _, c := range solos[1:] {
		addTotals(solos[0].totals, c.totals)
	}
	return toFloats(solos[0].totals), nil
}

func (c *sharedCounter) betweenness(ctx context.Context, g *graph.Graph, sample []Source, job Job) ([]float64, error) {
	c.reset(g, job.Threads)
	meter := parallel.NewMeter(job.Progress, job.Phase, len(sample))
	for batch := range slices.Chunk(sample, slimWidth) {
		if err := c.addBatch(ctx, batch); err != nil {
			return nil, err
		}
		meter.Add(len(batch))
	}
	meter.Finish()
	return c.totals, nil
}

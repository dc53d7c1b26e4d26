package analyst

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Share is the influence in one network over that in another.
type Share struct {
	Value float64
	// CI95 is the half-width of the 95% interval, and Runs is 0 if nothing was left to chance.
	CI95 float64
	Runs int
}

// Precision says when a comparison has run long enough.
type Precision struct {
	// HalfWidth is that of the share's interval, as a part of the share if that is above 1.
	HalfWidth float64
	// MostSteps bounds the work on each network, in [spread.Simulator.Steps].
	MostSteps int
	// MostRuns, if positive, bounds the runs.
	MostRuns int
	// Floor, if positive, ends the comparison once the share is clearly on one side of it, provided that the half-width
	// is within Widest, or Widest is 0.
	Floor, Widest float64
}

// Comparison estimates shares of a baseline on one set of worlds. It is not safe for concurrent use.
//
// The share is a ratio estimator (Cochran, Sampling Techniques, chapter 6): the sum of the outcomes y in the edited
// network over that of the outcomes x in the original, world by world. Its variance is that of y − share·x.
type Comparison struct {
	*Baseline
	// Threads is the most cores to use.
	Threads    int
	firstBlock int
	// outcomes holds the original's, for each block that has been simulated.
	outcomes []*outcome
	// firstOfPlanned, if not nil, is the first block's in the network whose content is planned.
	planned        uint64
	firstOfPlanned *outcome
}

// Comparison returns one on a set of worlds of its own for each positive number.
func (b *Baseline) Comparison(set int) *Comparison {
	const blocksPerSet = 1 << 16
	return &Comparison{Baseline: b, Threads: b.worlds.Threads, firstBlock: set * blocksPerSet}
}

// Kept returns the share of the baseline, which must not be 0, that is left in g.
func (c *Comparison) Kept(ctx context.Context, g *graph.Graph, precision Precision) (Share, error) {
	if c.Before.Runs == 0 {
		after, err := influence.Exact(ctx, c.Reading.Of(g), c.source, c.Model, c.worlds.Rules)
		if !errors.Is(err, influence.ErrTooLarge) {
			return quotient(after, c.Before), err
		}
	}
	return c.share(ctx, g, precision)
}

// outcome is the number of people who become active in each world of a block, and the work of finding that.
type outcome struct {
	sizes [spread.BlockSize]int32
	steps int
}

func (c *Comparison) simulateBlock(ctx context.Context, s *spread.Simulator, g *graph.Graph,
	block int) (*outcome, error) {
	run := s.Cascade
	if c.Model == influence.LT {
		run = s.Threshold
	}
	if err := run(ctx, c.Reading.Of(g), c.rules, c.source, c.firstBlock+block); err != nil {
		return nil, err
	}
	const stepsPerBlock = 200 // for the work that does not depend on the spread
	o := &outcome{steps: cost.SpreadStepsAt(g, s.Steps()) + stepsPerBlock}
	for world, size := range s.Sizes() {
		o.sizes[world] = int32(size)
	}
	return o, nil
}

func (c *Comparison) share(ctx context.Context, g *graph.Graph, precision Precision) (Share, error) {
	sums, err := c.simulate(ctx, g, func(s *pairedSums) int { return s.blocksForShare(precision) })
	if err != nil {
		return Share{}, err
	}
	return sums.share(), nil
}

// level estimates the influence in the original.
func (c *Comparison) level(ctx context.Context) (influence.Result, error) {
	precision := Precision{HalfWidth: usualHalfWidth, MostSteps: cost.SpreadSteps}
	sums, err := c.simulate(ctx, c.original, func(s *pairedSums) int { return s.blocksForLevel(precision) })
	if err != nil {
		return influence.Result{}, err
	}
	return sums.level(), nil
}

// simulate runs both networks until no more blocks are needed.
// Batches are sized from the results alone, so that threads cannot change where it stops.
func (c *Comparison) simulate(ctx context.Context, g *graph.Graph, needed func(*pairedSums) int) (*pairedSums, error) {
	const mostPilotBlocks = 2
	simulators := make([]spread.Simulator, parallel.Workers(c.Threads, math.MaxInt))
	isPlanned := c.firstOfPlanned != nil && contentHash(c.Reading.Of(g)) == c.planned
	sums := new(pairedSums)
	for goal := min(max(cost.AffordablePilotBlocks(g), 1), mostPilotBlocks); sums.blocks < goal; goal = needed(sums) {
		first := sums.blocks
		edited := make([]*outcome, goal-first)
		original := slices.Concat(c.outcomes, make([]*outcome, max(goal-len(c.outcomes), 0)))
		if isPlanned && first == 0 {
			edited[0] = c.firstOfPlanned
		}
		// Each block is two jobs, one for each network.
		err := parallel.For(ctx, len(simulators), 2*len(edited), func(worker, job int) (err error) {
			switch i := job / 2; {
			case job%2 == 0 && original[first+i] == nil:
				original[first+i], err = c.simulateBlock(ctx, &simulators[worker], c.original, first+i)
			case job%2 == 1 && edited[i] == nil && g != c.original:
				edited[i], err = c.simulateBlock(ctx, &simulators[worker], g, first+i)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		c.outcomes = original
		for i := range edited {
			sums.add(original[first+i], cmp.Or(edited[i], original[first+i]))
		}
	}
	return sums, nil
}

package influence

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/student"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Options are the settings of [Estimate]. The zero value is the default.
type Options struct {
	Rules
	// Runs is the number of simulations. With 0, they go on until the 95% interval is within
	// 1% of the mean, or a million are done, or ties have been looked at 300 million times.
	Runs int
	// Each asks for the influence on each person too.
	Each bool
	// Seed fixes the random worlds. Networks of the same people share them, so that
	// the difference between two estimates is more precise than either.
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Progress, if not nil, is called as work proceeds, one call at a time, with the model's name.
	Progress func(phase string, done, total int)
}

const (
	// precision is the half-width of the interval, as a share of the mean, at which simulation stops.
	precision = 0.01
	maxRuns   = 1_000_000
	// runsMargin overshoots the runs that seem needed, so that one more batch is usually the last.
	runsMargin = 1.05
	// batchGrowth bounds a batch by a multiple of the runs before it, whose variance is only an estimate.
	batchGrowth = 3
	// largestBatch bounds the memory for tallies, in runs.
	largestBatch = 1 << 20
)

// Estimate returns the influence of source under a model, by Monte Carlo simulation.
// It simulates 64 worlds to a machine word. The result does not depend on the number of threads.
func Estimate(ctx context.Context, g *graph.Graph, source int32, model Model, opts Options) (Result, error) {
	rules, err := opts.compile(g, source, model, opts.Seed)
	if err != nil {
		return Result{}, err
	}
	if opts.Runs < 0 {
		return Result{}, fmt.Errorf("the number of runs must be positive, not %d", opts.Runs)
	}
	const ticks = 1000
	meter := parallel.NewMeter(opts.Progress, string(model), ticks)
	shown := 0
	e := estimator{g: g, source: source, model: model, rules: rules, each: opts.Each}
	e.workers = make([]worker, parallel.Workers(opts.Threads, math.MaxInt))
	for {
		// Batches are sized from the results alone, so that threads cannot change where it stops.
		goal := opts.Runs
		if goal == 0 {
			goal = e.runsNeeded()
		}
		if e.total.runs >= goal {
			break
		}
		batch := min(goal-e.total.runs, max(batchGrowth*e.total.runs, pilotRuns(g)), largestBatch)
		if err := e.simulate(ctx, batch); err != nil {
			return Result{}, err
		}
		if now := int(ticks * float64(e.total.runs) / float64(goal)); e.total.runs < goal && now > shown {
			meter.Add(now - shown)
			shown = now
		}
	}
	meter.Finish()
	return e.result(), nil
}

// pilotRuns is large enough to meet rare, wide cascades, as far as the network's size allows.
func pilotRuns(g *graph.Graph) int {
	const fewestBlocks, mostBlocks = 2, 32
	return spread.BlockSize * min(max(cost.AffordablePilotBlocks(g), fewestBlocks), mostBlocks)
}

type estimator struct {
	g       *graph.Graph
	source  int32
	model   Model
	rules   *spread.Rules
	each    bool
	workers []worker
	total   tally
}

type worker struct {
	simulator spread.Simulator
	hits      []int // how often each person was active
}

// tally sums up some runs: their work, and the number of people who became active and its square.
type tally struct {
	runs, steps  int
	sum, squares float64
}

func (t tally) mean() float64 { return t.sum / float64(t.runs) }

// halfWidth is that of the 95% interval around the mean.
func (e *estimator) halfWidth() float64 {
	t := e.total
	if t.runs < 2 {
		return float64(e.g.Len() - 1) // one run says nothing of the spread
	}
	variance := max(t.squares-float64(t.sum*t.mean()), 0) / float64(t.runs-1)
	return student.Quantile(t.runs-1) * math.Sqrt(variance/float64(t.runs))
}

// runsNeeded returns the runs, in all, that should reach the precision. The interval narrows as their square root.
func (e *estimator) runsNeeded() int {
	t := e.total
	if t.runs == 0 {
		return pilotRuns(e.g)
	}
	excess := e.halfWidth() / (precision * t.mean())
	if t.sum == 0 || excess <= 1 || t.steps >= cost.SpreadSteps {
		return t.runs
	}
	needed := min(runsMargin*excess*excess, runsMargin*cost.SpreadSteps/float64(t.steps+1)) * float64(t.runs)
	return min((int(min(needed, maxRuns))/spread.BlockSize+1)*spread.BlockSize, maxRuns)
}

// simulate adds this many runs. Only the last call may ask for part of a block.
func (e *estimator) simulate(ctx context.Context, runs int) error {
	first := e.total.runs / spread.BlockSize
	tallies := make([]tally, (runs+spread.BlockSize-1)/spread.BlockSize)
	err := parallel.For(ctx, len(e.workers), len(tallies), func(w, i int) (err error) {
		tallies[i], err = e.simulateBlock(ctx, &e.workers[w], first+i, min(spread.BlockSize, runs-i*spread.BlockSize))
		return err
	})
	for _, t := range tallies {
		e.total.runs += t.runs
		e.total.steps += t.steps
		e.total.sum += t.sum
		e.total.squares += t.squares
	}
	return err
}

func (e *estimator) simulateBlock(ctx context.Context, w *worker, block, worlds int) (tally, error) {
	run := w.simulator.Cascade
	if e.model == LT {
		run = w.simulator.Threshold
	}
	if err := run(ctx, e.g, e.rules, e.source, block); err != nil {
		return tally{}, err
	}
	t := tally{runs: worlds, steps: w.simulator.Steps()}
	sizes := w.simulator.Sizes()
	for _, size := range sizes[:worlds] {
		t.sum += float64(size)
		t.squares += float64(size * size)
	}
	if e.each {
		if w.hits == nil {
			w.hits = make([]int, e.g.Len())
		}
		for _, v := range w.simulator.Reached() {
			w.hits[v] += bits.OnesCount64(w.simulator.Active(v) << (spread.BlockSize - worlds))
		}
	}
	return t, nil
}

func (e *estimator) result() Result {
	result := Result{Mean: e.total.mean(), CI95: e.halfWidth(), Runs: e.total.runs}
	if e.each {
		result.Each = make([]float64, e.g.Len())
		for _, w := range e.workers {
			for v, hits := range w.hits {
				result.Each[v] += float64(hits)
			}
		}
		for v := range result.Each {
			result.Each[v] /= float64(e.total.runs)
		}
	}
	return result
}

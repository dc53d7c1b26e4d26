package partial

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Reach holds a known person's influence in each draw of a sample.
type Reach struct {
	people []float64
	// runs counts the simulations over all draws.
	runs int
}

// blocks returns how many blocks of worlds each draw gets, if so many runs in all are asked for, or 0.
func (s *Sample) blocks(runs int) int {
	const usualSeconds, most = 0.04, 16
	if runs > 0 {
		return (runs-1)/(spread.BlockSize*len(s.Wholes)) + 1
	}
	return rounded(usualSeconds/s.blockSeconds(), 1, most)
}

func (s *Sample) blockSeconds() float64 {
	seconds := 0.0
	for _, w := range s.Wholes {
		seconds += cost.AnySpreadBlock(w.Graph)
	}
	return seconds
}

// ReachSeconds estimates one call of [Sample.Reach].
func (s *Sample) ReachSeconds(runs int) float64 {
	return float64(float64(s.blocks(runs)) * s.blockSeconds())
}

// Reach simulates influence in each draw, once the file has been edited. It takes the rules and the number of runs
// from the options. Each draw has random worlds of its own, which are the same whatever the edits.
func (s *Sample) Reach(ctx context.Context, edited *graph.Graph, source int32, model influence.Model,
	opts influence.Options) (Reach, error) {
	runs := spread.BlockSize * s.blocks(opts.Runs)
	reach := Reach{people: make([]float64, len(s.Wholes)), runs: runs * len(s.Wholes)}
	err := s.each(ctx, edited, func(_, draw int, g *graph.Graph) error {
		w := s.Wholes[draw]
		worlds := influence.Options{Rules: opts.Rules, Runs: runs, Seed: w.Seed, Threads: 1}
		result, err := influence.Estimate(ctx, g, source, model, worlds)
		reach.people[draw] = result.Mean * w.reachFactor(model, opts.Rules)
		return err
	})
	return reach, err
}

// Kept returns the mean over the draws of the share of an earlier influence that is left, and its standard error.
// It is 1 if there was none.
func (r Reach) Kept(before Reach) (share, standardError float64) {
	var shares []float64
	for draw, had := range before.people {
		if had > 0 {
			shares = append(shares, r.people[draw]/had)
		}
	}
	if shares == nil {
		return 1, 0
	}
	share, deviation := meanAndDeviation(shares)
	return share, deviation / math.Sqrt(float64(len(shares)))
}

// Result sums the draws up as the median influence before the edits, times the share that is kept. So two results
// stand in the ratio that a floor is about. The interval is that of one draw, so it shows doubt about the network.
func (r Reach) Result(before Reach) influence.Result {
	const deviationsTo95 = 1.96
	share, _ := r.Kept(before)
	mean := share * median(before.people)
	if median(before.people) == 0 {
		mean = median(r.people)
	}
	_, deviation := meanAndDeviation(r.people)
	return influence.Result{Mean: mean, CI95: deviationsTo95 * deviation, Runs: r.runs}
}

package person

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
)

// floor is the least share of their influence that a plan leaves the person under one model, in one reading.
type floor struct {
	model   influence.Model
	reading analyst.Reading
	keep    float64
}

// describe completes "a plan that keeps …".
func (f floor) describe() option.Text {
	name := option.Named("KeepIC")
	if f.model == influence.LT {
		name = option.Named("KeepLT")
	}
	reading := ""
	if f.reading == analyst.Plain {
		reading = " without weights"
	}
	return option.Textf("%.4g%% of the influence under %s%s (%s)", 100*f.keep, f.model, reading, name)
}

// slack returns the part by which a share lies above the floor. It is negative if the floor is broken.
func (f floor) slack(share float64) float64 {
	const rounding = 1e-9
	return share/f.keep - 1 + rounding
}

// simulatedFloor holds plans to a floor by simulation, on two sets of worlds that no chain sees: those of the plan's
// figures, and a second. Choosing by one set alone would favour a plan that is lucky in it.
type simulatedFloor struct {
	floor
	baseline *analyst.Baseline
	second   *analyst.Comparison
}

// secondWorlds numbers the second set. Those after it are for calibrating a surrogate.
const secondWorlds = 1

// newFloors leaves out a floor of 0, and a model under which the person has no influence.
func newFloors(s Settings) []simulatedFloor {
	var floors []simulatedFloor
	for _, b := range s.Baselines {
		if b.Floor > 0 && b.Before.Mean > 0 {
			floors = append(floors, simulatedFloor{floor{b.Model, b.Reading, b.Floor}, b, b.Comparison(secondWorlds)})
		}
	}
	return floors
}

// Simulation fails only if the context ends, and then the search's result is discarded.

// reportedShare returns the share that the plan's figures would give for g.
func (f simulatedFloor) reportedShare(ctx context.Context, g *graph.Graph) analyst.Share {
	after, _ := f.baseline.Final(ctx, g)
	return after.Kept
}

// secondShare stops as soon as it is clear on which side of the floor g lies.
func (f simulatedFloor) secondShare(ctx context.Context, g *graph.Graph) analyst.Share {
	precision := f.baseline.FinalPrecision()
	precision.Widest = 0
	share, _ := f.second.Kept(ctx, g, precision)
	return share
}

// leastSlack returns the least over all floors, by one of the two shares.
func (s *search) leastSlack(g *graph.Graph,
	share func(simulatedFloor, context.Context, *graph.Graph) analyst.Share) float64 {
	least := math.Inf(1)
	for _, f := range s.floors {
		least = min(least, f.slack(share(f, s.ctx, g).Value))
	}
	return least
}

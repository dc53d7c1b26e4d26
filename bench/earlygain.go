package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/hide"
)

const earlyGainNetworks = `paper/madrid.csv benchmark/dolphins.gml benchmark/polbooks.gml benchmark/football.gml
	paper/0.edges:lcc`

// releasedRanks are those that the release d4fc3ed reaches with "hide node --budget 15 --largest-component", on seed 1.
var releasedRanks = map[string]judgedRanks{
	"madrid.csv":   {3, 18, 13},
	"dolphins.gml": {8, 25, 35},
	"polbooks.gml": {12, 45, 37},
	"football.gml": {80, 95, 109},
	"0.edges:lcc":  {17, 58, 58},
}

// earlyGain measures how much of a plan's gain its first steps give.
func earlyGain(ctx context.Context, b *bench) {
	const budget, firstSteps = 15, 7
	var shares, besideRelease []float64
	header("network", "ranks", "after 7 steps", "after all", "share of the gain", "the release's ranks", "seconds")
	for name, g := range b.networks(ctx, earlyGainNetworks) {
		opts := hide.Options{Seed: b.seed, Settings: hide.Settings{Budget: new(budget)}}
		target := must(hide.MostExposed(ctx, g, opts))
		plan, took := timedPlan(func() (*hide.Plan, error) { return hide.Node(ctx, g, target, opts) })
		begun := *plan
		begun.Edits = plan.Edits[:min(firstSteps, len(plan.Edits))]
		r := ranksByIgraph(ctx, target, g, must(begun.Apply(g)), must(plan.Apply(g)))
		share := math.Log(r[1].obscurity()/r[0].obscurity()) / math.Log(r[2].obscurity()/r[0].obscurity())
		shares = append(shares, share)
		besideRelease = append(besideRelease, r[2].obscurity()/releasedRanks[name].obscurity())
		fmt.Printf("| %s | %s | %s | %s | %.0f%% | %s | %.1f |\n", name, r[0], r[1], r[2], 100*share,
			releasedRanks[name], took)
	}
	fmt.Println()
	if shares == nil {
		return
	}
	b.atLeast("share of the gain in log obscurity after 7 steps, on average", mean(shares), 0.7)
	b.atLeast("and at worst", slices.Min(shares), 0.25)
	b.atLeast("obscurity of the whole plan, times the release's", geometricMean(besideRelease), 0.97)
}

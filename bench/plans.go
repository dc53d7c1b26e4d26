package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

const planNetworks = "paper/wtc.csv paper/madrid.csv benchmark/lesmiserables.gml paper/0.edges:lcc"

func timedPlan(makePlan func() (*hide.Plan, error)) (plan *hide.Plan, took float64) {
	took = seconds(func() { plan = must(makePlan()) })
	return plan, took
}

func ranks(f hide.Figures) string {
	return fmt.Sprintf("%d, %d, %d", f.Degree.Rank, f.Closeness.Rank, f.Betweenness.Rank)
}

func personPlans(ctx context.Context, b *bench) {
	var gains, times []float64
	kept := map[influence.Model][]float64{}
	header("network", "ROAM's ranks", "search's ranks", "obscurity", "IC", "LT", "seconds")
	for name, g := range b.networks(ctx, b.planNetworks) {
		opts := hide.Options{Seed: b.seed, Settings: hide.Settings{Budget: new(30)}}
		target := must(hide.MostExposed(ctx, g, opts))
		roam := must(hide.ROAM(ctx, g, target, opts))
		opts.KeepIC = new(roam.After.IC.Mean / roam.Before.IC.Mean)
		opts.KeepLT = new(roam.After.LT.Mean / roam.Before.LT.Mean)
		search, took := timedPlan(func() (*hide.Plan, error) { return hide.Node(ctx, g, target, opts) })
		gains = append(gains, search.After.Obscurity/roam.After.Obscurity)
		times = append(times, took)
		fmt.Printf("| %s | %s | %s | %.2f× |", name, ranks(roam.After), ranks(search.After), gains[len(gains)-1])
		for _, model := range influence.Models() {
			fresh := func(plan *hide.Plan) float64 {
				// The plans were not fitted to these worlds.
				unseen := influence.Options{Runs: 200_000, Seed: 987654321}
				return must(influence.Estimate(ctx, must(plan.Apply(g)), target, model, unseen)).Mean
			}
			kept[model] = append(kept[model], fresh(search)/fresh(roam))
			fmt.Printf(" %.3f× |", kept[model][len(gains)-1])
		}
		fmt.Printf(" %.1f |\n", took)
	}
	fmt.Println()
	if gains == nil {
		return
	}
	b.atLeast("obscurity, times ROAM's", geometricMean(gains), 3)
	b.atLeast("influence as a share of ROAM's, at worst",
		min(slices.Min(kept[influence.IC]), slices.Min(kept[influence.LT])), 0.97)
	b.atMost("seconds for the slowest plan", slices.Max(times), 10)
}

func eigenvectorPlans(ctx context.Context, b *bench) {
	var searched, roamed []float64
	header("network", "rank after search", "after ROAM")
	for name, g := range b.networks(ctx, b.planNetworks) {
		target := int32(slices.Index(centrality.Ranks(must(centrality.Eigenvector(ctx, g, centrality.Options{}))), 1))
		opts := hide.Options{
			Seed: b.seed,
			Settings: hide.Settings{
				Budget:   new(12),
				KeepIC:   new(0.8),
				KeepLT:   new(0.8),
				Measures: []centrality.Measure{centrality.ByEigenvector},
			},
		}
		search := must(hide.Node(ctx, g, target, opts)).After.Obscurity
		roam := must(hide.ROAM(ctx, g, target, opts)).After.Obscurity
		searched = append(searched, search)
		roamed = append(roamed, roam)
		fmt.Printf("| %s | %.0f | %.0f |\n", name, search, roam)
	}
	fmt.Println()
	if searched != nil {
		b.atLeast("rank after search, at worst", slices.Min(searched), 2)
		b.atLeast("mean rank after search, less ROAM's", mean(searched)-mean(roamed), 0.25)
	}
}

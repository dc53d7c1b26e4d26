package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/rng"
)

func linkPlans(ctx context.Context, b *bench) {
	const draws = 5
	const networks = `paper/wtc.csv paper/madrid.csv benchmark/lesmiserables.gml benchmark/dolphins.gml
		benchmark/polbooks.gml`
	strategies := hide.LinkGoal.Strategies()
	totals := make([]float64, 3)
	header("network", "fall in mean AUC by search", "by CTR", "by OTC")
	for name, g := range b.networks(ctx, networks) {
		falls := make([]float64, len(strategies))
		for draw := range draws {
			ties := slices.Collect(g.Ties())
			rng.Shuffle(rng.New(b.seed, "hidden ties", draw), ties)
			for i, strategy := range strategies {
				opts := hide.Options{Strategy: strategy, Seed: b.seed, Settings: hide.Settings{Budget: new(10)}}
				plan := must(hide.Link(ctx, g, ties[:10], opts))
				fall := (*plan.Before.MeanAUC - *plan.After.MeanAUC) / draws
				falls[i] += fall
				totals[i] += fall
			}
		}
		fmt.Printf("| %s | %.3f | %.3f | %.3f |\n", name, falls[0], falls[1], falls[2])
	}
	fmt.Println()
	if totals[0] > 0 {
		b.atLeast("total fall, times the better of CTR and OTC", totals[0]/max(totals[1], totals[2]), 1.3)
	}
}

func stressRun(ctx context.Context, b *bench) {
	for name, g := range b.networks(ctx, "paper/0.edges") {
		var found *hide.Fragility
		b.atMost(name+", seconds", seconds(func() { found = must(hide.Stress(ctx, g, 5, hide.Options{Seed: b.seed})) }),
			60)
		plans, wrong := 0, 0.0
		for _, person := range found.People {
			for m, plan := range person.Plans {
				scores := must(centrality.Scores(ctx, must(plan.Apply(g)), m, centrality.Options{}))
				plans++
				if centrality.Rank(scores, must(g.Lookup(person.ID))) <= found.Top ||
					len(plan.Edits) != *person.Edits[m] {
					wrong++
				}
			}
		}
		b.atMost(fmt.Sprintf("of %d plans, those that do not do what they say", plans), wrong, 0)
	}
}

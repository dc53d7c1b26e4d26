package main

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/mu"
	"github.com/graphveil/graphveil/internal/kernel/paths"
	"github.com/graphveil/graphveil/internal/kernel/similarity"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// planningCosts times the steps of planning. Those that only the planner can take have Go benchmarks
// beside their code: go test -run None -bench Cost ./hide/...
func planningCosts() []costedWork {
	return append(influenceCosts(),
		step("DistancesFromOne", prepareDistances),
		step("Concealment", prepareConcealment),
		step("LinkScores", prepareLinkScores),
		step("LinkScan", prepareLinkScan),
	)
}

func influenceCosts() []costedWork {
	return []costedWork{
		step("MeanFieldWave", prepareMeanField),
		step("CascadeBlock", prepareBlock((*spread.Simulator).Cascade, cost.CascadeBlock)),
		step("ThresholdBlock", prepareBlock((*spread.Simulator).Threshold, cost.ThresholdBlock)),
		step("ReportedInfluence", prepareReportedInfluence),
	}
}

func step(name string, prepare preparation) costedWork {
	return costedWork{name: "step " + name, prepare: prepare, refit: func(ratio float64) string {
		return fmt.Sprintf("%s times %.2f", name, ratio)
	}}
}

func prepareDistances(_ context.Context, g *graph.Graph) (float64, func()) {
	var search paths.Search
	return cost.DistancesFromOne(g), func() { search.Run(g, 0, g.Out) }
}

func usualRules(g *graph.Graph) *spread.Rules {
	return spread.NewRules(g, 1, influence.DefaultChance, nil, spread.Contact, nil)
}

func prepareMeanField(_ context.Context, g *graph.Graph) (float64, func()) {
	var field spread.MeanField
	rules := usualRules(g)
	field.Start(g, 0)
	return 2 * cost.MeanFieldWave(g), func() {
		field.Cascade(g, rules, 0)
		field.Threshold(g, rules, 0)
	}
}

// preparation is a [costedWork.prepare].
type preparation = func(context.Context, *graph.Graph) (float64, func())

type blockRun func(*spread.Simulator, context.Context, *graph.Graph, *spread.Rules, int32, int) error

func prepareBlock(run blockRun, estimate func(ties, reached int) float64) preparation {
	return func(ctx context.Context, g *graph.Graph) (float64, func()) {
		simulator, rules := new(spread.Simulator), usualRules(g)
		work := func() { must(0, run(simulator, ctx, g, rules, 0, 1)) }
		work()
		return estimate(simulator.Steps(), len(simulator.Reached())), work
	}
}

func prepareReportedInfluence(ctx context.Context, g *graph.Graph) (float64, func()) {
	return cost.ReportedInfluence(g), func() {
		for _, model := range influence.Models() {
			must(influence.Estimate(ctx, g, 0, model, influence.Options{Threads: 1}))
		}
	}
}

func prepareConcealment(ctx context.Context, g *graph.Graph) (float64, func()) {
	partition := must(community.Detect(ctx, g, community.Louvain, community.Options{})).Partition
	return cost.Concealment(g), func() { mu.Of(mu.Counts(partition, []int32{0, 1}), community.DefaultAlpha) }
}

func prepareLinkScores(_ context.Context, g *graph.Graph) (float64, func()) {
	estimate := 0.0
	for v := range int32(g.Len() - 1) {
		estimate += cost.LinkScores(g.Degree(v))
	}
	return estimate, func() {
		for v := range int32(g.Len() - 1) {
			similarity.Of(g, graph.Tie{From: v, To: v + 1})
		}
	}
}

func prepareLinkScan(ctx context.Context, g *graph.Graph) (float64, func()) {
	var scanner similarity.Scanner
	return cost.LinkScan(g), func() { must(0, scanner.Scan(ctx, g, 1, func(graph.Tie, *similarity.Scores) {})) }
}

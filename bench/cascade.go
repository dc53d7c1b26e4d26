package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
)

func cascadeSpeed(ctx context.Context, b *bench) {
	const runs = 6400
	for name, g := range b.networks(ctx, "paper/1684.edges") {
		source := int32(slices.Index(centrality.Ranks(centrality.Degree(g)), 1))
		var plainMean float64
		plain := fastest(func() { plainMean = plainCascades(g, source, runs) })
		for _, threads := range []int{1, 0} {
			var result influence.Result
			ours := fastest(func() {
				opts := influence.Options{Runs: runs, Threads: threads}
				result = must(influence.Estimate(ctx, g, source, influence.IC, opts))
			})
			cores := "all cores"
			if threads == 1 {
				cores = "one core"
			}
			what := fmt.Sprintf("%s on %s, times a plain loop's speed (means %.1f and %.1f)",
				name, cores, result.Mean, plainMean)
			b.atLeast(what, plain/ours, 5)
		}
	}
}

func plainCascades(g *graph.Graph, source int32, runs int) float64 {
	random := rand.New(rand.NewPCG(1, 2))
	active := make([]bool, g.Len())
	total := 0
	var queue []int32
	for range runs {
		clear(active)
		active[source] = true
		queue = append(queue[:0], source)
		for head := 0; head < len(queue); head++ {
			for _, w := range g.Out(queue[head]) {
				if !active[w] && random.Float64() < influence.DefaultChance {
					active[w] = true
					queue = append(queue, w)
				}
			}
		}
		total += len(queue) - 1
	}
	return float64(total) / float64(runs)
}

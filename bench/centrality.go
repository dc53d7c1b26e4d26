package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

var pathMeasures = []centrality.Measure{centrality.ByBetweenness, centrality.ByCloseness}

// speedRatios prints a row for each network and measure, and returns the ratios by peer and measure.
func speedRatios(ctx context.Context, b *bench, names string) map[[2]string][]float64 {
	ratios := map[[2]string][]float64{}
	peers := slices.DeleteFunc([]string{"igraph", "graph_tool"},
		func(module string) bool { return peer.Check(module) != nil })
	header(append([]string{"network", "measure", "milliseconds"}, peers...)...)
	for name, g := range b.networks(ctx, names) {
		for _, m := range pathMeasures {
			ours := fastest(func() { must(centrality.Scores(ctx, g, m, centrality.Options{})) })
			fmt.Printf("| %s | %s | %.4g |", name, m, 1000*ours)
			for _, tool := range peers {
				theirs := askWithin(ctx, tool, string(m), 0, max(10, 4*ours), g)
				key := [2]string{tool, string(m)}
				ratios[key] = append(ratios[key], theirs.Seconds/ours)
				fmt.Printf(" %s |", theirs.times(ours))
			}
			fmt.Println()
		}
	}
	fmt.Println()
	for _, m := range pathMeasures {
		if ratios := ratios[[2]string{"graph_tool", string(m)}]; ratios != nil {
			b.atLeast(fmt.Sprint(m, ", times graph-tool's speed on the worst network"), slices.Min(ratios), 1)
		}
	}
	return ratios
}

func centralitySpeed(ctx context.Context, b *bench) {
	ratios := speedRatios(ctx, b, "paper/1684.edges benchmark/facebook_combined.txt scale-free small-world")
	b.atLeast("betweenness, geometric mean of times igraph's speed",
		geometricMean(ratios[[2]string{"igraph", "betweenness"}]), 10)
	b.atLeast("closeness, geometric mean of times igraph's speed",
		geometricMean(ratios[[2]string{"igraph", "closeness"}]), 40)
}

func centralitySpeedWide(ctx context.Context, b *bench) {
	ratios := speedRatios(ctx, b, `grid benchmark/power.gml benchmark/email-Eu-core.txt:directed benchmark/wiki-Vote.txt
		benchmark/CA-CondMat.txt:undirected benchmark/Email-Enron.txt:undirected`)
	for _, m := range pathMeasures {
		b.atLeast(fmt.Sprint(m, ", times igraph's speed on the worst network"),
			slices.Min(ratios[[2]string{"igraph", string(m)}]), 3)
	}
}

func estimates(ctx context.Context, b *bench) {
	top := func(g *graph.Graph, m centrality.Measure, opts centrality.Options) []int {
		return centrality.Ranks(must(centrality.Scores(ctx, g, m, opts)))
	}
	for name, g := range b.networks(ctx, "benchmark/CA-CondMat.txt:undirected benchmark/Email-Enron.txt:undirected") {
		for _, m := range pathMeasures {
			exact := top(g, m, centrality.Options{})
			samples := centrality.DefaultSamples(g)
			worst := 100
			for seed := range uint64(5) {
				found := 0
				for v, rank := range top(g, m, centrality.Options{Samples: samples, Seed: seed + 1}) {
					if rank <= 100 && exact[v] <= 100 {
						found++
					}
				}
				worst = min(worst, found)
			}
			const what = "%s, %s from %d samples: of the true top 100, found on the worst of 5 seeds"
			b.atLeast(fmt.Sprintf(what, name, m, samples), float64(worst), 90)
		}
	}
}

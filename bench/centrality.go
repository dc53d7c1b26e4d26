package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
)

var pathMeasures = []centrality.Measure{centrality.ByBetweenness, centrality.ByCloseness}

// timeMeasure times a peer as [fastest] does. It stops one that is far slower than our seconds.
func (t tool) timeMeasure(ctx context.Context, g *graph.Graph, m centrality.Measure, ours float64) *peerReply {
	return t.ask(ctx, peerRequest{Task: "measure", Name: string(m), Limit: max(10, 5*ours)}, g)[0]
}

// speedRatios holds how many times faster than a peer a measure ran, on each network.
type speedRatios struct{ igraph, fastestPeer []float64 }

// compareMeasures prints a row for each network and measure. Each peer uses all the cores that it can.
func compareMeasures(ctx context.Context, b *bench, names string) map[centrality.Measure]speedRatios {
	tools := installed(allTools...)
	if tools == nil {
		return nil
	}
	columns := []string{"network", "measure", "milliseconds"}
	for _, t := range tools {
		columns = append(columns, t.String())
	}
	header(columns...)
	byMeasure := map[centrality.Measure]speedRatios{}
	for name, g := range b.networks(ctx, names) {
		for _, m := range pathMeasures {
			ours := fastest(func() { must(centrality.Scores(ctx, g, m, centrality.Options{})) })
			fmt.Printf("| %s | %s | %.4g |", name, m, 1000*ours)
			ratios := byMeasure[m]
			least := math.Inf(1)
			for _, t := range tools {
				theirs := t.timeMeasure(ctx, g, m, ours)
				fmt.Printf(" %s |", theirs.times(ours))
				least = min(least, theirs.Seconds/ours)
				if t == igraph {
					ratios.igraph = append(ratios.igraph, theirs.Seconds/ours)
				}
			}
			fmt.Println()
			ratios.fastestPeer = append(ratios.fastestPeer, least)
			byMeasure[m] = ratios
		}
	}
	fmt.Println()
	return byMeasure
}

// aheadOfEveryPeer holds each measure to a multiple of the fastest peer's speed, on every network.
func (b *bench) aheadOfEveryPeer(byMeasure map[centrality.Measure]speedRatios, target float64) {
	for _, m := range pathMeasures {
		if ratios := byMeasure[m].fastestPeer; ratios != nil {
			b.atLeast(fmt.Sprint(m, ", times the fastest peer's speed at worst"), slices.Min(ratios), target)
		}
	}
}

func centralitySpeed(ctx context.Context, b *bench) {
	byMeasure := compareMeasures(ctx, b, "paper/1684.edges benchmark/facebook_combined.txt scale-free small-world")
	b.aheadOfEveryPeer(byMeasure, 1)
	targets := map[centrality.Measure]float64{centrality.ByBetweenness: 10, centrality.ByCloseness: 40}
	for _, m := range pathMeasures {
		if ratios := byMeasure[m].igraph; ratios != nil {
			b.atLeast(fmt.Sprint(m, ", geometric mean of times igraph's speed"), geometricMean(ratios), targets[m])
		}
	}
}

// centralitySpeedOnGrid takes the hardest case for searches that run together: long paths, and few that are shared.
func centralitySpeedOnGrid(ctx context.Context, b *bench) {
	b.aheadOfEveryPeer(compareMeasures(ctx, b, "grid"), 4)
}

func centralitySpeedWide(ctx context.Context, b *bench) {
	byMeasure := compareMeasures(ctx, b, `benchmark/power.gml benchmark/email-Eu-core.txt:directed
		benchmark/wiki-Vote.txt benchmark/CA-CondMat.txt:undirected benchmark/Email-Enron.txt:undirected`)
	b.aheadOfEveryPeer(byMeasure, 1)
	for _, m := range pathMeasures {
		if ratios := byMeasure[m].igraph; ratios != nil {
			b.atLeast(fmt.Sprint(m, ", times igraph's speed on the worst network"), slices.Min(ratios), 3)
		}
	}
}

// rankRatios divides estimated ranks by true ones, for people who are exposed but not at the very top.
func rankRatios(estimated, exact []int) (ratios []float64) {
	const first, last = 11, 300
	for v, rank := range exact {
		if rank >= first && rank <= last {
			ratios = append(ratios, float64(estimated[v])/float64(rank))
		}
	}
	return ratios
}

func estimates(ctx context.Context, b *bench) {
	top := func(g *graph.Graph, m centrality.Measure, opts centrality.Options) []int {
		return centrality.Ranks(must(centrality.Scores(ctx, g, m, opts)))
	}
	for name, g := range b.networks(ctx, "benchmark/CA-CondMat.txt:undirected benchmark/Email-Enron.txt:undirected") {
		for _, m := range pathMeasures {
			exact := top(g, m, centrality.Options{})
			for _, samples := range []int{128, 1024, 4096} {
				var ratios []float64
				for seed := range uint64(5) {
					estimated := top(g, m, centrality.Options{Samples: samples, Seed: seed + 1})
					ratios = append(ratios, rankRatios(estimated, exact)...)
				}
				slices.Sort(ratios)
				fmt.Printf("- %s, %s from %d samples: ranks are %.2f times the true ones (90%% within %.2f to %.2f)\n",
					name, m, samples, ratios[len(ratios)/2], ratios[len(ratios)/20], ratios[len(ratios)*19/20])
			}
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

package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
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

// membershipTargets takes up to 100 people from each of the communities nearest 0.2, 0.5 and 0.8
// of the largest one's size.
func membershipTargets(communities [][]int32, seed uint64) (people []int32) {
	for _, share := range []float64{0.2, 0.5, 0.8} {
		size := share * float64(len(communities[0]))
		nearest := slices.Clone(slices.MinFunc(communities, func(a, b []int32) int {
			return int(100 * (math.Abs(float64(len(a))-size) - math.Abs(float64(len(b))-size)))
		}))
		rng.Shuffle(rng.New(seed, "members"), nearest)
		people = append(people, nearest[:min(len(nearest), 100)]...)
	}
	return people
}

// hasLeft applies the definition of a hidden membership, apart from the planner's own code.
func hasLeft(before, after community.Partition, u int32) bool {
	var was, is, both int
	for v := range before {
		if int32(v) != u && before[v] == before[u] {
			was++
		}
		if int32(v) != u && after[v] == after[u] {
			is++
			if before[v] == before[u] {
				both++
			}
		}
	}
	return is == 0 || 4*both <= was+is
}

func membershipPlans(ctx context.Context, b *bench) {
	for _, c := range []struct {
		network string
		budget  int
		target  float64
	}{
		{"benchmark/karate.gml", 3, 96},
		{"benchmark/words.mtx", 3, 100},
		{"../formats/soc-wiki-Vote.mtx", 3, 91},
		{"benchmark/power.gml", 2, 85},
	} {
		for name, g := range b.networks(ctx, c.network) {
			detect := func(g *graph.Graph, d community.Detector) community.Partition {
				return must(community.Detect(ctx, g, d, community.Options{})).Partition
			}
			byGreedy := detect(g, community.Greedy)
			byWalktrap := detect(g, community.Walktrap)
			people := membershipTargets(byGreedy.Communities(), b.seed)
			var hidden, transferred, took float64
			for _, u := range people {
				plan, seconds := timedPlan(func() (*hide.Plan, error) {
					settings := hide.Settings{Budget: &c.budget, Against: []community.Detector{community.Greedy}}
					return hide.Membership(ctx, g, u, hide.Options{Seed: b.seed, Settings: settings})
				})
				edited := must(plan.Apply(g))
				took += seconds
				if hasLeft(byGreedy, detect(edited, community.Greedy), u) {
					hidden++
				}
				if hasLeft(byWalktrap, detect(edited, community.Walktrap), u) {
					transferred++
				}
			}
			count := float64(len(people))
			what := fmt.Sprintf("%s, %d people, %d edits: %% hidden (against Walktrap, %.0f%%)",
				name, len(people), c.budget, 100*transferred/count)
			b.atLeast(what, 100*hidden/count, c.target)
			b.atMost(name+", seconds a person", took/count, 1)
		}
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

package main

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// smallInstances are connected networks of 8 to 11 people, random and scale-free in turn.
func smallInstances(seed uint64) (instances []*graph.Graph) {
	for i := range 40 {
		g := must(generate.Random(8+i/2%4, 3.2, seed+uint64(i))).Connect(seed)
		if i%2 == 1 {
			g = must(generate.ScaleFree(8+i/2%4, 2, seed+uint64(i)))
		}
		instances = append(instances, g)
	}
	return instances
}

func searchBesideExact(ctx context.Context, b *bench) {
	// share is the mean, over the instances where exact gains anything, of search's gain over exact's.
	share := func(opts hide.Options, gain func(*graph.Graph, hide.Options) float64) float64 {
		var shares []float64
		for _, g := range smallInstances(b.seed) {
			opts.Seed = b.seed
			opts.Strategy = hide.ByExact
			best := gain(g, opts)
			opts.Strategy = hide.BySearch
			if best > 1e-9 {
				shares = append(shares, gain(g, opts)/best)
			}
		}
		return mean(shares)
	}
	for _, m := range centrality.DefaultMeasures() {
		opts := hide.Options{
			Settings: hide.Settings{
				Budget:   new(3),
				Moves:    hide.AnyMoves,
				KeepIC:   new(0.0),
				KeepLT:   new(0.0),
				Measures: []centrality.Measure{m},
			},
		}
		got := share(opts, func(g *graph.Graph, opts hide.Options) float64 {
			plan := must(hide.Node(ctx, g, must(hide.MostExposed(ctx, g, opts)), opts))
			return plan.Before.Standing(m).Score - plan.After.Standing(m).Score
		})
		b.atLeast(fmt.Sprint("share of exact's fall in ", m), got, 0.9)
	}
	for _, d := range []community.Detector{community.Greedy, community.Walktrap, community.Louvain} {
		opts := hide.Options{Settings: hide.Settings{Budget: new(3), Aim: hide.AimMu, Against: []community.Detector{d}}}
		got := share(opts, func(g *graph.Graph, opts hide.Options) float64 {
			plan := must(hide.Group(ctx, g, []int32{0, 1, 2}, opts))
			return *plan.After.Mean - *plan.Before.Mean
		})
		b.atLeast(fmt.Sprint("share of exact's rise in μ under ", d), got, 0.9)
	}
	for _, model := range influence.Models() {
		// The rise in influence that is asked for takes a few additions under either model.
		rise := 0.55
		if model == influence.LT {
			rise = 1.2
		}
		opts := hide.Options{Settings: hide.Settings{Model: model, Budget: new(4)}}
		got := share(opts, func(g *graph.Graph, opts hide.Options) float64 {
			target := int32(g.Len() - 1)
			now := must(influence.Exact(ctx, g, target, model, influence.Rules{})).Mean
			plan := must(hide.Recover(ctx, g, target, hide.Requirement{Total: now + rise}, opts))
			if plan.Shortfall != "" && opts.Strategy == hide.ByExact {
				return 0
			}
			if plan.Shortfall != "" {
				return 2 * float64(*opts.Budget)
			}
			return float64(len(plan.Edits))
		})
		b.atMost(fmt.Sprint("additions as a share of exact's, recovering under ", model), got, 1.1)
	}
}

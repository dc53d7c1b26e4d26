package main

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

const (
	costNetworks = `benchmark/lesmiserables.gml paper/0.edges:lcc scale-free small-world
		benchmark/facebook_combined.txt`
	// longestTimed is the estimate, in seconds, past which a piece of work is not timed on a network.
	longestTimed = 2
	// timingSeconds is how long a quick piece of work is repeated for.
	timingSeconds = 0.05
)

// costedWork is a piece of work whose time package cost estimates.
type costedWork struct {
	name string
	// prepare returns the estimate for g, in seconds, and the work itself, which must use one thread.
	prepare func(ctx context.Context, g *graph.Graph) (estimate float64, work func())
	// refit spells out the work's figures in package cost, for work that takes so many times its estimate.
	refit func(ratio float64) string
}

// costTables lists all the work that is timed. To time more, add a function that returns it.
var costTables = []func() []costedWork{measureCosts, detectorCosts, limitCosts, planningCosts}

// costCalibration prints measured over estimated time, and the figures that would make its geometric mean 1.
func costCalibration(ctx context.Context, b *bench) {
	var names []string
	var networks []*graph.Graph
	for name, g := range b.networks(ctx, costNetworks) {
		names = append(names, name)
		networks = append(networks, g)
	}
	header(slices.Concat([]string{"measured over estimated"}, names, []string{"mean", "figures that fit"})...)
	for _, table := range costTables {
		for _, w := range table() {
			printCalibration(ctx, w, networks)
		}
	}
}

func printCalibration(ctx context.Context, w costedWork, networks []*graph.Graph) {
	var ratios []float64
	fmt.Printf("| %s |", w.name)
	for _, g := range networks {
		estimate, work := w.prepare(ctx, g)
		if estimate > longestTimed {
			fmt.Print(" – |")
			continue
		}
		best := math.Inf(1)
		for spent := 0.0; spent < timingSeconds; {
			took := seconds(work)
			best = min(best, took)
			spent += took
		}
		ratios = append(ratios, best/estimate)
		fmt.Printf(" %.2f |", best/estimate)
	}
	if ratios == nil {
		fmt.Println(" – | – |")
		return
	}
	ratio := geometricMean(ratios)
	fmt.Printf(" %.2f | %s |\n", ratio, w.refit(ratio))
}

// refitTime is the refit of one figure that is a time.
func refitTime(name string, figure float64) func(float64) string {
	return func(ratio float64) string { return fmt.Sprintf("%s = %.3g", name, figure*ratio) }
}

// refitFields is the refit of a struct of figures, whose times are the fields named Per….
// Work that is missing from this file's tables has a zero struct, and gets only the factor.
func refitFields[Figures any](figures Figures) func(float64) string {
	return func(ratio float64) string {
		var fields []string
		for field, value := range reflect.ValueOf(figures).Fields() {
			if strings.HasPrefix(field.Name, "Per") && !value.IsZero() {
				fields = append(fields, fmt.Sprintf("%s: %.3g", field.Name, value.Float()*ratio))
			}
		}
		if fields == nil {
			return fmt.Sprintf("each times %.2f", ratio)
		}
		return strings.Join(fields, ", ")
	}
}

func measureCosts() (table []costedWork) {
	figures := map[centrality.Measure]cost.Measure{
		centrality.ByDegree:      cost.Degrees,
		centrality.ByCloseness:   cost.Distances,
		centrality.ByBetweenness: cost.ShortestPaths,
		centrality.ByEigenvector: cost.Eigenvector,
		centrality.ByPageRank:    cost.RandomWalk,
		centrality.ByCoreness:    cost.TiesPass,
	}
	for _, m := range centrality.KnownMeasures() {
		table = append(table, costedWork{
			name:  fmt.Sprint("measure ", m),
			refit: refitFields(figures[m]),
			prepare: func(ctx context.Context, g *graph.Graph) (float64, func()) {
				opts := centrality.Options{Threads: 1, Workspace: new(centrality.Workspace)}
				return m.Seconds(g, 0), func() { must(centrality.Scores(ctx, g, m, opts)) }
			},
		})
	}
	return table
}

func detectorCosts() (table []costedWork) {
	figures := map[community.Detector]cost.Detector{
		community.Eigenvector:      cost.LeadingEigenvector,
		community.Betweenness:      cost.GirvanNewman,
		community.Walktrap:         cost.Walktrap,
		community.Louvain:          cost.Louvain,
		community.Greedy:           cost.Greedy,
		community.Infomap:          cost.Infomap,
		community.Spinglass:        cost.Spinglass,
		community.Leiden:           cost.Leiden,
		community.LabelPropagation: cost.LabelPropagation,
	}
	for _, d := range community.Detectors() {
		table = append(table, costedWork{
			name:  fmt.Sprint("detector ", d),
			refit: refitFields(figures[d]),
			prepare: func(ctx context.Context, g *graph.Graph) (float64, func()) {
				opts := community.Options{Threads: 1, Workspace: new(community.Workspace)}
				return d.Seconds(g), func() { must(community.Detect(ctx, g, d, opts)) }
			},
		})
	}
	return table
}

// limitCosts times the units in which limits are counted, against the time that each limit is meant to allow.
func limitCosts() []costedWork {
	paths := func(name string, limit, allowed float64) costedWork {
		return costedWork{
			name:  "limit " + name,
			refit: refitLimit(name, limit),
			prepare: func(ctx context.Context, g *graph.Graph) (float64, func()) {
				return allowed * cost.PathWork(g, g.Len()) / limit, func() {
					must(centrality.Closeness(ctx, g, centrality.Options{Threads: 1}))
					must(centrality.Betweenness(ctx, g, centrality.Options{Threads: 1}))
				}
			},
		}
	}
	return []costedWork{
		paths("ExactPathWork", cost.ExactPathWork, cost.ExactPathSeconds),
		paths("SampledPathWork", cost.SampledPathWork, cost.EstimateSeconds),
		{name: "limit SpreadSteps", refit: refitLimit("SpreadSteps", cost.SpreadSteps), prepare: prepareSpread},
	}
}

// refitLimit is the refit of an amount of work, which must fall as the work gets slower.
func refitLimit(name string, limit float64) func(float64) string {
	return func(ratio float64) string { return refitTime(name, limit)(1 / ratio) }
}

// prepareSpread simulates some blocks of worlds under both models of influence.
func prepareSpread(ctx context.Context, g *graph.Graph) (float64, func()) {
	const blocks = 8
	rules := spread.NewRules(g, 1, influence.DefaultChance, nil, spread.Contact, nil)
	var simulator spread.Simulator
	steps := 0
	work := func() {
		for block := range blocks {
			must(0, simulator.Cascade(ctx, g, rules, 0, block))
			steps += simulator.Steps()
			must(0, simulator.Threshold(ctx, g, rules, 0, block))
			steps += simulator.Steps()
		}
	}
	work()
	return cost.EstimateSeconds * float64(steps) / cost.SpreadSteps, work
}

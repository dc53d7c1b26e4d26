package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

const (
	weightedPathNetworks = "sociopatterns-highschool2012.tsv.gz collegemsg.txt.gz:directed asoiaf-all.csv"
	weightedCostNetworks = "montagna-meetings.tsv sociopatterns-hospital.tsv.gz enron-employees.csv.gz " +
		"collegemsg.txt.gz " + weightedPathNetworks
)

// records yields the named files of data/records, with their weights. They are undirected,
// unless ":directed" follows the name.
func (b *bench) records(ctx context.Context, names string) iter.Seq2[string, *graph.Graph] {
	return func(yield func(string, *graph.Graph) bool) {
		for name := range strings.FieldsSeq(names) {
			opts := graphio.ReadOptions{Weighted: true, Direction: graphio.Undirected}
			file, isDirected := strings.CutSuffix(name, ":directed")
			if isDirected {
				opts.Direction = graphio.Directed
			}
			network, err := graphio.ReadFile(ctx, filepath.Join(b.shared, "data", "records", file), opts)
			if errors.Is(err, fs.ErrNotExist) {
				fmt.Printf("skipped: %s is absent\n", name)
			} else if !yield(name, must(network, err).Graph) {
				return
			}
		}
	}
}

// weightedCentralitySpeed times each measure by itself, with no workspace, so that neither reuses the other's work.
func weightedCentralitySpeed(ctx context.Context, b *bench) {
	const target = 4
	ratios := map[centrality.Measure][]float64{}
	header("network", "people", "ties", "directed", "measure", "milliseconds", igraph.String(), "on one thread")
	for name, g := range b.records(ctx, weightedPathNetworks) {
		for _, m := range pathMeasures {
			ours := fastest(func() { must(centrality.Scores(ctx, g, m, centrality.Options{})) })
			alone := fastest(func() { must(centrality.Scores(ctx, g, m, centrality.Options{Threads: 1})) })
			theirs := igraph.timeMeasure(ctx, g, m, ours)
			ratios[m] = append(ratios[m], theirs.Seconds/ours)
			fmt.Printf("| %s | %d | %d | %v | %s | %.4g | %s | %s |\n",
				name, g.Len(), g.TieCount(), g.Directed(), m, 1000*ours, theirs.times(ours), theirs.times(alone))
		}
	}
	fmt.Println()
	for _, m := range pathMeasures {
		what := fmt.Sprintf("weighted %s, geometric mean of times igraph's speed", m)
		b.atLeast(what, geometricMean(ratios[m]), target)
	}
}

// weightedCostCalibration is costCalibration for the measures, influence and detectors, on logs. A search weighs one
// reading's work against the other's, so it prints both: they are on one scale if their means agree.
func weightedCostCalibration(ctx context.Context, b *bench) {
	var names []string
	var weighted, plain []*graph.Graph
	for name, g := range b.records(ctx, weightedCostNetworks) {
		names = append(names, name)
		weighted = append(weighted, g)
		plain = append(plain, g.Unweighted())
	}
	header(slices.Concat([]string{"measured over estimated"}, names, []string{"mean", "to fit"})...)
	for _, w := range slices.Concat(measureCosts(), limitCosts()[:1], influenceCosts()[:3], detectorCosts()) {
		w.refit = func(ratio float64) string { return fmt.Sprintf("times %.2f", ratio) }
		printCalibration(ctx, w, plain)
		w.name += ", weighted"
		printCalibration(ctx, w, weighted)
	}
}

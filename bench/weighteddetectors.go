package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

const (
	weightedDetectorNetworks = `eies-messages.csv montagna-meetings.tsv ../benchmark/lesmiserables.gml
		sociopatterns-hospital.tsv.gz sociopatterns-highschool2012.tsv.gz asoiaf-all.csv collegemsg.txt.gz`
	// directedWeightedNetworks are for the detectors that follow direction.
	directedWeightedNetworks = "eies-messages.csv:directed collegemsg.txt.gz:directed"
)

// weightedRuns is the number of seeds on which a detector is compared, and 0 where igraph would take too long.
func weightedRuns(d community.Detector, g *graph.Graph) int {
	large := g.TieCount() > 10_000
	switch d {
	case community.Betweenness:
		if large {
			return 0
		}
		return 1
	case community.Spinglass, community.Infomap:
		if large {
			return 1
		}
		return 5
	case community.LabelPropagation, community.Louvain, community.Leiden:
		return 300 // they are quick, and their results vary
	}
	return 25
}

// weightedDetectors compares each detector with igraph's on the largest components of weighted networks.
func weightedDetectors(ctx context.Context, b *bench) {
	header("detector", "network", "Q, or bits for infomap", "igraph's", "seconds", "times igraph's speed")
	var verdicts []func()
	for _, d := range community.Detectors() {
		names := weightedDetectorNetworks
		if d.FollowsDirection() {
			names += " " + directedWeightedNetworks
		}
		var gaps, speeds []float64
		for name, g := range b.records(ctx, names) {
			g = g.LargestComponent()
			name = filepath.Base(name)
			runs := weightedRuns(d, g)
			if runs == 0 {
				continue
			}
			ours := detectOnSeeds(ctx, g, d, runs)
			theirs := ask(ctx, "detect", string(d), runs, g)[0]
			if theirs == nil {
				fmt.Printf("| %s | %s | – | failed | %.3g | – |\n", d, name, ours.Seconds)
				continue
			}
			figure := func(p community.Partition) float64 { return must(community.Modularity(g, p)) }
			if d == community.Infomap {
				figure = func(p community.Partition) float64 { return mapEquation(ctx, g, p) }
			}
			ourFigure, theirFigure := meanOver(ours.Partitions, figure), meanOver(theirs.Partitions, figure)
			fmt.Printf("| %s | %s | %.4f | %.4f | %.3g | %s |\n",
				d, name, ourFigure, theirFigure, ours.Seconds, theirs.times(ours.Seconds))
			speeds = append(speeds, theirs.Seconds/ours.Seconds)
			if d == community.Infomap {
				gaps = append(gaps, 100*(ourFigure/theirFigure-1))
			} else {
				gaps = append(gaps, ourFigure-theirFigure)
			}
		}
		if gaps != nil {
			verdicts = append(verdicts, func() { b.judgeWeighted(d, gaps, speeds) })
		}
	}
	fmt.Println()
	for _, verdict := range verdicts {
		verdict()
	}
}

// judgeWeighted holds every network to the margins that the unweighted suite allows for the mean.
func (b *bench) judgeWeighted(d community.Detector, gaps, speeds []float64) {
	fmt.Printf("- %s, means: %+.4f from igraph's figure, at %.1f times its speed\n",
		d, mean(gaps), geometricMean(speeds))
	if d == community.Infomap {
		b.atMost("infomap, % more code than igraph's on the worst network", slices.Max(gaps), 0.5)
	} else {
		b.atLeast(fmt.Sprint(d, ", Q less igraph's on the worst network"), slices.Min(gaps), -0.01)
	}
	b.atLeast(fmt.Sprint(d, ", times igraph's speed on the worst network"), slices.Min(speeds), 1)
}

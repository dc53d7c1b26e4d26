package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

// fastDetectorSeeds is the number of runs of each detector, here and in each peer. Times are their median.
const fastDetectorSeeds = 11

// propagationSeeds is the number of runs behind the mean Q of label propagation, which varies widely between seeds.
const propagationSeeds = 200

// rival is a peer's version of a detector.
type rival struct {
	tool     tool
	name     string  // in peer.py
	settings string  // as the table shows them
	target   float64 // times its speed
}

var rivals = map[community.Detector][]rival{
	community.Louvain: {{networKit, "louvain", "PLM", 1.5}},
	community.Leiden: {
		{networKit, "leiden", "ParallelLeiden", 1.5},
		{igraph, "leiden-until-stable", "until stable", 2},
	},
	community.LabelPropagation: {{networKit, "label-propagation", "PLP", 1.5}},
}

// canRun reports whether the rival is installed and does what its name says. If not, it says why.
func (r rival) canRun() bool {
	if installed(r.tool) == nil {
		return false
	}
	if r.tool == igraph && strings.HasPrefix(must(peer.Find(igraph.module)).Version, "0.") {
		fmt.Printf("skipped: Leiden until stable needs igraph 1.0, not %s\n", igraph)
		return false
	}
	return true
}

// A peer that takes less than quickSeconds is timed in so many turns.
const fastDetectorTurns, quickSeconds = 3, 0.5

// fastDetectorSpeed times the detectors of nearly linear time. Ours include preparing the network and computing Q.
func fastDetectorSpeed(ctx context.Context, b *bench) {
	var verdicts []func()
	header("network", "detector", "milliseconds", "Q", "peer", "its milliseconds", "its Q", "times its speed")
	for name, g := range b.networks(ctx, "benchmark/facebook_combined.txt benchmark/Email-Enron.txt:undirected") {
		q := func(p community.Partition) float64 { return must(community.Modularity(g, p)) }
		for _, d := range community.Detectors() {
			for _, r := range rivals[d] {
				if !r.canRun() {
					continue
				}
				ours := detectOnSeeds(ctx, g, d, fastDetectorSeeds)
				theirs := r.tool.timeDetector(ctx, g, r.name, fastDetectorSeeds, ours.Seconds)
				// A slow spell of the machine outlasts a quick detector's seeds. So the two take turns, and each
				// keeps its best median.
				for turn := 1; turn < fastDetectorTurns && theirs.Seconds < quickSeconds; turn++ {
					ours.Seconds = min(ours.Seconds, detectOnSeeds(ctx, g, d, fastDetectorSeeds).Seconds)
					again := r.tool.timeDetector(ctx, g, r.name, fastDetectorSeeds, ours.Seconds)
					theirs.Seconds = min(theirs.Seconds, again.Seconds)
				}
				if d == community.LabelPropagation {
					ours.Partitions = detectOnSeeds(ctx, g, d, propagationSeeds).Partitions
				}
				fmt.Printf("| %s | %s | %.3g | %.4f | %s, %s | %.4g | %.4f | %s |\n",
					name, d, 1000*ours.Seconds, meanOver(ours.Partitions, q), r.tool, r.settings,
					1000*theirs.Seconds, meanOver(theirs.Partitions, q), theirs.times(ours.Seconds))
				verdicts = append(verdicts, func() {
					what := fmt.Sprintf("%s on %s, times %s's speed", d, name, r.tool.name)
					b.atLeast(what, theirs.Seconds/ours.Seconds, r.target)
				})
			}
		}
	}
	fmt.Println()
	for _, verdict := range verdicts {
		verdict()
	}
}

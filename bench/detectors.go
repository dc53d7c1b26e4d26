package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

const (
	smallNetworks = `paper/wtc.csv paper/bali.csv paper/madrid.csv paper/698.edges:lcc paper/0.edges:lcc
		paper/1684.edges:lcc benchmark/karate.gml benchmark/dolphins.gml benchmark/football.gml
		benchmark/polbooks.gml benchmark/lesmiserables.gml benchmark/words.mtx`
	directedNetworks = `paper/33097148.edges:directed paper/134943586.edges:directed paper/314316607.edges:directed
		paper/113455290791279442483.edges:directed paper/118255645714452180374.edges:directed
		paper/110614416163543421878.edges:directed benchmark/email-Eu-core.txt:directed`
)

// sideBySide runs a detector here and in igraph, on as many seeds. theirs is nil where igraph fails.
func sideBySide(ctx context.Context, g *graph.Graph, d community.Detector, runs int) (ours, theirs *peerReply) {
	ours = detectOnSeeds(ctx, g, d, runs)
	return ours, igraph.timeDetector(ctx, g, string(d), runs, ours.Seconds)
}

// timeDetector returns the median time and every partition. It stops a peer that is far slower than our seconds.
func (t tool) timeDetector(ctx context.Context, g *graph.Graph, name string, runs int, ours float64) *peerReply {
	return t.ask(ctx, peerRequest{Task: "detect", Name: name, Runs: runs, Limit: max(30, 5*ours)}, g)[0]
}

// detectOnSeeds returns the median time and every partition.
func detectOnSeeds(ctx context.Context, g *graph.Graph, d community.Detector, runs int) *peerReply {
	ours := new(peerReply)
	var times []float64
	for seed := range uint64(runs) {
		times = append(times, seconds(func() {
			ours.Partitions = append(ours.Partitions,
				must(community.Detect(ctx, g, d, community.Options{Seed: seed + 1})).Partition)
		}))
	}
	slices.Sort(times)
	ours.Seconds = times[runs/2]
	return ours
}

func meanOver(partitions []community.Partition, figure func(community.Partition) float64) float64 {
	var values []float64
	for _, p := range partitions {
		values = append(values, figure(p))
	}
	return mean(values)
}

func detectorQuality(ctx context.Context, b *bench) {
	type outcome struct{ gaps, agreements, speeds []float64 }
	outcomes := map[community.Detector]outcome{}
	header("detector", "networks", "Q less igraph's", "NMI", "times igraph's speed", "on the worst network")
	for _, d := range community.Detectors() {
		var o outcome
		for _, g := range b.networks(ctx, smallNetworks) {
			runs := 5
			switch {
			case d == community.LabelPropagation:
				runs = 25 // its results vary widely
			case d == community.Betweenness && g.TieCount() > 10_000:
				continue // igraph takes about half an hour
			case d == community.Betweenness && g.TieCount() > 1000:
				runs = 1
			}
			ours, theirs := sideBySide(ctx, g, d, runs)
			if theirs == nil || theirs.stopped {
				continue
			}
			q := func(p community.Partition) float64 { return must(community.Modularity(g, p)) }
			closest := func(p community.Partition) (nmi float64) {
				for _, other := range theirs.Partitions[:min(len(theirs.Partitions), 5)] {
					nmi = max(nmi, must(community.NMI(p, other)))
				}
				return nmi
			}
			o.gaps = append(o.gaps, meanOver(ours.Partitions, q)-meanOver(theirs.Partitions, q))
			o.agreements = append(o.agreements, meanOver(ours.Partitions, closest))
			o.speeds = append(o.speeds, theirs.Seconds/ours.Seconds)
		}
		if o.gaps == nil {
			return
		}
		outcomes[d] = o
		fmt.Printf("| %s | %d | %+.4f | %.3f | %.1f | %.1f |\n",
			d, len(o.gaps), mean(o.gaps), mean(o.agreements), geometricMean(o.speeds), slices.Min(o.speeds))
	}
	fmt.Println()
	for _, d := range community.Detectors() {
		if o := outcomes[d]; d == community.LabelPropagation {
			b.atMost(fmt.Sprint(d, ", distance from igraph's Q"), math.Abs(mean(o.gaps)), 0.04)
		} else {
			b.atLeast(fmt.Sprint(d, ", Q less igraph's"), mean(o.gaps), -0.01)
			b.atLeast(fmt.Sprint(d, ", NMI"), mean(o.agreements), 0.85)
		}
		b.atLeast(fmt.Sprint(d, ", times igraph's speed on the worst network"), slices.Min(outcomes[d].speeds), 1)
	}
	worst := math.Inf(-1)
	for _, g := range b.networks(ctx, smallNetworks+" "+directedNetworks) {
		ours, theirs := sideBySide(ctx, g, community.Infomap, 3)
		length := func(p community.Partition) float64 { return mapEquation(ctx, g, p) }
		worst = max(worst, 100*(meanOver(ours.Partitions, length)/meanOver(theirs.Partitions, length)-1))
	}
	b.atMost("infomap, % more code than igraph's on the worst network, directed ones included", worst, 0.5)
}

// mapEquation is written from the paper, apart from the detector's own bookkeeping.
func mapEquation(ctx context.Context, g *graph.Graph, p community.Partition) (bits float64) {
	visits, teleport := make([]float64, g.Len()), 0.0
	out, total := make([]float64, g.Len()), 0.0
	for v := range int32(g.Len()) {
		for _, w := range g.Out(v) {
			out[v] += g.Weight(v, w)
		}
		total += out[v]
	}
	for v := range visits {
		visits[v] = out[v] / total
	}
	if g.Directed() {
		visits = must(centrality.PageRank(ctx, g, centrality.Options{}))
		teleport = 0.15
	}
	plogp := func(x float64) float64 { return x * math.Log2(max(x, 1e-300)) }
	allExits := 0.0
	for _, module := range p.Communities() {
		var exit, inside float64
		for _, v := range module {
			jump := teleport
			if len(g.Out(v)) == 0 {
				jump = 1
			}
			exit += visits[v] * jump * float64(g.Len()-len(module)) / float64(g.Len())
			for _, w := range g.Out(v) {
				if p[w] != p[v] {
					exit += visits[v] * (1 - jump) * g.Weight(v, w) / out[v]
				}
			}
			inside, bits = inside+visits[v], bits-plogp(visits[v])
		}
		allExits, bits = allExits+exit, bits+plogp(exit+inside)-2*plogp(exit)
	}
	return bits + plogp(allExits)
}

func detectorSpeed(ctx context.Context, b *bench) {
	large := b.network(ctx, "benchmark/facebook_combined.txt")
	small := b.network(ctx, "paper/0.edges:lcc")
	if large == nil || small == nil {
		return
	}
	header("detector", "network", "seconds", "times igraph's speed", "Q", "igraph's")
	var verdicts []func()
	compare := func(d community.Detector, name string, g *graph.Graph, runs int, target float64) {
		ours, theirs := sideBySide(ctx, g, d, runs)
		q := func(p community.Partition) float64 { return must(community.Modularity(g, p)) }
		theirQ := "–"
		if !theirs.stopped {
			theirQ = fmt.Sprintf("%.4f", meanOver(theirs.Partitions, q))
		}
		fmt.Printf("| %s | %s | %.3g | %s | %.4f | %s |\n",
			d, name, ours.Seconds, theirs.times(ours.Seconds), meanOver(ours.Partitions, q), theirQ)
		verdicts = append(verdicts, func() {
			b.atLeast(fmt.Sprint(d, " on ", name, ", times igraph's speed"), theirs.Seconds/ours.Seconds, target)
		})
	}
	for _, d := range community.Detectors() {
		switch d {
		case community.Betweenness:
			compare(d, "0.edges", small, 1, 10)
		case community.Spinglass:
			compare(d, "0.edges", small, 3, 10)
			compare(d, "facebook_combined.txt", large, 1, 2)
		default:
			compare(d, "facebook_combined.txt", large, 5, 2)
		}
	}
	fmt.Println()
	for _, verdict := range verdicts {
		verdict()
	}
}

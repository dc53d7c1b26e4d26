// Command bench measures graphveil beside other tools and prints the ratios.
//
//	go run ./bench [flags] [SUITE...]
//
// With no suite it runs them all. It exits with 1 if a target is missed.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
)

type suite struct {
	name, about string
	run         func(context.Context, *bench)
}

var suites = []suite{
	{"centrality", "betweenness and closeness beside four peers", centralitySpeed},
	{"grid", "the same on a grid of 60 by 60", centralitySpeedOnGrid},
	{"wide", "the same on larger and thinner networks", centralitySpeedWide},
	{"weighted-centrality", "the same by weight, on logs", weightedCentralitySpeed},
	{"estimates", "sampled centrality beside the exact figures", estimates},
	{"cascade", "Independent Cascade beside a plain loop", cascadeSpeed},
	{"detectors", "each detector's quality beside igraph's", detectorQuality},
	{"detector-speed", "each detector's speed beside igraph's", detectorSpeed},
	{"fast-detectors", "Louvain, Leiden and label propagation beside NetworKit and igraph", fastDetectorSpeed},
	{"weighted-detectors", "each detector beside igraph's, where ties have weights", weightedDetectors},
	{"person", "search beside ROAM", personPlans},
	{"early-gain", "what the first steps of a plan for a person give", earlyGain},
	{"weighted-plans", "plans for a person against an analyst who weighs ties", weightedPlans},
	{"partial", "plans from one person's circle, judged on the whole network", partialPlans},
	{"partial-ranges", "ranges from one person's circle beside the true ranks", partialRanges},
	{"partial-scale", "a circle of 100 in populations of up to a million", partialScale},
	{"partial-fit", "fitting the model of what a circle does not show", fitPartial},
	{"group", "default plans for a group beside version d4fc3ed's, judged by igraph", groupPlans},
	{"group-mu", "search for μ beside DICE, judged by igraph", groupPlansForMu},
	{"optimal", "search beside the exact strategy on small networks", searchBesideExact},
	{"person-speed", "default plans for a person, timed beside version d4fc3ed", personSpeed},
	{"group-speed", "the same for a group", groupSpeed},
	{"eigenvector", "hiding from eigenvector centrality", eigenvectorPlans},
	{"link", "search beside CTR and OTC", linkPlans},
	{"membership", "leaving a community, judged by igraph on shuffled people", membershipPlans},
	{"membership-wide", "the same on other networks, and against one detector", membershipPlansWide},
	{"check", "the trials of plans that the release stored", storedPlanChecks},
	{"stress", "the stress test", stressRun},
	{"costs", "the estimates of internal/cost beside the clock", costCalibration},
	{"weighted-costs", "the same for measures and influence, with and without weights", weightedCostCalibration},
	{"reading", "reading an edge list beside igraph", readingSpeed},
	{"mailbox", "importing mail beside Python's mailbox", mailboxImport},
	{"formats", "the memory of a million ties as JSON and as a workbook", formatMemory},
	{"million", "ROAM and a search among a million people, beside version d4fc3ed", millionPeople},
	{"million-group", "DICE among a million people", millionGroup},
}

func main() {
	log.SetFlags(0)
	b := new(bench)
	flag.StringVar(&b.shared, "shared", "../shared",
		"the `folder` that holds the public networks, under data/ and formats/")
	flag.Uint64Var(&b.seed, "seed", 1, "the seed of plans")
	flag.StringVar(&b.planNetworks, "networks", planNetworks,
		"the `files` under data/ for the person, group-mu and eigenvector suites")
	flag.StringVar(&b.speedNetworks, "speed-networks", speedNetworks,
		"the `files` under data/ for the person-speed and group-speed suites")
	flag.IntVar(&b.mailboxMegabytes, "mailbox-size", 2000, "the `megabytes` of the large mailbox")
	flag.StringVar(&b.partialNetworks, "partial-networks", "", "some of the `files` of the partial suite (default all)")
	flag.StringVar(&b.partialCounts, "counts", "",
		"one `kind` of counts for partial views: exact, rough or none (default all)")
	flag.IntVar(&b.fittingPasses, "passes", 1, "the `number` of passes over the parameters in partial-fit")
	flag.Func("python", "`interpreters` in which to look for peers, separated as in PATH (default $GRAPHVEIL_PYTHON)",
		usePythons)
	flag.Usage = usage
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(suites, func(s suite) bool { return s.name == name }) {
			usage()
			os.Exit(2)
		}
	}
	fmt.Printf("%s, %s/%s, %d threads\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	printTools()
	for _, s := range suites {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), s.name) {
			continue
		}
		fmt.Printf("\n## %s: %s\n\n", s.name, s.about)
		b.runSuite(context.Background(), s)
	}
	if b.missed > 0 {
		log.Fatalf("\n%d targets missed", b.missed)
	}
}

func usage() {
	log.Print("usage: go run ./bench [flags] [SUITE...]\n\nsuites:")
	for _, s := range suites {
		log.Printf("  %-20s %s", s.name, s.about)
	}
	flag.PrintDefaults()
}

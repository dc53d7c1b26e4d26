// Command bench measures graphveil beside other tools and prints the ratios.
//
//	go run ./bench [-shared DIR] [SUITE...]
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
	{"centrality", "betweenness and closeness beside igraph and graph-tool", centralitySpeed},
	{"wide", "the same on larger and thinner networks", centralitySpeedWide},
	{"estimates", "sampled centrality beside the exact figures", estimates},
	{"cascade", "Independent Cascade beside a plain loop", cascadeSpeed},
	{"detectors", "each detector's quality beside igraph's", detectorQuality},
	{"detector-speed", "each detector's speed beside igraph's", detectorSpeed},
}

func main() {
	log.SetFlags(0)
	shared := flag.String("shared", "../shared", "the `folder` that holds the public networks, under data/ and formats/")
	flag.Usage = usage
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(suites, func(s suite) bool { return s.name == name }) {
			usage()
			os.Exit(2)
		}
	}
	b := &bench{shared: *shared}
	fmt.Printf("%s, %s/%s, %d threads\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	for _, s := range suites {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), s.name) {
			continue
		}
		fmt.Printf("\n## %s: %s\n\n", s.name, s.about)
		s.run(context.Background(), b)
	}
	if b.missed > 0 {
		log.Fatalf("\n%d targets missed", b.missed)
	}
}

func usage() {
	log.Print("usage: go run ./bench [-shared DIR] [SUITE...]\n\nsuites:")
	for _, s := range suites {
		log.Printf("  %-15s %s", s.name, s.about)
	}
	flag.PrintDefaults()
}

package main

import (
	"fmt"
	"log"
	"math"
	"strings"
	"time"
)

// bench is what the suites share: the flags and the count of missed targets.
type bench struct {
	shared, planNetworks           string
	speedNetworks                  string
	seed                           uint64
	mailboxMegabytes               int
	partialNetworks, partialCounts string
	fittingPasses                  int
	missed                         int
}

// must ends the benchmark at an error, since no later figure could be trusted.
func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func (b *bench) atLeast(what string, measured, target float64) {
	b.judge(what, measured, "at least", target, measured >= target)
}

func (b *bench) atMost(what string, measured, target float64) {
	b.judge(what, measured, "at most", target, measured <= target)
}

func (b *bench) judge(what string, measured float64, bound string, target float64, met bool) {
	verdict := "met"
	if !met {
		verdict = "MISSED"
		b.missed++
	}
	fmt.Printf("- %s: %.4g (target %s %g: %s)\n", what, measured, bound, target, verdict)
}

// header starts a Markdown table, whose rows the suite prints as it measures them.
func header(columns ...string) {
	fmt.Printf("\n| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat(" --- |", len(columns)))
}

func seconds(run func()) float64 {
	start := time.Now()
	run()
	return time.Since(start).Seconds()
}

// fastest returns the seconds of the quickest run, among as many as start within a second
// (at most 50). The peers' script times itself by the same rule.
func fastest(run func()) float64 {
	const mostRuns = 50
	best := math.Inf(1)
	for begun, runs := time.Now(), 0; runs < mostRuns && time.Since(begun) < time.Second; runs++ {
		best = min(best, seconds(run))
	}
	return best
}

func mean(values []float64) (sum float64) {
	for _, x := range values {
		sum += x
	}
	return sum / float64(len(values))
}

func geometricMean(values []float64) float64 {
	var logs float64
	for _, x := range values {
		logs += math.Log(x)
	}
	return math.Exp(logs / float64(len(values)))
}

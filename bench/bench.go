package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// bench is what the suites share: the public data and the count of missed targets.
type bench struct {
	shared string
	missed int
}

// path returns where a public file is. If it is absent, path says so and returns false.
func (b *bench) path(name string) (string, bool) {
	path := filepath.Join(b.shared, name)
	if _, err := os.Stat(path); err != nil {
		fmt.Printf("skipped: %s is absent\n", path)
		return "", false
	}
	return path, true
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

// fastest returns the seconds of the quickest run, among as many as start within a second
// (at most 50). The peers' scripts time themselves by the same rule.
func fastest(run func() error) (float64, error) {
	best := math.Inf(1)
	for begun, runs := time.Now(), 0; runs < 50 && time.Since(begun) < time.Second; runs++ {
		start := time.Now()
		if err := run(); err != nil {
			return 0, err
		}
		best = min(best, time.Since(start).Seconds())
	}
	return best, nil
}

func geometricMean(values []float64) float64 {
	var logs float64
	for _, x := range values {
		logs += math.Log(x)
	}
	return math.Exp(logs / float64(len(values)))
}

package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
)

// program is graphveil, built in a folder of its own, for figures that include reading and memory.
type program struct{ folder string }

func buildProgram(ctx context.Context) program {
	p := program{must(os.MkdirTemp("", "graphveil-bench"))}
	const command = "github.com/graphveil/graphveil/cmd/graphveil"
	must(exec.CommandContext(ctx, "go", "build", "-o", p.path("graphveil"), command).Output())
	return p
}

func (p program) path(name string) string { return filepath.Join(p.folder, name) }

// footprint is what one run of the program took: seconds in all and for reading, and its peak memory.
type footprint struct{ seconds, reading, mebibytes float64 }

var readTiming = regexp.MustCompile(`timing read (\S+)`)

func (p program) run(ctx context.Context, line string) (u footprint) {
	cmd := exec.CommandContext(ctx, p.path("graphveil"), append(strings.Fields(line), "--timings")...)
	cmd.Dir = p.folder
	var output []byte
	var err error
	u.seconds = seconds(func() { output, err = cmd.CombinedOutput() })
	if err != nil {
		log.Fatalf("graphveil %s: %v\n%s", line, err, output)
	}
	if timing := readTiming.FindSubmatch(output); timing != nil {
		u.reading = must(strconv.ParseFloat(string(timing[1]), 64))
	}
	u.mebibytes = peakMebibytes(cmd.ProcessState)
	return u
}

// generate writes scale-free networks of a million ties and of ten million.
func (p program) generate(ctx context.Context) {
	p.run(ctx, "generate scale-free --nodes 100000 --links 10 --out small.txt")
	p.run(ctx, generateMillion)
}

func readingSpeed(ctx context.Context, b *bench) {
	p := buildProgram(ctx)
	defer os.RemoveAll(p.folder)
	p.generate(ctx)
	// best returns the quickest of three rounds, each the mean of so many runs.
	best := func(file string, runs int) (u footprint) {
		quickest := math.Inf(1)
		for range 3 {
			var times []float64
			for range runs {
				u = p.run(ctx, "info "+file)
				times = append(times, u.reading)
			}
			quickest = min(quickest, mean(times))
		}
		u.reading = quickest
		return u
	}
	// igraph takes a comment for a tie.
	_, ties, _ := strings.Cut(string(must(os.ReadFile(p.path("small.txt")))), "\n")
	named := regexp.MustCompile(`\d+`).ReplaceAllString(ties, "person$0")
	for _, file := range [][2]string{{"numbers.txt", ties}, {"names.txt", named}} {
		must(0, os.WriteFile(p.path(file[0]), []byte(file[1]), 0o644))
		ours := best(file[0], 1).reading
		theirs := ask(ctx, "read", p.path(file[0]), 0, graph.FromPairs(nil, false))[0].Seconds
		what := fmt.Sprintf("a million ties in %s take %.2f s; times the speed of igraph's Read_Ncol", file[0], ours)
		b.atLeast(what, theirs/ours, 1)
	}
	// Rounds of equal length meet the same share of a busy machine's slow spells.
	small := best("small.txt", 10)
	large := best("large.txt", 1)
	b.atMost(fmt.Sprintf("ten million ties take %.2f s; times a million's", large.reading), large.reading/small.reading,
		12)
	b.atMost(fmt.Sprintf("they take %.0f MiB; times a million's", large.mebibytes), large.mebibytes/small.mebibytes, 12)
}

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/kernel/exposure"
)

// release is the version that plans are compared with.
const release = "d4fc3ed"

// buildRelease builds it from the repository's history. It says so and reports false if that is not at hand.
func buildRelease(ctx context.Context) (program, bool) {
	source, err := exec.CommandContext(ctx, "git", "archive", release).Output()
	if err != nil {
		fmt.Printf("skipped: git has no version %s here\n", release)
		return program{}, false
	}
	p := program{must(os.MkdirTemp("", "graphveil-release"))}
	unpack := exec.CommandContext(ctx, "tar", "-x", "-C", p.folder)
	unpack.Stdin = bytes.NewReader(source)
	must(unpack.Output())
	must(exec.CommandContext(ctx, "go", "-C", p.folder, "build", "-o", p.path("graphveil"), "./cmd/graphveil").Output())
	return p, true
}

// plan runs a command that makes a plan.
func (p program) plan(ctx context.Context, args ...string) (*hide.Plan, footprint) {
	const fellShort = 3 // the exit code with which a plan is still printed
	cmd := exec.CommandContext(ctx, p.path("graphveil"), append(args, "--json", "--quiet")...)
	var output []byte
	var err error
	u := footprint{seconds: seconds(func() { output, err = cmd.Output() })}
	if exit, failed := errors.AsType[*exec.ExitError](err); err != nil && (!failed || exit.ExitCode() != fellShort) {
		log.Fatalf("graphveil %s: %v", strings.Join(args, " "), err)
	}
	u.mebibytes = peakMebibytes(cmd.ProcessState)
	return must(hide.ReadPlan(bytes.NewReader(output))), u
}

// speedNetworks are those on which plans are timed.
const speedNetworks = "benchmark/lesmiserables.gml paper/1684.edges benchmark/facebook_combined.txt " +
	"benchmark/Email-Enron.txt:undirected"

// fileArguments returns the command's arguments that read a network as [bench.network] does.
func (b *bench) fileArguments(name string) []string {
	parts := strings.Split(name, ":")
	args := []string{must(filepath.Abs(filepath.Join(b.shared, "data", parts[0]))), "--seed", fmt.Sprint(b.seed)}
	for _, option := range parts[1:] {
		args = append(args, "--"+strings.Replace(option, "lcc", "largest-component", 1))
	}
	return args
}

// byExposure lists everyone, the most exposed first.
func byExposure(ctx context.Context, g *graph.Graph, opts centrality.Options) []int32 {
	var ranks [][]int
	for _, m := range centrality.DefaultMeasures() {
		ranks = append(ranks, centrality.Ranks(must(centrality.Scores(ctx, g, m, opts))))
	}
	return exposure.Order(g, ranks, 1)
}

// personSpeed times the whole command, for the people at a few places in the order of exposure.
func personSpeed(ctx context.Context, b *bench) {
	old, found := buildRelease(ctx)
	if !found {
		return
	}
	defer os.RemoveAll(old.folder)
	now := buildProgram(ctx)
	defer os.RemoveAll(now.folder)

	var speeds, gains, shares []float64
	header("network", "place", "seconds, "+release, "seconds", "ranks, "+release, "ranks", "IC kept", "LT kept")
	for name := range strings.FieldsSeq(b.speedNetworks) {
		g := b.network(ctx, name)
		if g == nil {
			continue
		}
		order, first := byExposure(ctx, g, centrality.Options{}), len(speeds)
		for _, place := range []int{1, 5, 20} {
			person := order[min(place, g.Len())-1]
			args := slices.Concat([]string{"hide", "node", "--node", g.ID(person)}, b.fileArguments(name))
			oldPlan, oldUse := old.plan(ctx, args...)
			plan, use := now.plan(ctx, args...)
			speeds = append(speeds, oldUse.seconds/use.seconds)
			gains = append(gains, plan.After.Obscurity/oldPlan.After.Obscurity)
			fmt.Printf("| %s | %d | %.1f | %.1f | %s | %s |", filepath.Base(name), place, oldUse.seconds, use.seconds,
				ranks(oldPlan.After), ranks(plan.After))
			for _, model := range influence.Models() {
				shares = append(shares, freshShare(ctx, g, must(plan.Apply(g)), person, model))
				fmt.Printf(" %.3f |", shares[len(shares)-1])
			}
			fmt.Println()
		}
		fmt.Printf("| **mean** | | | **%.1f×** | | **%.3f×** | | |\n",
			geometricMean(speeds[first:]), geometricMean(gains[first:]))
	}
	fmt.Println()
	if speeds != nil {
		b.atLeast("times the speed of "+release, geometricMean(speeds), 4)
		b.atLeast("times its obscurity", geometricMean(gains), 1)
		b.atLeast("influence kept on fresh worlds, at worst", slices.Min(shares), 0.9)
	}
}

// freshShare returns the share of influence that is kept, on worlds that no plan was fitted to.
func freshShare(ctx context.Context, before, after *graph.Graph, person int32, model influence.Model) float64 {
	worlds := influence.Options{Seed: 987654321}
	was := must(influence.Estimate(ctx, before, person, model, worlds))
	worlds.Runs = was.Runs
	return must(influence.Estimate(ctx, after, person, model, worlds)).Mean / was.Mean
}

// groupSpeed times the whole command, for the default group.
func groupSpeed(ctx context.Context, b *bench) {
	old, found := buildRelease(ctx)
	if !found {
		return
	}
	defer os.RemoveAll(old.folder)
	now := buildProgram(ctx)
	defer os.RemoveAll(now.folder)

	var ratios []float64
	header("network", "members", "seconds, "+release, "seconds")
	for name := range strings.FieldsSeq(b.speedNetworks) {
		if b.network(ctx, name) == nil {
			continue
		}
		args := append([]string{"hide", "group"}, b.fileArguments(name)...)
		oldPlan, oldUse := old.plan(ctx, args...)
		plan, use := now.plan(ctx, args...)
		if !slices.Equal(oldPlan.Targets, plan.Targets) {
			log.Fatalf("%s: the two versions chose different groups", name)
		}
		ratios = append(ratios, use.seconds/oldUse.seconds)
		fmt.Printf("| %s | %d | %.1f | %.1f |\n", filepath.Base(name), len(plan.Targets), oldUse.seconds, use.seconds)
	}
	fmt.Println()
	if ratios != nil {
		b.atMost("time as a share of "+release+"'s, at worst", slices.Max(ratios), 1)
	}
}

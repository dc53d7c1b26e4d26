package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
)

const generateMillion = "generate scale-free --nodes 1000000 --links 10 --out large.txt"

// millionPeople times ROAM for the most exposed person beside the release, and a search for the 100th by degree.
func millionPeople(ctx context.Context, b *bench) {
	const place = 100
	old, found := buildRelease(ctx)
	if !found {
		return
	}
	defer os.RemoveAll(old.folder)
	now := buildProgram(ctx)
	defer os.RemoveAll(now.folder)
	now.run(ctx, generateMillion)
	file := now.path("large.txt")

	header("work", "seconds", "MiB")
	row := func(work string, u footprint) { fmt.Printf("| %s | %.0f | %.0f |\n", work, u.seconds, u.mebibytes) }
	_, oldROAM := old.plan(ctx, "hide", "node", file, "--strategy", "roam")
	row("ROAM, "+release, oldROAM)
	_, roam := now.plan(ctx, "hide", "node", file, "--strategy", "roam")
	row("ROAM", roam)

	g := must(graphio.ReadFile(ctx, file, graphio.ReadOptions{})).Graph
	everyone := make([]int32, g.Len())
	for v := range everyone {
		everyone[v] = int32(v)
	}
	person := highestFirst(everyone, func(v int32) float64 { return float64(g.Degree(v)) })[place-1]
	plan, search := now.plan(ctx, "hide", "node", file, "--node", g.ID(person))
	row("search", search)

	header("plan", "ranks", "obscurity")
	searched, bestByRule := judgeMillion(ctx, "search", must(plan.Apply(g)), person), 0.0
	for _, rule := range plansByRule(ctx, g, person, len(plan.Edits)) {
		bestByRule = max(bestByRule, judgeMillion(ctx, rule.name, rule.edited(), person))
	}
	fmt.Println()
	b.atMost("ROAM's time as a share of "+release+"'s", roam.seconds/oldROAM.seconds, 0.5)
	b.atMost("ROAM's MiB", roam.mebibytes, 1024)
	b.atMost("the search's time as a share of "+release+"'s for ROAM", search.seconds/oldROAM.seconds, 1)
	b.atLeast("its obscurity, times that of the best plan by rule", searched/bestByRule, 1.001)
}

func highestFirst(people []int32, key func(int32) float64) []int32 {
	return slices.SortedStableFunc(slices.Values(people), func(a, b int32) int { return cmp.Compare(key(b), key(a)) })
}

// judgeMillion ranks from more sources than a plan's figures do, and from others.
func judgeMillion(ctx context.Context, name string, g *graph.Graph, person int32) (obscurity float64) {
	opts := centrality.Options{Samples: 256, Seed: 987654321, Exact: []int32{person}}
	var found []float64
	for _, m := range centrality.DefaultMeasures() {
		found = append(found, float64(centrality.Rank(must(centrality.Scores(ctx, g, m, opts)), person)))
	}
	fmt.Printf("| %s | %.0f, %.0f, %.0f | %.1f |\n", name, found[0], found[1], found[2], geometricMean(found))
	return geometricMean(found)
}

type rulePlan struct {
	name   string
	edited func() *graph.Graph
}

// plansByRule are ROAM's, and those that end the ties to the contacts who come first in some order.
func plansByRule(ctx context.Context, g *graph.Graph, person int32, budget int) []rulePlan {
	// gateways counts the contacts through whom each person is reached.
	gateways := map[int32]float64{}
	for _, contact := range g.Out(person) {
		for _, w := range g.Out(contact) {
			gateways[w]++
		}
	}
	ties := func(v int32) float64 { return float64(g.Degree(v)) }
	carried := map[int32]float64{}
	for _, contact := range g.Out(person) {
		for _, w := range g.Out(contact) {
			if w != person && !g.Has(person, w) {
				carried[contact] += ties(w) / (gateways[w] * gateways[w])
			}
		}
	}
	endTies := func(key func(int32) float64) func() *graph.Graph {
		return func() *graph.Graph {
			draft := graph.NewDraft(g)
			for _, contact := range highestFirst(g.Out(person), key)[:budget] {
				draft.Remove(person, contact)
			}
			return draft.View()
		}
	}
	roam := func() *graph.Graph {
		// Only its edits matter here, so its figures are made as cheap as they can be.
		settings := hide.Settings{Budget: &budget, Samples: 2, Runs: 1, Chance: new(0.0), Thresholds: "kempe"}
		plan := must(hide.ROAM(ctx, g, person, hide.Options{Settings: settings, Seed: 1, ScoredRounds: 1}))
		return must(plan.Apply(g))
	}
	return []rulePlan{
		{"ROAM", roam},
		{"end the ties to those with the most ties", endTies(ties)},
		{"end the ties that carry the most paths", endTies(func(v int32) float64 { return carried[v] })},
	}
}

func millionGroup(ctx context.Context, b *bench) {
	p := buildProgram(ctx)
	defer os.RemoveAll(p.folder)
	p.run(ctx, generateMillion)
	dice := p.run(ctx, "hide group large.txt --against louvain --strategy dice")
	b.atMost(fmt.Sprintf("DICE on a million people takes %.0f s; MiB", dice.seconds), dice.mebibytes, 2048)
}

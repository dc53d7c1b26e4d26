package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// membershipCase is a network, and how to plan for some random people in it.
type membershipCase struct {
	network        string
	people, budget int
	against        []community.Detector
}

var fourDetectors = []community.Detector{community.Greedy, community.Louvain, community.Leiden, community.Infomap}

func membershipPlans(ctx context.Context, b *bench) {
	judgeMemberships(ctx, b, []membershipCase{
		{"benchmark/karate.gml", 12, 3, fourDetectors},
		{"benchmark/dolphins.gml", 12, 3, fourDetectors},
		{"paper/madrid.csv", 12, 4, fourDetectors},
		{"benchmark/polbooks.gml", 12, 4, fourDetectors},
	})
}

func membershipPlansWide(ctx context.Context, b *bench) {
	judgeMemberships(ctx, b, []membershipCase{
		{"benchmark/lesmiserables.gml", 8, 4, fourDetectors},
		{"paper/wtc.csv", 8, 3, fourDetectors},
		{"benchmark/football.gml", 6, 8, fourDetectors},
		{"benchmark/words.mtx", 8, 3, []community.Detector{community.Greedy}},
		{"benchmark/dolphins.gml", 8, 3, []community.Detector{community.Louvain}},
	})
}

// membershipTally has an entry for each plan, and for errors one for each of its detectors. All are percentages.
type membershipTally struct {
	hidden, claimed, walktrap, planErrors []float64
	errors                                map[community.Detector][]float64
}

func judgeMemberships(ctx context.Context, b *bench, cases []membershipCase) {
	all := membershipTally{errors: map[community.Detector][]float64{}}
	header("network", "people", "budget", "detectors", "edits",
		"% hidden by igraph", "chance", "% under Walktrap", "seconds")
	for _, c := range cases {
		for name, g := range b.networks(ctx, c.network) {
			start := len(all.hidden)
			edits, took := all.add(ctx, b, g, c)
			fmt.Printf("| %s | %d | %d | %d | %.1f | %.0f | %.0f | %.0f | %.1f |\n",
				name, c.people, c.budget, len(c.against),
				edits, mean(all.hidden[start:]), mean(all.claimed[start:]), mean(all.walktrap[start:]), took)
		}
	}
	if len(all.hidden) == 0 {
		return
	}
	header("detector", "chance less igraph's share, in points", "without the sign", "at worst")
	for _, d := range fourDetectors {
		sizes := absolutes(all.errors[d])
		fmt.Printf("| %s | %+.1f | %.1f | %.0f |\n", d, mean(all.errors[d]), mean(sizes), slices.Max(append(sizes, 0)))
	}
	fmt.Println()
	b.atLeast("% of fresh runs that leave the person hidden", mean(all.hidden), 75)
	b.atLeast("the same under Walktrap, which was not planned against", mean(all.walktrap), 60)
	sizes := absolutes(all.planErrors)
	b.atMost(fmt.Sprintf("points between a plan's mean chance and igraph's share (at worst %.0f)", slices.Max(sizes)),
		mean(sizes), 10)
}

func absolutes(values []float64) []float64 {
	sizes := make([]float64, len(values))
	for i, x := range values {
		sizes[i] = math.Abs(x)
	}
	return sizes
}

// add plans for a case's people, and returns the mean edits and seconds.
func (t *membershipTally) add(ctx context.Context, b *bench, g *graph.Graph, c membershipCase) (edits, took float64) {
	const oldRuns, newRuns = 60, 30
	old := map[community.Detector][]community.Partition{}
	judges := append(slices.Clone(c.against), community.Walktrap)
	people := rng.New(b.seed, "members").Perm(g.Len())[:c.people]
	var plans []*hide.Plan
	var edited []*graph.Graph
	for _, u := range people {
		plan, seconds := timedPlan(func() (*hide.Plan, error) {
			settings := hide.Settings{Budget: &c.budget, Against: c.against}
			return hide.Membership(ctx, g, int32(u), hide.Options{Seed: b.seed, Settings: settings, ScoredRounds: 1})
		})
		plans = append(plans, plan)
		edited = append(edited, must(plan.Apply(g)))
		edits += float64(len(plan.Edits)) / float64(c.people)
		took += seconds / float64(c.people)
	}

	shares := make([][]float64, len(people))
	for _, d := range judges {
		old[d] = shuffledByIgraph(ctx, d, oldRuns, "old", g)[0]
		for i, runs := range shuffledByIgraph(ctx, d, newRuns, "new", edited...) {
			share := 100 * shareHidden(old[d], runs, int32(people[i]))
			if d == community.Walktrap {
				t.walktrap = append(t.walktrap, share)
				continue
			}
			shares[i] = append(shares[i], share)
			t.errors[d] = append(t.errors[d], 100*plans[i].After.Chance[d]-share)
		}
	}
	for i, plan := range plans {
		t.hidden = append(t.hidden, mean(shares[i]))
		t.claimed = append(t.claimed, 100**plan.After.MeanChance)
		t.planErrors = append(t.planErrors, 100**plan.After.MeanChance-mean(shares[i]))
	}
	return edits, took
}

// shuffledByIgraph returns, for each network, igraph's partitions with the people in so many random orders.
func shuffledByIgraph(
	ctx context.Context, d community.Detector, runs int, purpose string, networks ...*graph.Graph,
) [][]community.Partition {
	var shuffled []*graph.Graph
	var orders [][]int32
	for i, g := range networks {
		for run := range runs {
			var order []int32
			for _, v := range rng.New(0, "judge "+purpose, i, run).Perm(g.Len()) {
				order = append(order, int32(v))
			}
			orders = append(orders, order)
			shuffled = append(shuffled, g.Subgraph(order))
		}
	}
	partitions := make([][]community.Partition, len(networks))
	for at, reply := range ask(ctx, "detect", string(d), 1, shuffled...) {
		if reply == nil {
			continue
		}
		partition := make(community.Partition, len(orders[at]))
		for place, v := range orders[at] {
			partition[v] = reply.Partitions[0][place]
		}
		partitions[at/runs] = append(partitions[at/runs], partition)
	}
	return partitions
}

func shareHidden(old, now []community.Partition, u int32) float64 {
	hidden := 0
	for _, before := range old {
		for _, after := range now {
			if hasLeft(before, after, u) {
				hidden++
			}
		}
	}
	return float64(hidden) / float64(len(old)*len(now))
}

// hasLeft applies the definition of a hidden membership, apart from the planner's own code.
func hasLeft(before, after community.Partition, u int32) bool {
	var was, is, both int
	for v := range before {
		if int32(v) != u && before[v] == before[u] {
			was++
		}
		if int32(v) != u && after[v] == after[u] {
			is++
			if before[v] == before[u] {
				both++
			}
		}
	}
	return is == 0 || 4*both <= was+is
}

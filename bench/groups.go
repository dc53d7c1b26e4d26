package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// earlierGroupPlans holds what "graphveil hide group FILE --members-file F" of version d4fc3ed, which searched for
// μ alone, planned for Louvain's median community of each network.
//
//go:embed testdata/groups-d4fc3ed.json
var earlierGroupPlans []byte

type earlierGroupPlan struct {
	Network string      `json:"network"`
	Members []string    `json:"members"`
	Edits   []hide.Edit `json:"edits"`
}

// groupJudges are igraph's detectors that judge a group's plans. The last is the one to leave out.
var groupJudges = []community.Detector{
	community.Louvain, community.Greedy, community.Walktrap, community.Infomap, community.Eigenvector,
}

// ordersForAPlan is how many orders of people a searched plan is judged on.
const ordersForAPlan = 10

// groupFigures has a mean for each judge.
type groupFigures struct{ mu, found []float64 }

// groupEntry is some plans that are judged together, each on so many random orders of the people.
type groupEntry struct {
	plans  []*hide.Plan
	orders int
}

// judgeGroup runs each judge once on every order of every plan, and returns the figures of each entry.
func judgeGroup(ctx context.Context, g *graph.Graph, group []int32, seed uint64, entries ...groupEntry) []groupFigures {
	random := rng.New(seed, "orders for a group")
	var networks []*graph.Graph
	var entryOf []int
	for i, entry := range entries {
		for _, plan := range entry.plans {
			edited := must(plan.Apply(g))
			for range entry.orders {
				order := make([]int32, g.Len())
				for v := range order {
					order[v] = int32(v)
				}
				rng.Shuffle(random, order)
				networks = append(networks, edited.Subgraph(order))
				entryOf = append(entryOf, i)
			}
		}
	}
	figures := make([]groupFigures, len(entries))
	for _, d := range groupJudges {
		runs := make([]groupFigures, len(entries))
		for at, reply := range ask(ctx, "detect", string(d), 1, networks...) {
			if reply == nil {
				continue
			}
			var members []int32
			for _, v := range group {
				members = append(members, must(networks[at].Lookup(g.ID(v))))
			}
			c := must(community.Conceal(networks[at], reply.Partitions[0], members, community.DefaultAlpha))
			runs[entryOf[at]].add(c.Mu, c.Found)
		}
		for i, each := range runs {
			figures[i].add(mean(each.mu), mean(each.found))
		}
	}
	return figures
}

func (f *groupFigures) add(mu, found float64) {
	f.mu = append(f.mu, mu)
	f.found = append(f.found, found)
}

func onePlan(plan *hide.Plan) groupEntry { return groupEntry{[]*hide.Plan{plan}, ordersForAPlan} }

func groupPlans(ctx context.Context, b *bench) {
	var earlier []earlierGroupPlan
	must(0, json.Unmarshal(earlierGroupPlans, &earlier))
	var mus, founds, times []float64
	header("network", "members", "μ then", "μ now", "found then", "found now", "gain at half", "seconds")
	for _, then := range earlier {
		for name, g := range b.networks(ctx, then.Network) {
			var group []int32
			for _, id := range then.Members {
				group = append(group, must(g.Lookup(id)))
			}
			opts := hide.Options{Seed: b.seed}
			plan, took := timedPlan(func() (*hide.Plan, error) { return hide.Group(ctx, g, group, opts) })
			with := func(edits []hide.Edit) groupEntry {
				other := *plan
				other.Edits = edits
				return onePlan(&other)
			}
			judged := judgeGroup(ctx, g, group, b.seed,
				with(then.Edits), onePlan(plan), with(nil), with(plan.Edits[:len(plan.Edits)/2]))
			was, now, unedited, halfDone := judged[0], judged[1], judged[2], judged[3]
			gain := func(f groupFigures) float64 {
				return mean(f.mu) - mean(unedited.mu) + mean(unedited.found) - mean(f.found)
			}
			mus = append(mus, mean(now.mu)/mean(was.mu))
			founds = append(founds, mean(now.found)/mean(was.found))
			times = append(times, took)
			fmt.Printf("| %s | %d | %.3f | %.3f | %.3f | %.3f | %.0f%% | %.1f |\n", name, len(group),
				mean(was.mu), mean(now.mu), mean(was.found), mean(now.found), 100*gain(halfDone)/gain(now), took)
		}
	}
	fmt.Println()
	if mus == nil {
		return
	}
	b.atMost("found, as a share of the earlier version's", geometricMean(founds), 0.9)
	b.atLeast("μ, as a share of the earlier version's", geometricMean(mus), 0.85)
	b.atMost("seconds for the slowest plan", slices.Max(times), 8)
}

func groupPlansForMu(ctx context.Context, b *bench) {
	const seeds, dicePlans, ordersForDICE = 3, 20, 2
	leftOut := len(groupJudges) - 1
	var gains, transfers []float64
	header("network", "seed", "members", "μ after DICE", "after search", "× DICE's", "transfer, × DICE's")
	for name, g := range b.networks(ctx, b.planNetworks) {
		for seed := b.seed; seed < b.seed+seeds; seed++ {
			opts := hide.Options{Seed: seed, ScoredRounds: 1, Settings: hide.Settings{Aim: hide.AimMu}}
			group := must(hide.MedianCommunity(ctx, g, opts))
			dice := groupEntry{orders: ordersForDICE}
			for draw := range uint64(dicePlans) {
				quickly := hide.Options{Seed: draw, ScoredRounds: 1, Settings: hide.Settings{Against: groupJudges[:1]}}
				dice.plans = append(dice.plans, must(hide.DICE(ctx, g, group, quickly)))
			}
			search := must(hide.Group(ctx, g, group, opts))
			opts.Against = groupJudges[:leftOut]
			unaware := must(hide.Group(ctx, g, group, opts))
			judged := judgeGroup(ctx, g, group, seed, dice, onePlan(search), onePlan(unaware))
			theirs, ours, blind := judged[0].mu, judged[1].mu, judged[2].mu

			gain, transfer := mean(ours)/mean(theirs), blind[leftOut]/theirs[leftOut]
			gains = append(gains, gain)
			transfers = append(transfers, transfer)
			fmt.Printf("| %s | %d | %d | %.3f | %.3f | %.2f | %.2f |\n",
				name, seed, len(group), mean(theirs), mean(ours), gain, transfer)
		}
	}
	fmt.Println()
	if gains == nil {
		return
	}
	b.atLeast("mean μ, times DICE's", geometricMean(gains), 2.6)
	b.atLeast("μ against eigenvector when it is left out, times DICE's", geometricMean(transfers), 1.9)
}

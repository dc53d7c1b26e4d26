package hide_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// resumable is a goal whose search can start from an earlier plan, with the figure that it raises.
type resumable struct {
	plan  func(*graph.Graph, hide.Options) (*hide.Plan, error)
	value func(hide.Figures) float64
}

var resumables = map[hide.Goal]resumable{
	hide.GroupGoal: {
		func(g *graph.Graph, opts hide.Options) (*hide.Plan, error) {
			return hide.Group(ctx, g, []int32{4, 5, 6, 10, 16}, opts)
		},
		func(f hide.Figures) float64 { return 0.4**f.Mean + 0.6*(1-*f.MeanFound) },
	},
	hide.MembershipGoal: {
		func(g *graph.Graph, opts hide.Options) (*hide.Plan, error) { return hide.Membership(ctx, g, 3, opts) },
		func(f hide.Figures) float64 { return *f.MeanChance },
	},
	hide.LinkGoal: {
		func(g *graph.Graph, opts hide.Options) (*hide.Plan, error) {
			return hide.Link(ctx, g, []graph.Tie{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 13}}, opts)
		},
		func(f hide.Figures) float64 { return -max(*f.MeanAUC, 0.5) },
	},
}

func TestASearchIsNoWorseThanThePlanThatItStartsFrom(t *testing.T) {
	g := must(samples.Open("karate"))
	for goal, c := range resumables {
		// Walktrap has no seed, so that the figures have no luck in them.
		settings := hide.Settings{Budget: new(4), Effort: 0.15, Against: []community.Detector{community.Walktrap}}
		opts := hide.Options{Seed: 1, Settings: settings, ScoredRounds: 1}
		earlier := must(c.plan(g, opts))

		opts.Effort = 1e-5
		unaided := must(c.plan(g, opts))
		opts.Start = earlier.Edits
		resumed := must(c.plan(g, opts))
		if c.value(resumed.After) < c.value(earlier.After) || c.value(unaided.After) >= c.value(earlier.After) {
			t.Errorf("%s: the earlier plan reached %v, and with next to no effort %v from it and %v from nothing",
				goal, c.value(earlier.After), c.value(resumed.After), c.value(unaided.After))
		}

		refused := earlier.Edits[0]
		from, _ := g.Index(refused.From)
		to, _ := g.Index(refused.To)
		opts.NeverAdd = []graph.Tie{{From: from, To: to}}
		opts.NeverRemove = opts.NeverAdd
		opts.Effort = 0.15
		isRefused := func(e hide.Edit) bool { return e.From == refused.From && e.To == refused.To }
		if again := must(c.plan(g, opts)); slices.ContainsFunc(again.Edits, isRefused) || len(again.Edits) == 0 {
			t.Errorf("%s: after %v was refused, the plan is %v", goal, refused, again.Edits)
		}
	}
}

// The network is large enough for the runs of one score to be shared among threads.
func TestSpareThreadsChangeNoPlanAgainstDetectors(t *testing.T) {
	g := testnet.Random(200, 700, false, 1)
	for _, goal := range []hide.Goal{hide.GroupGoal, hide.MembershipGoal} {
		against := []community.Detector{community.Louvain, community.Leiden, community.Greedy}
		settings := hide.Settings{Budget: new(4), Effort: 0.015, Against: against}
		opts := hide.Options{Seed: 2, Settings: settings, Threads: 1}
		want := must(resumables[goal].plan(g, opts))
		for _, opts.Threads = range []int{2, 8} {
			if got := must(resumables[goal].plan(g, opts)); !reflect.DeepEqual(got, want) || len(got.Edits) == 0 {
				t.Errorf("%s: %d threads gave %v, and one gave %v", goal, opts.Threads, got.Edits, want.Edits)
			}
		}
	}
}

func TestASlowInformantIsGivenOnlyBeforeAndAfter(t *testing.T) {
	g := testnet.Random(3000, 12_000, false, 1)
	members := make([]int32, 96)
	for i := range members {
		members[i] = int32(i)
	}
	settings := hide.Settings{Rounds: 3, Samples: 64, Against: []community.Detector{community.LabelPropagation}}
	plan := must(hide.DICE(ctx, g, members, hide.Options{Settings: settings}))
	var given []bool
	for _, round := range plan.Rounds {
		given = append(given, round.Informant != nil)
	}
	if plan.Before.Informant == nil || plan.After.Informant == nil || !slices.Equal(given, []bool{false, false, true}) {
		t.Errorf("the rounds have it: %v; before, %v; after, %v", given, plan.Before.Informant, plan.After.Informant)
	}
}

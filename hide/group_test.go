package hide_test

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

var greedy = []community.Detector{community.Greedy}

func TestGroupStrategiesKeepTheRules(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, group := testnet.Any(5, 12).Draw(t, "network"), []int32{0, 1, 2, 3}
		opts := anyConstraints(t, g)
		opts.Budget, opts.Effort, opts.Against, opts.KeepConnected = new(8), 0.01, []community.Detector{community.Greedy, community.Louvain}, rapid.Bool().Draw(t, "keep connected")
		for _, opts.Strategy = range []hide.Strategy{hide.BySearch, hide.ByDICE, hide.BySafeness} {
			after := walkThrough(t, g, must(hide.Group(ctx, g, group, opts)), opts,
				func(_ *graph.Graph, tie graph.Tie, add bool) {
					byRule := add && tie.From < 4 && tie.To >= 4 || !add && max(tie.From, tie.To) < 4
					if min(tie.From, tie.To) >= 4 || opts.Strategy != hide.BySearch && !byRule {
						t.Fatalf("%s may not make the move %v", opts.Strategy, tie)
					}
				})
			if (opts.KeepConnected || opts.Strategy == hide.BySafeness) && !keepsPaths(g, after, group) {
				t.Fatalf("%s parts the members", opts.Strategy)
			}
		}
	})
}

func TestDICERounds(t *testing.T) {
	g := testnet.Parse("a-b-c-d-e e-x-y-z-w-x")
	plan := must(hide.DICE(ctx, g, []int32{0, 1, 2, 3, 4},
		hide.Options{Settings: hide.Settings{Against: greedy, Internal: new(3)}}))
	var shape string
	for _, e := range plan.Edits {
		shape += fmt.Sprint(e.Round, e.Op[:1], " ")
	}
	notes := strings.Join(plan.Notes, " ")
	if shape != "1r 1r 1r 1a 2r 2a " || len(plan.Rounds) != 2 || !strings.Contains(notes, "skipped 2 removals") ||
		!strings.Contains(notes, "cuts someone off") {
		t.Errorf("got %q with %q", shape, notes)
	}
	if _, err := hide.DICE(ctx, g, []int32{0}, hide.Options{Settings: hide.Settings{Internal: new(5)}}); err == nil {
		t.Error("d above b was accepted")
	}
}

func TestSafenessByHand(t *testing.T) {
	// Ending a–b gains 1/2 + 1/12 + 1/12, the most. The rest are bridges, and c then gains 2/12 by a new tie.
	plan := must(hide.Group(ctx, testnet.Parse("a-b-c-a a-x-b"), []int32{0, 1, 2},
		hide.Options{Strategy: hide.BySafeness, Settings: hide.Settings{Budget: new(2), Against: greedy}}))
	if got := spell(plan); got != "-ab +cx" {
		t.Errorf("got %q", got)
	}
}

func TestMedianCommunityIsTheLowerMiddle(t *testing.T) {
	if got := must(hide.MedianCommunity(ctx, testnet.Parse("z a-b c-d-e-c f-g-h-i-f-h g-i"),
		hide.Options{})); !slices.Equal(got, []int32{1, 2}) {
		t.Errorf("got %v", got)
	}
}

func TestGroupSearchBeatsDICE(t *testing.T) {
	g, opts := must(samples.Open("karate")), hide.Options{Settings: hide.Settings{Effort: 0.1}}
	group := must(hide.MedianCommunity(ctx, g, opts))
	if search, dice := must(hide.Group(ctx, g, group, opts)), must(hide.DICE(ctx, g, group,
		opts)); *search.After.Mean <= *dice.After.Mean {
		t.Errorf("search reaches %v and DICE %v", *search.After.Mean, *dice.After.Mean)
	}
}

func TestLinkHeuristicsByHand(t *testing.T) {
	// The tie a–w lies in a triangle with each hidden tie, and h has the most contacts that a, b and c lack.
	g := testnet.Parse("a-b a-c a-w-b w-c h-p h-q h-r")
	hidden, opts := []graph.Tie{{From: 0, To: 1}, {From: 0, To: 2}}, hide.Options{Strategy: hide.ByCTR,
		Settings: hide.Settings{Budget: new(3)}}
	if plan := must(hide.Link(ctx, g, hidden, opts)); spell(plan) != "-aw" || *plan.After.MeanAUC > 0.5 {
		t.Errorf("CTR: got %q", spell(plan))
	}
	opts.Strategy = hide.ByOTC
	plan := must(hide.Link(ctx, g, hidden, opts))
	if after := must(plan.Apply(g)); plan.Edits[0].To != "h" ||
		after.Has(0, 4) && (after.Has(1, 4) || after.Has(2, 4)) {
		t.Errorf("OTC: got %q", spell(plan))
	}
}

func TestLinkPlansLeaveHiddenTiesAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(4, 12).Draw(t, "network").Undirected()
		hidden, opts := []graph.Tie{{From: 0, To: 1}, {From: 2, To: 1}}, anyConstraints(t, g)
		opts.Budget, opts.Effort = new(4), 0.01
		for _, opts.Strategy = range hide.LinkGoal.Strategies() {
			plan := must(hide.Link(ctx, g, hidden, opts))
			walkThrough(t, g, plan, opts, func(_ *graph.Graph, tie graph.Tie, _ bool) {
				if listed(g, hidden, tie) || min(tie.From, tie.To) > 2 {
					t.Fatalf("%s may not make the move %v", opts.Strategy, tie)
				}
			})
		}
	})
}

func TestStressPlansDoWhatTheySay(t *testing.T) {
	g := must(samples.Open("florentine"))
	found, plans := must(hide.Stress(ctx, g, 3,
		hide.Options{Settings: hide.Settings{Budget: new(4), Effort: 0.1, Against: greedy}})), 0
	for _, person := range found.People {
		v := must(g.Lookup(person.ID))
		for m, edits := range person.Edits {
			edited := g
			if edits == nil {
				continue
			} else if *edits > 0 {
				edited, plans = walkThrough(t, g, person.Plans[m], hide.Options{}, ownMoves(t, v)), plans+1
			}
			if rank := centrality.Rank(must(centrality.Scores(ctx, edited, m, centrality.Options{})), v); rank <= 3 {
				t.Errorf("after %d edits, %s still has rank %d by %s", *edits, person.ID, rank, m)
			}
		}
	}
	if len(found.People) != 3 || plans < 3 || found.Detectors[community.Greedy].Mu <= 0 {
		t.Errorf("%d plans in %+v", plans, found)
	}
}

func TestEveryGoalEndsOnTinyNetworks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, opts := testnet.Any(1, 4).Draw(t, "network"), hide.Options{Settings: hide.Settings{Effort: 0.002}}
		opts.Budget, opts.Moves = new(rapid.IntRange(0, 3).Draw(t,
			"budget")), rapid.SampledFrom([]hide.Moves{hide.LocalMoves, hide.AnyMoves}).Draw(t, "moves")
		plans := []*hide.Plan{must(hide.Node(ctx, g, 0, opts)), must(hide.Membership(ctx, g, 0, opts)),
			must(hide.Recover(ctx, g, 0, hide.Requirement{Total: 0.3}, opts))}
		if g.Len() > 1 {
			plans = append(plans, must(hide.Group(ctx, g, []int32{0}, opts)))
			must(must(hide.Link(ctx, g, []graph.Tie{{To: 1}}, opts)).Apply(g))
		}
		for _, plan := range plans {
			walkThrough(t, g, plan, opts, noCheck)
			must(json.Marshal(plan)) // which refuses a NaN
		}
		opts.Against = greedy
		must(json.Marshal(must(hide.Stress(ctx, g, 2, opts))))
	})
}

func ExampleGroup() {
	g := graph.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}, {"d", "e"}, {"e", "f"},
		{"f", "d"}}, false)
	opts := hide.Options{Settings: hide.Settings{Budget: new(2), Against: []community.Detector{community.Greedy}}}
	plan, _ := hide.Group(context.Background(), g, []int32{0, 1, 2}, opts)
	fmt.Println(*plan.Before.Mean, *plan.After.Mean)
	// Output: 0 0.75
}

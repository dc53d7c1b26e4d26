package hide_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

var renewGoldens = flag.Bool("renew-goldens", false,
	"rewrite testdata/golden, after a deliberate change to a search or to a plan's fields")

// goldenNetworks are an undirected and a directed network, and a tiny one of each for the exact strategy.
func goldenNetworks() map[string][2]*graph.Graph {
	return map[string][2]*graph.Graph{
		"undirected": {must(samples.Open("karate")), testnet.Random(9, 16, false, 4)},
		"directed":   {testnet.Random(30, 130, true, 2), testnet.Random(7, 20, true, 3)},
	}
}

// goldenPlan is one seeded call of the planner.
type goldenPlan struct {
	goal     hide.Goal
	strategy hide.Strategy
	// variant tells apart the cases of one goal and strategy.
	variant  string
	settings hide.Settings
}

var goldenPlans = []goldenPlan{
	{hide.NodeGoal, hide.BySearch, "", hide.Settings{Budget: new(6), Effort: 0.1}},
	{hide.NodeGoal, hide.BySearch, "any-moves",
		hide.Settings{Budget: new(4), Effort: 0.05, Moves: hide.AnyMoves, KeepIC: new(0.0),
			Measures: []centrality.Measure{centrality.ByEigenvector, centrality.ByPageRank}}},
	{hide.NodeGoal, hide.BySearch, "sampled", hide.Settings{Budget: new(4), Effort: 0.05, Samples: 16}},
	{hide.NodeGoal, hide.ByROAM, "", hide.Settings{Rounds: 4}},
	{hide.NodeGoal, hide.ByROAM, "max-max", hide.Settings{Rounds: 3, PerRound: 4, Variant: "max-max",
		Partners: "successors"}},
	{hide.NodeGoal, hide.ByROAM, "min-min", hide.Settings{Rounds: 3, PerRound: 2, Variant: "min-min"}},
	{hide.NodeGoal, hide.ByROAM, "min-max", hide.Settings{Budget: new(7), Variant: "min-max"}},
	{hide.NodeGoal, hide.ByExact, "degree", hide.Settings{Measures: []centrality.Measure{centrality.ByDegree}}},
	{hide.NodeGoal, hide.ByExact, "closeness",
		hide.Settings{Budget: new(2), Measures: []centrality.Measure{centrality.ByCloseness}}},
	{hide.NodeGoal, hide.ByExact, "betweenness",
		hide.Settings{Budget: new(2), Measures: []centrality.Measure{centrality.ByBetweenness}}},
	{hide.GroupGoal, hide.BySearch, "", hide.Settings{Budget: new(4), Effort: 0.1}},
	{hide.GroupGoal, hide.BySearch, "one-detector",
		hide.Settings{Effort: 0.1, KeepConnected: true, Against: []community.Detector{community.Louvain}}},
	{hide.GroupGoal, hide.ByDICE, "", hide.Settings{Against: greedy}},
	{hide.GroupGoal, hide.ByDICE, "connected",
		hide.Settings{Against: greedy, Rounds: 3, Internal: new(3), KeepConnected: true}},
	{hide.GroupGoal, hide.BySafeness, "", hide.Settings{Against: greedy}},
	{hide.GroupGoal, hide.ByExact, "", hide.Settings{Budget: new(2)}},
	{hide.MembershipGoal, hide.BySearch, "", hide.Settings{Budget: new(4), Effort: 0.2,
		Against: []community.Detector{community.Louvain}}},
	{hide.LinkGoal, hide.BySearch, "", hide.Settings{Budget: new(4), Effort: 0.1}},
	{hide.LinkGoal, hide.ByCTR, "", hide.Settings{Budget: new(4)}},
	{hide.LinkGoal, hide.ByOTC, "", hide.Settings{Budget: new(4)}},
	{hide.RecoverGoal, hide.BySearch, "total", hide.Settings{Effort: 0.05, Model: influence.LT}},
	{hide.RecoverGoal, hide.BySearch, "each", hide.Settings{Effort: 0.05, Budget: new(4)}},
	{hide.RecoverGoal, hide.ByExact, "total", hide.Settings{Budget: new(2)}},
}

func (c goldenPlan) name(direction string) string {
	return strings.TrimSuffix(fmt.Sprintf("%s-%s-%s-%s", c.goal, c.strategy, direction, c.variant), "-")
}

func (c goldenPlan) make(networks [2]*graph.Graph) *hide.Plan {
	g, group := networks[0], []int32{4, 5, 6, 10, 16}
	if c.strategy == hide.ByExact {
		g, group = networks[1], []int32{0, 1, 2}
	}
	opts := hide.Options{Strategy: c.strategy, Settings: c.settings, Seed: 1}
	opts.Runs = 2048
	switch c.goal {
	case hide.NodeGoal:
		return must(hide.Node(ctx, g, must(hide.MostExposed(ctx, g, opts)), opts))
	case hide.GroupGoal:
		return must(hide.Group(ctx, g, group, opts))
	case hide.MembershipGoal:
		return must(hide.Membership(ctx, g, 3, opts))
	case hide.LinkGoal:
		return must(hide.Link(ctx, g, []graph.Tie{{From: 1, To: 2}, {From: 5, To: 6}, {From: 1, To: 13}}, opts))
	}
	target := must(hide.MostExposed(ctx, g, opts))
	opts.Done = must(hide.ROAM(ctx, g, target,
		hide.Options{Seed: 1, Settings: hide.Settings{Rounds: 2, Runs: 64}})).Edits
	return must(hide.Recover(ctx, g, target, hide.Requirement{AsBefore: c.variant == "total",
		EachAsBefore: c.variant == "each"}, opts))
}

func matchGolden[T any](t *testing.T, name string, result T) {
	t.Helper()
	path, got := filepath.Join("testdata", "golden", name+".json"), string(must(json.Marshal(result)))+"\n"
	if *renewGoldens {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want := string(must(os.ReadFile(path))); got != want {
		t.Errorf("%s has changed. If that is meant, pass -renew-goldens.\n got %s\nwant %s", path, got, want)
	}
}

func TestGoldenPlans(t *testing.T) {
	for direction, networks := range goldenNetworks() {
		for _, c := range goldenPlans {
			t.Run(c.name(direction), func(t *testing.T) { matchGolden(t, c.name(direction), c.make(networks)) })
		}
		t.Run("stress-"+direction, func(t *testing.T) {
			opts := hide.Options{Seed: 1, Settings: hide.Settings{Budget: new(4), Effort: 0.05, Runs: 256,
				Against: greedy}}
			matchGolden(t, "stress-"+direction, must(hide.Stress(ctx, networks[0], 3, opts)))
		})
	}
}

// The published heuristics keep their edits for good, so no flag renews this file.
func TestHeuristicsKeepTheirEdits(t *testing.T) {
	recorded := strings.Split(string(must(os.ReadFile("testdata/heuristics.txt"))), "\n")
	want := map[string]string{}
	for _, line := range recorded {
		name, edits, _ := strings.Cut(line, ":")
		want[name] = edits
	}
	for direction, networks := range goldenNetworks() {
		for _, c := range goldenPlans {
			if c.strategy == hide.BySearch || c.strategy == hide.ByExact {
				continue
			}
			got := ""
			for _, e := range c.make(networks).Edits {
				got += fmt.Sprintf(" %d %s %s %s;", e.Round, e.Op, e.From, e.To)
			}
			if name := c.name(direction); got != want[name] {
				t.Errorf("%s:%s\nwant%s", name, got, want[name])
			}
		}
	}
}

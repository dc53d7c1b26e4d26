package hide_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestWeightedPlansKeepStrengthAndReportBothReadings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(4, 7).Draw(t, "network")
		opts := hide.Options{Seed: rapid.Uint64().Draw(t, "seed")}
		opts.NewWeight = rapid.SampledFrom([]float64{0, 0.5, 40}).Draw(t, "new weight")
		for _, plan := range everyPlan(g, opts) {
			before := asPlanned(g, plan)
			after, strength := must(plan.Apply(before)), 0.0
			for _, id := range plan.Targets {
				v := must(g.Lookup(id))
				strength += after.Strength(v)
				hasFloor := plan.Strategy == hide.BySearch || plan.Strategy == hide.ByExact
				if hasFloor && after.Strength(v) < 0.7*before.Strength(v)-1e-9 {
					t.Fatalf("%s by %s: %v leaves %s too weak", plan.Goal, plan.Strategy, plan.Edits, id)
				}
			}
			if math.Abs(*plan.After.Strength-strength) > 1e-9 || plan.After.Plain == nil {
				t.Fatalf("%s by %s reports a strength of %v, not %v", plan.Goal, plan.Strategy, *plan.After.Strength,
					strength)
			}
			if plan.After.Degree != nil && plan.After.Plain.Degree.Score != centrality.Degree(after.Unweighted())[0] {
				t.Fatalf("%s by %s misreports the plain degree", plan.Goal, plan.Strategy)
			}
		}
	})
}

func TestHeuristicsIgnoreWeights(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(5, 12).Draw(t, "network")
		for goal, strategies := range map[hide.Goal][]hide.Strategy{
			hide.NodeGoal: {hide.ByROAM}, hide.GroupGoal: {hide.ByDICE, hide.BySafeness},
			hide.LinkGoal: {hide.ByCTR, hide.ByOTC},
		} {
			for _, strategy := range strategies {
				opts := hide.Options{Strategy: strategy, Settings: hide.Settings{Against: greedy, Runs: 64},
					ScoredRounds: 1}
				if got, want := spell(must(planFor(goal, g, opts))), spell(must(planFor(goal, g.Unweighted(),
					opts))); got != want {
					t.Fatalf("%s: got %s, want %s", strategy, got, want)
				}
			}
		}
	})
}

func TestWeightedExactMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(3, 5).Draw(t, "network")
		m := rapid.SampledFrom(centrality.DefaultMeasures()).Draw(t, "measure")
		score := func(g *graph.Graph) float64 {
			return must(centrality.Scores(ctx, g, m, centrality.Options{Threads: 1}))[0]
		}
		lowest := math.Inf(1)
		bruteForce(g, hide.Options{}, 2, anyTie, func(edited *graph.Graph, _ int) {
			if edited.Strength(0) >= 0.7*g.Strength(0)-1e-9 && keepsPaths(g, edited, nil) {
				lowest = min(lowest, score(edited)+score(edited.Unweighted()))
			}
		})
		after := must(hide.Node(ctx, g, 0, exactly(m, 2, hide.Options{}))).After
		if got := after.Standing(m).Score + after.Plain.Standing(m).Score; math.Abs(got-lowest) > 1e-9 {
			t.Fatalf("got %v, but %v is possible", got, lowest)
		}
	})
}

func TestWeightedSearchAndRecoveryHoldInBothReadings(t *testing.T) {
	g := testnet.WeighAtRandom(must(samples.Open("karate")), 9, 1)
	opts := hide.Options{Settings: hide.Settings{Budget: new(6), Effort: 0.1}}
	plan := must(hide.Node(ctx, g, 0, opts))
	if plan.After.Obscurity <= plan.Before.Obscurity || plan.After.Plain.Obscurity <= plan.Before.Plain.Obscurity {
		t.Errorf("obscurity ends at %v by weight and %v without", plan.After.Obscurity, plan.After.Plain.Obscurity)
	}
	opts.Done, opts.Budget = plan.Edits, nil
	recovered := must(hide.Recover(ctx, g, 0, hide.Requirement{AsBefore: true}, opts))
	for least, p := range map[float64]*hide.Plan{0.88: plan, 0.98: recovered} {
		after := must(p.Apply(g))
		for _, pair := range [][2]*graph.Graph{{g, after}, {g.Unweighted(), after.Unweighted()}} {
			fresh := func(g *graph.Graph) float64 {
				return must(influence.Estimate(ctx, g, 0, influence.IC, influence.Options{Seed: 99, Runs: 50_000})).Mean
			}
			if kept := fresh(pair[1]) / fresh(pair[0]); kept < least {
				t.Errorf("%s keeps %v, with weights: %v", p.Goal, kept, pair[0].Weighted())
			}
		}
	}
}

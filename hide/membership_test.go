package hide_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// plainChance works a chance out by the definition, on networks that it shuffles itself, and by people's ids.
func plainChance(before, after *graph.Graph, id string, d community.Detector, resolution float64) float64 {
	const runs = 200
	random := rng.New(99, "plain chance")
	peersIn := func(g *graph.Graph) (peers []string) {
		order := make([]int32, g.Len())
		for at, v := range random.Perm(g.Len()) {
			order[at] = int32(v)
		}
		g = g.Subgraph(order)
		found := must(community.Detect(ctx, g, d, community.Options{Seed: random.Uint64(), Resolution: resolution}))
		person := must(g.Lookup(id))
		for v, label := range found.Partition {
			if label == found.Partition[person] && int32(v) != person {
				peers = append(peers, g.ID(int32(v)))
			}
		}
		return peers
	}
	hidden := 0.0
	for range runs {
		old, now := peersIn(before), peersIn(after)
		sizes := len(old) + len(now)
		shared := slices.DeleteFunc(now, func(peer string) bool { return !slices.Contains(old, peer) })
		if 4*len(shared) <= sizes {
			hidden++
		}
	}
	return hidden / runs
}

func TestAMembershipHoldsWithThePeopleInOtherOrders(t *testing.T) {
	for _, c := range []struct {
		sample, id string
		detector   community.Detector
		resolution float64
	}{
		{"lesmis", "Cosette", community.Greedy, 0},
		{"karate", "1", community.Louvain, 0},
		{"karate", "20", community.Leiden, 0.5},
	} {
		g := must(samples.Open(c.sample))
		settings := hide.Settings{Against: []community.Detector{c.detector}, Resolution: c.resolution, Effort: 0.4}
		plan := must(hide.Membership(ctx, g, must(g.Lookup(c.id)), hide.Options{Settings: settings, ScoredRounds: 1}))
		after := plainChance(g, must(plan.Apply(g)), c.id, c.detector, c.resolution)
		before := plainChance(g, g, c.id, c.detector, c.resolution)
		if after < 0.9 || math.Abs(after-plan.After.Chance[c.detector]) > 0.1 ||
			math.Abs(before-plan.Before.Chance[c.detector]) > 0.15 {
			t.Errorf("%v: the chance goes from %v to %v, and the plan says %v to %v",
				c, before, after, plan.Before.Chance, plan.After.Chance)
		}
	}
}

func TestAMembershipSpendsOnlyWhatBuysCertainty(t *testing.T) {
	g := testnet.Parse("u-a a-b-c-d-a a-c b-d d-p p-q-r-s-p p-r q-s")
	plan := must(hide.Membership(ctx, g, 0, hide.Options{Settings: hide.Settings{Against: greedy, Effort: 0.1}}))
	if len(plan.Edits) != 2 || *plan.After.MeanChance != 1 || !*plan.After.Hidden {
		t.Errorf("trading u's one tie is enough, but got %v with %v", plan.Edits, plan.After.Chance)
	}
}

func TestAWeightedMembershipIsComparedWithinEachReading(t *testing.T) {
	// u has three light ties to one clique, and one heavy tie to the other.
	plain := testnet.Parse("u-a u-b u-c u-p a-b-c-d-a a-c b-d d-s p-q-r-s-p p-r q-s")
	var ids []string
	for v := range int32(plain.Len()) {
		ids = append(ids, plain.ID(v))
	}
	ties := slices.Collect(plain.Ties())
	weights := slices.Repeat([]float64{8}, len(ties))
	copy(weights, []float64{1, 1, 1})
	g := must(graph.NewWeighted(ids, ties, weights, false))
	settings := hide.Settings{Against: greedy, Effort: 0.1, Budget: new(0)}
	plan := must(hide.Membership(ctx, g, 0, hide.Options{Settings: settings}))
	if *plan.Before.MeanChance != 0 || *plan.Before.Plain.MeanChance != 0 || *plan.Before.Plain.Similarity != 1 {
		t.Errorf("hidden with no edit: %v by weight, %v without", plan.Before.Chance, plan.Before.Plain.Chance)
	}
}

func TestAMembershipKeepsTheRulesAndNeverReassuresMoreThanItsChance(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := testnet.Any(3, 10).Draw(rt, "network")
		opts := anyConstraints(rt, g)
		opts.Budget, opts.Effort = new(3), 0.002
		opts.Against = []community.Detector{community.Greedy, community.LabelPropagation}
		plan := must(hide.Membership(ctx, g, 0, opts))
		walkThrough(rt, g, plan, opts, func(_ *graph.Graph, tie graph.Tie, _ bool) {
			if tie.From != 0 && tie.To != 0 {
				rt.Fatalf("%v is not at the person", tie)
			}
		})
		after, likely := plan.After, *plan.After.MeanChance >= 0.5
		if !likely && (*after.Hidden || *after.Similarity <= 0.5 || plan.Shortfall == "") {
			rt.Fatalf("chance %v, but hidden %v, similarity %v, shortfall %q",
				after.Chance, *after.Hidden, *after.Similarity, plan.Shortfall)
		}
	})
}

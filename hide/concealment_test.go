package hide_test

import (
	"math"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestAGivenPartitionByHand(t *testing.T) {
	// Two of the three members share a community of four: 2·2 / (4 + 3). The members are a component by themselves.
	g := testnet.Parse("a-b-c-a x-y-z")
	f := must(hide.ConcealmentIn(ctx, g, community.Partition{0, 0, 1, 0, 0, 1}, []int32{0, 1, 2}, hide.Options{}))
	if math.Abs(*f.MeanFound-4.0/7) > 1e-12 || f.Concealment["given"].Together != 2 || *f.Informant != 1 {
		t.Errorf("found %v, informant %v, in %+v", *f.MeanFound, *f.Informant, f.Concealment)
	}
}

// judgedAfresh returns the mean μ and found over some seeds that no search saw.
func judgedAfresh(g *graph.Graph, group []int32, against []community.Detector) (mu, found float64) {
	const seeds = 5
	for seed := range uint64(seeds) {
		f := must(hide.Concealment(ctx, g, group,
			hide.Options{Seed: 100 + seed, Settings: hide.Settings{Against: against}}))
		mu += *f.Mean / seeds
		found += *f.MeanFound / seeds
	}
	return mu, found
}

var louvainAndWalktrap = []community.Detector{community.Louvain, community.Walktrap}

func TestEachAimServesItsFigure(t *testing.T) {
	g := must(samples.Open("lesmis"))
	opts := hide.Options{Seed: 1, Settings: hide.Settings{Effort: 0.03, Against: louvainAndWalktrap}}
	group := must(hide.MedianCommunity(ctx, g, opts))
	mu, found := map[hide.Aim]float64{}, map[hide.Aim]float64{}
	for _, opts.Aim = range []hide.Aim{"", hide.AimMu, hide.AimFound} {
		plan := must(hide.Group(ctx, g, group, opts))
		mu[plan.Settings.Aim], found[plan.Settings.Aim] = judgedAfresh(must(plan.Apply(g)), group, opts.Against)
	}
	if mu[hide.AimMu] <= mu[hide.AimFound] || found[hide.AimFound] >= found[hide.AimMu] ||
		mu[hide.AimBoth] <= mu[hide.AimFound] || found[hide.AimBoth] >= found[hide.AimMu] {
		t.Errorf("μ is %v, and found %v", mu, found)
	}
}

func TestAGroupHidesInBothReadingsWithinReach(t *testing.T) {
	g := testnet.WeighAtRandom(must(samples.Open("karate")), 6, 1)
	group := must(hide.MedianCommunity(ctx, g.Unweighted(), hide.Options{Seed: 1}))
	opts := hide.Options{Seed: 1, Settings: hide.Settings{
		Budget: new(8), Effort: 0.03, Against: louvainAndWalktrap, Reach: 2, MostAsks: new(1),
	}}
	edited := must(must(hide.Group(ctx, g, group, opts)).Apply(g))
	for name, pair := range map[string][2]*graph.Graph{"by weight": {g, edited},
		"plain": {g.Unweighted(), edited.Unweighted()}} {
		muBefore, foundBefore := judgedAfresh(pair[0], group, opts.Against)
		mu, found := judgedAfresh(pair[1], group, opts.Against)
		if mu < muBefore+0.15 || found > foundBefore-0.15 {
			t.Errorf("%s: μ goes from %.2f to %.2f, and found from %.2f to %.2f", name, muBefore, mu, foundBefore,
				found)
		}
	}
}

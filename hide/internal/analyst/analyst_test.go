package analyst

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var usualRules = influence.Rules{Chance: new(0.3), Thresholds: influence.Contact}

// withStrangers adds people without ties. They change no influence, and make the network too large to be exact.
func withStrangers(g *graph.Graph) *graph.Graph {
	ids := []string{"x1", "x2", "x3", "x4", "x5"}
	for v := range int32(g.Len()) {
		ids = slices.Insert(ids, int(v), g.ID(v))
	}
	return must(graph.New(ids, slices.Collect(g.Ties()), false))
}

func TestIntervalsCoverTheExactInfluence(t *testing.T) {
	const seeds = 60
	before := testnet.Parse("s-a s-b s-c s-d a-b b-e c-e d-f e-f f-g g-h a-h")
	draft := graph.NewDraft(before)
	draft.Remove(0, 1)
	draft.Add(1, 3)
	original, edited := withStrangers(before), withStrangers(draft.View())

	var shares, levels, trials int
	for seed := range uint64(seeds) {
		for _, b := range must(NewBaselines(t.Context(), BaselineRequest{
			Original: original, Worlds: influence.Options{Rules: usualRules, Seed: seed, Threads: 1},
		})) {
			was := must(influence.Exact(t.Context(), before, 0, b.Model, usualRules)).Mean
			now := must(influence.Exact(t.Context(), draft.View(), 0, b.Model, usualRules)).Mean
			after := must(b.Final(t.Context(), edited))
			if after.Kept.CI95 > usualHalfWidth || after.Runs >= b.Before.Runs {
				t.Fatalf("%s: %d runs give %v, beside %d before", b.Model, after.Runs, after.Kept, b.Before.Runs)
			}
			trials++
			if math.Abs(after.Kept.Value-now/was) <= after.Kept.CI95 {
				shares++
			}
			if math.Abs(after.Mean-now) <= after.CI95 {
				levels++
			}
		}
	}
	if least := trials * 88 / 100; shares < least || levels < least || shares == trials && levels == trials {
		t.Errorf("of %d intervals, %d cover the share and %d the influence", trials, shares, levels)
	}
}

func TestWorldsThatAgreeDoNotMakeAShareCertain(t *testing.T) {
	g := testnet.Random(60, 1200, false, 1) // every cascade reaches everyone
	b := must(NewBaselines(t.Context(), BaselineRequest{Original: g, Worlds: influence.Options{Rules: usualRules}}))[0]
	if kept := must(b.Final(t.Context(), g)).Kept; kept.Value != 1 || kept.CI95 < 1/float64(kept.Runs) {
		t.Errorf("got %+v", kept)
	}
}

func TestSharedWorldsGiveTheSameFiguresWhetherOrNotThePlanIsKnown(t *testing.T) {
	g := testnet.Random(40, 100, false, 1)
	draft := graph.NewDraft(g)
	draft.Remove(0, g.Out(0)[0])
	var afters []After
	for _, planned := range []*graph.Graph{nil, draft.View()} {
		r := BaselineRequest{Original: g, Worlds: influence.Options{Rules: usualRules}, Planned: planned}
		b := must(NewBaselines(t.Context(), r))[1]
		apart := b.Before
		b.sharesWorlds = true
		if err := estimateOnSharedWorlds(t.Context(), []*Baseline{b}, r); err != nil {
			t.Fatal(err)
		}
		if math.Abs(b.Before.Mean-apart.Mean) > 2*apart.CI95 || b.Before.Mean == apart.Mean {
			t.Errorf("the shared worlds give %v, and others %v", b.Before, apart)
		}
		afters = append(afters, must(b.Final(t.Context(), draft.View())))
	}
	if afters[0].Kept != afters[1].Kept || afters[0].Kept.Value >= 1 {
		t.Errorf("got %v", afters)
	}
}

func TestAMemoKnowsANetworkByItsContent(t *testing.T) {
	g := testnet.Random(30, 80, false, 1)
	draft, memo := graph.NewDraft(g), new(Memo)
	check := func(g *graph.Graph, opts centrality.Options) []float64 {
		t.Helper()
		got := must(memo.Scores(t.Context(), g, centrality.ByCloseness, opts))
		if !slices.Equal(got, must(centrality.Closeness(t.Context(), g, opts))) {
			t.Errorf("with %+v it remembered other scores", opts)
		}
		return got
	}
	first := check(draft.View(), centrality.Options{})
	draft.Remove(0, g.Out(0)[0])
	check(draft.View(), centrality.Options{})
	check(testnet.Weigh(g, 1, 2, 5), centrality.Options{})
	for _, opts := range []centrality.Options{{Samples: 4}, {Samples: 4, Seed: 1}, {Samples: 4, Exact: []int32{3}}} {
		check(g, opts)
	}
	if again := check(g, centrality.Options{}); &again[0] != &first[0] {
		t.Error("it ranked the same network twice")
	}
}

func TestScoresThatWereStartedAheadAreRemembered(t *testing.T) {
	g, memo := testnet.Random(40, 120, false, 1), new(Memo)
	opts := centrality.Options{Samples: 8, Exact: []int32{3}, Seed: 1}
	measures := []centrality.Measure{centrality.ByCloseness, centrality.ByBetweenness}
	wait := memo.startRanking(t.Context(), g, measures, opts)
	wait()
	// Nothing can be worked out once the context has ended.
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, m := range measures {
		got, err := memo.Scores(ended, g, m, opts)
		if want := must(centrality.Scores(t.Context(), g, m, opts)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v and %v, want %v", m, got, err, want)
		}
		if _, err := new(Memo).Scores(ended, g, m, opts); err == nil {
			t.Errorf("%s was worked out after all", m)
		}
	}
}

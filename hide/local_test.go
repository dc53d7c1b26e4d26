package hide_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// localNetworks are large enough for a search to use its local model.
func localNetworks() map[string]*graph.Graph {
	return map[string]*graph.Graph{
		"undirected": must(generate.ScaleFree(700, 4, 1)), "directed": testnet.Random(500, 3500, true, 1),
	}
}

var quickLocal = hide.Options{
	Seed: 1, ScoredRounds: 1, Settings: hide.Settings{Budget: new(8), Effort: 0.1, Runs: 2048},
}

func TestGoldenLocalSearch(t *testing.T) {
	for name, g := range localNetworks() {
		opts := quickLocal
		opts.Effort, opts.Runs = 0.02, 256
		matchGolden(t, "node-search-"+name+"-local", must(hide.Node(ctx, g, 6, opts)))
	}
}

func TestLocalSearchBeatsROAMOnAnyThreads(t *testing.T) {
	for name, g := range localNetworks() {
		opts := quickLocal
		target := must(hide.MostExposed(ctx, g, opts))
		opts.Threads = 1
		plan := must(hide.Node(ctx, g, target, opts))
		opts.Threads = 5
		if again := must(hide.Node(ctx, g, target, opts)); !reflect.DeepEqual(plan, again) {
			t.Errorf("%s: threads changed the plan", name)
		}
		if testing.Short() {
			continue // the race detector has seen the search, and makes the rest slow
		}
		if roam := must(hide.ROAM(ctx, g, target, opts)); plan.After.Obscurity <= roam.After.Obscurity {
			t.Errorf("%s: search reaches %v and ROAM %v", name, plan.After.Obscurity, roam.After.Obscurity)
		}
		edited := must(plan.Apply(g))
		for _, m := range centrality.DefaultMeasures() {
			want := centrality.Rank(must(centrality.Scores(ctx, edited, m, centrality.Options{})), target)
			if got := plan.After.Standing(m).Rank; got != want {
				t.Errorf("%s: the plan says rank %d by %s, and it is %d", name, got, m, want)
			}
		}
		for _, model := range influence.Models() {
			fresh := influence.Options{Runs: 10_000, Seed: 99}
			before := must(influence.Estimate(ctx, g, target, model, fresh))
			if share := must(influence.Estimate(ctx, edited, target, model, fresh)).Mean / before.Mean; share < 0.87 {
				t.Errorf("%s: %v is kept under %s", name, share, model)
			}
		}
	}
}

func TestASearchGoesOnFromAPlanWithARefusedStep(t *testing.T) {
	g := localNetworks()["undirected"]
	opts := quickLocal
	opts.KeepIC, opts.KeepLT, opts.Runs = new(0.0), new(0.0), 64
	first := must(hide.Node(ctx, g, 6, opts))

	// Alone, so little effort would find nothing as good.
	opts.Effort, opts.Start = 1e-4, first.Edits
	if again := must(hide.Node(ctx, g, 6, opts)); again.After.Obscurity < first.After.Obscurity {
		t.Errorf("from a plan that reaches %v, it reaches %v", first.After.Obscurity, again.After.Obscurity)
	}
	refused := first.Edits[len(first.Edits)-1]
	tie := []graph.Tie{{From: must(g.Lookup(refused.From)), To: must(g.Lookup(refused.To))}}
	opts.NeverAdd, opts.NeverRemove = tie, tie
	sameTie := func(e hide.Edit) bool { return e.From == refused.From && e.To == refused.To }
	second := must(hide.Node(ctx, g, 6, opts))
	if slices.ContainsFunc(second.Edits, sameTie) || len(second.Edits) == 0 {
		t.Errorf("after refusing %v: %v", refused, second.Edits)
	}
}

func TestUntilRankOnTheLocalModel(t *testing.T) {
	opts := quickLocal
	opts.Budget, opts.UntilRank, opts.KeepIC, opts.KeepLT, opts.Runs = nil, 20, new(0.0), new(0.0), 64
	plan := must(hide.Node(ctx, localNetworks()["undirected"], 6, opts))
	for _, m := range centrality.DefaultMeasures() {
		if rank := plan.After.Standing(m).Rank; rank < 20 || plan.Shortfall != "" || len(plan.Edits) == 0 {
			t.Errorf("%d edits give rank %d by %s. %s", len(plan.Edits), rank, m, plan.Shortfall)
		}
	}
}

func TestAFloorInDoubtIsSaidToBe(t *testing.T) {
	// The person seldom reaches anyone, so that the most runs leave the share uncertain.
	g := testnet.Parse("s-a s-b a-b a-c c-d d-e e-f f-g g-h h-i i-j j-k k-l")
	inDoubt := func(chance float64) bool {
		settings := hide.Settings{Budget: new(2), Effort: 0.05, Chance: &chance, KeepIC: new(0.48), KeepLT: new(0.0)}
		plan := must(hide.Node(ctx, g, 0, hide.Options{Seed: 1, Settings: settings, ScoredRounds: 1}))
		kept := plan.After.Kept[influence.IC]
		noted := slices.ContainsFunc(plan.Notes, func(note string) bool { return strings.Contains(note, "as low as") })
		if want := len(plan.Edits) > 0 && kept.Share-kept.CI95 < 0.47; noted != want {
			t.Errorf("with p = %v it keeps %+v, and notes %q", chance, kept, plan.Notes)
		}
		return noted
	}
	if !inDoubt(2e-4) || inDoubt(0.3) {
		t.Error("only the rare spread should leave a doubt")
	}
}

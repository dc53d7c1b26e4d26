package hide_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func spell(plan *hide.Plan) string {
	var words []string
	for _, e := range plan.Edits {
		words = append(words, map[hide.Op]string{hide.Add: "+", hide.Remove: "-"}[e.Op]+e.From+e.To)
	}
	return strings.Join(words, " ")
}

func TestROAMByHand(t *testing.T) {
	// The contacts a, b, c and d have 4, 3, 2 and 1 ties.
	const fan = "t-a t-b t-c t-d a-x a-y a-z b-x b-y c-x"
	for _, c := range []struct {
		network  string
		settings hide.Settings
		want     string
		note     string
	}{
		{fan, hide.Settings{Rounds: 1}, "+ad +ac -ta", ""},
		{fan, hide.Settings{Rounds: 1, Variant: "max-max"}, "+ab +ac -ta", ""},
		{fan, hide.Settings{Rounds: 1, Variant: "min-min"}, "+dc +db -td", ""},
		{fan, hide.Settings{Rounds: 1, Variant: "min-max", PerRound: 2}, "+da -td", ""},
		{fan, hide.Settings{Budget: new(2)}, "", "no whole round"},
		{"t-a-x t-b", hide.Settings{Rounds: 5}, "+ab -ta", "last tie"},
		{"t-a-x a-y t-b-c-t b-z", hide.Settings{Rounds: 3, PerRound: 1}, "-tb", "cut someone off"},
		{"t>a>x t>b p>t", hide.Settings{Rounds: 1}, "+pa -ta", ""},
		{"t>a>x t>b p>t", hide.Settings{Rounds: 1, Partners: "successors"}, "+ba -ta", ""},
	} {
		plan := must(hide.ROAM(ctx, testnet.Parse(c.network), 0, hide.Options{Settings: c.settings}))
		if got := spell(plan); got != c.want || !strings.Contains(strings.Join(plan.Notes, ""), c.note) {
			t.Errorf("%s with %+v: got %q and %q, want %q", c.network, c.settings, got, plan.Notes, c.want)
		}
	}
}

// The paper's first figure is of a smaller network that is not public. These ranks are this code's own, on Krebs's.
func TestTenRoundsOfROAMOnKrebssNetworkStayTheSame(t *testing.T) {
	g := must(graphio.ReadFile(ctx, testnet.Shared(t, "data/paper/wtc.csv"), graphio.ReadOptions{})).Graph
	target := must(hide.MostExposed(ctx, g, hide.Options{}))
	plan := must(hide.ROAM(ctx, g, target, hide.Options{Seed: 1, Settings: hide.Settings{Rounds: 10}}))
	after := plan.After
	if g.ID(target) != "Mohamed Atta" || plan.Rounds[2].Obscurity != 1 || after.Degree.Rank != 3 || after.Closeness.Rank < 3 || after.Closeness.Rank > 7 || after.Betweenness.Rank < 10 || after.Betweenness.Rank > 15 {
		t.Errorf("%s ends at %v, %v and %v", g.ID(target), after.Degree, after.Closeness, after.Betweenness)
	}
}

func ownMoves(t rapid.TB, target int32) func(*graph.Graph, graph.Tie, bool) {
	return func(now *graph.Graph, tie graph.Tie, add bool) {
		isContact := func(v int32) bool { return slices.Contains(now.Contacts(target), v) }
		stranger := tie.From + tie.To - target
		switch own := tie.From == target || tie.To == target; {
		case own && (!add || isContact(stranger) || slices.ContainsFunc(now.Contacts(stranger), isContact)):
		case !own && add && isContact(tie.From) && isContact(tie.To):
		default:
			t.Fatalf("the person cannot make the move %v", tie)
		}
	}
}

func TestSearchKeepsTheRulesAndMatchesROAM(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 9).Draw(t, "network")
		opts := anyConstraints(t, g)
		opts.Budget, opts.Effort = new(rapid.IntRange(0, 7).Draw(t, "budget")), 0.01
		roam := must(hide.ROAM(ctx, g, 0, opts))
		roamed := walkThrough(t, g, roam, opts, ownMoves(t, 0))
		opts.KeepIC, opts.KeepLT = new(min(roam.After.IC.Mean/(roam.Before.IC.Mean+1e-12),
			1)), new(min(roam.After.LT.Mean/(roam.Before.LT.Mean+1e-12), 1))
		plan := must(hide.Node(ctx, g, 0, opts))
		walkThrough(t, g, plan, opts, ownMoves(t, 0))
		if plan.Shortfall != "" || plan.After.IC.Mean < *opts.KeepIC*plan.Before.IC.Mean-1e-6 ||
			plan.After.LT.Mean < *opts.KeepLT*plan.Before.LT.Mean-1e-6 {
			t.Fatalf("%v breaks a floor: %s", plan.Edits, plan.Shortfall)
		}
		if keepsPaths(g, roamed, nil) && plan.After.Obscurity < roam.After.Obscurity {
			t.Fatalf("search reaches %v and ROAM %v", plan.After.Obscurity, roam.After.Obscurity)
		}
	})
}

func TestSearchBeatsROAMAndKeepsItsFloorsOnFreshWorlds(t *testing.T) {
	g := must(samples.Open("lesmis"))
	target, opts := must(g.Lookup("Marius")), hide.Options{Settings: hide.Settings{Budget: new(9), Effort: 0.2}}
	plan := must(hide.Node(ctx, g, target, opts))
	if roam := must(hide.ROAM(ctx, g, target, opts)); plan.After.Obscurity <= roam.After.Obscurity ||
		len(plan.Rounds) != len(plan.Edits) {
		t.Errorf("search reaches %v in %d rounds, and ROAM %v", plan.After.Obscurity, len(plan.Rounds),
			roam.After.Obscurity)
	}
	for _, model := range influence.Models() {
		fresh := func(g *graph.Graph) float64 {
			return must(influence.Estimate(ctx, g, target, model, influence.Options{Seed: 99, Runs: 100_000})).Mean
		}
		if kept := fresh(must(plan.Apply(g))) / fresh(g); kept < 0.89 {
			t.Errorf("%s: it keeps %v", model, kept)
		}
	}
}

func TestShortfalls(t *testing.T) {
	g, quick := must(samples.Open("florentine")), hide.Settings{Budget: new(2), Effort: 0.01}
	tooMuch, closed := quick, quick
	tooMuch.KeepIC, closed.NoAdditions, closed.NoRemovals = new(50.0), true, true
	pair := []graph.Tie{{From: 0, To: 9}}
	for cause, opts := range map[string]hide.Options{
		"(KeepIC)": {Settings: tooMuch}, "no tie may be": {Settings: closed},
		"both allowed and forbidden": {Settings: quick, NeverAdd: pair, OnlyAdd: pair},
	} {
		if plan := must(hide.Node(ctx, g, 1, opts)); !strings.Contains(plan.Shortfall, cause) {
			t.Errorf("got %q, want %q", plan.Shortfall, cause)
		}
	}
	if plan := must(hide.Recover(ctx, g, 0, hide.Requirement{Total: 100},
		hide.Options{Settings: quick})); !strings.Contains(plan.Shortfall, "only 14 other people") {
		t.Errorf("got %q", plan.Shortfall)
	}
	eigenvector := hide.Options{Settings: hide.Settings{Measures: []centrality.Measure{centrality.ByEigenvector}}}
	if _, err := hide.Node(ctx, testnet.Parse("a>b>c a>c"), 0, eigenvector); !errors.Is(err, centrality.ErrNoCycle) {
		t.Errorf("an undefined measure gave %v", err)
	}
}

func TestRecoveryFollowsAPlan(t *testing.T) {
	g := must(samples.Open("karate"))
	opts := hide.Options{Settings: hide.Settings{Rounds: 4, Effort: 0.05}}
	first := must(hide.ROAM(ctx, g, 0, opts))
	opts.Done = first.Edits
	for _, opts.Model = range influence.Models() {
		for _, need := range []hide.Requirement{{AsBefore: true}, {EachAsBefore: true}} {
			if need.EachAsBefore && opts.Model == influence.LT {
				continue // a new tie also raises thresholds, so this may be out of reach
			}
			plan := must(hide.Recover(ctx, g, 0, need, opts))
			walkThrough(t, g, plan, opts, noCheck)
			extra, before, after := plan.Edits[len(first.Edits):], plan.Before.Influence(opts.Model).Mean, plan.After.Influence(opts.Model).Mean
			if !slices.Equal(plan.Edits[:len(first.Edits)], first.Edits) || len(extra) == 0 ||
				slices.ContainsFunc(extra, func(e hide.Edit) bool { return e.Op != hide.Add }) {
				t.Errorf("%s: the plan is %v", opts.Model, plan.Edits)
			}
			if need.AsBefore && after < before || after < 0.98*before || plan.Shortfall != "" {
				t.Errorf("%s, %+v: influence goes from %v to %v. %s", opts.Model, need, before, after, plan.Shortfall)
			}
		}
	}
}

// planners make each kind of plan on the karate club.
var planners = map[string]func(context.Context, *graph.Graph, hide.Options) (*hide.Plan, error){
	"node": func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		return hide.Node(ctx, g, 0, o)
	},
	"membership": func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		return hide.Membership(ctx, g, 3, o)
	},
	"group": func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		return hide.Group(ctx, g, []int32{4, 5, 6, 10}, o)
	},
	"link": func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		return hide.Link(ctx, g, []graph.Tie{{From: 1, To: 2}, {From: 5, To: 6}}, o)
	},
	"recover": func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		return hide.Recover(ctx, g, 11, hide.Requirement{Total: 2.5}, o)
	},
}

func TestThreadsChangeNothing(t *testing.T) {
	g := must(samples.Open("karate"))
	for goal, makePlan := range planners {
		opts := hide.Options{Seed: 3, Threads: 1, Settings: hide.Settings{Budget: new(4), Effort: 0.03}}
		one := must(makePlan(ctx, g, opts))
		if opts.Threads = 4; len(one.Edits) == 0 || !reflect.DeepEqual(one, must(makePlan(ctx, g, opts))) {
			t.Errorf("%s: the plan is empty, or differs on four threads", goal)
		}
	}
}

func TestCancellingEndsEverySearch(t *testing.T) {
	g := must(samples.Open("karate"))
	for goal, makePlan := range planners {
		ctx, cancel := context.WithCancel(ctx)
		_, err := makePlan(ctx, g, hide.Options{Settings: hide.Settings{Effort: 1000},
			Progress: func(phase string, _, _ int) {
				if phase == "search" {
					cancel()
				}
			}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", goal, err)
		}
	}
}

func ExampleROAM() {
	g := graph.FromPairs([][2]string{{"Ana", "Bo"}, {"Ana", "Cy"}, {"Ana", "Di"}, {"Bo", "Ed"}, {"Bo", "Flo"},
		{"Cy", "Gus"}}, false)
	ana, _ := g.Lookup("Ana")
	plan, _ := hide.ROAM(context.Background(), g, ana, hide.Options{Settings: hide.Settings{Rounds: 1}})
	fmt.Println(plan.Edits)
	fmt.Println("rank by betweenness:", plan.Before.Betweenness.Rank, "then", plan.After.Betweenness.Rank)
	// Output:
	// [{add Bo Di 1} {add Bo Cy 1} {remove Ana Bo 1}]
	// rank by betweenness: 1 then 4
}

func ExampleNode() {
	g := graph.FromPairs([][2]string{{"Ana", "Bo"}, {"Ana", "Cy"}, {"Ana", "Di"}, {"Ana", "Ed"}}, false)
	opts := hide.Options{NeverRemove: []graph.Tie{{From: 0, To: 1}}}
	opts.Budget, opts.KeepIC, opts.KeepLT = new(4), new(0.5), new(0.5)
	plan, _ := hide.Node(context.Background(), g, 0, opts)
	after, _ := plan.Apply(g)
	fmt.Println(plan.After.Obscurity > plan.Before.Obscurity, after.Has(0, 1))
	// Output: true true
}

func TestAPlanWarnsOfRanksFromFewSources(t *testing.T) {
	g := must(samples.Open("karate"))
	for sources, want := range map[int]bool{0: false, 16: true, g.Len(): false} {
		plan := must(hide.ROAM(ctx, g, 0, hide.Options{Settings: hide.Settings{Rounds: 1, Runs: 64, Samples: sources}}))
		if got := strings.Contains(strings.Join(plan.Notes, " "), "only 16 sampled sources"); got != want {
			t.Errorf("from %d sources it notes %q", sources, plan.Notes)
		}
	}
}

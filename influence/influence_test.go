package influence_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// enumerate is the plain twin: it walks through every outcome of every coin or threshold, and spreads from person 0.
func enumerate(g *graph.Graph, model influence.Model, rules influence.Rules) []float64 {
	var arcs []graph.Tie
	for v := range int32(g.Len()) {
		for _, w := range g.Out(v) {
			arcs = append(arcs, graph.Tie{From: v, To: w})
		}
	}
	each := make([]float64, g.Len())
	open := slices.Repeat([]bool{true}, len(arcs))
	thresholds := slices.Repeat([]int{1}, g.Len())
	settle := func(chance float64) {
		active := make([]bool, g.Len())
		active[0] = true
		for range g.Len() {
			activePredecessors := make([]int, g.Len())
			for i, arc := range arcs {
				if open[i] && active[arc.From] {
					activePredecessors[arc.To]++
				}
			}
			for w := range active {
				if !active[w] && activePredecessors[w] >= thresholds[w] &&
					(activePredecessors[w] > 0 || rules.Thresholds == influence.Spontaneous) {
					active[w] = true
					each[w] += chance
				}
			}
		}
	}
	var flip, draw func(i int, chance float64)
	flip = func(i int, chance float64) {
		if i == len(arcs) {
			settle(chance)
			return
		}
		p, given := rules.Chances[arcs[i]]
		if !given {
			p = *rules.Chance
		}
		open[i] = true
		flip(i+1, chance*p)
		open[i] = false
		flip(i+1, chance*(1-p))
	}
	draw = func(w int, chance float64) {
		if w == g.Len() {
			settle(chance)
			return
		}
		low, high := 0, len(g.In(int32(w)))
		if t, fixed := rules.FixedThresholds[int32(w)]; fixed {
			low = t
			high = t
		} else if rules.Thresholds == influence.Kempe {
			low = 1
			high = max(high, 1)
		}
		for thresholds[w] = low; thresholds[w] <= high; thresholds[w]++ {
			draw(w+1, chance/float64(high-low+1))
		}
	}
	if model == influence.IC {
		flip(0, 1)
	} else {
		draw(0, 1)
	}
	return each
}

func TestExactAndEstimateAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		directed := rapid.Bool().Draw(t, "directed")
		pairs := 6
		if directed {
			pairs = 11
		}
		g := testnet.Random(n, pairs, directed, rapid.Uint64().Draw(t, "network"))
		person := rapid.Int32Range(0, int32(n-1))
		chance := rapid.SampledFrom([]float64{0.15, 0.5, 0.83, 0, 1})
		rules := influence.Rules{
			Chance: new(chance.Draw(t, "p")),
			Chances: map[graph.Tie]float64{
				{From: person.Draw(t, "from"), To: person.Draw(t, "to")}: chance.Draw(t, "own"),
			},
			Thresholds: rapid.SampledFrom([]influence.Thresholds{
				influence.Contact, influence.Spontaneous, influence.Kempe,
			}).Draw(t, "thresholds"),
			FixedThresholds: rapid.MapOfN(person, rapid.IntRange(0, 3), 0, n).Draw(t, "fixed"),
		}
		for _, model := range influence.Models() {
			want := enumerate(g, model, rules)
			exact, err := influence.Exact(t.Context(), g, 0, model, rules)
			if err != nil || !floats.EqualApprox(exact.Each, want, 1e-12) ||
				math.Abs(exact.Mean-floats.Sum(want)) > 1e-12 {
				t.Fatalf("exact %s is %v (%v), want %v", model, exact.Each, err, want)
			}
			got, err := influence.Estimate(t.Context(), g, 0, model,
				influence.Options{Rules: rules, Runs: 20_001, Each: true, Seed: rapid.Uint64().Draw(t, "seed")})
			// 0.016 is 4.5 standard errors at most.
			if err != nil || floats.Distance(got.Each, want, math.Inf(1)) > 0.016 ||
				math.Abs(got.Mean-floats.Sum(got.Each)) > 1e-9 ||
				got.Runs != 20_001 {
				t.Fatalf("estimated %s is %+v (%v), want %v", model, got, err, want)
			}
		}
	})
}

func estimate(
	t *testing.T,
	g *graph.Graph,
	source int32,
	model influence.Model,
	opts influence.Options,
) influence.Result {
	t.Helper()
	result, err := influence.Estimate(t.Context(), g, source, model, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestACascadeTriesEachTieOnceAndItsIntervalCovers(t *testing.T) {
	g, covered := testnet.Parse("a-b-c"), 0
	for seed := range uint64(1000) {
		got := estimate(t, g, 0, influence.IC,
			influence.Options{Rules: influence.Rules{Chance: new(0.5)}, Runs: 500, Seed: seed})
		if math.Abs(got.Mean-0.75) <= got.CI95 {
			covered++
		}
	}
	if covered < 925 || covered > 975 {
		t.Errorf("%d of 1000 intervals hold 0.75", covered)
	}
}

func TestThresholdsOfAPersonWithManyPredecessors(t *testing.T) {
	// The source surely activates 300 of the 999 predecessors of person 1.
	var ties []graph.Tie
	for v := int32(2); v <= 1000; v++ {
		ties = append(ties, graph.Tie{From: v, To: 1})
		if v < 302 {
			ties = append(ties, graph.Tie{From: 0, To: v})
		}
	}
	got := estimate(t, testnet.Numbered(1001, ties, true), 0, influence.LT, influence.Options{Runs: 20_000, Each: true})
	if math.Abs(got.Each[1]-0.301) > 0.012 {
		t.Errorf("the influence is %v, want 301/1000", got.Each[1])
	}
}

func TestRunsGoOnUntilOnePercentOrTheCap(t *testing.T) {
	g := testnet.Random(200, 600, false, 1)
	for _, model := range influence.Models() {
		if got := estimate(t, g, 0, model, influence.Options{}); got.CI95 > 0.01*got.Mean || got.CI95 < 0.005*got.Mean {
			t.Errorf("%s stopped at %+v", model, got)
		}
	}
	rare := influence.Options{Rules: influence.Rules{Chance: new(0.01)}}
	got := estimate(t, testnet.Parse("a-b"), 0, influence.IC, rare)
	if got.Runs != 1_000_000 {
		t.Errorf("a rare cascade stopped at %+v", got)
	}
}

func TestThreadsAndOrderOfPeopleChangeNothing(t *testing.T) {
	g := testnet.Random(100, 400, true, 1)
	order := g.Components()[0]
	slices.Reverse(order)
	reversed := g.Subgraph(order)
	source, _ := reversed.Index(g.ID(0))
	for _, model := range influence.Models() {
		one := estimate(t, g, 0, model, influence.Options{Threads: 1})
		if four := estimate(t, reversed, source, model, influence.Options{Threads: 4}); !reflect.DeepEqual(one, four) {
			t.Errorf("%s gives %+v and %+v", model, one, four)
		}
	}
}

func TestAnEditChangesNoOtherDraw(t *testing.T) {
	opts := influence.Options{Runs: 640, Each: true}
	for _, model := range influence.Models() {
		before := estimate(t, testnet.Parse("a-b-c-d-b a-x-y z"), 0, model, opts)
		after := estimate(t, testnet.Parse("a-b-c-d-b a-x-y-z-x"), 0, model, opts)
		if !slices.Equal(before.Each[:4], after.Each[:4]) || after.Each[6] == 0 {
			t.Errorf("%s gives %v and then %v", model, before.Each, after.Each)
		}
	}
}

func TestExactOnLargeNetworksNeedsCertainty(t *testing.T) {
	g := testnet.Grid(6, false)
	got, err := influence.Exact(t.Context(), g, 0, influence.IC, influence.Rules{Chance: new(1.0)})
	if err != nil || got.Mean != 35 || got.CI95 != 0 {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, model := range influence.Models() {
		_, err := influence.Exact(t.Context(), g, 0, model, influence.Rules{})
		if !errors.Is(err, influence.ErrTooLarge) {
			t.Errorf("%s gave %v", model, err)
		}
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	g := testnet.Parse("a-b")
	for name, opts := range map[string]influence.Options{
		"chance above 1":     {Rules: influence.Rules{Chance: new(1.5)}},
		"chance is NaN":      {Rules: influence.Rules{Chances: map[graph.Tie]float64{{To: 1}: math.NaN()}}},
		"chance of nobody":   {Rules: influence.Rules{Chances: map[graph.Tie]float64{{From: 2}: 1}}},
		"unknown thresholds": {Rules: influence.Rules{Thresholds: "even"}},
		"negative threshold": {Rules: influence.Rules{FixedThresholds: map[int32]int{1: -1}}},
		"negative runs":      {Runs: -1},
	} {
		if _, err := influence.Estimate(t.Context(), g, 0, influence.IC, opts); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

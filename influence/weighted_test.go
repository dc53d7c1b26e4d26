package influence_test

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

var anyReading = rapid.SampledFrom([]influence.Thresholds{influence.Contact, influence.Spontaneous, influence.Kempe})

func anyWeightedRules(t *rapid.T, g *graph.Graph) influence.Rules {
	person := rapid.Int32Range(0, int32(g.Len()-1))
	tie := rapid.Custom(func(t *rapid.T) graph.Tie {
		return graph.Tie{From: person.Draw(t, "from"), To: person.Draw(t, "to")}
	})
	chance := rapid.SampledFrom([]float64{0.15, 0.5, 0, 1})
	return influence.Rules{
		Chance:          new(chance.Draw(t, "chance")),
		Chances:         rapid.MapOfN(tie, chance, 0, 4).Draw(t, "chances"),
		Thresholds:      anyReading.Draw(t, "reading"),
		FixedThresholds: rapid.MapOfN(person, rapid.IntRange(0, 3), 0, 2).Draw(t, "fixed"),
	}
}

func TestWeightedInfluenceByHand(t *testing.T) {
	// The mean weight is 2. At c, a counts ½ and x, who is never reached, 1½. At d, a counts 1½ and x ½.
	a, c, d, x := int32(0), int32(1), int32(2), int32(3)
	ties := []graph.Tie{{From: a, To: c}, {From: a, To: d}, {From: x, To: c}, {From: x, To: d}}
	g := testnet.Weigh(testnet.Numbered(4, ties, true), 1, 3, 3, 1)
	for _, test := range []struct {
		model influence.Model
		rules influence.Rules
		want  []float64
	}{
		{influence.IC, influence.Rules{Chance: new(0.75)}, []float64{0, 0.5, 0.875, 0}},
		{influence.IC, influence.Rules{Chance: new(0.75), Chances: map[graph.Tie]float64{{From: a, To: c}: 0.19}},
			[]float64{0, 0.1, 0.875, 0}},
		{influence.LT, influence.Rules{}, []float64{0, 1.0 / 3, 2.0 / 3, 0}},
		{influence.LT, influence.Rules{Thresholds: influence.Kempe}, []float64{0, 0, 0.5, 0}},
		{influence.LT, influence.Rules{FixedThresholds: map[int32]int{c: 0, d: 2}}, []float64{0, 1, 0, 0}},
	} {
		exact, err := influence.Exact(t.Context(), g, a, test.model, test.rules)
		if err != nil || !floats.EqualApprox(exact.Each, test.want, 1e-12) {
			t.Errorf("%s, %+v: exactly %v, %v; want %v", test.model, test.rules, exact.Each, err, test.want)
		}
		estimate, err := influence.Estimate(t.Context(), g, a, test.model,
			influence.Options{Rules: test.rules, Runs: 64_000, Each: true})
		if err != nil || !floats.EqualApprox(estimate.Each, test.want, 0.01) {
			t.Errorf("%s, %+v: about %v, %v; want %v", test.model, test.rules, estimate.Each, err, test.want)
		}
	}
}

func TestWeightedEstimatesAgreeWithExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(1, 8).Draw(t, "g")
		opts := influence.Options{Rules: anyWeightedRules(t, g), Runs: 12_800, Each: true, Threads: 1}
		for _, model := range influence.Models() {
			want, err := influence.Exact(t.Context(), g, 0, model, opts.Rules)
			if err != nil {
				t.Fatal(err)
			}
			got, err := influence.Estimate(t.Context(), g, 0, model, opts)
			const sixDeviations = 0.027
			if err != nil || !floats.EqualApprox(got.Each, want.Each, sixDeviations) {
				t.Fatalf("%s: got %v, %v; want %v", model, got.Each, err, want.Each)
			}
		}
	})
}

func TestWeightedCascadesAreThoseOfAChanceForEachTie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(1, 60).Draw(t, "g")
		chances := map[graph.Tie]float64{}
		for v := range int32(g.Len()) {
			for _, w := range g.Out(v) {
				chances[graph.Tie{From: v, To: w}] = 1 - math.Pow(0.85, g.Weight(v, w)/g.MeanWeight())
			}
		}
		opts := influence.Options{Runs: 128, Each: true, Threads: 1}
		got, _ := influence.Estimate(t.Context(), g, 0, influence.IC, opts)
		opts.Chances = chances
		want, err := influence.Estimate(t.Context(), g.Unweighted(), 0, influence.IC, opts)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v, %v", got, want, err)
		}
	})
}

func TestWeightedFixedThresholdsAgreeWithAPlainLoop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(13, 60).Draw(t, "g")
		thresholds := map[int32]int{}
		for v := range int32(g.Len()) {
			thresholds[v] = rapid.IntRange(0, len(g.In(v))+1).Draw(t, "threshold")
		}
		active := map[int32]bool{0: true}
		for range g.Len() {
			for v := range int32(g.Len()) {
				var activeWeight, allWeight float64
				for _, w := range g.In(v) {
					allWeight += g.Weight(w, v)
					if active[w] {
						activeWeight += g.Weight(w, v)
					}
				}
				if activeWeight > 0 && activeWeight*float64(len(g.In(v))) >= float64(thresholds[v])*allWeight {
					active[v] = true
				}
			}
		}
		got, err := influence.Estimate(t.Context(), g, 0, influence.LT,
			influence.Options{Rules: influence.Rules{FixedThresholds: thresholds}, Runs: 64, Threads: 1})
		if err != nil || got.Mean != float64(len(active)-1) {
			t.Fatalf("got %v, %v; want %d", got.Mean, err, len(active)-1)
		}
	})
}

func TestEqualWeightsGiveTheUnweightedInfluence(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := testnet.Any(1, 50).Draw(t, "g")
		g := testnet.Weigh(plain, rapid.SampledFrom([]float64{0.1, 1, 7, 1e-310, 1e300}).Draw(t, "weight"))
		opts := influence.Options{Rules: anyWeightedRules(t, g), Runs: 200, Each: true, Seed: 3}
		for _, model := range influence.Models() {
			got, _ := influence.Estimate(t.Context(), g, 0, model, opts)
			want, err := influence.Estimate(t.Context(), plain, 0, model, opts)
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("%s: got %v, want %v, %v", model, got, want, err)
			}
		}
	})
}

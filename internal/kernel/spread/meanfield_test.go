package spread_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/kernel/spread"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func meanField(
	g *graph.Graph,
	model influence.Model,
	reading spread.Reading,
	fixed map[int32]int,
	waves int,
) (total float64) {
	field := new(spread.MeanField)
	rules := spread.NewRules(g, 0, influence.DefaultChance, nil, reading, fixed)
	field.Start(g, 0)
	for range waves {
		if model == influence.LT {
			total = field.Threshold(g, rules, 0)
		} else {
			total = field.Cascade(g, rules, 0)
		}
	}
	return total
}

func TestMeanFieldIsExactWherePredecessorsAreIndependent(t *testing.T) {
	g := testnet.Parse("s>a>b>c s>d>c s>b x>a z>d c>e y>e")
	for _, model := range influence.Models() {
		for _, reading := range []spread.Reading{spread.Contact, spread.Spontaneous, spread.Kempe} {
			for _, fixed := range []map[int32]int{nil, {3: 2, 1: 0}, {2: 1, 3: 5}} {
				want, err := influence.Exact(t.Context(), g, 0, model,
					influence.Rules{Thresholds: influence.Thresholds(reading), FixedThresholds: fixed})
				if got := meanField(g, model, reading, fixed, 6); err != nil || math.Abs(got-want.Mean) > 1e-12 {
					t.Errorf("%s, %s, %v: got %v, want %v, %v", model, reading, fixed, got, want.Mean, err)
				}
			}
		}
	}
}

func TestMeanFieldFollowsTheEffectOfEdits(t *testing.T) {
	g := testnet.Random(40, 100, false, 1)
	t.Run("plain", func(t *testing.T) { checkFollowsEdits(t, g, 0.97) })
	t.Run("weighted", func(t *testing.T) { checkFollowsEdits(t, testnet.Weigh(g, 1, 2, 1, 9, 3, 1, 25), 0.95) })
}

func checkFollowsEdits(t *testing.T, g *graph.Graph, leastCorrelation float64) {
	for _, model := range influence.Models() {
		var guessed, simulated []float64
		for v := int32(1); v < 25; v++ {
			draft := graph.NewDraft(g)
			if from := v % 2 * g.Out(0)[0]; !draft.Remove(from, v) {
				draft.Add(from, v)
			}
			result, err := influence.Estimate(t.Context(), draft.View(), 0, model, influence.Options{Runs: 40_000})
			if err != nil {
				t.Fatal(err)
			}
			guessed = append(guessed, meanField(draft.View(), model, spread.Contact, nil, 6))
			simulated = append(simulated, result.Mean)
		}
		if r := stat.Correlation(guessed, simulated, nil); !(r > leastCorrelation) {
			t.Errorf("%s: the correlation is only %.3f", model, r)
		}
	}
}

func TestWeightedMeanFieldIsExactForTwoIndependentPredecessors(t *testing.T) {
	g := testnet.Weigh(testnet.Parse("s>a>b>c s>d s>b x>a z>d c>e y>e d>f s>f"), 1, 3, 2, 7, 0.5)
	for _, model := range influence.Models() {
		for _, reading := range []spread.Reading{spread.Contact, spread.Spontaneous, spread.Kempe} {
			for _, fixed := range []map[int32]int{nil, {2: 2, 1: 0}, {2: 1, 4: 5}} {
				want, err := influence.Exact(t.Context(), g, 0, model,
					influence.Rules{Thresholds: influence.Thresholds(reading), FixedThresholds: fixed})
				if got := meanField(g, model, reading, fixed, 6); err != nil || !(math.Abs(got-want.Mean) < 1e-12) {
					t.Errorf("%s, %s, %v: got %v, want %v, %v", model, reading, fixed, got, want.Mean, err)
				}
			}
		}
	}
}

func TestEqualWeightsGiveTheUnweightedMeanField(t *testing.T) {
	for _, directed := range []bool{false, true} {
		plain := testnet.Random(40, 120, directed, 1)
		for _, model := range influence.Models() {
			for _, reading := range []spread.Reading{spread.Contact, spread.Spontaneous, spread.Kempe} {
				fixed := map[int32]int{3: 2, 5: 0, 9: 3}
				got := meanField(testnet.Weigh(plain, 0.3), model, reading, fixed, 5)
				if want := meanField(plain, model, reading, fixed, 5); !(math.Abs(got-want) < 1e-9) {
					t.Errorf("%s, %s, directed %v: got %v, want %v", model, reading, directed, got, want)
				}
			}
		}
	}
}

// outcomes runs everything that reads the rules.
func outcomes(t *rapid.T, s *spread.Simulator, f *spread.MeanField, g *graph.Graph, rules *spread.Rules) []float64 {
	var all []float64
	for _, run := range []func(context.Context, *graph.Graph, *spread.Rules, int32, int) error{s.Cascade, s.Threshold} {
		if err := run(t.Context(), g, rules, 0, 1); err != nil {
			t.Fatal(err)
		}
		all = append(all, float64(s.Total()))
	}
	for _, wave := range []func(*graph.Graph, *spread.Rules, int32) float64{f.Cascade, f.Threshold} {
		f.Start(g, 0)
		all = append(all, wave(g, rules, 0), wave(g, rules, 0), wave(g, rules, 0))
	}
	return all
}

func TestOneSetOfRulesServesEditsAndBothReadings(t *testing.T) {
	simulator, field := new(spread.Simulator), new(spread.MeanField)
	rapid.Check(t, func(t *rapid.T) {
		draft := graph.NewDraft(testnet.AnyWeighted(3, 20).Draw(t, "g"))
		chances := rapid.SampledFrom([]map[graph.Tie]float64{nil, {{From: 0, To: 1}: 0.9}}).Draw(t, "chances")
		rules := spread.NewRules(draft.View(), 1, 0.3, chances, spread.Contact, nil)
		person := rapid.Int32Range(0, int32(draft.View().Len()-1))
		for range 4 {
			from, to := person.Draw(t, "from"), person.Draw(t, "to")
			if from != to && !draft.Remove(from, to) {
				draft.Add(from, to)
			}
			for _, g := range []*graph.Graph{draft.View(), draft.View().Unweighted()} {
				fresh := spread.NewRules(g, 1, 0.3, chances, spread.Contact, nil)
				want := outcomes(t, new(spread.Simulator), new(spread.MeanField), g, fresh)
				if got := outcomes(t, simulator, field, g, rules); !slices.Equal(got, want) {
					t.Fatalf("got %v, want %v", got, want)
				}
			}
		}
	})
}

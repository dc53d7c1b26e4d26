package spread_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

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
		if r := stat.Correlation(guessed, simulated, nil); !(r > 0.97) {
			t.Errorf("%s: the correlation is only %.3f", model, r)
		}
	}
}

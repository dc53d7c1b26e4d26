package person

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/kernel/spread"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestSoftRankByHand(t *testing.T) {
	// An equal counts 1/2, and someone with twice the score 2⁴/(1 + 2⁴).
	if got, want := softRank([]float64{1, 1, 2, 0}, 0, 4), 1+0.5+16.0/17; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMeritPrefersRankAndThenTheLowerScore(t *testing.T) {
	plans := []merit{{logRank: 1, score: 0.2}, {logRank: 2, score: 0.9}, {logRank: 2 + 1e-13, score: 0.95}}
	if best := slices.MaxFunc(plans, merit.compare); best != plans[1] {
		t.Errorf("got %v", best)
	}
}

func TestHighestOthersLeavesTheTargetOut(t *testing.T) {
	if got := highestOthers([]float64{5, 9, 1, 7, 5, 8}, 1, 3); !slices.Equal(got, []float64{5, 7, 8}) {
		t.Errorf("got %v", got)
	}
}

func TestOpeningsIntroduceALeafBeforeDroppingIt(t *testing.T) {
	task := tasktest.New(t, testnet.Parse("t-a t-b"), 2, edit.Constraints{Actor: new(int32(0))}, 0)
	plans := openings(task, propose.NewCircle(task))
	if len(plans) != 2 || len(plans[0]) != 0 || len(plans[1]) != 2 || plans[1][0] != edit.Addition(1, 2) ||
		plans[1][1].Adds() {
		t.Errorf("got %v", plans)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// searchFor returns a search for person 0 with floors of 1, whose own moves the edits are.
func searchFor(t *testing.T, g *graph.Graph, budget int) *search {
	task := tasktest.New(t, g, budget, edit.Constraints{Actor: new(int32(0))}, 0)
	settings := Settings{Measures: centrality.DefaultMeasures()}
	settings.Baselines = must(analyst.NewBaselines(t.Context(), analyst.BaselineRequest{
		Original: g,
		Worlds:   influence.Options{Rules: influence.Rules{Chance: new(0.15), Thresholds: influence.Contact}},
		Floors:   map[influence.Model]float64{influence.IC: 1, influence.LT: 1},
	}))
	return must(newSearch(t.Context(), task, settings))
}

func TestTheSurrogateFollowsSimulation(t *testing.T) {
	s := searchFor(t, must(samples.Open("karate")), 3)
	edited := edit.Applied(s.task.Network, []edit.Edit{edit.Removal(0, 1), edit.Removal(0, 2), edit.Removal(0, 3)})
	surrogate := s.surrogates[0]
	guessed := surrogate.shortfall(surrogate.read(new(spread.MeanField), edited), 0)
	simulated := 1 - surrogate.reportedShare(t.Context(), edited).Value
	if simulated < 0.1 || math.Abs(guessed-simulated) > 0.04 {
		t.Errorf("the surrogate sees a loss of %v, and simulation %v", guessed, simulated)
	}
}

func TestRivalsPlaceAScoreAsAFullCountDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	scores := make([]float64, 3000)
	for v := range scores {
		scores[v] = random.ExpFloat64()
	}
	scores[0] = 6
	r := newRivals(scores, 0, 4)
	for _, scores[0] = range []float64{9, 6, scores[7], 2, 0.01} {
		rank, soft := r.place(scores[0])
		if want := centrality.Rank(scores, 0); rank != float64(want) {
			t.Errorf("%v has rank %d, not %v", scores[0], want, rank)
		}
		if want := softRank(scores, 0, 4); math.Abs(soft/want-1) > 0.02 {
			t.Errorf("%v has a soft rank of %v, not %v", scores[0], want, soft)
		}
	}
}

func TestTheLocalLandscapeFollowsTheWholeOne(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"scale-free": must(generate.ScaleFree(600, 3, 1)), "directed": testnet.Random(500, 6000, true, 1),
	} {
		s := searchFor(t, g, 8)
		plans := openings(s.task, s.circle)
		evaluator := must(newLocalLandscape(s, s.task, plans)).newEvaluator(0)
		trial := anneal.NewTrial(s.task.Rules)
		_, start := s.judge.rate(g)
		for _, plan := range plans {
			trial.Load(plan)
			_, want := s.judge.rate(trial.Network())
			if _, got := evaluator.rate(trial, plan, anneal.Unacceptable); math.Abs(got-want) > 0.2*(want-start) {
				t.Errorf("%s: from %.3f, %v reaches %.3f, and the local model says %.3f", name, start, plan, want, got)
			}
			plan = plan[:1] // first order holds near its anchor
			trial.Load(plan)
			for i, surrogate := range s.surrogates {
				want := surrogate.scale * surrogate.read(new(spread.MeanField), trial.Network())
				got := surrogate.scale * evaluator.read(trial, plan, i)
				if math.Abs(got-want) > 0.005+0.4*math.Abs(1-want) {
					t.Errorf("%s, %s: %v keeps %.3f, not %.3f", name, surrogate.model, plan, want, got)
				}
			}
		}
	}
}

func TestAForecastLearnsWhatEditsAreWorth(t *testing.T) {
	good, poor := edit.Removal(0, 1), edit.Removal(0, 2)
	f := forecast{worths: map[graph.Tie]worth{}}
	for range 2000 {
		f.bound(nil, []edit.Edit{good}, 0)
		f.learn(0.5)
		f.bound(nil, []edit.Edit{poor}, 0)
		f.learn(0.1)
	}
	if bound := f.bound([]edit.Edit{good}, []edit.Edit{poor}, 0); bound < -0.4 || bound > -0.39 {
		t.Errorf("trading 0.5 for 0.1 is bounded by %v", bound)
	}
}

package group

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// threeCliques has a to d, numbered 0 to 3, then p to s, and w to z.
const threeCliques = "a-b-c-d-a-c b-d p-q-r-s-p-r q-s w-x-y-z-w-y x-z"

var (
	firstClique = []int32{0, 1, 2, 3}
	allEdited   = []bool{true, true, true, true}
	moveA       = []edit.Edit{
		edit.Removal(0, 1), edit.Removal(0, 2), edit.Removal(0, 3),
		edit.Addition(0, 4), edit.Addition(0, 5), edit.Addition(0, 6),
	}
)

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestTheForecastAgreesWithEachDetectorWhereTheCaseIsClear(t *testing.T) {
	g := testnet.Parse(threeCliques)
	cases := []struct {
		edits     []edit.Edit
		mu, found float64
	}{
		{nil, 0, 1},
		{moveA, 1.0 / 3, 6.0 / 7}, // μ′ = 1/(2·3) and μ″ = 4/8, and three of the four are left alone together
	}
	for _, d := range []community.Detector{community.Greedy, community.Walktrap, community.Infomap} {
		run := runsOf(g, d, 0, 1)[0]
		f := newForecast(g, firstClique, run, run.on(g).Detect(t.Context(), nil))
		for _, c := range cases {
			edited := edit.Applied(g, c.edits)
			if mu, found := f.figures(edited, allEdited, 0.5); !near(mu, c.mu) || !near(found, c.found) {
				t.Errorf("%s after %v: the forecast is μ %v and found %v", d, c.edits, mu, found)
			}
			detected, err := community.Conceal(edited, run.on(edited).Detect(t.Context(), nil), firstClique, 0.5)
			if err != nil || !near(detected.Mu, c.mu) || !near(detected.Found, c.found) {
				t.Errorf("%s after %v: detected %+v, %v", d, c.edits, detected, err)
			}
		}
	}
}

func TestTheForecastFollowsItsReading(t *testing.T) {
	// One new tie outweighs all of a's three old ones, but not if ties are only counted.
	g, err := testnet.Weigh(testnet.Parse(threeCliques), 1).WithNewTieWeight(20)
	if err != nil {
		t.Fatal(err)
	}
	edited, partition := edit.Applied(g, []edit.Edit{edit.Addition(0, 4)}), community.Partition{0, 0, 0, 0, 1, 1, 1, 1,
		2, 2, 2, 2}
	mus := map[analyst.Reading]float64{}
	for _, run := range runsOf(g, community.Walktrap, 0, 1) {
		mus[run.reading], _ = newForecast(g, firstClique, run, partition).figures(edited, allEdited, 0.5)
	}
	if mus[analyst.AsGiven] < 0.25 || mus[analyst.Plain] > 0.02 {
		t.Errorf("μ by weight is %v, and without %v", mus[analyst.AsGiven], mus[analyst.Plain])
	}
}

func TestAForecastDoesNotDependOnEarlierTrials(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := testnet.AnyWeighted(6, 14).Draw(rt, "network")
		run := rapid.SampledFrom(slices.Concat(runsOf(g, community.Louvain, 2, 1),
			runsOf(g, community.Infomap, 0, 1))).Draw(rt, "run")
		partition := run.on(g).Detect(t.Context(), nil)
		trial := func() *graph.Graph {
			return edit.Applied(g, []edit.Edit{
				edit.Addition(0, rapid.Int32Range(1, 5).Draw(rt, "friend")),
				edit.Removal(0, rapid.Int32Range(1, 5).Draw(rt, "former")),
			})
		}
		used, edited := newForecast(g, firstClique, run, partition), trial()
		used.figures(trial(), allEdited, 0.5)
		mu, found := used.figures(edited, allEdited, 0.5)
		freshMu, freshFound := newForecast(g, firstClique, run, partition).figures(edited, allEdited, 0.5)
		if mu != freshMu || found != freshFound || !(found > 0 && found < 1+1e-9) {
			rt.Fatalf("μ is %v or %v, and found %v or %v", mu, freshMu, found, freshFound)
		}
	})
}

func TestARaceGivesUpOnlyOnPoorTrials(t *testing.T) {
	r, calls := newRace([]float64{0.25, 0.25, 0.5}, 0.05), 0
	run := func(needed float64, parts ...float64) float64 {
		calls = 0
		return r.run(needed, func(i int) float64 {
			calls++
			return parts[i]
		})
	}
	if mean := run(anneal.Unacceptable, 0.2, 0.6, 0.4); !near(mean, 0.4) {
		t.Errorf("the mean is %v", mean)
	}
	if value := run(0.4, 0, 0.4, 0.2); value >= 0.4 || calls != 1 {
		t.Errorf("a poor trial scored %v after %d parts", value, calls)
	}
	if mean := run(0.4, 0.2, 0.6, 0.5); !near(mean, 0.45) || !near(r.acceptedMean(), 0.45) {
		t.Errorf("a trial that gains only in its last part scored %v", mean)
	}
}

func TestAPanelWeighsEachDetectorAndReadingAlike(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(200, 800, false, 1), 5, 1)
	settings := Settings{
		Against: []community.Detector{community.Louvain, community.Spinglass, community.Walktrap,
			community.Betweenness},
	}
	p := newPanel(g, settings, 0.02, 3)
	for _, d := range []community.Detector{community.Louvain, community.Leiden, community.Walktrap} {
		for _, reading := range analyst.Readings(g) {
			weight := 0.0
			for _, run := range p {
				if run.detector == d && run.reading == reading {
					weight += run.weight
				}
			}
			if !near(weight, 1.0/6) {
				t.Errorf("%s has the weight %v in reading %d", d, weight, reading)
			}
		}
	}
	slow := (&search{panel: p, settings: settings}).unsearched()
	if !slices.Equal(slow, []community.Detector{community.Betweenness}) {
		t.Errorf("left out %v", slow)
	}
}

// newTestSearch returns a search against two detectors, with a chain and forecasts for it.
func newTestSearch(t testing.TB, g *graph.Graph, members []int32) (*search, *anneal.Chain, *ensemble) {
	task := tasktest.New(t, g, 8, edit.Constraints{Anchors: members}, members...)
	task.Effort = 1
	against := []community.Detector{community.Louvain, community.Walktrap}
	s := newSearch(t.Context(), task, Settings{Against: against, Alpha: 0.5, Aim: ForBoth})
	chain := anneal.SpareChain(t.Context(), task)
	return s, chain, s.newEnsemble(chain.Random, 1)
}

func TestTheCheapestMoveComesFirst(t *testing.T) {
	// The member e has one tie, so two edits move them, where a needs six.
	g := testnet.Parse(threeCliques + " d-e c-p c-w")
	s, chain, forecasts := newTestSearch(t, g, []int32{0, 1, 2, 3, 12})
	moveE := []edit.Edit{edit.Addition(9, 12), edit.Removal(3, 12)}
	ordered := s.order(chain, forecasts, slices.Concat(moveA, moveE))
	if len(ordered) != 8 || !slices.Equal(ordered[:2], moveE) {
		t.Errorf("got %v", ordered)
	}
}

// BenchmarkForecastCost reports the factor that would recalibrate cost.Forecast.
func BenchmarkForecastCost(b *testing.B) {
	g := testnet.Random(300, 1500, false, 1)
	members := analyst.NewPartitioner(b.Context()).Detect(g, community.Louvain, 1).Communities()[0]
	_, chain, forecasts := newTestSearch(b, g, members)
	var edits []edit.Edit
	for _, v := range members[:len(members)/3] {
		edits = append(edits, edit.Removal(v, g.Out(v)[0]))
	}
	chain.Trial.Load(edits)
	for b.Loop() {
		forecasts.Score(chain.Trial, anneal.Unacceptable)
	}
	b.ReportMetric(b.Elapsed().Seconds()/chain.Trial.Spent(), "measured/estimated")
}

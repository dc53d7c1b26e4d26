package group

import (
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestTheForecastAgreesWithADetectorWhereTheCaseIsClear(t *testing.T) {
	g, members := testnet.Parse("a-b-c-d-a-c b-d p-q-r-s-p-r q-s w-x-y-z-w-y x-z"), []int32{0, 1, 2, 3}
	detect := analyst.NewPartitioner(t.Context())
	f := newForecast(g, members, detect.Detect(g, community.Greedy, 0))
	moveA := []edit.Edit{
		edit.Removal(0, 1), edit.Removal(0, 2), edit.Removal(0, 3), edit.Addition(0, 4), edit.Addition(0, 5), edit.Addition(0, 6),
	}
	for i, edits := range [][]edit.Edit{nil, moveA} {
		// After the move, μ′ = 1/(2·3) and μ″ = 4/8.
		edited, want := edit.Applied(g, edits), []float64{0, 1.0 / 3}[i]
		detected := analyst.Mu(detect.Detect(edited, community.Greedy, 0), members, 0.5)
		if forecast := f.mu(edited, 0.5); math.Abs(forecast-want) > 1e-9 || math.Abs(detected-want) > 1e-9 {
			t.Errorf("after %v: forecast %v, detected %v, want %v", edits, forecast, detected, want)
		}
	}
}

func TestAPanelWeighsEachDetectorAlike(t *testing.T) {
	g := testnet.Random(200, 800, false, 1)
	against := []community.Detector{community.Louvain, community.Spinglass, community.Walktrap, community.Betweenness}
	p := newPanel(g, against, 0.02, 3)
	weights := map[community.Detector]float64{}
	for _, run := range p {
		weights[run.detector] += run.weight
	}
	for _, d := range []community.Detector{community.Louvain, community.Leiden, community.Walktrap} {
		if math.Abs(weights[d]-1.0/3) > 1e-12 {
			t.Errorf("%s has the weight %v", d, weights[d])
		}
	}
	slow := (&search{panel: p, settings: Settings{Against: against}}).unsearched()
	if !slices.Equal(slow, []community.Detector{community.Betweenness}) {
		t.Errorf("left out %v", slow)
	}
}

// BenchmarkForecastCost reports the factor that would recalibrate cost.MemberForecast.
func BenchmarkForecastCost(b *testing.B) {
	g := testnet.Random(300, 1500, false, 1)
	partition := analyst.NewPartitioner(b.Context()).Detect(g, community.Louvain, 1)
	task := tasktest.New(b, g, 8, edit.Constraints{}, partition.Communities()[0]...)
	scorer, trial := newForecastScorer(task, []community.Partition{partition}, 0.5), anneal.NewTrial(task.Rules)
	for b.Loop() {
		scorer.Score(trial, anneal.Unacceptable)
	}
	b.ReportMetric(b.Elapsed().Seconds()/trial.Spent(), "measured/estimated")
}

package person

import (
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/tasktest"
	"github.com/graphveil/graphveil/influence"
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

func TestTheSurrogateFollowsSimulation(t *testing.T) {
	g, err := samples.Open("karate")
	if err != nil {
		t.Fatal(err)
	}
	task := tasktest.New(t, g, 3, edit.Constraints{}, 0)
	worlds := influence.Options{Runs: 100_000, Rules: influence.Rules{Chance: new(0.15), Thresholds: influence.Contact}}
	floors, err := newFloors(t.Context(), task,
		Settings{Worlds: worlds, Keep: map[influence.Model]float64{influence.IC: 1}})
	if err != nil {
		t.Fatal(err)
	}
	chain := anneal.SpareChain(t.Context(), task)
	surrogate := newInfluenceSurrogate(chain, floors)
	surrogate.calibrate(0.05)
	chain.Trial.Load([]edit.Edit{edit.Removal(0, 1), edit.Removal(0, 2), edit.Removal(0, 3)})
	guessed, simulated := surrogate.shortfall(1), -floors.leastSlack(chain.Trial.Network())
	if simulated < 0.1 || math.Abs(guessed-simulated) > 0.03 {
		t.Errorf("the surrogate sees a loss of %v, and simulation %v", guessed, simulated)
	}
}

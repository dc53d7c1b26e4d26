package job

import (
	"errors"
	"testing"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestAFirstPlanEstimatesNoRankThatIsPromised(t *testing.T) {
	network := FromGraph("large", testnet.Random(3000, 15_000, false, 1))
	for name, c := range map[string]struct {
		opts    hide.Options
		sampled bool
	}{
		"no promise":        {hide.Options{}, true},
		"someone protected": {hide.Options{Protect: []int32{1}}, false},
		"a rank to reach":   {hide.Options{Settings: hide.Settings{UntilRank: 50}}, false},
		"ranks to keep":     {hide.Options{Settings: hide.Settings{KeepRanks: true}}, false},
	} {
		first := &task{network: network, opts: c.opts}
		shortcuts, err := first.takeShortcuts(personPace)
		if err != nil || shortcuts.Sampled != c.sampled || first.opts.Samples > 0 != c.sampled {
			t.Errorf("%s: got %+v with %d samples (%v)", name, shortcuts, first.opts.Samples, err)
		}
	}
}

func TestAFirstPlanKeepsTheFloorsOrIsNotGiven(t *testing.T) {
	g, _ := samples.Open("karate")
	network, quick := FromGraph("karate", g), Runner{Seed: 1, First: true}
	request := PlanRequest{Goal: hide.NodeGoal, Target: new("34"), WithRival: true}
	request.Options.Effort = 5
	request.Options.Budget = new(6)
	request.Options.KeepIC, request.Options.KeepLT = new(0.8), new(0.8)
	plans, err := quick.Plan(t.Context(), network, request)
	if err != nil {
		t.Fatal(err)
	}
	before, after := plans.Plan.Before, plans.Plan.After
	const floorLessError = 0.79
	keeps := after.IC.Mean > floorLessError*before.IC.Mean && after.LT.Mean > floorLessError*before.LT.Mean
	if !plans.Shortcuts.TakenBy(plans.Plan) || plans.Rival != nil || after.Obscurity <= before.Obscurity || !keeps {
		t.Errorf("the first plan goes from %+v to %+v, with %+v", before, after, plans.Shortcuts)
	}

	asked := ReviseRequest{Plan: plans.Shortcuts.Undone(plans.Plan)}
	recovery, err := quick.WinBack(t.Context(), network, asked, influence.IC)
	if err != nil || !recovery.Shortcuts.TakenBy(recovery.Plan) || recovery.Shortcuts.Effort != 5 {
		t.Errorf("the first recovery has %+v (%v)", recovery.Shortcuts, err)
	}

	request.Options.UntilRank = 30
	request.Options.Budget = new(2)
	if _, err := quick.Plan(t.Context(), network, request); !errors.Is(err, ErrNoFirstPlan) {
		t.Errorf("for a rank that is out of reach, got %v", err)
	}
}

package hide_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// brief keeps a whole check short.
var brief = hide.CheckOptions{Effort: 0.05}

func storedPlan(name string) *hide.Plan {
	return must(hide.ReadPlan(bytes.NewReader(must(os.ReadFile("testdata/v1-" + name + ".json")))))
}

func trialNamed(t *testing.T, found *hide.Assessment, name string) hide.Trial {
	t.Helper()
	at := slices.IndexFunc(found.Trials, func(trial hide.Trial) bool { return trial.Name == name })
	if at < 0 {
		t.Fatalf("no trial %q was made; skipped: %v", name, found.Skipped)
	}
	return found.Trials[at]
}

func TestCheckFindsTheReleasedPlanForCosetteWanting(t *testing.T) {
	found := must(hide.Check(ctx, must(samples.Open("lesmis")), storedPlan("cosette-greedy"),
		hide.CheckOptions{Effort: 0.2}))
	asPlanned, fresh := trialNamed(t, found, "as-planned"), trialNamed(t, found, "other-seeds")
	if asPlanned.After != 1 || fresh.After > 0.4 || fresh.Holds || found.Verdict != hide.Fails {
		t.Errorf("the plan works only in the file's order, but: %+v", found)
	}
}

func TestCheckNamesGavrocheForTheReleasedPlanForValjean(t *testing.T) {
	found := must(hide.Check(ctx, must(samples.Open("lesmis")), storedPlan("valjean-25"), brief))
	if len(found.Bystanders) == 0 || found.Bystanders[0].ID != "Gavroche" ||
		found.Bystanders[0].After[centrality.ByBetweenness] != 1 {
		t.Errorf("bystanders: %v", found.Bystanders)
	}
	if half := trialNamed(t, found, "half-done"); half.After != 1 || half.Holds || found.Verdict != hide.Weakens {
		t.Errorf("the first twelve steps move no rank, but: %+v, %s", half, found.Verdict)
	}
}

func TestCheckWorksOutTheFiguresOfStoredPlansAfresh(t *testing.T) {
	g := must(samples.Open("florentine"))
	for _, name := range []string{"roam", "search", "recover", "link", "dice", "membership"} {
		plan := storedPlan(name)
		found := must(hide.Check(ctx, g, plan, brief))
		got, want := trialNamed(t, found, "as-planned").After, plan.After.Obscurity
		switch plan.Goal {
		case hide.LinkGoal:
			want = *plan.After.MeanAUC
		case hide.MembershipGoal:
			want = 1
		case hide.GroupGoal:
			opts := must(plan.Options(g))
			var members []int32
			for _, id := range plan.Targets {
				members = append(members, must(g.Lookup(id)))
			}
			want = *must(hide.Concealment(ctx, must(plan.Apply(g)), members, opts)).MeanFound
		}
		if math.Abs(got-want) > 1e-9 {
			t.Errorf("%s: as planned, %v, where the plan has %v", name, got, want)
		}

		plan.Before, plan.After, plan.Rounds = hide.Figures{}, hide.Figures{Obscurity: 99}, nil
		plan.Bystanders = []hide.Bystander{{ID: "Medici"}}
		oneThread := brief
		oneThread.Threads = 1
		if again := must(hide.Check(ctx, g, plan, oneThread)); !reflect.DeepEqual(found, again) {
			t.Errorf("%s: the plan's own figures or the threads matter:\n%+v\n%+v", name, found, again)
		}
	}
}

// cliques returns so many cliques in a ring, in which person i of clique c is called "c.i".
func cliques(count, size int) *graph.Graph {
	var pairs [][2]string
	name := func(clique, i int) string { return fmt.Sprintf("%d.%d", clique%count, i) }
	for c := range count {
		for i := range size {
			for j := range i {
				pairs = append(pairs, [2]string{name(c, j), name(c, i)})
			}
		}
	}
	for c := range count {
		pairs = append(pairs, [2]string{name(c, size-1), name(c+1, size-2)})
	}
	return graph.FromPairs(pairs, false)
}

// movingPlan takes 0.0 out of the first of some cliques of 7 and into the third, with steps to spare.
func movingPlan() *hide.Plan {
	plan := &hide.Plan{Version: 1, Goal: hide.MembershipGoal, Targets: []string{"0.0"}}
	plan.Settings.Against = []community.Detector{community.Louvain}
	for i := range 6 {
		plan.Edits = append(plan.Edits,
			hide.Edit{Op: hide.Add, From: "0.0", To: fmt.Sprint("2.", i)},
			hide.Edit{Op: hide.Remove, From: "0.0", To: fmt.Sprint("0.", i+1)})
	}
	return plan
}

func TestAPlanWithRoomToSpareHoldsUnlessATrialIsSkipped(t *testing.T) {
	// 0.0 has two ties in their clique, so that half of the plan is enough.
	draft := graph.NewDraft(cliques(4, 7))
	for v := range int32(4) {
		draft.Remove(0, 3+v)
	}
	g, plan := draft.Freeze(), movingPlan()
	plan.Edits = slices.DeleteFunc(plan.Edits, func(e hide.Edit) bool { return e.Op == hide.Remove && e.To > "0.2" })
	if found := must(hide.Check(ctx, g, plan, brief)); found.Verdict != hide.Holds {
		t.Errorf("%+v", found)
	}
	found := must(hide.Check(ctx, g, plan, hide.CheckOptions{Effort: 1e-9}))
	wasSlow := func(s hide.SkippedTrial) bool { return s.TooSlow }
	if found.Verdict != hide.Weakens || !slices.ContainsFunc(found.Skipped, wasSlow) {
		t.Errorf("with no time: %+v", found)
	}
	plan.Shortfall = "It missed."
	if found := must(hide.Check(ctx, g, plan, brief)); found.Verdict != hide.Fails {
		t.Errorf("with a shortfall: %+v", found)
	}
}

func TestAPlanThatGainsNothingOrLeavesAGroupFoundFails(t *testing.T) {
	g, members := cliques(4, 7), strings.Fields("0.0 0.1 0.2 0.3 0.4 0.5 0.6")
	idle := []hide.Edit{{Op: hide.Remove, From: "1.0", To: "1.1"}}
	for name, plan := range map[string]*hide.Plan{
		"no steps":          {Goal: hide.NodeGoal, Targets: []string{"0.0"}},
		"already obscure":   {Goal: hide.NodeGoal, Targets: []string{"0.0"}, Edits: idle},
		"one member leaves": {Goal: hide.GroupGoal, Targets: members, Edits: movingPlan().Edits},
	} {
		found := must(hide.Check(ctx, g, plan, brief))
		holds := func(trial hide.Trial) bool { return trial.Holds }
		if found.Verdict != hide.Fails || slices.ContainsFunc(found.Trials, holds) {
			t.Errorf("%s: %+v", name, found)
		}
	}
}

func TestCheckFindsAMissedFloorThatThePlanDoesNotMention(t *testing.T) {
	g, plan := must(samples.Open("lesmis")), storedPlan("valjean-25")
	plan.Settings.KeepLT = new(1.0)
	plan.Lists.Protect = []string{"Fantine"}
	found := must(hide.Check(ctx, g, plan, brief))
	if found.Verdict != hide.Fails || len(found.Missed) != 2 {
		t.Errorf("%s: %q", found.Verdict, found.Missed)
	}
}

func TestCheckTriesTheOtherReading(t *testing.T) {
	// The three ties that 0.0 keeps to their clique outweigh their six new ones.
	plain, plan := cliques(4, 7), movingPlan()
	plan.Edits = slices.DeleteFunc(plan.Edits, func(e hide.Edit) bool { return e.Op == hide.Remove && e.To > "0.3" })
	var ids []string
	for v := range int32(plain.Len()) {
		ids = append(ids, plain.ID(v))
	}
	ties := slices.Collect(plain.Ties())
	weights := slices.Repeat([]float64{1}, len(ties))
	for i, tie := range ties {
		if tie.From == 0 {
			weights[i] = 4
		}
	}
	weighted := must(graph.NewWeighted(ids, ties, weights, false))

	found := must(hide.Check(ctx, weighted, plan, brief))
	if trialNamed(t, found, "other-seeds").After != 1 || trialNamed(t, found, "weights").Holds {
		t.Errorf("made without weights: %+v", found.Trials)
	}
	plan.Settings.Weighted = true
	found = must(hide.Check(ctx, weighted, plan, brief))
	if trialNamed(t, found, "plain").After != 1 || found.Verdict != hide.Fails {
		t.Errorf("made with weights: %+v", found.Trials)
	}
}

func TestCheckTakesOutsidePartitions(t *testing.T) {
	g, plan, opts := cliques(4, 7), movingPlan(), brief
	for v := range int32(g.Len()) {
		opts.Partition = append(opts.Partition, v/7)
	}
	if _, err := hide.Check(ctx, g, plan, opts); err == nil {
		t.Error("a membership needs a partition from before")
	}
	opts.PartitionBefore = opts.Partition
	if trial := trialNamed(t, must(hide.Check(ctx, g, plan, opts)), "partition"); trial.After != 0 || trial.Holds {
		t.Errorf("%+v", trial)
	}
	plan.Goal, plan.Targets = hide.GroupGoal, []string{"0.0", "0.1", "1.0"}
	if trial := trialNamed(t, must(hide.Check(ctx, g, plan, opts)), "partition"); trial.After != 2*2.0/(7+3) {
		t.Errorf("%+v", trial)
	}
	opts.Partition = opts.Partition[:3]
	if _, err := hide.Check(ctx, g, plan, opts); err == nil {
		t.Error("a partition of other people was accepted")
	}
}

func TestCheckRefusesPlansThatDoNotFit(t *testing.T) {
	g := cliques(4, 7)
	for want, spoil := range map[string]func(*hide.Plan){
		"goal":         func(p *hide.Plan) { p.Goal = "vanish" },
		"has 0":        func(p *hide.Plan) { p.Targets = nil },
		"nobody":       func(p *hide.Plan) { p.Targets = []string{"nobody"} },
		"edit 13":      func(p *hide.Plan) { p.Edits = append(p.Edits, p.Edits[0]) },
		"directed":     func(p *hide.Plan) { p.Directed = true },
		"with weights": func(p *hide.Plan) { p.Settings.Weighted = true },
		"detector":     func(p *hide.Plan) { p.Settings.Against = []community.Detector{"oracle"} },
		"Tau":          func(p *hide.Plan) { p.Settings.Tau = new(7.0) },
		"are done":     func(p *hide.Plan) { p.Done = 99 },
		"links":        func(p *hide.Plan) { p.Goal = hide.LinkGoal },
		"ties to hide": func(p *hide.Plan) { p.Goal, p.Links = hide.LinkGoal, [][2]string{{"2.0", "0.0"}} },
		"lists are":    func(p *hide.Plan) { p.Lists.Protect = p.Targets },
		"positive":     func(p *hide.Plan) { p.Edits[0].Weight = -1 },
	} {
		plan := movingPlan()
		spoil(plan)
		if _, err := hide.Check(ctx, g, plan, brief); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	ended, end := context.WithCancel(ctx)
	end()
	if _, err := hide.Check(ended, g, movingPlan(), brief); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}

func TestCheckGivesFiguresOrAnErrorForAnyPlan(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		people, directed := rapid.IntRange(2, 7).Draw(rt, "people"), rapid.Bool().Draw(rt, "directed")
		g := testnet.Random(people, rapid.IntRange(0, 2*people).Draw(rt, "ties"), directed,
			rapid.Uint64().Draw(rt, "seed"))
		goals := []hide.Goal{hide.NodeGoal, hide.GroupGoal, hide.MembershipGoal, hide.LinkGoal, hide.RecoverGoal}
		plan := &hide.Plan{Goal: rapid.SampledFrom(goals).Draw(rt, "goal"), Targets: []string{g.ID(0)}}
		plan.Settings.Against = []community.Detector{community.Greedy}
		plan.Directed = directed && plan.Goal != hide.LinkGoal
		if plan.Goal == hide.LinkGoal {
			plan.Links = [][2]string{{g.ID(0), g.ID(1)}}
		}
		for _, tie := range rapid.SliceOfN(rapid.SampledFrom(pairsOf(g)), 0, 4).Draw(rt, "flips") {
			e := hide.Edit{Op: hide.Add, From: g.ID(tie.From), To: g.ID(tie.To)}
			if g.Has(tie.From, tie.To) {
				e.Op = hide.Remove
			}
			plan.Edits = append(plan.Edits, e)
		}
		found, err := hide.Check(ctx, g, plan, hide.CheckOptions{Effort: 0.001})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "edit ") {
				rt.Fatal(err)
			}
			return
		}
		for _, trial := range found.Trials {
			wronglyPassed := found.Verdict == hide.Holds && trial.Counts && !trial.Holds
			if sum := trial.Before + trial.After; math.IsNaN(sum) || math.IsInf(sum, 0) || wronglyPassed {
				rt.Fatalf("%s: %+v", found.Verdict, trial)
			}
		}
	})
}

func ExampleCheck() {
	g, _ := samples.Open("florentine")
	medici, _ := g.Lookup("Medici")
	plan, _ := hide.ROAM(context.Background(), g, medici, hide.Options{Settings: hide.Settings{Budget: new(0)}})
	found, _ := hide.Check(context.Background(), g, plan, hide.CheckOptions{})
	fmt.Printf("The plan %s: %s.\n", found.Verdict, found.Reason)
	// Output: The plan fails: it has no steps.
}

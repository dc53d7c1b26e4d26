package hide_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// everyPlan makes a quick plan by each strategy of each goal, for people numbered below 3.
func everyPlan(g *graph.Graph, opts hide.Options) []*hide.Plan {
	opts.Effort, opts.Runs, opts.Against = 0.002, 64, greedy
	opts.KeepIC, opts.KeepLT = new(0.0), new(0.0)
	var plans []*hide.Plan
	for _, goal := range []hide.Goal{hide.NodeGoal, hide.GroupGoal, hide.MembershipGoal, hide.LinkGoal,
		hide.RecoverGoal} {
		for _, strategy := range goal.Strategies() {
			opts := opts
			opts.Strategy, opts.Budget = strategy, new(4)
			if strategy == hide.ByExact {
				opts.Budget = new(1)
			}
			if strategy == hide.ByExact && goal == hide.NodeGoal {
				opts.Budget, opts.Measures = new(2), []centrality.Measure{centrality.ByDegree}
			}
			plans = append(plans, must(planFor(goal, g, opts)))
		}
	}
	return plans
}

func planFor(goal hide.Goal, g *graph.Graph, opts hide.Options) (*hide.Plan, error) {
	switch goal {
	case hide.NodeGoal:
		return hide.Node(ctx, g, 0, opts)
	case hide.GroupGoal:
		return hide.Group(ctx, g, []int32{0, 1, 2}, opts)
	case hide.MembershipGoal:
		return hide.Membership(ctx, g, 0, opts)
	case hide.LinkGoal:
		return hide.Link(ctx, g, []graph.Tie{{From: 0, To: 1}}, opts)
	}
	return hide.Recover(ctx, g, 0, hide.Requirement{Total: 0.6}, opts)
}

// asPlanned returns the network that a plan's figures start from.
func asPlanned(g *graph.Graph, plan *hide.Plan) *graph.Graph {
	if plan.Goal != hide.LinkGoal {
		return g
	}
	draft := graph.NewDraft(g.Undirected())
	draft.Remove(0, 1)
	return draft.Freeze()
}

// rankAmongOthers counts by hand, with the plan's targets left out.
func rankAmongOthers(g *graph.Graph, plan *hide.Plan, m centrality.Measure, v int32) int {
	scores, rank := must(centrality.Scores(ctx, g, m, centrality.Options{Threads: 1})), 1
	for w, score := range scores {
		if score > scores[v]*(1+1e-9) && !slices.Contains(plan.Targets, g.ID(int32(w))) {
			rank++
		}
	}
	return rank
}

func TestEveryStrategySparesOtherPeople(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(6, 8).Draw(t, "network")
		const protected, leftOut = 3, 4
		opts := hide.Options{Seed: rapid.Uint64().Draw(t, "seed"), Protect: []int32{protected},
			LeaveOut: []int32{leftOut}}
		opts.MostAsks, opts.Reach = new(rapid.IntRange(0, 1).Draw(t, "asks")), rapid.IntRange(0, 3).Draw(t, "reach")
		for _, plan := range everyPlan(g, opts) {
			before, asks := asPlanned(g, plan), map[int32]int{}
			after := walkThrough(t, before, plan, opts, func(_ *graph.Graph, tie graph.Tie, add bool) {
				for _, v := range []int32{tie.From, tie.To} {
					if add && !slices.Contains(plan.Targets, g.ID(v)) {
						asks[v]++
					}
					if asks[v] > *opts.MostAsks {
						t.Fatalf("%s by %s asks %d too often: %v", plan.Goal, plan.Strategy, v, plan.Edits)
					}
				}
			})
			measures := plan.Settings.Measures
			if measures == nil {
				measures = centrality.DefaultMeasures()
			}
			for _, m := range measures {
				if rankAmongOthers(after, plan, m, protected) < rankAmongOthers(before, plan, m, protected) {
					t.Fatalf("%s by %s exposes them by %s: %v", plan.Goal, plan.Strategy, m, plan.Edits)
				}
			}
		}
	})
}

func weightedTies(g *graph.Graph) map[graph.Tie]float64 {
	ties := map[graph.Tie]float64{}
	for t := range g.Ties() {
		ties[t] = g.Weight(t.From, t.To)
	}
	return ties
}

func TestASavedPlanUndoesItself(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(testnet.Any(4, 7), testnet.AnyWeighted(4, 7)).Draw(t, "network")
		for _, made := range everyPlan(g, hide.Options{Seed: rapid.Uint64().Draw(t, "seed")}) {
			plan := must(hide.ReadPlan(strings.NewReader(string(must(json.Marshal(made))))))
			edited := must(plan.Apply(g))
			if got := weightedTies(must(plan.Undo(edited))); !reflect.DeepEqual(got, weightedTies(g)) {
				t.Fatalf("%s by %s: %v gives back %v, not %v", plan.Goal, plan.Strategy, plan.Edits, got,
					weightedTies(g))
			}
			// A plan of the first release has no record of directions.
			for i := range plan.Edits {
				plan.Edits[i].Was = nil
			}
			if undone := must(plan.Undo(edited)); !slices.Equal(slices.Collect(undone.Ties()),
				slices.Collect(g.Ties())) {
				t.Fatalf("%s by %s: without a record, %v is not undone", plan.Goal, plan.Strategy, plan.Edits)
			}
		}
	})
}

func TestBystandersByHand(t *testing.T) {
	// After the round, a has 5 ties to t's 3, and was second by every measure. Nobody else comes first or
	// halves their ranks.
	g := testnet.Parse("t-a t-b t-c t-d t-e a-x a-y a-z")
	plan := must(hide.ROAM(ctx, g, 0, hide.Options{Settings: hide.Settings{Rounds: 1}}))
	if len(plan.Bystanders) == 0 || plan.Bystanders[0].ID != "a" ||
		plan.Bystanders[0].Before[centrality.ByDegree] != 2 ||
		plan.Bystanders[0].After[centrality.ByDegree] != 1 ||
		slices.ContainsFunc(plan.Bystanders, func(b hide.Bystander) bool { return b.ID == "x" }) {
		t.Errorf("got %+v", plan.Bystanders)
	}
}

func TestAProtectedBystanderIsExplained(t *testing.T) {
	// a is first among the others all along, and passes only t.
	g := testnet.Parse("t-a t-b t-c t-d t-e a-x a-y a-z")
	plan := must(hide.ROAM(ctx, g, 0, hide.Options{Protect: []int32{1}, Settings: hide.Settings{Rounds: 1}}))
	if plan.Shortfall != "" || !strings.Contains(strings.Join(plan.Notes, " "), "Protecting a ") {
		t.Errorf("got the notes %q and the shortfall %q", plan.Notes, plan.Shortfall)
	}
}

func TestAPlanKeepsItsLists(t *testing.T) {
	g := must(samples.Open("florentine"))
	opts := hide.Options{
		NeverRemove: []graph.Tie{{From: 0, To: 1}}, NeverAdd: []graph.Tie{{From: 2, To: 9}}, OnlyAdd: []graph.Tie{},
		LeaveOut: []int32{4}, Protect: []int32{5}, Chances: map[graph.Tie]float64{{From: 1, To: 0}: 0.9},
		FixedThresholds: map[int32]int{3: 2},
	}
	saved := string(must(json.Marshal(must(hide.ROAM(ctx, g, 1, opts)))))
	got := must(must(hide.ReadPlan(strings.NewReader(saved))).Options(g))
	got.Strategy, got.Settings = "", hide.Settings{}
	if !reflect.DeepEqual(got, opts) {
		t.Errorf("got %+v, want %+v", got, opts)
	}
}

func TestAPlanOpensAsWindowsSavesIt(t *testing.T) {
	const text = "\ufeff{\"version\": 1,\r\n\"edits\": [{\"op\": \"add\", \"from\": \"Zoë\", \"to\": \"b\"}]}"
	var wide []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, saved := range []string{text, string(wide)} {
		if plan, err := hide.ReadPlan(strings.NewReader(saved)); err != nil || plan.Edits[0].From != "Zoë" {
			t.Errorf("got %v, %v", plan, err)
		}
	}
}

func TestOneRuleNamesTheMostExposed(t *testing.T) {
	ring, named := testnet.Parse("a-b-c-d-e-f-g-a"), map[string]bool{}
	for seed := range uint64(6) {
		opts := hide.Options{Seed: seed, Settings: hide.Settings{Budget: new(0), Against: greedy}}
		first := ring.ID(must(hide.MostExposed(ctx, ring, opts)))
		named[first] = true
		if stressed := must(hide.Stress(ctx, ring, 1, opts)).People[0].ID; stressed != first {
			t.Errorf("seed %d: %s and %s", seed, first, stressed)
		}
	}
	if len(named) < 2 {
		t.Error("the seed does not break the tie")
	}
}

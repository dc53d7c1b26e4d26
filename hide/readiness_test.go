package hide_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

func TestReadinessFollowsWhatCanBeCarriedOut(t *testing.T) {
	// Only c and d know each other. Ending the tie to a would cut a off, and make step 0 impossible.
	g := graph.FromPairs([][2]string{{"me", "a"}, {"me", "b"}, {"me", "c"}, {"me", "d"}, {"c", "d"}}, false)
	plan := &hide.Plan{Version: 1, Goal: hide.NodeGoal, Targets: []string{"me"}, Edits: []hide.Edit{
		{Op: hide.Add, From: "a", To: "b"},
		{Op: hide.Remove, From: "me", To: "a"},
		{Op: hide.Add, From: "b", To: "c"},
		{Op: hide.Remove, From: "me", To: "c"},
	}}
	for _, c := range []struct {
		done    []int
		waiting map[int][]int
		stuck   bool
	}{
		{done: nil, waiting: map[int][]int{1: {0}, 3: {2}}},
		{done: []int{2}, waiting: map[int][]int{1: {0}}},
		{done: []int{2, 3, 0}, waiting: map[int][]int{}},
		{done: []int{3}, waiting: map[int][]int{1: {0}, 2: {}}, stuck: true},
	} {
		got, err := plan.Readiness(t.Context(), g, c.done)
		if err != nil || got.Stuck != c.stuck || !maps.EqualFunc(got.Waiting, c.waiting, slices.Equal) {
			t.Errorf("after %v: got %+v, %v; want %v, stuck %v", c.done, got, err, c.waiting, c.stuck)
		}
	}
	if _, err := plan.Readiness(t.Context(), g, []int{4}); err == nil {
		t.Error("a step that the plan lacks was taken as done")
	}
}

// Whichever ready edit is taken next, the plan can be finished, and each edit can be carried out when its turn comes.
func TestReadyEditsCanBeTakenInAnyOrder(t *testing.T) {
	g, _ := generate.ScaleFree(30, 1, 1)
	target, _ := hide.MostExposed(t.Context(), g, hide.Options{})
	plan, err := hide.Node(t.Context(), g, target, hide.Options{Settings: hide.Settings{Budget: new(10), Effort: 0.05}})
	if err != nil || len(plan.Edits) < 6 {
		t.Fatal(plan, err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		now := g
		for done := []int{}; len(done) < len(plan.Edits); {
			readiness, _ := plan.Readiness(t.Context(), g, done)
			var ready []int
			for at := range plan.Edits {
				if _, waits := readiness.Waiting[at]; !waits && !slices.Contains(done, at) {
					ready = append(ready, at)
				}
			}
			if readiness.Stuck || ready == nil {
				rt.Fatalf("stuck after %v of %v", done, plan.Edits)
			}
			done = append(done, rapid.SampledFrom(ready).Draw(rt, "next"))
			next := plan.Edits[done[len(done)-1]]
			from, _ := g.Index(next.From)
			to, _ := g.Index(next.To)
			if next.Op == hide.Add && from != target && !(now.Has(target, from) && now.Has(target, to)) {
				rt.Fatalf("%v introduces someone who is no contact, after %v", next, done)
			}
			now, _ = (&hide.Plan{Edits: []hide.Edit{next}}).Apply(now)
			if len(now.Components()) > 1 {
				rt.Fatalf("%v cuts someone off, after %v", next, done)
			}
		}
	})
}

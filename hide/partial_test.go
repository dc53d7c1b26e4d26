package hide_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// circleCase is the circle of a hub, who is number 0 in the file, with options for a quick plan from it.
type circleCase struct {
	whole, file *graph.Graph
	person      int32
	opts        hide.Options
}

func newCircleCase() circleCase {
	c := circleCase{whole: must(generate.ScaleFree(32, 3, 2))}
	c.person = must(hide.MostExposed(ctx, c.whole, hide.Options{}))
	members := append([]int32{c.person}, c.whole.Contacts(c.person)...)
	c.file = c.whole.Subgraph(members)
	c.opts = hide.Options{
		Seed: 1, ScoredRounds: 1, Counts: map[int32]int{},
		Settings: hide.Settings{Population: c.whole.Len(), Budget: new(6), Effort: 0.02, Runs: 64},
	}
	for i, v := range members {
		c.opts.Counts[int32(i)] = c.whole.Degree(v)
	}
	return c
}

func TestAPlanFromACircleWorksInTheWholeNetwork(t *testing.T) {
	c := newCircleCase()
	c.opts.KeepIC, c.opts.KeepLT = new(0.8), new(0.8)
	plan := must(hide.Node(ctx, c.file, 0, c.opts))
	if plan.Shortfall != "" || len(must(plan.Apply(c.file)).Components()) != 1 {
		t.Fatalf("it falls short, or cuts someone off: %q, %v", plan.Shortfall, plan.Edits)
	}
	edited := must(plan.Apply(c.whole))
	betweenness := func(g *graph.Graph) int {
		return centrality.Rank(must(centrality.Betweenness(ctx, g, centrality.Options{})), c.person)
	}
	if betweenness(edited) < 2*betweenness(c.whole) {
		t.Errorf("the true rank goes from %d to %d", betweenness(c.whole), betweenness(edited))
	}
	for _, model := range influence.Models() {
		reach := func(g *graph.Graph) float64 {
			return must(influence.Estimate(ctx, g, c.person, model, influence.Options{Runs: 20_000})).Mean
		}
		stated, real := plan.After.Influence(model).Mean/plan.Before.Influence(model).Mean, reach(edited)/reach(c.whole)
		if stated < 0.8 || real < stated-0.05 {
			t.Errorf("under %s it says that %.2f is kept, and %.2f is", model, stated, real)
		}
	}

	ranked := must(hide.RankPartial(ctx, c.file, nil, c.opts))
	for _, m := range centrality.DefaultMeasures() {
		r := plan.After.Likely[m]
		if r.Low < 1 || r.Low > r.Mid || r.Mid > r.High || r.Mid != plan.After.Standing(m).Rank {
			t.Errorf("by %s the range is %v and the rank %d", m, r, plan.After.Standing(m).Rank)
		}
		if ranked.Ranks[m][0] != plan.Before.Likely[m] {
			t.Errorf("by %s, ranking gives %v and the plan %v", m, ranked.Ranks[m][0], plan.Before.Likely[m])
		}
	}

	saved := string(must(json.Marshal(plan)))
	opened := must(hide.ReadPlan(strings.NewReader(saved)))
	if strings.Contains(saved, "outsider") || !reflect.DeepEqual(opened, plan) {
		t.Errorf("the plan names an invented person, or changes when it is opened: %s", saved)
	}
	stored := must(opened.Options(c.file))
	if stored.Population != 32 || !reflect.DeepEqual(stored.Counts, c.opts.Counts) {
		t.Errorf("it stores a population of %d, and the counts %v", stored.Population, stored.Counts)
	}
	c.opts.Threads = 1
	if again := must(hide.Node(ctx, c.file, 0, c.opts)); !reflect.DeepEqual(again, plan) {
		t.Error("the plan depends on the threads")
	}

	found := must(hide.Check(ctx, c.file, opened, hide.CheckOptions{Seed: 1, Effort: 0.05}))
	if found.Partial == nil || found.Trials[0].After != plan.After.Obscurity || len(found.Missed) > 0 ||
		!slices.ContainsFunc(found.Trials, func(trial hide.Trial) bool { return trial.Name == "more-unseen" }) {
		t.Errorf("the check on the circle gives %+v", found)
	}
	if found := must(hide.Check(ctx, c.whole, opened, hide.CheckOptions{Quick: true})); found.Partial != nil {
		t.Error("the whole network is taken for a partial view")
	}
	opened.Settings.KeepLT = new(1.5)
	if found := must(hide.Check(ctx, c.file, opened, hide.CheckOptions{Effort: 1e-6})); len(found.Missed) != 1 {
		t.Errorf("a floor that is not kept gives %q", found.Missed)
	}
}

func TestROAMGoesByTheCounts(t *testing.T) {
	file := graph.FromPairs([][2]string{
		{"me", "a"}, {"me", "b"}, {"me", "c"}, {"me", "d"}, {"a", "b"}, {"a", "c"},
	}, false)
	opts := hide.Options{Counts: map[int32]int{1: 3, 2: 2, 3: 5, 4: 9}}
	opts.Population, opts.Rounds, opts.PerRound, opts.Runs = 20, 1, 2, 64
	want := []hide.Edit{{Op: hide.Add, From: "d", To: "b", Round: 1}, {Op: hide.Remove, From: "me", To: "d", Round: 1}}
	if plan := must(hide.ROAM(ctx, file, 0, opts)); !slices.Equal(plan.Edits, want) || plan.After.Likely == nil {
		t.Errorf("got %v", plan.Edits)
	}
}

func TestLimitsHoldOnAPartialView(t *testing.T) {
	c := newCircleCase()
	c.opts.LeaveOut, c.opts.Protect, c.opts.MostAsks = []int32{1}, []int32{2}, new(1)
	c.opts.KeepIC, c.opts.KeepLT = new(0.0), new(0.0)
	plan := must(hide.Node(ctx, c.file, 0, c.opts))
	asks := map[string]int{}
	for _, e := range plan.Edits {
		if e.Op == hide.Add {
			asks[e.From]++
			asks[e.To]++
		}
		if e.From == c.file.ID(1) || e.To == c.file.ID(1) || asks[e.From] > 1 || asks[e.To] > 1 {
			t.Errorf("%v breaks a limit", e)
		}
	}
	if len(plan.Edits) == 0 || plan.Shortfall != "" {
		t.Errorf("%v: %s", plan.Edits, plan.Shortfall)
	}

	// Steps that were done before the plan make the protected person a hub.
	c.opts.MostAsks, c.opts.LeaveOut, c.opts.Budget = nil, nil, new(0)
	for v := int32(3); int(v) < c.file.Len(); v++ {
		if !c.file.Has(2, v) {
			c.opts.Done = append(c.opts.Done, hide.Edit{Op: hide.Add, From: c.file.ID(2), To: c.file.ID(v)})
		}
	}
	plan = must(hide.Node(ctx, c.file, 0, c.opts))
	if !strings.Contains(plan.Shortfall, "Protect") || len(plan.Bystanders) == 0 ||
		plan.Bystanders[0].ID != c.file.ID(2) {
		t.Errorf("the shortfall is %q, and the bystanders are %v", plan.Shortfall, plan.Bystanders)
	}
}

func TestUntilRankOnAPartialView(t *testing.T) {
	c := newCircleCase()
	c.opts.Budget, c.opts.KeepIC, c.opts.KeepLT = nil, new(0.0), new(0.0)
	c.opts.UntilRank, c.opts.Measures = 4, []centrality.Measure{centrality.ByDegree}
	plan := must(hide.Node(ctx, c.file, 0, c.opts))
	if plan.Shortfall != "" || plan.Before.Degree.Rank >= 4 || plan.After.Degree.Rank < 4 ||
		plan.After.Degree.Rank > 8 {
		t.Errorf("from %v to %v: %s", plan.Before.Likely, plan.After.Likely, plan.Shortfall)
	}
	c.opts.UntilRank = 33
	if plan := must(hide.Node(ctx, c.file, 0, c.opts)); !strings.Contains(plan.Shortfall, "only 32 people") {
		t.Errorf("the shortfall is %q", plan.Shortfall)
	}
}

func TestADirectedWeightedCircleByEveryMeasure(t *testing.T) {
	ties := []graph.Tie{
		{To: 1}, {From: 1}, {To: 2}, {From: 3}, {To: 4}, {From: 1, To: 2}, {From: 2, To: 3}, {From: 1, To: 4},
	}
	file := must(graph.NewWeighted(strings.Fields("me a b c d"), ties, []float64{5, 4, 1, 2, 1, 3, 1, 2}, true))
	opts := hide.Options{ScoredRounds: 1, Settings: hide.Settings{
		Population: 14, Budget: new(3), Effort: 0.01, Runs: 64, Measures: centrality.KnownMeasures(),
		KeepIC: new(0.5), KeepLT: new(0.5),
	}}
	plan := must(hide.Node(ctx, file, 0, opts))
	after := plan.After
	if len(plan.Edits) == 0 || len(after.Likely) != 6 || len(after.Plain.Likely) != 6 || *after.Strength < 0.7*13 {
		t.Errorf("%v gives %+v", plan.Edits, after)
	}
}

func TestWhatAPartialViewCannotDoIsRefused(t *testing.T) {
	c := newCircleCase()
	exact, uncounted := c.opts, c.opts
	exact.Strategy, exact.Measures = hide.ByExact, []centrality.Measure{centrality.ByDegree}
	uncounted.Population = 0
	for want, attempt := range map[string]func() (*hide.Plan, error){
		"DICE does not": func() (*hide.Plan, error) {
			return hide.Group(ctx, c.file, []int32{1, 2}, c.opts)
		},
		"need the whole network":      func() (*hide.Plan, error) { return hide.Membership(ctx, c.file, 1, c.opts) },
		"no plan is exactly the best": func() (*hide.Plan, error) { return hide.Node(ctx, c.file, 0, exact) },
		"Counts goes with Population": func() (*hide.Plan, error) { return hide.Node(ctx, c.file, 0, uncounted) },
	} {
		if _, err := attempt(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

package job

import (
	"errors"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// bowTie is two triangles that share c.
const bowTie = "a,b\nb,c\nc,a\nc,d\nd,e\ne,c\n"

func open(t *testing.T, ties string, how Reading) *Network {
	t.Helper()
	n, err := Runner{}.Open(t.Context(), InMemory("net.csv", []byte(ties)), how)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func quickRequest(budget int) PlanRequest {
	request := PlanRequest{Goal: hide.NodeGoal}
	request.Options.Settings = hide.Settings{Budget: &budget, Effort: 0.02, Runs: 64, KeepIC: new(0.0),
		KeepLT: new(0.0)}
	return request
}

func TestTheDefaultTargetIsNamedInANote(t *testing.T) {
	var notes []option.Text
	jobs := Runner{Note: func(note option.Text) { notes = append(notes, note) }}
	plans, err := jobs.Plan(t.Context(), open(t, bowTie, Reading{}), quickRequest(1))
	if err != nil {
		t.Fatal(err)
	}
	if plans.Plan.Targets[0] != "c" || len(notes) != 1 || !slices.Equal(notes[0].Options(), []string{"Target"}) {
		t.Errorf("the target is %v, and the notes are %v", plans.Plan.Targets, notes)
	}
}

func TestAPlanKeepsDoneStepsAndAvoidsRefusedOnes(t *testing.T) {
	request := quickRequest(2)
	request.Done = []hide.Edit{{Op: hide.Add, From: "a", To: "d", Round: 1}}
	request.Refused = []hide.Edit{{Op: hide.Remove, From: "c", To: "a"}}
	request.NeverRemove.File = InMemory("stay.csv", []byte("c,b\nc,d\n"))
	request.NeverAdd.All = true
	request.WithRival = true
	plans, err := Runner{}.Plan(t.Context(), open(t, bowTie, Reading{}), request)
	if err != nil {
		t.Fatal(err)
	}
	// Only the tie between c and e is left to end.
	want := []hide.Edit{request.Done[0], {Op: hide.Remove, From: "c", To: "e", Round: 2}}
	if !slices.Equal(plans.Plan.Edits, want) || plans.Rival.Strategy != hide.ByROAM {
		t.Errorf("got %v, beside %s; want %v", plans.Plan.Edits, plans.Rival.Strategy, want)
	}
}

func TestANetworkIsReadAsItsPlanWasMade(t *testing.T) {
	const declared = "digraph { a -> b }"
	for _, c := range []struct {
		file      string
		plan      hide.Plan
		direction graphio.Direction
		directed  bool
	}{
		{bowTie, hide.Plan{Directed: true}, 0, true},
		{bowTie, hide.Plan{Directed: true}, graphio.Undirected, false},
		{declared, hide.Plan{}, 0, false},
		{declared, hide.Plan{}, graphio.Directed, true},
		{declared, hide.Plan{Goal: hide.LinkGoal}, 0, true},
	} {
		how := Reading{ReadOptions: graphio.ReadOptions{Direction: c.direction}, ForPlan: &SavedPlan{Plan: &c.plan}}
		if open(t, c.file, how).Graph.Directed() != c.directed {
			t.Errorf("wrong direction for %+v", c)
		}
	}
}

func TestAnUndefinedMeasureIsSkippedOnlyOnRequest(t *testing.T) {
	n := open(t, "digraph { a -> b }", Reading{})
	request := RankRequest{Measures: centrality.KnownMeasures()}
	if _, err := (Runner{}).Rank(t.Context(), n, request); !errors.Is(err, centrality.ErrNoCycle) {
		t.Errorf("got %v", err)
	}
	request.SkipUndefined = true
	ranking, err := Runner{}.Rank(t.Context(), n, request)
	if err != nil || len(ranking.Columns) != len(request.Measures)-1 {
		t.Errorf("got %v, %v", ranking, err)
	}
}

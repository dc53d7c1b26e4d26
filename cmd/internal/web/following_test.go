package web

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

// In this plan each of two contacts is handed over before the tie to them ends. It has no figures.
const (
	handOverNetwork = "source,target\nme,a\nme,b\nme,c\nme,d\nc,d\nd,e\ne,f\nf,c\n"
	handOverPlan    = `{"version": 1, "goal": "node", "strategy": "search", "seed": 1, "targets": ["me"], "edits": [
		{"op": "add", "from": "a", "to": "b", "round": 1}, {"op": "remove", "from": "me", "to": "a", "round": 2},
		{"op": "add", "from": "b", "to": "c", "round": 3}, {"op": "remove", "from": "me", "to": "c", "round": 4}],
		"settings": {"budget": 4, "keep_ic": 0, "keep_lt": 0, "effort": 0.1}, "notes": ["Pass --budget 9 for more."]}`
)

func followHandOver(t *testing.T) (*Server, planned) {
	s := start(t)
	result[opened](t, s, "/api/upload?name=net.csv", "%s", handOverNetwork)
	return s, result[planned](t, s, "/api/open-plan?name=plan.json", "%s", handOverPlan)
}

func tickStep(t *testing.T, s *Server, id, step int) progress {
	t.Helper()
	return result[progress](t, s, "/api/tick", `{"id": %d, "step": %d, "done": true}`, id, step)
}

func TestTheFiguresAreThoseOfJustTheTickedSteps(t *testing.T) {
	s, plan := followHandOver(t)
	if m := s.post(t, "/api/tick", fmt.Sprintf(`{"id": %d, "step": 3, "done": true}`, plan.ID)); m.Result != nil {
		t.Error("a tie was ended before the introduction that needs it")
	}
	tickStep(t, s, plan.ID, 2)
	if got := tickStep(t, s, plan.ID, 3); !slices.Equal(got.Ticks, []int{2, 3}) || len(got.Waiting) != 1 {
		t.Errorf("got %+v", got)
	}

	byHand := graph.FromPairs([][2]string{
		{"me", "a"}, {"me", "b"}, {"me", "d"}, {"c", "d"}, {"d", "e"}, {"e", "f"}, {"f", "c"}, {"b", "c"},
	}, false)
	var ranks []string
	for _, m := range centrality.DefaultMeasures() {
		scores, _ := centrality.Scores(t.Context(), byHand, m, centrality.Options{})
		ranks = append(ranks, fmt.Sprint(centrality.Rank(scores, 0)))
	}
	soFar := result[report.SoFar](t, s, "/api/so-far", `{"id": %d}`, plan.ID)
	if !strings.HasPrefix(soFar.Now, "ranks "+strings.Join(ranks, ", ")+";") ||
		soFar.Now == plan.View.Plan.Steps[1].Effect {
		t.Errorf("got %q, want ranks %v", soFar.Now, ranks)
	}
	if notes := strings.Join(plan.View.Plan.Notes, " "); strings.Contains(notes, "--") {
		t.Errorf("the saved plan's notes name a flag: %s", notes)
	}
}

func TestARefusalCanBeTakenBack(t *testing.T) {
	s, plan := followHandOver(t)
	tickStep(t, s, plan.ID, 2)
	plan = result[planned](t, s, "/api/revise",
		`{"id": %d, "refused": [{"op": "add", "from": "a", "to": "b"}], "leaveOut": ["d"]}`, plan.ID)
	made := s.now().following.Plan
	involvesD := func(e hide.Edit) bool { return e.From == "d" || e.To == "d" }
	if len(made.Lists.NeverAdd) != 1 || slices.ContainsFunc(made.Edits, involvesD) || len(made.Edits) > 4 {
		t.Errorf("got %v with %+v", made.Edits, made.Lists)
	}
	plan = result[planned](t, s, "/api/revise", `{"id": %d}`, plan.ID)
	made = s.now().following.Plan
	if len(made.Lists.NeverAdd)+len(made.Lists.NeverRemove)+len(made.Lists.LeaveOut)+len(plan.Progress.Refused) > 0 {
		t.Errorf("the lists are still %+v", made.Lists)
	}
	handOver := hide.Edit{Op: hide.Add, From: "b", To: "c"}
	if !slices.Equal(plan.Progress.Ticks, []int{job.PlaceOf(made.Edits, handOver)}) || *made.Settings.Budget != 3 {
		t.Errorf("the ticks are %v in %v, with a budget of %d", plan.Progress.Ticks, made.Edits, *made.Settings.Budget)
	}
}

func TestAPlanForARankIsRevisedForThatRank(t *testing.T) {
	s := start(t)
	s.post(t, "/api/sample", `{"name": "florentine"}`)
	plan := result[planned](t, s, "/api/plan",
		`{"version": 1, "goal": "node", "targets": ["Medici"], "byRank": true, "rank": 3, "measures": ["degree"]}`)
	plan = result[planned](t, s, "/api/revise", `{"id": %d, "leaveOut": ["Ridolfi"]}`, plan.ID)
	reached := s.now().following.Plan
	if reached.Settings.UntilRank != 3 || reached.After.Degree.Rank < 3 {
		t.Errorf("it ends at rank %d, with %+v", reached.After.Degree.Rank, reached.Settings)
	}
	result[planned](t, s, "/api/revise", `{"id": %d, "moreSteps": 2}`, plan.ID)
	if longer := s.now().following.Plan; len(longer.Edits) <= len(reached.Edits) {
		t.Errorf("two more steps than %v gave %v", reached.Edits, longer.Edits)
	}
}

func TestARecoveryKeepsTheTicksAndTakesRefusals(t *testing.T) {
	s, plan := followHandOver(t)
	if len(plan.Progress.Losses) == 0 {
		t.Fatal("ending half of one's ties costs no influence")
	}
	tickStep(t, s, plan.ID, 2)
	plan = result[planned](t, s, "/api/revise", `{"id": %d, "winBack": "ic"}`, plan.ID)
	if plan.Progress.Goal != hide.RecoverGoal || !slices.Equal(plan.Progress.Ticks, []int{2}) {
		t.Fatalf("got %+v", plan.Progress)
	}
	plan = result[planned](t, s, "/api/revise",
		`{"id": %d, "refused": [{"op": "add", "from": "a", "to": "b"}]}`, plan.ID)
	edits := s.now().following.Plan.Edits
	if job.PlaceOf(edits, hide.Edit{Op: hide.Add, From: "a", To: "b"}) >= 0 || len(plan.Progress.Ticks) != 1 {
		t.Errorf("got %v with ticks %v", edits, plan.Progress.Ticks)
	}
	hiding := plan.Progress.Hiding
	plan = result[planned](t, s, "/api/revise", `{"id": %d, "dropRecovery": true}`, plan.ID)
	if plan.Progress.Goal != hide.NodeGoal || len(plan.View.Plan.Steps) != hiding || len(plan.Progress.Ticks) != 1 {
		t.Errorf("without the recovery, got %+v", plan.Progress)
	}
}

func TestACorrectionKeepsThePlanOrAsks(t *testing.T) {
	s, plan := followHandOver(t)
	tickStep(t, s, plan.ID, 2)
	result[report.CheckView](t, s, "/api/check", `{"id": %d}`, plan.ID)
	before := s.now().following.Plan.Before.Degree.Score
	result[opened](t, s, "/api/reread", `{"amendments": [{"kind": "add-tie", "person": "me", "other": "new"}]}`)
	f := s.now().following
	if f == nil || !slices.Equal(f.Ticks, []int{2}) || f.Plan.Before.Degree.Score == before || f.Check != nil {
		t.Fatalf("after a correction the plan is %+v", f)
	}
	const removal = `"amendments": [{"kind": "remove-person", "person": "a"}]`
	if m := s.post(t, "/api/reread", "{"+removal+"}"); m.Needs != "consent" || s.now().following != f {
		t.Errorf("a correction that the plan does not fit gave %+v", m)
	}
	result[opened](t, s, "/api/reread", `{"dropPlan": true, %s}`, removal)
	if s.now().following != nil {
		t.Error("the plan has stayed")
	}
}

func TestASavedPlanHasItsNetworkReadAsItWas(t *testing.T) {
	s := start(t)
	m := s.post(t, "/api/open-plan?name=p.json", handOverPlan)
	if !strings.Contains(m.Error, "open its network first") {
		t.Errorf("got %+v", m)
	}
	result[opened](t, s, "/api/upload?name=net.csv", "%s", handOverNetwork+"me,a\nme,a\n")
	weighted := strings.Replace(handOverPlan, `"budget": 4`, `"weighted": true, "population": 40, "budget": 4`, 1)
	result[planned](t, s, "/api/open-plan?name=p.json", "%s", weighted)
	if c := s.now().network.Reading.Corrections; !c.Weighted || c.Population != 40 {
		t.Errorf("the network is read with %+v", c)
	}
	held := s.now().following
	misfit := strings.ReplaceAll(handOverPlan, `"b"`, `"zed"`)
	if m := s.post(t, "/api/open-plan?name=p.json", misfit); !strings.Contains(m.Error, "does not fit") ||
		s.now().following != held {
		t.Errorf("got %+v", m)
	}
}

func TestTheCardDoesNotReassureFalsely(t *testing.T) {
	ring := "source,target,weight\n"
	for v := range 20 {
		ring += fmt.Sprintf("p%d,p%d,1\n", v, (v+1)%20)
	}
	for name, c := range map[string]struct{ network, person, want string }{
		"all alike":       {ring, "p0", "p0 does not stand out"},
		"a hub":           {ring + "p0,p5,1\np0,p10,1\np0,p15,1\n", "p0", "p0 stands out"},
		"only by weight":  {ring + "p0,p1,50\np19,p0,50\n", "p0", "p0 stands out to an analyst who counts the weights"},
		"in one's circle": {"me,a\nme,b\nme,c\nme,d\nme,e\nme,f\nme,g\nme,h\na,b\nc,d\n", "h", "Too little is known"},
	} {
		s := start(t)
		result[opened](t, s, "/api/upload?name=net.csv", "%s", c.network)
		card := result[report.Card](t, s, "/api/exposure", `{"version": 1, "goal": "node", "targets": [%q]}`, c.person)
		if card.Headline != c.want {
			t.Errorf("%s: got %q, want %q", name, card.Headline, c.want)
		}
	}
}

func TestAnExportOfUnknownOwnerIsStillOnlyAView(t *testing.T) {
	const message = "From x Mon Jan  1 10:00:00 2024\nFrom: %s@example.org\nTo: %s@example.org\n\n\n"
	s := start(t)
	result[opened](t, s, "/api/upload?name=in.mbox", message+message+message, "a", "b", "c", "d", "e", "f")
	card := result[report.Card](t, s, "/api/exposure", `{"version": 1, "goal": "node", "targets": ["d@example.org"]}`)
	if card.Level != report.Unknown || !card.NeedsSize {
		t.Errorf("got %+v", card)
	}
}

func TestForgettingStopsWorkThatWouldBringSomethingBack(t *testing.T) {
	s, _ := followHandOver(t)
	for range maxWorking {
		s.working <- struct{}{}
	}
	ended := make(chan struct{})
	go func() {
		send(t, s.request(t.Context(), "/api/sample", strings.NewReader(`{"name": "karate"}`)))
		close(ended)
	}()
	for len(s.waiting) == 0 {
		send(t, s.request(t.Context(), "/api/state", nil))
	}
	send(t, s.request(t.Context(), "/api/forget", strings.NewReader("")))
	for range maxWorking {
		<-s.working
	}
	<-ended
	if now := s.now(); now.network != nil || now.following != nil || len(now.downloads) > 0 {
		t.Errorf("the session is %+v", now)
	}
}

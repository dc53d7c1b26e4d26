package web

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

// linkForm asks for the quickest kind of plan that has a first one. It leaves room for further fields.
const linkForm = `{"version": 1, "goal": "link", "links": [["Valjean", "Javert"], ["Cosette", "Marius"]], "budget": 8,
	"leaveOut": ["Thenardier"]%s}`

// skipSearchesIfShort is for tests of one request at a time, whose searches the race detector makes slow.
func skipSearchesIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the tests are short")
	}
}

func followFirst(t *testing.T) (*Server, planned) {
	s := start(t)
	s.effort = 1
	s.post(t, "/api/sample", `{"name": "lesmis"}`)
	first := result[planned](t, s, "/api/plan", linkForm, `, "first": true`)
	if !first.Progress.Provisional || !strings.Contains(first.View.Plan.Preface, "first plan") {
		t.Fatalf("got %+v, which starts %q", first.Progress, first.View.Plan.Preface)
	}
	return s, first
}

func finishAndReplace(t *testing.T, s *Server, id int) planned {
	t.Helper()
	result[struct{}](t, s, "/api/finish", `{"id": %d}`, id)
	if s.now().following.id != id {
		t.Fatal("the first plan has gone before the page asked for that")
	}
	return result[planned](t, s, "/api/replace", `{"id": %d}`, id)
}

func TestTheFullPlanIsTheOneThatIsMadeWithoutAFirst(t *testing.T) {
	skipSearchesIfShort(t)
	s, first := followFirst(t)
	if m := s.post(t, "/api/replace", fmt.Sprintf(`{"id": %d}`, first.ID)); m.Result != nil {
		t.Error("a plan was replaced before the search had finished")
	}
	full := finishAndReplace(t, s, first.ID)
	if full.Progress.First || full.Progress.Provisional || full.View.Rival == nil || full.View.Plan.Preface != "" {
		t.Errorf("the full plan has %+v, and starts %q", full.Progress, full.View.Plan.Preface)
	}
	late := s.now().following.Plan
	direct := result[planned](t, s, "/api/plan", linkForm, "")
	if want := s.now().following.Plan; direct.Progress.First || !reflect.DeepEqual(late, want) {
		t.Errorf("after a first plan it is %v, and otherwise %v", late.Edits, want.Edits)
	}
}

func TestAFirstPlanThatIsTickedOrKeptStays(t *testing.T) {
	for _, c := range [][2]string{{"/api/tick", `, "done": true, "anyway": true`}, {"/api/keep", ""}} {
		s, first := followFirst(t)
		if c[0] == "/api/tick" {
			result[struct{}](t, s, "/api/finish", `{"id": %d}`, first.ID)
		}
		result[struct{}](t, s, c[0], `{"id": %d%s}`, first.ID, c[1])
		for _, path := range []string{"/api/finish", "/api/replace"} {
			if m := s.post(t, path, fmt.Sprintf(`{"id": %d}`, first.ID)); !strings.Contains(m.Error, "kept") {
				t.Errorf("%s after %s gave %+v", path, c[0], m)
			}
		}
		if s.now().following.id != first.ID {
			t.Errorf("after %s the plan has gone", c[0])
		}
	}
}

func TestAKeptFirstPlanIsMarkedWhereverItGoes(t *testing.T) {
	s, first := followFirst(t)
	for _, what := range []string{"plan", "report"} {
		_, file := send(t, s.request(t.Context(), fmt.Sprintf("/api/findings/%d/%s", first.ID, what), nil))
		if !strings.Contains(file, "This is a first plan") {
			t.Errorf("the %s is not marked", what)
		}
	}
	_, work := send(t, s.request(t.Context(), "/api/save", strings.NewReader(`{"version": 1}`)))
	result[opened](t, s, "/api/resume", "%s", work)
	result[opened](t, s, "/api/reread", `{"amendments": [{"kind": "add-tie", "person": "Myriel", "other": "new"}]}`)
	shown, err := s.now().following.shown(t.Context())
	if err != nil || !shown.Progress.First || shown.Progress.Provisional {
		t.Fatalf("saved, resumed and corrected, it has %+v (%v)", shown.Progress, err)
	}
	// Planning again goes back to the effort that was asked for.
	again := result[planned](t, s, "/api/revise", `{"id": %d}`, shown.ID)
	if effort := s.now().following.Plan.Settings.Effort; again.Progress.First || effort != 1 {
		t.Errorf("the next plan has %+v and an effort of %v", again.Progress, effort)
	}
}

func TestAShortSearchGetsNoFirstPlan(t *testing.T) {
	s := start(t)
	s.post(t, "/api/sample", `{"name": "lesmis"}`)
	if plan := result[planned](t, s, "/api/plan", linkForm, `, "first": true`); plan.Progress.Provisional {
		t.Error("a search of a fraction of a second had a first plan")
	}
}

func TestPlanningAgainStartsFromTheLastPlan(t *testing.T) {
	skipSearchesIfShort(t)
	s := start(t)
	s.post(t, "/api/sample", `{"name": "lesmis"}`)
	const group = `{"version": 1, "goal": "group", "targets": [%s], "budget": 6, "effort": %g, "from": %d}`
	const members = `"Myriel", "Napoleon", "Cravatte", "Count"`
	// A search with next to no effort can only hand back what it started from.
	const noEffort = 1e-6
	plan := result[planned](t, s, "/api/plan", group, members, 0.3, 0)
	earlier := s.now().following.Plan.Edits
	survivors := func() int {
		isGone := func(e hide.Edit) bool { return job.PlaceOf(s.now().following.Plan.Edits, e) < 0 }
		return len(slices.DeleteFunc(slices.Clone(earlier), isGone))
	}

	plan = result[planned](t, s, "/api/plan", group, members, noEffort, plan.ID)
	if len(earlier) < 4 || survivors() != len(earlier) {
		t.Errorf("for the same people, %d of %d steps have stayed", survivors(), len(earlier))
	}
	last := plan.View.Plan.Steps[len(earlier)-1]
	plan = result[planned](t, s, "/api/revise", `{"id": %d, "refused": [{"op": %q, "from": %q, "to": %q}]}`,
		plan.ID, last.Op, last.From, last.To)
	if survivors() != len(earlier)-1 {
		t.Errorf("after one refusal, %d of %d steps have stayed", survivors(), len(earlier))
	}
	result[planned](t, s, "/api/plan", group, members+`, "Geborand"`, noEffort, plan.ID)
	if survivors() > len(earlier)/2 {
		t.Errorf("for other people, %d of %d steps have stayed", survivors(), len(earlier))
	}
}

func TestAFirstPlanSaysWhichDetectorsItLeavesOut(t *testing.T) {
	skipSearchesIfShort(t)
	s := start(t)
	s.effort = 1
	s.post(t, "/api/sample", `{"name": "lesmis"}`)
	first := result[planned](t, s, "/api/plan",
		`{"version": 1, "goal": "membership", "targets": ["Cosette"], "budget": 8, "first": true}`)
	f := s.now().following
	for _, d := range hide.QuickDetectors(f.scene.Network.Graph) {
		_, isScored := f.Plan.After.Chance[d]
		if isNamed := strings.Contains(first.View.Plan.Preface, string(d)); isNamed == isScored {
			t.Errorf("%s is scored: %v, and the plan starts %q", d, isScored, first.View.Plan.Preface)
		}
	}
	if report.FirstPlanNotice(f.Plan, f.Shortcuts) == "" || len(f.Plan.Settings.Against) == len(f.Shortcuts.Against) {
		t.Errorf("the plan is against %v", f.Plan.Settings.Against)
	}
}

// holdSearch makes the page's requests for a full search wait until the test calls release().
const holdSearch = `(send => {
	globalThis.fetch = async (path, init) => {
		if (path === "api/finish") await new Promise((resolve) => { globalThis.release = resolve; });
		return send(path, init);
	};
})(fetch)`

func TestAFirstPlanIsReplacedUnlessItIsInUse(t *testing.T) {
	b := openTab(t, desktop)
	b.server.effort = 1
	b.server.post(t, "/api/sample", `{"name": "lesmis"}`)
	b.server.post(t, "/api/draft", `{"version": 1, "stage": "exposure", "form": `+
		fmt.Sprintf(linkForm, `, "effort": 1, "keep": 0.9, "top": 5, "rank": 10`)+"}")
	b.reload()
	b.waitFor(visible("#make"))
	b.eval(holdSearch)
	makeFirst := func() {
		b.click("#to-exposure")
		b.click("#make")
		if b.server.now().following != nil && b.count("dialog") != "0" {
			b.answer("fresh")
		}
		b.expect("#first-text[role=status]", "The search for a better one goes on")
		b.expect("#plan", "This is a first plan")
		b.expect("#checked", "Not checked yet")
	}

	makeFirst()
	b.audit("first-plan")
	b.wear(phone)
	b.audit("first-plan-phone")
	b.wear(desktop)
	b.eval("release()")
	b.expect("#first-text[role=status]", "has replaced the first one")
	hasKeyboard := b.eval(`document.activeElement.matches("#plan h2")`) == "true"
	if strings.Contains(b.text("#plan"), "first plan") || !hasKeyboard {
		b.Errorf("the keyboard is lost, or the full plan reads: %s", b.text("#plan"))
	}
	b.audit("first-replaced")

	// The keyboard on a step's box holds the plan, and a tick keeps it.
	makeFirst()
	first := b.server.now().following.id
	b.eval(element(readyStep) + ".focus() ?? release()")
	b.expect("#show-full", "Show the full plan")
	b.audit("first-offer")
	b.press(" ")
	b.expect("#position", "1 of")
	b.expect("#search-on", "You have kept a first plan")
	b.expect("#checked", "The plan ")
	now := b.server.now().following
	if now.id != first || now.sequel != nil || b.eval(visible("#first-plan")) == "true" {
		b.Errorf("after a tick the server has %+v", now)
	}
	b.audit("first-kept")

	b.click("#search-fully")
	b.until("the full plan", func() bool { return b.server.now().following.id != first })
	b.settle()
	if b.ticked() != "1" || strings.Contains(b.text("#plan"), "first plan") {
		b.Errorf("the full search has left %q ticked, and reads: %s", b.ticked(), b.text("#plan"))
	}
}

package hide_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// The files in testdata are as users have stored them. They never change.
func TestStoredPlansOpenWhole(t *testing.T) {
	paths := must(filepath.Glob("testdata/v*.json"))
	if len(paths) < 5 {
		t.Fatalf("only %d stored plans", len(paths))
	}
	for _, path := range paths {
		stored := string(must(os.ReadFile(path)))
		plan := must(hide.ReadPlan(strings.NewReader(stored)))
		if again := string(must(json.MarshalIndent(plan, "", "  "))); again+"\n" != stored {
			t.Errorf("%s loses something:\n%s", path, again)
		}
		g := must(samples.Open("florentine"))
		if !plan.MadeFor(g) {
			g = must(samples.Open("lesmis"))
		}
		edited := must(plan.Apply(g))
		if !plan.MadeFor(g) || plan.MadeFor(edited) ||
			!slices.Equal(slices.Collect(must(plan.Undo(edited)).Ties()), slices.Collect(g.Ties())) {
			t.Errorf("%s does not apply and undo", path)
		}
	}
}

func TestEveryMeasureSurvivesSaving(t *testing.T) {
	opts := hide.Options{Settings: hide.Settings{Rounds: 2, Runs: 64, Measures: centrality.KnownMeasures()}}
	plan := must(hide.ROAM(ctx, must(samples.Open("florentine")), 1, opts))
	saved := string(must(json.Marshal(plan)))
	if !reflect.DeepEqual(plan, must(hide.ReadPlan(strings.NewReader(saved)))) {
		t.Errorf("the plan changes when it is opened: %s", saved)
	}
	for _, m := range centrality.KnownMeasures() {
		// Before, after, and two rounds.
		if plan.After.Standing(m) == nil || strings.Count(saved, `"`+string(m)+`":{"score"`) != 4 {
			t.Errorf("%s is missing from %s", m, saved)
		}
	}
}

func TestSeededHeuristicsStayTheSame(t *testing.T) {
	g := must(samples.Open("florentine"))
	for _, name := range []string{"roam", "dice"} {
		stored := must(hide.ReadPlan(strings.NewReader(string(must(os.ReadFile("testdata/v1-" + name + ".json"))))))
		var targets []int32
		for _, id := range stored.Targets {
			targets = append(targets, must(g.Lookup(id)))
		}
		opts := hide.Options{Seed: stored.Seed, Settings: stored.Settings}
		plan := must(hide.ROAM(ctx, g, targets[0], opts))
		if name == "dice" {
			plan = must(hide.DICE(ctx, g, targets, opts))
		}
		if !slices.Equal(plan.Edits, stored.Edits) {
			t.Errorf("%s: got %v, want %v", name, plan.Edits, stored.Edits)
		}
	}
}

func TestPlansThatAreRefused(t *testing.T) {
	for text, cause := range map[string]string{
		`{"version": 2, "edits": "changed"}`: "version 2",
		`{"edits": []}`:                      "not a plan",
		"{\"version\": 1, \"edits\": [],\n\"after\": {\n\"nmi\": \"high\"}}": "line 3",
		"a,b\nb,c\n":         "not a plan",
		`[1]`:                "not a plan",
		"{\n\"version\": 1,": "line 2",
		`{"version": 1, "edits": [{"op": "add", "from": "a", "to": "b"}]}`:    `edit 1 (add "a" – "b"): that tie is already there`,
		`{"version": 1, "edits": [{"op": "remove", "from": "a", "to": "c"}]}`: "not there",
		`{"version": 1, "edits": [{"op": "swap", "from": "a", "to": "c"}]}`:   "op must be",
		`{"version": 1, "edits": [{"op": "add", "from": "a", "to": "zed"}]}`:  "nobody is called",
	} {
		plan, err := hide.ReadPlan(strings.NewReader(text))
		if err == nil {
			_, err = plan.Apply(testnet.Parse("a-b-c"))
		}
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", text, err, cause)
		}
	}
}

func TestFingerprintIgnoresOrder(t *testing.T) {
	plan := must(hide.ROAM(ctx, testnet.Parse("a-b-c d"), 0, hide.Options{}))
	for words, want := range map[string]bool{"d c-b-a": true, "a-b-c": false, "b-a-c d": false, "a>b>c d": false} {
		if plan.MadeFor(testnet.Parse(words)) != want {
			t.Errorf("%s: want %v", words, want)
		}
	}
}

package job

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
)

// describedNetwork draws node-link JSON: a ring and some chords, whose attributes are of every kind and often rare.
func describedNetwork(t *rapid.T, directed, weighted bool) string {
	people := rapid.IntRange(5, 7).Draw(t, "people")
	weights := []string{`,"weight":2.0`, `,"weight":3`, `,"weight":0.125`}
	if !weighted {
		weights = append(weights, "", `,"weight":-4`)
	}
	extras := []string{"", "", `,"kind":"kin, \"close\""`, `,"zip":"10115"`, `,"paid":true`, `,"tags":["a",1]`,
		`,"n":7`}
	var nodes, links []string
	for from := range people {
		nodes = append(nodes, fmt.Sprintf(`{"id":"e%d","name":"p%d"}`, from, from))
		for to := range people {
			onRing := to == (from+1)%people
			isChord := to != from && (directed || to > from+1 && to-from < people-1)
			if onRing || isChord && rapid.IntRange(0, 2).Draw(t, "tied") == 0 {
				values := rapid.SampledFrom(weights).Draw(t, "weight") + rapid.SampledFrom(extras).Draw(t, "extra")
				links = append(links, fmt.Sprintf(`{"source":"e%d","target":"e%d"%s}`, from, to, values))
			}
		}
	}
	return fmt.Sprintf(`{"directed":%v,"graph":{"name":"g"},"nodes":[%s],"links":[%s]}`,
		directed, strings.Join(nodes, ","), strings.Join(links, ","))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fileOf(t *testing.T, n *Network, format graphio.Format) File {
	var data bytes.Buffer
	must(graphio.Write(t.Context(), &data, n.Network, graphio.WriteOptions{Format: format}))
	return InMemory("net."+format.Ending(), data.Bytes())
}

// contents lists all that a file holds, in an order that does not depend on the file's.
func contents(t *testing.T, file File, how Reading) []string {
	n := must(Runner{}.Open(t.Context(), file, how))
	var document struct {
		Directed     bool
		Graph        map[string]json.RawMessage
		Nodes, Links []map[string]json.RawMessage
	}
	if err := json.NewDecoder(must(fileOf(t, n, graphio.JSON).Open())).Decode(&document); err != nil {
		t.Fatal(err)
	}
	items := []string{fmt.Sprint(document.Directed), string(must(json.Marshal(document.Graph)))}
	for _, item := range slices.Concat(document.Nodes, document.Links) {
		if !document.Directed && string(item["source"]) > string(item["target"]) {
			item["source"], item["target"] = item["target"], item["source"]
		}
		items = append(items, string(must(json.Marshal(item))))
	}
	slices.Sort(items)
	return items
}

func requestFor(goal hide.Goal) PlanRequest {
	request := PlanRequest{Goal: goal, Target: new("p0")}
	request.Options.Settings = hide.Settings{Budget: new(3), Effort: 0.001, Runs: 64}
	switch goal {
	case hide.NodeGoal:
		request.Options.KeepIC = new(0.0)
		request.Options.KeepLT = new(0.0)
	case hide.GroupGoal:
		request.Members = &People{IDs: []string{"p0", "p1", "p2"}}
		request.Options.Strategy = hide.ByDICE
		request.Options.Budget = new(8)
		request.Options.Against = append(request.Options.Against, DefaultDetector)
	case hide.LinkGoal:
		request.Links.Pairs = [][2]string{{"p0", "p1"}}
		request.Options.Strategy = hide.ByCTR // which always ends ties, where a search may find nothing to gain
	case hide.RecoverGoal:
		request.Recovery.Total = 1.6
	}
	return request
}

// The cases are drawn from fixed seeds, and are few, since each makes a plan.
func TestApplyThenUndoIsTheIdentity(t *testing.T) {
	goals := []hide.Goal{hide.NodeGoal, hide.GroupGoal, hide.MembershipGoal, hide.LinkGoal, hide.RecoverGoal}
	jobs, seed := Runner{Seed: 1, Threads: 1}, 0
	for _, goal := range goals {
		edits := map[hide.Op]int{}
		for _, kind := range slices.Repeat([][2]bool{{false, false}, {true, false}, {false, true}, {true, true}}, 2) {
			seed++
			directed, weighted := kind[0], kind[1]
			drawn := rapid.Custom(func(t *rapid.T) string {
				return describedNetwork(t, directed,
					weighted)
			}).Example(seed)
			var how Reading
			how.Weighted = weighted
			n := must(jobs.Open(t.Context(), InMemory("net.json", []byte(drawn)), how))
			plan := must(jobs.Plan(t.Context(), n, requestFor(goal))).Plan
			checkUndo(t, InMemory("net.json", []byte(drawn)), graphio.JSON, how, plan)
			for _, format := range graphio.WritableFormats() {
				file := fileOf(t, n, format)
				checkUndo(t, file, format, how, madeFrom(must(jobs.Open(t.Context(), file, how)), plan))
			}
			for _, e := range plan.Edits {
				edits[e.Op]++
			}
		}
		if edits[hide.Remove] == 0 && (goal != hide.RecoverGoal || edits[hide.Add] == 0) {
			t.Errorf("the plans for %s made the edits %v, so nothing was tested", goal, edits)
		}
	}
}

// madeFrom returns the plan as it would be if it had been made from another file of the same graph.
func madeFrom(n *Network, plan *hide.Plan) *hide.Plan {
	other := *plan
	other.Edits = slices.Clone(plan.Edits)
	for i, e := range other.Edits {
		other.Edits[i].Was = copyOf(e.Was)
		for _, way := range waysOf(n.Graph, other.Edits[i]) {
			way.was.Weight = 0
		}
	}
	n.recordRemoved(&other)
	return &other
}

func checkUndo(t *testing.T, before File, format graphio.Format, how Reading, made *hide.Plan) {
	plan := must(ReadPlan(InMemory("plan.json", must(json.Marshal(made)))))
	carry := func(file File, undo bool) File {
		n := must(Runner{}.Open(t.Context(), file, Reading{ForPlan: plan}))
		return fileOf(t, must(Runner{}.Apply(n, ApplyRequest{Plan: plan, Undo: undo})), format)
	}
	got, want := contents(t, carry(carry(before, false), true), how), contents(t, before, how)
	if !slices.Equal(got, want) {
		t.Errorf("%s in %s, with %s:\ngot  %s\nwant %s", plan.Goal, format, must(json.Marshal(plan.Edits)), got, want)
	}
}

func TestUndoBringsBackAColumnThatWasLeftEmpty(t *testing.T) {
	const file = `{"links":[{"source":"a","target":"b","weight":2.0,"zip":"10115"},{"source":"b","target":"c"}]}`
	before := InMemory("net.json", []byte(file))
	n := must(Runner{}.Open(t.Context(), before, Reading{}))
	plan := &SavedPlan{Plan: &hide.Plan{Edits: []hide.Edit{{Op: hide.Remove, From: "b", To: "a"}}}}
	n.recordRemoved(plan.Plan)
	after := fileOf(t, must(Runner{}.Apply(n, ApplyRequest{Plan: plan})), graphio.JSON)
	undone := must(Runner{}.Apply(must(Runner{}.Open(t.Context(), after, Reading{})),
		ApplyRequest{Plan: plan, Undo: true}))
	got, want := contents(t, fileOf(t, undone, graphio.JSON), Reading{}), contents(t, before, Reading{})
	if !slices.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

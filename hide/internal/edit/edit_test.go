package edit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/paths"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func rulesFor(t rapid.TB, g *graph.Graph, c Constraints) *Rules {
	rules, err := NewRules(g, c)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

func TestPathSearchAgreesWithBreadthFirstSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 12).Draw(t, "network")
		var both pathSearch
		var plain paths.Search
		for from := range int32(g.Len()) {
			plain.Run(g, from, g.Out)
			for to, distance := range plain.Distance {
				if int32(to) != from && both.joins(g, from, int32(to), nil) != (distance > 0) {
					t.Fatalf("from %d to %d, the distance is %d", from, to, distance)
				}
			}
		}
	})
}

func TestAdditionsListsExactlyTheOpenOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(3, 8).Draw(t, "network")
		anchors := rapid.SampledFrom([][]int32{nil, {1}, {2, 0}}).Draw(t, "anchors")
		rules := rulesFor(t, g, Constraints{Anchors: anchors, NeverAdd: []graph.Tie{{From: 1, To: 0}}})
		want := map[graph.Tie]bool{}
		for from := range int32(g.Len()) {
			for to := range int32(g.Len()) {
				if rules.MayAdd(from, to) {
					want[rules.Pair(from, to)] = true
				}
			}
		}
		listed, count := rules.Additions(1, 1e9)
		if len(listed) != len(want) || int(count) != len(want) ||
			slices.ContainsFunc(listed, func(e Edit) bool { return !want[e.Tie] }) {
			t.Fatalf("got %v, want %v", listed, want)
		}
	})
}

func TestAnActorBefriendsOneStepAtATime(t *testing.T) {
	check := NewFeasibility(rulesFor(t, testnet.Parse("a-b-c-d"), Constraints{Actor: new(int32(0))}))
	toC, toD, endB := Addition(0, 2), Addition(0, 3), Removal(0, 1)
	if check.Load([]Edit{toD}) || check.Load([]Edit{endB}) {
		t.Error("d is three steps away, and b is the only contact")
	}
	if got, want := check.Sequence([]Edit{endB, toD, toC}), []Edit{toC, endB, toD}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryStepOfASequenceCanBeCarriedOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(3, 7).Draw(t, "network")
		rules := rulesFor(t, g, Constraints{Actor: new(int32(0))})
		additions, _ := rules.Additions(4, 1e9)
		check := NewFeasibility(rules)
		var edits []Edit
		for _, e := range rapid.Permutation(append(rules.Removals(), additions...)).Draw(t, "order") {
			if len(edits) < 6 && check.Load(append(edits, e)) {
				edits = append(edits, e)
			}
		}
		ordered := check.Sequence(rapid.Permutation(edits).Draw(t, "shuffled"))
		check.Load(nil)
		if len(ordered) != len(edits) || slices.ContainsFunc(ordered, func(e Edit) bool { return !check.Step(e) }) {
			t.Fatalf("%v is no way to carry out %v", ordered, edits)
		}
	})
}

func TestAShuffledReplicaTakesTheSameEdits(t *testing.T) {
	g := testnet.Parse("a-b-c-d-e")
	replica := Shuffled(g, rand.New(rand.NewPCG(1, 2)))
	replica.With([]Edit{Addition(0, 2)})
	edited := replica.With([]Edit{Removal(0, 1), Addition(0, 4)})
	for v := range int32(g.Len()) {
		if edited.ID(replica.Place(v)) != g.ID(v) {
			t.Errorf("%s is misplaced", g.ID(v))
		}
	}
	a := replica.Place(0)
	if !slices.Equal(edited.Out(a), []int32{replica.Place(4)}) || a == 0 && replica.Place(1) == 1 {
		t.Errorf("a is number %d, with the contacts %v", a, edited.Out(a))
	}
}

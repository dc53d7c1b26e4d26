package community_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func informant(t rapid.TB, g *graph.Graph, group []int32, opts community.InformantOptions) float64 {
	t.Helper()
	share, err := community.Informant(context.Background(), g, group, opts)
	if err != nil {
		t.Fatal(err)
	}
	return share
}

func firstPeople(n int) []int32 {
	people := make([]int32, n)
	for v := range people {
		people[v] = int32(v)
	}
	return people
}

func TestFoundByHand(t *testing.T) {
	g := testnet.Parse("a-b-c-d-e-f-g-h")
	for _, c := range []struct {
		partition community.Partition
		found     float64
		together  int
	}{
		{community.Partition{0, 0, 0, 1, 1, 1, 1, 1}, 1, 3},
		{community.Partition{0, 0, 0, 0, 0, 0, 0, 0}, 6. / 11, 3},
		{community.Partition{1, 0, 0, 0, 0, 0, 0, 0}, 0.5, 1}, // the best match need not hold the most members
		{community.Partition{0, 1, 1, 1, 1, 1, 2, 2}, 0.5, 2}, // of equal matches, the one with more members
	} {
		got, err := community.Conceal(g, c.partition, firstPeople(3), community.DefaultAlpha)
		if err != nil || got.Found != c.found || got.Together != c.together {
			t.Errorf("%v: got %+v, %v", c.partition, got, err)
		}
	}
}

func TestInformantByHand(t *testing.T) {
	for _, c := range []struct {
		g       *graph.Graph
		members int
		want    float64
	}{
		{testnet.Parse("a-b-c-a c-d d-e-f-d"), 3, 1},
		{testnet.Parse("a-b c"), 1, 0},
		{testnet.Parse("a b c d e"), 2, 1. / 4},           // four people share the one place
		{testnet.Parse("a-b a-c a-d"), 2, (1./3 + 1) / 2}, // the hub names three equally; a leaf names the hub
		{testnet.Parse("a b a>c d>b"), 2, 0},
		{testnet.Parse("a-b c d e"), 3, (4./3 + 4./3 + 1) / 6},
		{testnet.Weigh(testnet.Parse("a-b-c-d-a"), 9, 1, 1, 9), 2, 1},
		{testnet.Weigh(testnet.Parse("a-b-c-d-a"), 1, 9, 9, 1), 2, 0},
	} {
		got := informant(t, c.g, firstPeople(c.members), community.InformantOptions{})
		if math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%v: got %v, want %v", slices.Collect(c.g.Ties()), got, c.want)
		}
	}
}

// shareTaken is the informant's figure, given everyone's scores for each member.
func shareTaken(group []int32, scores [][]float64) (share float64) {
	places := len(group) - 1
	for i, known := range group {
		others := slices.Delete(slices.Clone(scores[i]), int(known), int(known)+1)
		for _, member := range slices.Delete(slices.Clone(group), i, i+1) {
			own, above, level := scores[i][member], 0, 0
			for _, score := range others {
				if math.Abs(score-own) <= 1e-9*own+1e-15 {
					level++
				} else if score > own {
					above++
				}
			}
			share += min(max(float64(places-above)/float64(level), 0), 1)
		}
	}
	return share / float64(len(group)*places)
}

func TestInformantAgreesWithADirectSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(3, 24).Draw(t, "network")
		if rapid.Bool().Draw(t, "weighted") {
			g = testnet.WeighAtRandom(g, 5, 1)
		}
		n, plain := g.Len(), g.Undirected()
		group := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(n-1)), 2, n-1, rapid.ID).Draw(t, "group")
		system := mat.NewDense(n, n, nil)
		for v := range int32(n) {
			system.Set(int(v), int(v), max(plain.Strength(v), 1))
			for _, w := range plain.Out(v) {
				system.Set(int(v), int(w), -0.85*plain.Weight(v, w))
			}
		}
		var inverse mat.Dense
		if err := inverse.Inverse(system); err != nil {
			t.Fatal(err)
		}
		var scores [][]float64
		for _, member := range group {
			scores = append(scores, inverse.RawRowView(int(member)))
		}
		got, want := informant(t, g, group, community.InformantOptions{Threads: 1}), shareTaken(group, scores)
		if math.Abs(got-want) > 1e-9 || got != informant(t, g, group, community.InformantOptions{Threads: 3}) {
			t.Fatalf("got %v, want %v on any threads", got, want)
		}
	})
}

func TestInformantAgreesWithIgraph(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const script = `
import igraph, json, sys
r = json.load(sys.stdin)
g = igraph.Graph(n=r["Network"]["people"], edges=r["Network"]["ties"])
strength = g.strength(weights=r["Network"]["weights"])
ranks = [g.personalized_pagerank(reset_vertices=v, weights=r["Network"]["weights"]) for v in r["Group"]]
print([[p / (k or 1) for p, k in zip(rank, strength)] for rank in ranks])`
	g := testnet.WeighAtRandom(testnet.Random(120, 500, false, 2), 20, 1)
	group := firstPeople(30)
	scores, err := peer.Run[[][]float64](t.Context(), "igraph", script, struct {
		Network peer.Network
		Group   []int32
	}{peer.Describe(g), group})
	if err != nil {
		t.Fatal(err)
	}
	got, want := informant(t, g, group, community.InformantOptions{}), shareTaken(group, scores)
	if math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v; igraph has %v", got, want)
	}
	estimate := informant(t, g, group, community.InformantOptions{Sample: 15})
	if estimate == got || math.Abs(estimate-got) > 0.05 {
		t.Errorf("half of the members give %v, and all give %v", estimate, got)
	}
}

// Far along a path the scores are below 1e-20 of the informant's, and must still be in order.
func TestInformantOnALongRing(t *testing.T) {
	const people, members = 400, 201
	var ties []graph.Tie
	for v := range int32(people) {
		ties = append(ties, graph.Tie{From: v, To: (v + 1) % people})
	}
	// Each informant names the 100 people on either side, so each pair of members within 100 counts twice.
	want := 2 * float64(100*members-100*101/2) / (members * (members - 1))
	got := informant(t, testnet.Numbered(people, ties, false), firstPeople(members), community.InformantOptions{})
	if math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInformantRefusesAndStops(t *testing.T) {
	g := testnet.Parse("a-b-c")
	if _, err := community.Informant(t.Context(), g, []int32{0, 0}, community.InformantOptions{}); err == nil {
		t.Error("a repeated member was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := community.Informant(ctx, g, []int32{0, 1}, community.InformantOptions{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled, it returned %v", err)
	}
}

func ExampleInformant() {
	g := graph.FromPairs(
		[][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}, {"d", "e"}, {"e", "f"}, {"f", "d"}},
		false,
	)
	together, _ := community.Informant(context.Background(), g, []int32{0, 1, 2}, community.InformantOptions{})
	apart, _ := community.Informant(context.Background(), g, []int32{0, 5}, community.InformantOptions{})
	fmt.Println(together, apart)
	// Output: 1 0
}

package community_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func detect(t rapid.TB, g *graph.Graph, d community.Detector, opts community.Options) community.Result {
	t.Helper()
	result, err := community.Detect(context.Background(), g, d, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// plainModularity sums the definition over all ordered pairs.
func plainModularity(g *graph.Graph, p community.Partition) (q float64) {
	n := int32(g.Len())
	out, in, total := make([]float64, n), make([]float64, n), 0.0
	for v := range n {
		for w := range n {
			out[v] += g.Weight(v, w)
			in[w] += g.Weight(v, w)
			total += g.Weight(v, w)
		}
	}
	for v := range n {
		for w := range n {
			if p[v] == p[w] && total > 0 {
				q += g.Weight(v, w)/total - out[v]/total*(in[w]/total)
			}
		}
	}
	return q
}

func checkContract(t rapid.TB, g *graph.Graph, d community.Detector, workspace *community.Workspace) {
	result := detect(t, g, d, community.Options{Seed: 7, Threads: 1, Workspace: workspace})
	if len(result.Partition) != g.Len() {
		t.Fatalf("%s placed %d of %d people", d, len(result.Partition), g.Len())
	}
	component := map[int32]int{}
	for i, people := range g.Components() {
		for _, v := range people {
			if other, met := component[result.Partition[v]]; met && other != i {
				t.Fatalf("%s joined two components: %v", d, result.Partition)
			}
			component[result.Partition[v]] = i
		}
	}
	read := g
	if !d.FollowsDirection() {
		read = g.Undirected()
	}
	if q := plainModularity(read, result.Partition); !(math.Abs(q-result.Modularity) < 1e-9) {
		t.Fatalf("%s reports Q = %v for a partition with %v", d, result.Modularity, q)
	}
	again := detect(t, g, d, community.Options{Seed: 7, Threads: 4, Workspace: new(community.Workspace)})
	if !slices.Equal(again.Partition, result.Partition) {
		t.Fatalf("%s depends on threads or on its workspace", d)
	}
}

func TestContract(t *testing.T) {
	for _, d := range community.Detectors() {
		t.Run(string(d), func(t *testing.T) {
			workspace := new(community.Workspace)
			for _, g := range []*graph.Graph{
				testnet.Parse(""), testnet.Parse("a"), testnet.Parse("a b"), testnet.Parse("a-b"), testnet.Parse("a>b"),
				testnet.Parse("a-b-c-d-e-f-g-h-a"),
				testnet.Grid(6, true), testnet.Random(300, 500, false, 1), testnet.Random(260, 400, true, 1),
			} {
				checkContract(t, g, d, workspace)
			}
			rapid.Check(t, func(t *rapid.T) { checkContract(t, testnet.Any(0, 20).Draw(t, "network"), d, workspace) })

			for words, want := range map[string]community.Partition{
				"a-b-c-a d-e-f-d":           {0, 0, 0, 1, 1, 1},
				"a-b-c-a d-e-f-d z":         {0, 0, 0, 1, 1, 1, 2},
				"a-b-c-d-e-a-c-e-b-d-a":     {0, 0, 0, 0, 0},
				"h-a h-b h-c h-d h-e h-f z": {0, 0, 0, 0, 0, 0, 0, 1},
			} {
				got := detect(t, testnet.Parse(words), d, community.Options{})
				if !slices.Equal(got.Partition, want) || want[3] == 1 && got.Modularity != 0.5 {
					t.Errorf("%s: got %v", words, got)
				}
			}

			ctx, cancel := context.WithCancel(t.Context())
			_, err := community.Detect(ctx, testnet.Random(3000, 30000, false, 1), d,
				community.Options{Progress: func(string, int, int) { cancel() }})
			cancel()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("cancelled, it returned %v", err)
			}
		})
	}
}

// The contract's networks are too small for Leiden to share out.
func TestLeidenIsTheSameOnAnyThreads(t *testing.T) {
	checkContract(t, testnet.Random(2000, 30000, false, 1), community.Leiden, new(community.Workspace))
}

func TestKarateClubAsInIgraph(t *testing.T) {
	g, _ := samples.Open("karate")
	for d, want := range map[community.Detector]float64{
		community.Greedy: 0.380671, community.Eigenvector: 0.393409,
		community.Betweenness: 0.401298, community.Walktrap: 0.353222,
		community.Infomap: 0.402038, community.Leiden: 0.419790, community.Spinglass: 0.419790,
	} {
		best := 0.0
		for seed := range uint64(3) {
			best = max(best, detect(t, g, d, community.Options{Seed: seed}).Modularity)
		}
		if math.Abs(best-want) > 1e-6 {
			t.Errorf("%s: Q = %.6f, want %.6f", d, best, want)
		}
	}
}

func TestModularityAndNMIAgreeWithIgraph(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const script = `
import igraph, json, sys
r = json.load(sys.stdin)
g = igraph.Graph(n=r["Network"]["people"], edges=r["Network"]["ties"], directed=r["Network"]["directed"])
print([g.modularity(r["A"], directed=True), igraph.compare_communities(r["A"], r["B"], "nmi")])`
	for _, directed := range []bool{false, true} {
		g := testnet.Random(80, 200, directed, 3)
		a := detect(t, g, community.Louvain, community.Options{}).Partition
		b := detect(t, g, community.Walktrap, community.Options{}).Partition
		want, err := peer.Run[[2]float64](t.Context(), "igraph", script, struct {
			Network peer.Network
			A, B    community.Partition
		}{peer.Describe(g), a, b})
		q, _ := community.Modularity(g, a)
		nmi, _ := community.NMI(a, b)
		if err != nil || math.Abs(q-want[0]) > 1e-12 || math.Abs(nmi-want[1]) > 1e-12 {
			t.Errorf("Q %v and NMI %v; igraph has %v, %v", q, nmi, want, err)
		}
	}
}

func TestConcealment(t *testing.T) {
	g := testnet.Parse("a-b-c-d-e-f")
	for _, c := range []struct {
		partition community.Partition
		group     []int32
		want      [4]float64
	}{
		{community.Partition{0, 0, 0, 1, 1, 1}, []int32{0, 1, 2}, [4]float64{0, 0, 0, 0}},
		{community.Partition{0, 1, 2, 0, 1, 2}, []int32{0, 1, 2}, [4]float64{1, 1, 1, 7. / 12}},
		{community.Partition{0, 0, 0, 0, 0, 0}, []int32{0, 1}, [4]float64{0.5, 0, 1, 1. / 3}},
		{community.Partition{0, 0, 1, 1, 2, 2}, []int32{0, 1, 3}, [4]float64{7. / 24, 1. / 4, 1. / 3, 7. / 48}},
	} {
		got, err := community.Conceal(g, c.partition, c.group, community.DefaultAlpha)
		for i, figure := range []float64{got.Mu, got.Spread, got.Crowd, got.Deception} {
			if err != nil || math.Abs(figure-c.want[i]) > 1e-12 {
				t.Fatalf("%v in %v: got %v, %v; want %v", c.group, c.partition, got, err, c.want)
			}
		}
	}
	for _, group := range [][]int32{{}, {0, 0}, {9}, {0, 1, 2, 3, 4, 5}} {
		if _, err := community.Conceal(g, make(community.Partition, 6), group, 0.5); err == nil {
			t.Errorf("the group %v was accepted", group)
		}
	}
}

func TestConcealmentStaysWithinBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 15).Draw(t, "network")
		person := rapid.Int32Range(0, int32(g.Len()-1))
		partition := rapid.SliceOfN(person, g.Len(), g.Len()).Draw(t, "partition")
		group := rapid.SliceOfNDistinct(person, 1, g.Len()-1, rapid.ID).Draw(t, "group")
		c, err := community.Conceal(g, partition, group, rapid.Float64Range(0, 1).Draw(t, "alpha"))
		if err != nil ||
			!(min(c.Mu, c.Spread, c.Crowd, c.Deception) >= 0 && max(c.Mu, c.Spread, c.Crowd, c.Deception) <= 1) {
			t.Fatalf("got %v, %v", c, err)
		}
	})
}

func ExampleDetect() {
	g := graph.FromPairs(
		[][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "d"}, {"d", "e"}, {"e", "f"}, {"f", "d"}},
		false,
	)
	found, _ := community.Detect(context.Background(), g, community.Louvain, community.Options{})
	hidden, _ := community.Conceal(g, found.Partition, []int32{0, 1, 2}, community.DefaultAlpha)
	fmt.Printf("%v Q=%.3f μ=%.0f\n", found.Partition.Communities(), found.Modularity, hidden.Mu)
	// Output: [[0 1 2] [3 4 5]] Q=0.357 μ=0
}

// Calls without a workspace share spare ones, whatever their detector and their network.
func TestASpareWorkspaceIsAsGoodAsNew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(testnet.Any(0, 20), testnet.AnyWeighted(2, 20)).Draw(t, "network")
		d := rapid.SampledFrom(community.Detectors()).Draw(t, "detector")
		want := detect(t, g, d, community.Options{Workspace: new(community.Workspace)})
		if got := detect(t, g, d, community.Options{}); !slices.Equal(got.Partition, want.Partition) {
			t.Fatalf("%s gives %v, and with a new workspace %v", d, got.Partition, want.Partition)
		}
	})
}

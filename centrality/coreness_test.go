package centrality_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// corenessByBruteForce tries every subnetwork, as the definition reads.
func corenessByBruteForce(g *graph.Graph) []float64 {
	cores := make([]float64, g.Len())
	for set := range 1 << g.Len() {
		var members []int32
		for v := range int32(g.Len()) {
			if set>>v&1 == 1 {
				members = append(members, v)
			}
		}
		fewest := g.Len()
		for _, v := range members {
			inside := slices.DeleteFunc(g.Contacts(v), func(w int32) bool { return set>>w&1 == 0 })
			fewest = min(fewest, len(inside))
		}
		for _, v := range members {
			cores[v] = max(cores[v], float64(fewest))
		}
	}
	return cores
}

func TestCorenessMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(0, 9).Draw(t, "network")
		got := scores(t, g, centrality.ByCoreness, centrality.Options{})
		checkClose(t, centrality.ByCoreness, got, corenessByBruteForce(g), 0)
	})
}

func TestCorenessCountsAMutualPairOnce(t *testing.T) {
	got := scores(t, testnet.Parse("a>b>c>a c>d>c e"), centrality.ByCoreness, centrality.Options{})
	checkClose(t, centrality.ByCoreness, got, []float64{2, 2, 2, 1, 0}, 0)
}

func TestCorenessAgreesWithIgraph(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const script = `
import igraph, json, sys
network = json.load(sys.stdin)
json.dump(igraph.Graph(n=network["people"], edges=network["ties"]).simplify().coreness(), sys.stdout)`
	for _, g := range []*graph.Graph{testnet.Random(2000, 7000, false, 1), testnet.Random(60, 500, true, 2)} {
		want, err := peer.Run[[]float64](t.Context(), "igraph", script, peer.Describe(g))
		if err != nil {
			t.Fatal(err)
		}
		checkClose(t, centrality.ByCoreness, scores(t, g, centrality.ByCoreness, centrality.Options{}), want, 0)
	}
}

func TestCorenessIsKnownButNotStandard(t *testing.T) {
	if m, err := centrality.ParseMeasure("Coreness"); m != centrality.ByCoreness || err != nil {
		t.Errorf("got %q, %v", m, err)
	}
	if slices.Contains(slices.Concat(centrality.Measures(), centrality.DefaultMeasures()), centrality.ByCoreness) {
		t.Error("coreness is among the standard measures")
	}
}

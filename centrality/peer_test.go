package centrality_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// igraph's eigenvector is defined only on a strongly connected network, so it gets the largest such part.
const igraphScores = `
import igraph, json, sys
network = json.load(sys.stdin)
n, directed = network["people"], network["directed"]
g = igraph.Graph(n=n, edges=network["ties"], directed=directed)
sizes = g.neighborhood_size(order=n)
core = max(g.connected_components(), key=len)
json.dump({"core": core, "scores": {
    "degree": [d / (n - 1) / (1 + directed) for d in g.degree()],
    "closeness": g.harmonic_centrality(mode="out") if directed
        else [c * (s - 1) / (n - 1) for c, s in zip(g.closeness(), sizes)],
    "betweenness": [b * (2 - directed) / (n - 1) / (n - 2) for b in g.betweenness()],
    "pagerank": g.pagerank(),
    "eigenvector": g.induced_subgraph(core).eigenvector_centrality(),
}}, sys.stdout)`

func TestScoresAgreeWithIgraphOnThePapersNetworks(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const names = `wtc.csv bali.csv madrid.csv 698.edges 0.edges 1684.edges
		33097148.edges 134943586.edges 314316607.edges
		113455290791279442483.edges 118255645714452180374.edges 110614416163543421878.edges`
	for i, name := range strings.Fields(names) {
		direction := []graphio.Direction{graphio.Undirected, graphio.Directed}[i/6]
		checkAgainstIgraph(t, "paper/"+name, graphio.ReadOptions{Direction: direction}, igraphScores)
	}
}

func checkAgainstIgraph(t *testing.T, name string, opts graphio.ReadOptions, script string) {
	network, err := graphio.ReadFile(t.Context(), testnet.Shared(t, "data/"+name), opts)
	if err != nil {
		t.Fatal(err)
	}
	want, err := peer.Run[struct {
		Core   []int32
		Scores map[centrality.Measure][]float64
	}](t.Context(), "igraph", script, peer.Describe(network.Graph))
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range centrality.Measures() {
		g := network.Graph
		if m == centrality.ByEigenvector {
			g = g.Subgraph(want.Core)
		}
		got, err := centrality.Scores(t.Context(), g, m, centrality.Options{})
		for v := 0; v < g.Len() && !t.Failed(); v++ {
			if err != nil || !(math.Abs(got[v]-want.Scores[m][v]) < 1e-9) {
				t.Errorf("%s, %s of %s: got %v, %v; igraph has %v",
					name, m, g.ID(int32(v)), got[v], err, want.Scores[m][v])
			}
		}
	}
}

const igraphWeightedScores = `
import igraph, json, sys
network = json.load(sys.stdin)
n, directed = network["people"], network["directed"]
g = igraph.Graph(n=n, edges=network["ties"], directed=directed)
mean = sum(network["weights"]) / len(network["weights"])
g.es["weight"] = [w / mean for w in network["weights"]]
g.es["length"] = [mean / w for w in network["weights"]]
sizes = g.neighborhood_size(order=n)
core = max(g.connected_components(), key=len)
json.dump({"core": core, "scores": {
    "degree": [s / (n - 1) / (1 + directed) for s in g.strength(weights="weight")],
    "closeness": g.harmonic_centrality(mode="out", weights="length") if directed
        else [c * (s - 1) / (n - 1) if s > 1 else 0 for c, s in zip(g.closeness(weights="length"), sizes)],
    "betweenness": [b * (2 - directed) / (n - 1) / (n - 2) for b in g.betweenness(weights="length")],
    "pagerank": g.pagerank(weights="weight"),
    "eigenvector": g.induced_subgraph(core).eigenvector_centrality(weights="weight"),
}}, sys.stdout)`

func TestWeightedScoresAgreeWithIgraphOnLogs(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	for name, opts := range map[string]graphio.ReadOptions{
		"montagna-meetings.tsv":               {Direction: graphio.Undirected},
		"sociopatterns-highschool2012.tsv.gz": {Direction: graphio.Undirected, Columns: []string{"2", "3"}},
		"asoiaf-all.csv":                      {Direction: graphio.Undirected},
		"manufacturing-email.tsv.gz":          {Direction: graphio.Directed},
	} {
		opts.Weighted = true
		checkAgainstIgraph(t, "records/"+name, opts, igraphWeightedScores)
	}
}

func ExampleBetweenness() {
	g := graph.FromPairs([][2]string{{"Ana", "Bo"}, {"Bo", "Cy"}, {"Bo", "Di"}, {"Di", "Ed"}}, false)
	scores, _ := centrality.Betweenness(context.Background(), g, centrality.Options{})
	fmt.Printf("%.2f %v\n", scores, centrality.Ranks(scores))
	// Output: [0.00 0.83 0.00 0.50 0.00] [3 1 3 2 3]
}

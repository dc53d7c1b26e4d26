package linkpred_test

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
	"github.com/graphveil/graphveil/linkpred"
)

func TestIndicesByHand(t *testing.T) {
	g := testnet.Parse("a-b a-x-b a-y-b b-z y-z") // without a–b: degrees 2 and 3, through x (2 ties) and y (3)
	g, hidden, _ := linkpred.Observed(g, []graph.Tie{{From: 1, To: 0}})
	byHand := []float64{2, 2 / math.Sqrt(6), 2. / 3, 4. / 5, 1, 2. / 3, 1. / 3, 1/math.Ln2 + 1/math.Log(3), 5. / 6}
	for i, want := range byHand {
		if got, err := linkpred.Score(g, linkpred.Indices()[i], hidden[0]); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: got %v, %v; want %v", linkpred.Indices()[i], got, err, want)
		}
	}
}

func TestIndicesAgreeWithNetworkX(t *testing.T) {
	testnet.NeedPeer(t, "networkx")
	const script = `
import json, sys, networkx as nx
g = nx.Graph(json.load(sys.stdin)["ties"])
common = [(a, b, len(list(nx.common_neighbors(g, a, b)))) for a, b in nx.non_edges(g)]
json.dump({"common-neighbours": common, "jaccard": list(nx.jaccard_coefficient(g)),
           "adamic-adar": list(nx.adamic_adar_index(g)),
           "resource-allocation": list(nx.resource_allocation_index(g))}, sys.stdout)`
	g := testnet.Random(40, 150, false, 1)
	want, err := peer.Run[map[linkpred.Index][][3]float64](t.Context(), "networkx", script, peer.Describe(g))
	if err != nil || len(want) != 4 {
		t.Fatal(err)
	}
	for index, rows := range want {
		for _, row := range rows {
			got, _ := linkpred.Score(g, index, graph.Tie{From: int32(row[0]), To: int32(row[1])})
			if math.Abs(got-row[2]) > 1e-12 {
				t.Fatalf("%s: got %v for %v", index, got, row)
			}
		}
	}
}

func TestExposureAgreesWithACountOverAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		given := testnet.Any(8, 16).Draw(t, "network")
		hidden := []graph.Tie{{From: 0, To: 1}, {From: 1, To: 2}, {From: 3, To: 5}}
		got, err := linkpred.Expose(context.Background(), given, hidden)
		if err != nil {
			t.Fatal(err)
		}
		g, _, _ := linkpred.Observed(given, hidden)
		for _, index := range linkpred.Indices() {
			var wins, comparisons, precision float64
			for _, h := range hidden {
				own, _ := linkpred.Score(g, index, h)
				var hits, above float64
				for v := range int32(g.Len()) {
					for w := v + 1; int(w) < g.Len(); w++ {
						score, _ := linkpred.Score(g, index, graph.Tie{From: v, To: w})
						level := math.Abs(score-own) < 1e-11
						isHidden := slices.Contains(hidden, graph.Tie{From: v, To: w})
						if g.Has(v, w) {
							continue
						}
						if level || score > own {
							above++
							if isHidden {
								hits++
							}
						}
						if !isHidden {
							comparisons++
							if level {
								wins += 0.5
							} else if own > score {
								wins++
							}
						}
					}
				}
				precision += hits / above / 3
			}
			if comparisons > 0 && math.Abs(got.AUC[index]-wins/comparisons) > 1e-12 ||
				math.Abs(got.Precision[index]-precision) > 1e-12 {
				t.Fatalf("%s: got %v and %v, want %v and %v",
					index, got.AUC[index], got.Precision[index], wins/comparisons, precision)
			}
		}
	})
}

func ExampleExpose() {
	g := graph.FromPairs([][2]string{{"a", "b"}, {"a", "c"}, {"b", "c"}, {"a", "d"}, {"b", "d"}, {"d", "e"}}, false)
	exposure, _ := linkpred.Expose(context.Background(), g, []graph.Tie{{From: 0, To: 1}})
	fmt.Println(exposure.AUC[linkpred.CommonNeighbours])
	// Output: 0.875
}

func TestWeightsAreKeptAndIgnored(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(20, 60, false, 1), 9, 1)
	hidden := []graph.Tie{{From: 0, To: g.Out(0)[0]}}
	observed, _, err := linkpred.Observed(g, hidden)
	if err != nil || observed.TieCount() != g.TieCount()-1 {
		t.Fatal(observed, err)
	}
	for tie := range observed.Ties() {
		if got, want := observed.Weight(tie.From, tie.To), g.Weight(tie.From, tie.To); got != want {
			t.Errorf("the tie %v weighs %v, want %v", tie, got, want)
		}
	}
	got, _ := linkpred.Expose(t.Context(), g, hidden)
	want, err := linkpred.Expose(t.Context(), g.Unweighted(), hidden)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v, %v", got, want, err)
	}
}

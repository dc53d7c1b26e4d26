package community_test

import (
	"cmp"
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

// anyExtreme generates networks whose weights are as far apart as a float64 allows, or do not add up exactly.
func anyExtreme(most int) *rapid.Generator[*graph.Graph] {
	weight := rapid.SampledFrom([]float64{5e-324, 1e-300, 1e-17, 1e-9, 0.1, 0.2, 0.3, 1, 1 + 1e-15, 1e12, 1e300})
	return rapid.Custom(func(t *rapid.T) *graph.Graph {
		return testnet.Weigh(testnet.Any(0, most).Draw(t, "ties"), rapid.SliceOfN(weight, 1, 7).Draw(t, "weights")...)
	})
}

func TestContractWithWeights(t *testing.T) {
	for _, d := range community.Detectors() {
		t.Run(string(d), func(t *testing.T) {
			workspace := new(community.Workspace)
			for _, g := range []*graph.Graph{
				testnet.Weigh(testnet.Grid(6, true), 0.1, 0.2, 0.3),
				testnet.WeighAtRandom(testnet.Random(140, 260, false, 1), 50, 1),
				testnet.Random(150, 200, false, 1), // the workspace serves both kinds in turn
				testnet.WeighAtRandom(testnet.Random(130, 260, true, 1), 3, 1),
			} {
				checkContract(t, g, d, workspace)
			}
			networks := rapid.OneOf(testnet.AnyWeighted(0, 14), anyExtreme(14))
			rapid.Check(t, func(t *rapid.T) { checkContract(t, networks.Draw(t, "network"), d, workspace) })
		})
	}
}

// Everyone knows everyone, so only the weights tell the two circles apart.
func TestWeightsAloneShowTheCommunities(t *testing.T) {
	const people = 10
	for _, directed := range []bool{false, true} {
		var ties []graph.Tie
		var weights []float64
		for v := range int32(people) {
			for w := range int32(people) {
				if v < w || v > w && directed {
					ties = append(ties, graph.Tie{From: v, To: w})
					weights = append(weights, []float64{40, 1}[(v+w)%2])
				}
			}
		}
		g := testnet.Weigh(testnet.Numbered(people, ties, directed), weights...)
		for _, d := range community.Detectors() {
			got := detect(t, g, d, community.Options{}).Partition
			if want := (community.Partition{0, 1, 0, 1, 0, 1, 0, 1, 0, 1}); !slices.Equal(got, want) {
				t.Errorf("%s, directed %v: got %v", d, directed, got)
			}
		}
	}
}

func TestEqualWeightsGiveTheUnweightedResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(0, 20).Draw(t, "network")
		d := rapid.SampledFrom(community.Detectors()).Draw(t, "detector")
		if !d.FollowsDirection() && g.Undirected().TieCount() != g.TieCount() {
			g = g.Undirected() // or mutual pairs would weigh twice as much as the others
		}
		weighted := testnet.Weigh(g, rapid.SampledFrom([]float64{1e-200, 0.1, 1, 7}).Draw(t, "weight"))
		opts := community.Options{Seed: rapid.Uint64().Draw(t, "seed")}
		got, want := detect(t, weighted, d, opts), detect(t, g, d, opts)
		if !slices.Equal(got.Partition, want.Partition) || got.Modularity != want.Modularity {
			t.Fatalf("got %v, want %v", got, want)
		}
		gotQ, _ := community.Modularity(weighted, want.Partition)
		if wantQ, _ := community.Modularity(g, want.Partition); gotQ != wantQ {
			t.Fatalf("Q is %v, want %v", gotQ, wantQ)
		}
	})
}

func TestTheUnitOfWeightDoesNotMatter(t *testing.T) {
	karate, _ := samples.Open("karate")
	g := testnet.WeighAtRandom(karate, 1000, 1)
	for _, d := range community.Detectors() {
		want := detect(t, g, d, community.Options{}).Partition
		for _, unit := range []float64{1e-250, 20, 1e250} {
			weights := peer.Describe(g).Weights
			for i := range weights {
				weights[i] *= unit
			}
			got := detect(t, testnet.Weigh(g, weights...), d, community.Options{})
			if !slices.Equal(got.Partition, want) {
				t.Errorf("%s in units of %g: got %v, want %v", d, unit, got.Partition, want)
			}
		}
	}
}

func TestIgnoringDirectionAddsTheTwoWays(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(30, 200, true, 1), 9, 1)
	for _, d := range community.Detectors() {
		if d.FollowsDirection() {
			continue
		}
		got, want := detect(t, g, d, community.Options{}), detect(t, g.Undirected(), d, community.Options{})
		if !slices.Equal(got.Partition, want.Partition) || math.Abs(got.Modularity-want.Modularity) > 1e-12 {
			t.Errorf("%s: got %v, want %v", d, got, want)
		}
	}
}

func TestADraftIsReadAsItStands(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(30, 70, false, 1), 100, 1)
	for _, weight := range []float64{1e-300, 500, 1e300} {
		heavy, err := g.WithNewTieWeight(weight)
		if err != nil {
			t.Fatal(err)
		}
		draft := graph.NewDraft(heavy)
		for v := range int32(4) {
			draft.Add(v, 29-v)
		}
		for _, d := range community.Detectors() {
			checkContract(t, draft.View(), d, new(community.Workspace))
		}
	}
}

func TestWeightedDetectorsAgreeWithIgraph(t *testing.T) {
	testnet.NeedPeer(t, "igraph")
	const script = `
import igraph, json, random, sys
r = json.load(sys.stdin)
random.seed(1)
g = igraph.Graph(n=r["people"], edges=r["ties"], directed=r["directed"])
w = r["weights"]
found = {"infomap": g.community_infomap(w)}
if not g.is_directed():
    found["eigenvector"] = g.community_leading_eigenvector(weights=w)
    found["walktrap"] = g.community_walktrap(w).as_clustering()
    found["greedy"] = g.community_fastgreedy(w).as_clustering()
json.dump([{"Detector": d, "Partition": p.membership, "Q": g.modularity(p.membership, w, directed=True)}
           for d, p in found.items()], sys.stdout)`
	leastNMI := map[community.Detector]float64{community.Eigenvector: 0.99, community.Infomap: 0.93}
	lesmis, _ := samples.Open("lesmis")
	oneWay := testnet.Numbered(lesmis.Len(), slices.Collect(lesmis.Ties()), true)
	for _, plain := range []*graph.Graph{lesmis, oneWay} {
		g := testnet.WeighAtRandom(plain, 1000, 1)
		replies, err := peer.Run[[]struct {
			Detector  community.Detector
			Partition community.Partition
			Q         float64
		}](t.Context(), "igraph", script, peer.Describe(g))
		if err != nil {
			t.Fatal(err)
		}
		for _, theirs := range replies {
			if q, _ := community.Modularity(g, theirs.Partition); math.Abs(q-theirs.Q) > 1e-12 {
				t.Errorf("Q is %v; igraph has %v", q, theirs.Q)
			}
			least := cmp.Or(leastNMI[theirs.Detector], 1)
			ours := detect(t, g, theirs.Detector, community.Options{}).Partition
			if nmi, _ := community.NMI(ours, theirs.Partition); nmi < least {
				t.Errorf("%s, directed %v: NMI with igraph's is %v", theirs.Detector, g.Directed(), nmi)
			}
		}
	}
}

package community

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/kernel/paths"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func newRun(g *graph.Graph) *run {
	r := &run{Options: Options{Resolution: 1, Workspace: new(Workspace)}, g: g, net: new(network)}
	r.ctx = context.Background()
	r.meter = parallel.NewMeter(nil, "", progressTicks)
	loadNetwork(r.net, g)
	makeSumsExact(r.net)
	return r
}

// plainTieBetweenness sums, over all ordered pairs, the share of shortest paths along a tie.
func plainTieBetweenness(g *graph.Graph, t graph.Tie) (sum float64) {
	n := int32(g.Len())
	distance := make([][]int32, n)
	count := make([][]float64, n)
	for s := range n {
		var search paths.Search
		search.Run(g, s, g.Out)
		distance[s] = search.Distance
		count[s] = make([]float64, n)
		count[s][s] = 1
		for _, v := range search.Order {
			for _, w := range g.Out(v) {
				if distance[s][w] == distance[s][v]+1 {
					count[s][w] += count[s][v]
				}
			}
		}
	}
	for s := range n {
		for e := range n {
			if distance[s][t.From] >= 0 && distance[t.To][e] >= 0 &&
				distance[s][t.From]+1+distance[t.To][e] == distance[s][e] {
				sum += count[s][t.From] * count[t.To][e] / count[s][e]
			}
		}
	}
	return sum
}

func TestGirvanNewmanAlwaysRemovesAMostBetweenTie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(2, 12).Draw(t, "network")
		c := newTieRemover(newRun(g), rapid.Bool().Draw(t, "remember"))
		draft := graph.NewDraft(g)
		c.countAll()
		for range c.ties {
			tie, most := c.mostBetween(), 0.0
			for other := range draft.View().Ties() {
				most = max(most, plainTieBetweenness(draft.View(), other))
			}
			got := plainTieBetweenness(draft.View(), c.ties[tie])
			if math.Abs(got-most) > 1e-6 || !draft.Remove(c.ties[tie].From, c.ties[tie].To) {
				t.Fatalf("removed a tie of betweenness %v, but the most is %v", got, most)
			}
			c.remove(tie)
		}
	})
}

func TestWalksFetchedOnDemandAreThoseKeptInMemory(t *testing.T) {
	g := testnet.Random(40, 90, false, 1)
	checkFetchedWalks(t, newRun(g))
	checkFetchedWalks(t, newRun(testnet.WeighAtRandom(g, 50, 1)))
}

func checkFetchedWalks(t *testing.T, r *run) {
	var kept, fetched walks
	kept.start(r, mostWalkFloats)
	if fetched.start(r, 3*40) {
		t.Fatal("all walks fit in memory")
	}
	parent := identity(nil, 40)
	for v := int32(1); v < 39; v++ {
		for _, pair := range [][2]int32{{0, v}, {v, v + 1}} {
			got, want := fetched.squaredDistance(pair, parent), kept.squaredDistance(pair, parent)
			if math.Abs(got-want) > 1e-6 {
				t.Fatalf("%v: got %v, want %v", pair, got, want)
			}
		}
		kept.merge(0, v, float32(v)/float32(v+1))
		fetched.merge(0, v, float32(v)/float32(v+1))
		parent[v] = 0
	}
}

func TestNoMergeImprovesOnLouvainLeidenOrGreedy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(testnet.Any(2, 25), testnet.AnyWeighted(2, 25)).Draw(t, "network").Undirected()
		for _, d := range []Detector{Louvain, Leiden, Greedy} {
			found, _ := Detect(context.Background(), g, d, Options{})
			for tie := range g.Ties() {
				merged := slices.Clone(found.Partition)
				for v, c := range found.Partition {
					if c == found.Partition[tie.To] {
						merged[v] = found.Partition[tie.From]
					}
				}
				if q := modularity(g, merged); q > found.Modularity+1e-12 {
					t.Fatalf("%s ends at %v, but a merge gives %v", d, found.Modularity, q)
				}
			}
		}
	})
}

// Detect reads equal weights as none. Here they are forced through the code for weights, which must agree.
func TestWeightedCodeIsTheTwinOfUnweighted(t *testing.T) {
	g := testnet.Random(70, 180, false, 1)
	for _, d := range detectors {
		if d.name == Spinglass {
			continue // it anneals weights by another schedule
		}
		forced := newRun(testnet.Weigh(g, 1))
		forced.net.weight = slices.Repeat([]float64{1}, len(forced.net.to))
		forced.net.unit = false
		if nmi, err := NMI(d.detect(forced), d.detect(newRun(g))); nmi != 1 {
			t.Errorf("%s: NMI is %v, %v", d.name, nmi, err)
		}
	}
}

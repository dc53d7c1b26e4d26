package centrality_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func scores(t rapid.TB, g *graph.Graph, m centrality.Measure, opts centrality.Options) []float64 {
	t.Helper()
	scores, err := centrality.Scores(context.Background(), g, m, opts)
	if err != nil {
		t.Fatal(err)
	}
	return scores
}

func checkClose(t rapid.TB, what centrality.Measure, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d scores, want %d", what, len(got), len(want))
	}
	for v := range want {
		if !scalar.EqualWithinRel(got[v], want[v], tolerance) {
			t.Fatalf("%s of person %d is %v, want %v", what, v, got[v], want[v])
		}
	}
}

// withTwins gives some people a double, who may be tied to them.
func withTwins(t *rapid.T, g *graph.Graph) *graph.Graph {
	for range rapid.IntRange(0, min(g.Len(), 6)).Draw(t, "twins") {
		v := rapid.Int32Range(0, int32(g.Len()-1)).Draw(t, "twin")
		double := int32(g.Len())
		ties := slices.Collect(g.Ties())
		for _, w := range g.Out(v) {
			ties = append(ties, graph.Tie{From: double, To: w})
		}
		if rapid.Bool().Draw(t, "tied") {
			ties = append(ties, graph.Tie{From: double, To: v})
		}
		g = testnet.Numbered(g.Len()+1, ties, g.Directed())
	}
	return g
}

func TestKernelsMatchTheirPlainTwins(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		g := withTwins(t, rapid.OneOf(testnet.Any(0, 10), testnet.Any(60, 140)).Draw(t, "g"))
		checkClose(t, centrality.ByBetweenness, scores(t, g, centrality.ByBetweenness, opts), plainBetweenness(g),
			1e-10)
		g = rapid.OneOf(testnet.Any(0, 10), testnet.Any(250, 600)).Draw(t, "larger")
		checkClose(t, centrality.ByCloseness, scores(t, g, centrality.ByCloseness, opts), plainCloseness(g), 1e-12)
	})
}

func TestThreadsDoNotChangeABit(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := testnet.Random(1500, 4000, directed, 1)
		for _, m := range centrality.Measures() {
			for _, samples := range []int{0, 600} {
				if !slices.Equal(
					scores(t, g, m, centrality.Options{Threads: 1, Samples: samples}),
					scores(t, g, m, centrality.Options{Threads: 4, Samples: samples}),
				) {
					t.Errorf("%s differs on 1 and 4 threads (directed %v, %d samples)", m, directed, samples)
				}
			}
		}
	}
}

func TestDegreeCountsAMutualTieTwice(t *testing.T) {
	checkClose(t, centrality.ByDegree, centrality.Degree(testnet.Parse("a>b>a c>a")), []float64{0.75, 0.5, 0.25}, 0)
	checkClose(t, centrality.ByDegree, centrality.Degree(testnet.Parse("a-b-c")), []float64{0.5, 1, 0.5}, 0)
	checkClose(t, centrality.ByDegree, centrality.Degree(testnet.Parse("a")), []float64{0}, 0)
}

func TestClosenessOnADisconnectedNetwork(t *testing.T) {
	got := scores(t, testnet.Parse("a-b-c-d-e x-y z"), centrality.ByCloseness, centrality.Options{})
	checkClose(t, centrality.ByCloseness, []float64{got[2], got[5], got[7]}, []float64{8.0 / 21, 1.0 / 7, 0}, 1e-15)
}

func pathsThrough(t *testing.T, g *graph.Graph) []float64 {
	raw := scores(t, g, centrality.ByBetweenness, centrality.Options{})
	for v := range raw {
		raw[v] *= float64((g.Len() - 1) * (g.Len() - 2) / 2)
	}
	return raw
}

func TestPathCountsBeyondIntegers(t *testing.T) {
	if got := slices.Max(pathsThrough(t, testnet.Grid(35, false))); math.Abs(got-30469.592166) > 1e-6 {
		t.Errorf("the largest betweenness is %f", got)
	}
}

func TestPathCountsBeyondFloats(t *testing.T) {
	var ties []graph.Tie
	for joint := range int32(700) {
		for i := range int32(3) {
			between := 701 + 3*joint + i
			ties = append(ties, graph.Tie{From: joint, To: between}, graph.Tie{From: between, To: joint + 1})
		}
	}
	if got := pathsThrough(t, testnet.Numbered(2801, ties, false))[350]; !(math.Abs(got-(1400*1400+3)) < 1e-5) {
		t.Errorf("the middle joint has %f", got)
	}
}

func TestRoundingDoesNotSplitRanks(t *testing.T) {
	raw := pathsThrough(t, testnet.Grid(4, true))
	checkClose(t, centrality.ByBetweenness, raw, slices.Repeat([]float64{8.5}, 16), 1e-12)
	if ranks := centrality.Ranks(raw); slices.Max(ranks) != 1 {
		t.Errorf("the ranks are %v", ranks)
	}
}

func TestRanks(t *testing.T) {
	values := []float64{0, 2, 1, 2 + 1e-12, 0, 1 + 1e-8}
	want := []int{5, 1, 4, 1, 5, 3}
	if got := centrality.Ranks(values); !slices.Equal(got, want) {
		t.Errorf("the ranks are %v, want %v", got, want)
	}
	for v, rank := range want {
		if got := centrality.Rank(values, int32(v)); got != rank {
			t.Errorf("person %d has rank %d, want %d", v, got, rank)
		}
	}
}

func TestEstimatesFollowTheExactScores(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := testnet.Random(2000, 3000, directed, 2) // one large component and many small ones
		for _, m := range []centrality.Measure{centrality.ByCloseness, centrality.ByBetweenness} {
			exact := scores(t, g, m, centrality.Options{})
			estimate := scores(t, g, m, centrality.Options{Samples: 500, Exact: []int32{7}})
			bias := stat.Mean(estimate, nil) / stat.Mean(exact, nil)
			if r := stat.Correlation(exact, estimate, nil); !(r > 0.9 && r < 1 && math.Abs(bias-1) < 0.1) {
				t.Errorf("%s, directed %v: correlation %.3f, ratio of means %.3f", m, directed, r, bias)
			}
			if m == centrality.ByCloseness && estimate[7] != exact[7] {
				t.Errorf("the closeness asked for exactly is %v, want %v", estimate[7], exact[7])
			}
		}
	}
}

func TestCancellingLeavesTheWorkspaceUsable(t *testing.T) {
	g := testnet.Random(700, 2000, false, 3)
	for _, m := range []centrality.Measure{centrality.ByCloseness, centrality.ByBetweenness} {
		ctx, cancel := context.WithCancel(t.Context())
		opts := centrality.Options{
			Threads:   1,
			Workspace: new(centrality.Workspace),
			Progress: func(_ string, done, _ int) {
				if done > 0 {
					cancel()
				}
			},
		}
		if _, err := centrality.Scores(ctx, g, m, opts); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v", m, err)
		}
		checkClose(t, m, scores(t, g, m, opts), scores(t, g, m, centrality.Options{}), 0)
	}
}

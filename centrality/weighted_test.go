package centrality_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// plainWeighted follows the definitions from a table of all distances, which Floyd and Warshall's method fills.
func plainWeighted(g *graph.Graph) (closeness, betweenness []float64) {
	n := int32(g.Len())
	length := func(u, v int32) float64 { return g.MeanWeight() / g.Weight(u, v) }
	same := func(a, b float64) bool { return !math.IsInf(b, 0) && math.Abs(a-b) <= 1e-10*b }
	d := make([][]float64, n)
	for u := range n {
		for v := range n {
			d[u] = append(d[u], length(u, v))
		}
		d[u][u] = 0
	}
	for k := range n {
		for u := range n {
			for v := range n {
				d[u][v] = min(d[u][v], d[u][k]+d[k][v])
			}
		}
	}
	counts := make([][]float64, n)
	var count func(s, v int32) float64
	count = func(s, v int32) float64 {
		if counts[s][v] == 0 {
			for _, u := range g.In(v) {
				if same(d[s][u]+length(u, v), d[s][v]) {
					counts[s][v] += count(s, u)
				}
			}
		}
		return counts[s][v]
	}
	for s := range n {
		counts[s] = make([]float64, n)
		counts[s][s] = 1
	}
	closeness, betweenness = make([]float64, n), make([]float64, n)
	for s := range n {
		var reached, sum, reciprocals float64
		for t := range n {
			if t == s || math.IsInf(d[s][t], 0) {
				continue
			}
			reached++
			sum += d[s][t]
			reciprocals += 1 / d[s][t]
			for v := range n {
				if v != s && v != t && same(d[s][v]+d[v][t], d[s][t]) {
					betweenness[v] += count(s, v) * count(v, t) / count(s, t) / float64((n-1)*(n-2))
				}
			}
			closeness[s] = reached / float64(n-1) * reached / sum
			if g.Directed() {
				closeness[s] = reciprocals / float64(n-1)
			}
		}
	}
	return closeness, betweenness
}

func TestWeightedKernelsMatchTheirPlainTwins(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		g := rapid.OneOf(testnet.AnyWeighted(0, 10), testnet.AnyWeighted(30, 100)).Draw(t, "g")
		closeness, betweenness := plainWeighted(g)
		alone := scores(t, g, centrality.ByBetweenness, opts)
		checkClose(t, centrality.ByBetweenness, alone, betweenness, 1e-10)
		checkClose(t, centrality.ByCloseness, scores(t, g, centrality.ByCloseness, opts), closeness, 1e-11)
		checkClose(t, "betweenness after closeness", scores(t, g, centrality.ByBetweenness, opts), alone, 0)
	})
}

func TestAnEditBetweenClosenessAndBetweennessIsNoticed(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		draft := graph.NewDraft(testnet.AnyWeighted(3, 40).Draw(t, "g"))
		g := draft.View()
		scores(t, g, centrality.ByCloseness, opts)
		to := rapid.Int32Range(1, int32(g.Len()-1)).Draw(t, "to")
		draft.Remove(0, to)
		draft.AddWeighted(0, to, 7.5)
		_, want := plainWeighted(g)
		checkClose(t, centrality.ByBetweenness, scores(t, g, centrality.ByBetweenness, opts), want, 1e-10)
	})
}

func TestWeightedScoresByHand(t *testing.T) {
	// The mean weight is 3. From a to d, the lengths 3/2 + 3/3 + 3/6 equal the direct 3/1.
	ties := []graph.Tie{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}, {From: 0, To: 3}}
	g, err := graph.NewWeighted([]string{"a", "b", "c", "d"}, ties, []float64{2, 3, 6, 1}, false)
	if err != nil {
		t.Fatal(err)
	}
	for m, want := range map[centrality.Measure][]float64{
		centrality.ByDegree:      {3.0 / 9, 5.0 / 9, 9.0 / 9, 7.0 / 9},
		centrality.ByCloseness:   {3 / 7.0, 3 / 4.0, 3 / 4.0, 3 / 5.0},
		centrality.ByBetweenness: {0, 1.5 / 3, 1.5 / 3, 0},
		centrality.ByCoreness:    {2, 2, 2, 2},
	} {
		checkClose(t, m, scores(t, g, m, centrality.Options{}), want, 1e-14)
	}
}

func TestRoundingDoesNotSplitEqualPaths(t *testing.T) {
	ring := testnet.Parse("a-b-c-d-a") // its ties are listed as a-b, a-d, b-c, c-d
	for unit := 1.0; unit < 60; unit++ {
		// A pair apart moves the mean, and with it the rounding of 1/2 + 1/3 + 1/6 against 1.
		ties := append(slices.Collect(ring.Ties()), graph.Tie{From: 4, To: 5})
		g := testnet.Weigh(testnet.Numbered(6, ties, false), 2, 1, 3, 6, unit/7)
		checkClose(t, centrality.ByBetweenness, pathsThrough(t, g), []float64{0, 1.5, 1.5, 0, 0, 0}, 1e-14)
	}
}

func TestEqualWeightsGiveTheUnweightedScores(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plain := testnet.Any(0, 60).Draw(t, "g")
		g := testnet.Weigh(plain, rapid.SampledFrom([]float64{0.1, 1, 7, 1e200}).Draw(t, "weight"))
		// Weights that differ in their last bits go through the weighted kernels.
		nearly := testnet.Weigh(plain, 1, 1+1e-15, 1-1e-15)
		for _, m := range centrality.KnownMeasures() {
			want, err := centrality.Scores(t.Context(), plain, m, centrality.Options{})
			if errors.Is(err, centrality.ErrNoCycle) {
				continue
			}
			checkClose(t, m, scores(t, g, m, centrality.Options{}), want, 0)
			checkClose(t, m, scores(t, nearly, m, centrality.Options{}), want, 1e-7)
		}
	})
}

func TestOnlyCorenessIgnoresWeights(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(30, 90, false, 1), 9, 1)
	for _, m := range centrality.KnownMeasures() {
		same := slices.Equal(scores(t, g, m, centrality.Options{}), scores(t, g.Unweighted(), m, centrality.Options{}))
		if same != m.Describe().IgnoresWeights || same != (m == centrality.ByCoreness) {
			t.Errorf("%s: the same without weights: %v; IgnoresWeights: %v", m, same, m.Describe().IgnoresWeights)
		}
	}
}

func TestWeightsFarApartGiveFiniteScores(t *testing.T) {
	weight := rapid.SampledFrom([]float64{5e-324, 1e-300, 1e-150, 1e-17, 1e-11, 1, 3, 1e9, 1e150, 1e300})
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Weigh(testnet.Any(0, 40).Draw(t, "g"), rapid.SliceOfN(weight, 2, 20).Draw(t, "weights")...)
		opts := centrality.Options{Samples: rapid.SampledFrom([]int{0, 5}).Draw(t, "samples")}
		for _, m := range centrality.Measures() {
			got, err := centrality.Scores(t.Context(), g, m, opts)
			if err != nil && !errors.Is(err, centrality.ErrNoCycle) {
				t.Fatalf("%s: %v", m, err)
			}
			for v, score := range got {
				if !(score >= 0 && score <= math.MaxFloat64) {
					t.Fatalf("%s of person %d is %v", m, v, score)
				}
			}
		}
	})
}

func TestATieLostInRoundingStillCarriesPaths(t *testing.T) {
	for _, chain := range []string{"a-b-c-d-e", "a>b>c>d>e>a"} {
		plain := testnet.Parse(chain)
		g := testnet.Weigh(plain, 1e-100, 1e100, 1, 1e50)
		checkClose(t, centrality.ByBetweenness, pathsThrough(t, g), pathsThrough(t, plain), 1e-14)
	}
}

func TestWeightedPathCountsBeyondFloats(t *testing.T) {
	const joints, ways = 450, 5 // 5^450 is about 1e314
	var ties []graph.Tie
	for joint := range int32(joints) {
		for i := range int32(ways) {
			between := joints + 1 + ways*joint + i
			ties = append(ties, graph.Tie{From: joint, To: between}, graph.Tie{From: between, To: joint + 1})
		}
	}
	plain := testnet.Numbered(joints*(ways+1)+1, ties, true)
	weights := slices.Concat(slices.Repeat([]float64{2}, joints*ways), slices.Repeat([]float64{3}, joints*ways))
	checkClose(t, centrality.ByBetweenness, pathsThrough(t, testnet.Weigh(plain, weights...)), pathsThrough(t, plain),
		1e-10)
}

func TestWeightedEstimatesAndThreads(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := testnet.WeighAtRandom(testnet.Random(800, 1400, directed, 2), 6, 1)
		for _, m := range []centrality.Measure{centrality.ByCloseness, centrality.ByBetweenness} {
			exact := scores(t, g, m, centrality.Options{Threads: 1})
			checkClose(t, m, scores(t, g, m, centrality.Options{Threads: 3}), exact, 0)
			opts := centrality.Options{Samples: 300, Exact: []int32{7}, Threads: 1}
			estimate := scores(t, g, m, opts)
			opts.Threads = 3
			checkClose(t, m, scores(t, g, m, opts), estimate, 0)
			bias := stat.Mean(estimate, nil) / stat.Mean(exact, nil)
			if r := stat.Correlation(exact, estimate, nil); !(r > 0.9 && r < 1 && math.Abs(bias-1) < 0.1) {
				t.Errorf("%s, directed %v: correlation %.3f, ratio of means %.3f", m, directed, r, bias)
			}
			if m == centrality.ByCloseness {
				checkClose(t, "closeness asked for exactly", estimate[7:8], exact[7:8], 1e-12)
			}
		}
	}
}

func TestCancellingLeavesTheWeightedWorkspaceUsable(t *testing.T) {
	g := testnet.WeighAtRandom(testnet.Random(200, 900, false, 3), 6, 1)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts := centrality.Options{Threads: 1, Workspace: new(centrality.Workspace)}
	opts.Progress = func(_ string, done, _ int) {
		if done > 0 {
			cancel()
		}
	}
	if _, err := centrality.Closeness(ctx, g, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("closeness gave %v", err)
	}
	m := centrality.ByBetweenness
	checkClose(t, m, scores(t, g, m, opts), scores(t, g, m, centrality.Options{}), 0)
}

// Two pairs, one a millionth stronger, have eigenvalues that iteration would take millions of steps to tell apart.
func TestEigenvectorOfNearlyEqualPairs(t *testing.T) {
	const stronger, bridge = 1 + 1e-6, 1e-6
	got := scores(t, testnet.Weigh(testnet.Parse("a-b-c-d"), stronger, bridge, 1), centrality.ByEigenvector,
		centrality.Options{})
	// To first order the pairs mix by the matrix [[1, ½], [½, 0]]·1e-6, whose leading eigenvector is (1, √2 − 1).
	checkClose(t, centrality.ByEigenvector, got, []float64{1, 1, math.Sqrt2 - 1, math.Sqrt2 - 1}, 1e-5)
}

func TestAReusedWorkspaceAllocatesOnlyTheWeightedScores(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := testnet.WeighAtRandom(testnet.Random(100, 900, directed, 1), 50, 1)
		opts := centrality.Options{Threads: 1, Workspace: new(centrality.Workspace)}
		both := func() {
			_, _ = centrality.Closeness(t.Context(), g, opts)
			_, _ = centrality.Betweenness(t.Context(), g, opts)
		}
		both()
		if allocations := testing.AllocsPerRun(5, both); allocations != 2 {
			t.Errorf("directed %v: %v allocations", directed, allocations)
		}
	}
}

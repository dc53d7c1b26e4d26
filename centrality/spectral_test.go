package centrality_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// iterate applies a matrix 2^squarings times to all ones, and scales the largest entry to 1.
func iterate(m *mat.Dense, squarings int) []float64 {
	for range squarings {
		m.Mul(m, m)
		m.Scale(1/mat.Max(m), m)
	}
	x := make([]float64, m.RawMatrix().Rows)
	for v := range x {
		x[v] = floats.Sum(m.RawRowView(v))
	}
	floats.Scale(1/slices.Max(x), x)
	return x
}

func plainEigenvector(g *graph.Graph) []float64 {
	m := mat.NewDense(g.Len(), g.Len(), nil)
	for v := range g.Len() {
		m.Set(v, v, 1)
		for _, u := range g.In(int32(v)) {
			m.Set(v, int(u), g.Weight(u, int32(v))/g.MeanWeight())
		}
	}
	return iterate(m, 28)
}

func plainPageRank(g *graph.Graph) []float64 {
	m := mat.NewDense(g.Len(), g.Len(), nil)
	n := float64(g.Len())
	m.Apply(func(to, from int, _ float64) float64 {
		var sent float64
		for _, w := range g.Out(int32(from)) {
			sent += g.Weight(int32(from), w)
		}
		if sent == 0 {
			return 1 / n
		}
		return 0.15/n + 0.85*g.Weight(int32(from), int32(to))/sent
	}, m)
	x := iterate(m, 9)
	floats.Scale(1/floats.Sum(x), x)
	return x
}

// repeated joins copies of a few small networks by one-way ties, so that equal eigenvalues feed each other.
func repeated(t *rapid.T) *graph.Graph {
	parts := rapid.SliceOfN(testnet.Any(1, 5), 1, 3).Draw(t, "parts")
	directed := rapid.Bool().Draw(t, "directed")
	var ties []graph.Tie
	var n int32
	for _, part := range rapid.SliceOfN(rapid.SampledFrom(parts), 2, 6).Draw(t, "copies") {
		size := int32(part.Len())
		for v := range size {
			for _, w := range part.Out(v) {
				ties = append(ties, graph.Tie{From: n + v, To: n + w})
			}
		}
		for directed && n > 0 && rapid.Bool().Draw(t, "fed") {
			ties = append(
				ties,
				graph.Tie{
					From: rapid.Int32Range(0, n-1).Draw(t, "from"),
					To:   rapid.Int32Range(n, n+size-1).Draw(t, "to"),
				},
			)
		}
		n += size
	}
	return testnet.Numbered(int(n), ties, directed)
}

func TestEigenvectorIsTheLimitOfIterating(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		for _, g := range []*graph.Graph{
			testnet.Any(1, 40).Draw(t, "g"), repeated(t),
			testnet.WeighAtRandom(testnet.Any(1, 25).Draw(t, "weighted"), 6, 1), testnet.Weigh(repeated(t), 1, 2),
		} {
			got, err := centrality.Eigenvector(t.Context(), g, opts)
			if errors.Is(err, centrality.ErrNoCycle) && !hasCycle(g) {
				continue
			}
			if want := plainEigenvector(g); err != nil || !floats.EqualApprox(got, want, 1e-5) {
				t.Fatalf("got %v and %v, want %v", got, err, want)
			}
		}
	})
}

func TestWeightedPageRankIsTheLimitOfTheWalk(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(1, 30).Draw(t, "g")
		checkClose(t, centrality.ByPageRank, scores(t, g, centrality.ByPageRank, opts), plainPageRank(g), 1e-9)
	})
}

func hasCycle(g *graph.Graph) bool {
	reached := slices.Repeat([]bool{true}, g.Len())
	for range g.Len() {
		for v := range reached {
			reached[v] = slices.ContainsFunc(g.In(int32(v)), func(u int32) bool { return reached[u] })
		}
	}
	return slices.Contains(reached, true)
}

func TestPageRankIsTheWalksLimit(t *testing.T) {
	opts := centrality.Options{Workspace: new(centrality.Workspace)}
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(1, 50).Draw(t, "g")
		checkClose(t, centrality.ByPageRank, scores(t, g, centrality.ByPageRank, opts), plainPageRank(g), 1e-10)
	})
}

func TestEigenvectorByHand(t *testing.T) {
	for network, want := range map[string][]float64{
		"a-b a-c a-d a-e":               {1, 0.5, 0.5, 0.5, 0.5},
		"a b":                           {1, 1},
		"a-b-c-a x-y z":                 {1, 1, 1, 0, 0, 0},
		"a-b a-c a-d a-e x-y-z-x":       {1, 0.5, 0.5, 0.5, 0.5, 2.0 / 3, 2.0 / 3, 2.0 / 3},
		"a>b>a b>c c>d>c d>e":           {0, 0, 1, 1, 1},
		"s>a>b>a x>y>x":                 {0, 1, 1, 2.0 / 3, 2.0 / 3},
		"a>b>c>a a>c>b>a c>x>y>x q>r>q": {1, 1, 1, 2.0 / 3, 1.0 / 3, 0, 0},
	} {
		checkClose(t, centrality.Measure(network),
			scores(t, testnet.Parse(network), centrality.ByEigenvector, centrality.Options{}), want, 1e-10)
	}
}

func chain(from, to int32) (ties []graph.Tie) {
	for v := from; v < to; v++ {
		ties = append(ties, graph.Tie{From: v, To: v + 1})
	}
	return ties
}

func TestEigenvectorOnAPath(t *testing.T) {
	got := scores(t, testnet.Numbered(30, chain(0, 29), false), centrality.ByEigenvector, centrality.Options{})
	if math.Abs(got[0]-0.101298) > 1e-6 || math.Abs(got[29]-0.101298) > 1e-6 {
		t.Errorf("the ends have %v and %v", got[0], got[29])
	}
}

func TestWithoutACycleOnlyPageRankIsDefined(t *testing.T) {
	g := testnet.Parse("a>b>c a>c")
	_, err := centrality.Eigenvector(t.Context(), g, centrality.Options{})
	if !errors.Is(err, centrality.ErrNoCycle) || !strings.Contains(err.Error(), "PageRank") {
		t.Errorf("the error is %v", err)
	}
	got := scores(t, g, centrality.ByPageRank, centrality.Options{})
	if !floats.EqualApprox(got, []float64{0.197580, 0.281551, 0.520869}, 1e-6) {
		t.Errorf("PageRank is %v", got)
	}
}

func TestNobodyHasNoScores(t *testing.T) {
	for _, m := range centrality.Measures() {
		for _, directed := range []bool{false, true} {
			checkClose(t, m, scores(t, testnet.Numbered(0, nil, directed), m, centrality.Options{}), nil, 0)
		}
	}
}

package generate_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
)

func must(g *graph.Graph, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

func degrees(g *graph.Graph) []int {
	all := make([]int, g.Len())
	for v := range all {
		all[v] = g.Degree(int32(v))
	}
	return all
}

func TestSizesFollowFromTheParameters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(3, 40).Draw(t, "n")
		seed := rapid.Uint64().Draw(t, "seed")
		links := rapid.IntRange(1, n-1).Draw(t, "links")
		g := must(generate.ScaleFree(n, links, seed))
		if g.TieCount() != links*(links+1)/2+links*(n-links-1) || len(g.Components()) != 1 {
			t.Fatalf("scale-free has %d ties in %d components", g.TieCount(), len(g.Components()))
		}
		half := rapid.IntRange(1, (n-1)/2).Draw(t, "half")
		g = must(generate.SmallWorld(n, 2*half, rapid.Float64Range(0, 1).Draw(t, "rewire"), seed))
		if g.TieCount() != n*half || slices.Min(degrees(g)) < half {
			t.Fatalf("small-world has degrees %v", degrees(g))
		}
		full, none := must(generate.Random(n, float64(n-1), seed)), must(generate.Random(n, 1e-300, seed))
		if full.TieCount() != n*(n-1)/2 || none.TieCount() != 0 {
			t.Fatalf("random has %d and %d ties at the extremes", full.TieCount(), none.TieCount())
		}
	})
}

func TestDistributionsMatchTheory(t *testing.T) {
	const n = 20_000
	share := func(g *graph.Graph, degree int) float64 {
		return float64(len(slices.DeleteFunc(degrees(g), func(d int) bool { return d != degree }))) / n
	}
	onRing := 0.0
	for tie := range must(generate.SmallWorld(n, 10, 0.25, 1)).Ties() {
		if gap := tie.To - tie.From; min(gap, n-gap) <= 5 {
			onRing += 1.0 / (5 * n)
		}
	}
	poisson := math.Exp(-4) * 256 / 24
	for name, figures := range map[string][2]float64{
		"scale-free, share of the least degree, 2/(m+2)": {share(must(generate.ScaleFree(n, 3, 1)), 3), 0.4},
		"random, share of degree 4 by Poisson":           {share(must(generate.Random(n, 4, 1)), 4), poisson},
		"small-world, share of ties left on the ring":    {onRing, 0.75},
	} {
		if math.Abs(figures[0]-figures[1]) > 0.01 {
			t.Errorf("%s: %.4f, want %.4f", name, figures[0], figures[1])
		}
	}
}

func TestTheSeedFixesTheNetwork(t *testing.T) {
	for name, build := range map[string]func(uint64) (*graph.Graph, error){
		"scale-free":  func(seed uint64) (*graph.Graph, error) { return generate.ScaleFree(50, 2, seed) },
		"small-world": func(seed uint64) (*graph.Graph, error) { return generate.SmallWorld(50, 4, 0.3, seed) },
		"random":      func(seed uint64) (*graph.Graph, error) { return generate.Random(50, 4, seed) },
		"lieutenant":  func(seed uint64) (*graph.Graph, error) { return generate.Lieutenant(50, 5, 2, seed) },
	} {
		ties := func(seed uint64) []graph.Tie { return slices.Collect(must(build(seed)).Ties()) }
		if first := ties(1); !slices.Equal(first, ties(1)) || slices.Equal(first, ties(2)) {
			t.Errorf("%s does not follow its seed", name)
		}
	}
}

func TestLieutenantNetworksHaveTheirShapeAndObeyTheorem5(t *testing.T) {
	covered := 0
	for _, n := range []int{21, 40, 97, 200, 400} {
		for k := 1; 2*k < n && k <= 50; k += 1 + k/4 {
			for c := 1; c <= min(k, 10); c++ {
				g := must(generate.Lieutenant(n, k, c, uint64(n+k+c)))
				d := degrees(g)
				if d[0] != 2*k || slices.Max(d[1:2*k+1])-slices.Min(d[1:2*k+1]) > 1 ||
					g.TieCount() != 2*k+k*k+2*c*(n-2*k-1) {
					t.Fatalf("n=%d k=%d c=%d has degrees %v", n, k, c, d)
				}
				if f := c * (n - 2*k - 1) / k; f <= k-1 || f*f <= 4*c*k {
					continue
				}
				covered++
				for _, m := range centrality.DefaultMeasures() {
					scores, err := centrality.Scores(t.Context(), g, m, centrality.Options{})
					if err != nil {
						t.Fatal(err)
					}
					if ranks := centrality.Ranks(scores); slices.Max(ranks[1:2*k+1]) >= ranks[0] {
						t.Errorf("n=%d k=%d c=%d: the leader is not below every lieutenant by %s", n, k, c, m)
					}
				}
			}
		}
	}
	if covered < 200 {
		t.Errorf("only %d networks met the theorem's conditions", covered)
	}
}

func TestImpossibleNetworksAreRefused(t *testing.T) {
	errorOf := func(_ *graph.Graph, err error) error { return err }
	for name, err := range map[string]error{
		"nobody":               errorOf(generate.Random(0, 0, 1)),
		"degree above n-1":     errorOf(generate.Random(5, 4.5, 1)),
		"degree is NaN":        errorOf(generate.Random(5, math.NaN(), 1)),
		"too many people":      errorOf(generate.ScaleFree(2_000_000_000, 1, 1)),
		"too many ties":        errorOf(generate.ScaleFree(10_000_000, 100, 1)),
		"links reach n":        errorOf(generate.ScaleFree(5, 5, 1)),
		"odd degree":           errorOf(generate.SmallWorld(10, 3, 0.1, 1)),
		"rewiring above 1":     errorOf(generate.SmallWorld(10, 4, 1.1, 1)),
		"too many lieutenants": errorOf(generate.Lieutenant(10, 5, 1, 1)),
		"c above k":            errorOf(generate.Lieutenant(20, 2, 3, 1)),
	} {
		if err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

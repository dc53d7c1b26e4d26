package paths

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// roads is a grid with a few diagonals and some ties missing. If it is directed, a third of them run one way.
func roads(side int32, directed bool, seed uint64) *graph.Graph {
	r := rng.New(seed, "roads")
	var ties []graph.Tie
	for tie := range testnet.Grid(side, false).Ties() {
		if r.IntN(10) == 0 && tie.To+1 < side*side {
			tie.To++
		}
		kind := r.IntN(8)
		if kind > 1 {
			ties = append(ties, tie)
		}
		if kind > 2 || kind == 1 {
			ties = append(ties, graph.Tie{From: tie.To, To: tie.From})
		}
	}
	return testnet.Numbered(int(side*side), ties, directed)
}

func ring(n int32, directed bool) *graph.Graph {
	var ties []graph.Tie
	for v := range n {
		ties = append(ties, graph.Tie{From: v, To: (v + 1) % n})
	}
	return testnet.Numbered(int(n), ties, directed)
}

// anyShape draws long networks and short ones: every kernel must be right on both.
func anyShape(t *rapid.T) *graph.Graph {
	if rapid.Bool().Draw(t, "short") {
		return testnet.Any(0, 150).Draw(t, "g")
	}
	side := rapid.Int32Range(1, 14).Draw(t, "side")
	return roads(side, rapid.Bool().Draw(t, "directed"), rapid.Uint64().Draw(t, "seed"))
}

func everyone(g *graph.Graph) []Source {
	sources := make([]Source, g.Len())
	for v := range sources {
		sources[v] = Source{int32(v), 1}
	}
	return sources
}

// checkDependencies compares with the plain twin, which takes one source at a time.
func checkDependencies(t rapid.TB, got []float64, g *graph.Graph, multiplicity []float64, sources []Source) {
	t.Helper()
	want := make([]float64, g.Len())
	if err := wideBrandes(context.Background(), g, multiplicity, sources, want); err != nil {
		t.Fatal(err)
	}
	for v := range want {
		if !(math.Abs(got[v]-want[v]) <= 1e-11*want[v]) {
			t.Fatalf("person %d has %v, want %v", v, got[v], want[v])
		}
	}
}

func TestLongCountersMatchThePlainTwin(t *testing.T) {
	fastest := new(pathCounter)
	portable := &pathCounter{kernel: portableKernel()}
	portable.labels.kernel = portableLabelKernel()
	rapid.Check(t, func(t *rapid.T) {
		g := anyShape(t)
		var r reducer
		r.fold(g)
		for _, c := range []*pathCounter{fastest, portable} {
			c.reset(g, r.multiplicity, true)
			for batch := range slices.Chunk(r.sources, lanes) {
				if err := c.addBatch(t.Context(), batch); err != nil {
					t.Fatal(err)
				}
			}
		}
		checkDependencies(t, toFloats(fastest.totals), g, r.multiplicity, r.sources)
		if !slices.Equal(fastest.totals, portable.totals) {
			t.Fatal("the portable kernels give other bits")
		}
	})
}

var worths = []func(distance int) uint64{
	func(distance int) uint64 { return uint64(distance) },
	func(distance int) uint64 { return 1 << 40 / uint64(distance) },
}

func checkReach(t rapid.TB, got []Reach, g *graph.Graph, worth func(int) uint64) {
	t.Helper()
	var s Scratch
	for v := range int32(g.Len()) {
		if want := s.From(g, v, worth); got[v] != want {
			t.Fatalf("person %d has %v, want %v", v, got[v], want)
		}
	}
}

func TestLabelsMatchSingleSearches(t *testing.T) {
	searchers := []*distanceSearcher{{}, {labels: labeller{kernel: portableLabelKernel()}}}
	rapid.Check(t, func(t *rapid.T) {
		g := anyShape(t)
		worth := rapid.SampledFrom(worths).Draw(t, "worth")
		var table worthTable
		table.fill(worth, g.Len())
		for _, d := range searchers {
			d.resetLong(g)
			for batch := range slices.Chunk(everyone(g), lanes) {
				if err := d.addLongBatch(t.Context(), batch, &table); err != nil {
					t.Fatal(err)
				}
			}
			checkReach(t, d.totals, g, worth)
		}
	})
}

func TestTheLongestDistanceFitsALabel(t *testing.T) {
	g := ring(longestLabelled+1, true)
	for _, kernel := range []labelKernel{fastestLabelKernel(), portableLabelKernel()} {
		d := distanceSearcher{labels: labeller{kernel: kernel}}
		d.resetLong(g)
		var table worthTable
		table.fill(worths[0], longestLabelled)
		if err := d.addLongBatch(t.Context(), []Source{{0, 1}}, &table); err != nil {
			t.Fatal(err)
		}
		if want := (Reach{1, longestLabelled}); d.totals[1] != want {
			t.Errorf("the farthest person has %v, want %v", d.totals[1], want)
		}
	}
}

func TestWhichNetworksAreLong(t *testing.T) {
	withTail := slices.Collect(testnet.Random(2000, 8000, false, 1).Ties())
	for v := range int32(100) {
		withTail = append(withTail, graph.Tie{From: 1999 + v, To: 2000 + v})
	}
	for _, c := range []struct {
		name string
		g    *graph.Graph
		want bool
	}{
		{"a grid", testnet.Grid(30, false), true},
		{"one-way roads", roads(30, true, 1), true},
		{"a ring", ring(200, false), true},
		{"the longest cycle that labels hold", ring(longestLabelled+1, true), true},
		{"a longer cycle", ring(longestLabelled+2, true), false},
		{"a random network", testnet.Random(2000, 4000, false, 1), false},
		{"one with a tail", testnet.Numbered(2100, withTail, false), false},
		{"no ties", testnet.Numbered(500, nil, false), false},
	} {
		if got := new(batcher).survey(c.g, everyone(c.g), lanes).isLong(); got != c.want {
			t.Errorf("%s: long is %v", c.name, got)
		}
	}
}

// One Scratch serves long and short networks in turn, and calls that were cancelled.
func TestLongNetworksOnAnyThreads(t *testing.T) {
	var s Scratch
	for _, g := range []*graph.Graph{roads(25, true, 1), testnet.Random(400, 900, false, 1), roads(22, false, 2)} {
		ctx, cancel := context.WithCancel(t.Context())
		stop := Job{Threads: 1, Progress: func(_ string, done, _ int) {
			if done > 0 {
				cancel()
			}
		}}
		if _, err := s.Betweenness(ctx, g, nil, stop); !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelling gave %v", err)
		}
		var results [][]float64
		for _, threads := range []int{1, 3} {
			sums, err := s.Betweenness(t.Context(), g, nil, Job{Threads: threads})
			if err != nil {
				t.Fatal(err)
			}
			checkDependencies(t, sums, g, nil, everyone(g))
			results = append(results, sums)
			reach, err := s.Distances(t.Context(), g, everyone(g), worths[1], Job{Threads: threads})
			if err != nil {
				t.Fatal(err)
			}
			checkReach(t, reach, g, worths[1])
		}
		if !slices.Equal(results[0], results[1]) {
			t.Error("betweenness differs on 1 and 3 threads")
		}
	}
}

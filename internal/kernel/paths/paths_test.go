package paths

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func betweennessWith(t *rapid.T, k kernel, g *graph.Graph) []float64 {
	s := Scratch{counters: []*pathCounter{{kernel: k}}}
	sums, err := s.Betweenness(t.Context(), g, nil, Job{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return sums
}

func TestEveryKernelGivesTheSameBits(t *testing.T) {
	if len(kernels()) == 1 {
		t.Skip("only the portable kernel runs here")
	}
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(0, 200).Draw(t, "g")
		want := betweennessWith(t, portableKernel(), g)
		for _, k := range kernels() {
			if !slices.Equal(betweennessWith(t, k, g), want) {
				t.Fatalf("the %s kernel differs from the portable one", k.name)
			}
		}
	})
}

func TestTheOverflowPathAgreesWithTheKernels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.Any(0, 100).Draw(t, "g")
		var f reducer
		f.fold(g)
		sums := make([]float64, g.Len())
		if err := wideBrandes(t.Context(), g, f.multiplicity, f.sources, sums); err != nil {
			t.Fatal(err)
		}
		for v, want := range betweennessWith(t, fastestKernel(), g) {
			if got := sums[v] + f.inTrees[v]; math.Abs(got-want) > 1e-9*want {
				t.Fatalf("person %d has %v, want %v", v, got, want)
			}
		}
	})
}

func TestTwinsShareASearchAndTreesNeedNone(t *testing.T) {
	var ties []graph.Tie
	for v := int32(2); v < 100; v++ {
		ties = append(ties, graph.Tie{From: 0, To: v}, graph.Tie{From: 1, To: v})
	}
	ties = append(ties, graph.Tie{From: 0, To: 100}, graph.Tie{From: 100, To: 101})
	var f reducer
	f.fold(testnet.Numbered(102, ties, false))
	if want := []Source{{0, 3}, {1, 1}, {2, 98}}; !slices.Equal(f.sources, want) {
		t.Errorf("the sources are %v, want %v", f.sources, want)
	}
}

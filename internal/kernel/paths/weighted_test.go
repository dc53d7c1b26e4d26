package paths

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func weightedWith(t rapid.TB, s *Weighted, g *graph.Graph) ([]WeightedReach, []float64) {
	reach, err := s.Distances(context.Background(), g, true, Job{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	reach = slices.Clone(reach)
	sums, err := s.Betweenness(context.Background(), g, nil, Job{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return reach, sums
}

func TestBothRowKernelsGiveTheSameBits(t *testing.T) {
	if fastestRowKernel().name == portableRowKernel().name {
		t.Skip("only the portable kernel runs here")
	}
	portable := &Weighted{searches: []*laneSearch{{kernel: portableRowKernel()}}}
	rapid.Check(t, func(t *rapid.T) {
		g := testnet.AnyWeighted(0, 120).Draw(t, "g")
		wantReach, wantSums := weightedWith(t, portable, g)
		reach, sums := weightedWith(t, new(Weighted), g)
		if !slices.Equal(reach, wantReach) || !slices.Equal(sums, wantSums) {
			t.Fatal("the vector kernel differs from the portable one")
		}
	})
}

func checkAgainstDijkstra(t rapid.TB, g *graph.Graph) {
	var whole network
	var plain dijkstra
	whole.load(g, false)
	want, ones := make([]float64, g.Len()), slices.Repeat([]float64{1}, g.Len())
	reach, sums := weightedWith(t, new(Weighted), g)
	for v := range int32(g.Len()) {
		plain.addDependencies(&whole, ones, Source{v, 1}, want)
		var r WeightedReach
		for _, distance := range plain.distance {
			r.add(distance, g.Directed())
		}
		if reach[v].People != r.People || !(math.Abs(reach[v].Worth-r.Worth) <= 1e-11*r.Worth) {
			t.Fatalf("person %d has the reach %v, want %v", v, reach[v], r)
		}
	}
	if !floats.EqualApprox(sums, want, 1e-11) {
		t.Fatalf("the betweenness is %v, want %v", sums, want)
	}
}

func TestLanesAgreeWithDijkstra(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkAgainstDijkstra(t, testnet.AnyWeighted(0, 150).Draw(t, "g")) })
	checkAgainstDijkstra(t, testnet.WeighAtRandom(testnet.Grid(20, true), 3, 1))
}

// On a path that zigzags through the numbering, a sweep advances only a step or two. Weak ties from the source
// give everyone further along a poor distance, which each sweep then improves a little.
func TestDijkstraTakesOverWhereSweepsDoNotSettle(t *testing.T) {
	const people = 2000
	along := func(step int32) int32 { return step/2 + step%2*people/2 }
	var ties []graph.Tie
	var weights []float64
	ids := []string{"0"}
	for step := int32(1); step < people; step++ {
		ids = append(ids, fmt.Sprint(step))
		ties = append(ties, graph.Tie{From: along(step - 1), To: along(step)}, graph.Tie{From: 0, To: along(step)})
		weights = append(weights, 1, 0.1/float64(step))
	}
	g, err := graph.NewWeighted(ids, ties, weights, true)
	if err != nil {
		t.Fatal(err)
	}
	var w network
	w.load(g, false)
	l := laneSearch{kernel: fastestRowKernel()}
	distances := l.ownRows(people)
	if err := l.findDistances(t.Context(), &w, []Source{{0, 1}}, distances); err != nil || l.plain.order == nil {
		t.Fatalf("the error is %v, and Dijkstra reached %d people", err, len(l.plain.order))
	}
	for step := int32(1); step < people; step++ {
		want := g.MeanWeight() * (1/1.1 + float64(step-1))
		if got := distances[along(step)][0]; !(math.Abs(got-want) < 1e-9) {
			t.Fatalf("step %d is at %v, want %v", step, got, want)
		}
	}
}

func TestWeakTiesArePrunedAndTreesFolded(t *testing.T) {
	// The ties are listed as a-b, a-c, a-d, b-c, b-d, c-d. Those of a are strong, and leave a star.
	g := testnet.Weigh(testnet.Parse("a-b-c-d-a a-c b-d"), 9, 9, 9, 1, 2, 4)
	var s Weighted
	_, sums := weightedWith(t, &s, g)
	if len(s.core.pruned.heads) != 6 || s.core.people() != 0 || !slices.Equal(sums, []float64{6, 0, 0, 0}) {
		t.Errorf("%d arcs and %d people are left, and the sums are %v", len(s.core.pruned.heads), s.core.people(), sums)
	}
}

package paths

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// sampleOf draws at most count sources, of unequal weights.
func sampleOf(g *graph.Graph, count int, seed uint64) []Source {
	r := rng.New(seed, "sample")
	sample := []Source{}
	for _, v := range r.Perm(g.Len())[:min(count, g.Len())] {
		sample = append(sample, Source{int32(v), 1 + r.Float64()})
	}
	return sample
}

func checkSampleKernels(t rapid.TB, s *Scratch, g *graph.Graph, sample []Source) {
	t.Helper()
	ctx := context.Background()
	for name, runs := range map[string][2]func(context.Context, *graph.Graph, []Source, Job) ([]float64, error){
		"solo":   {s.soloBetweenness, s.soloBetweenness},
		"shared": {new(sharedCounter).betweenness, (&sharedCounter{addUp: addTerms}).betweenness},
	} {
		first, err := runs[0](ctx, g, sample, Job{Threads: 3})
		if err != nil {
			t.Fatal(err)
		}
		checkDependencies(t, first, g, nil, sample)
		second, err := runs[1](ctx, g, sample, Job{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(first, second) {
			t.Fatalf("the %s counter gives other bits in plain Go on one thread", name)
		}
	}
}

func TestSampleKernelsMatchThePlainTwin(t *testing.T) {
	var s Scratch
	rapid.Check(t, func(t *rapid.T) {
		g := anyShape(t)
		count := rapid.IntRange(0, 50).Draw(t, "count")
		checkSampleKernels(t, &s, g, sampleOf(g, count, rapid.Uint64().Draw(t, "seed")))
	})
}

func TestThreadsShareWideLevels(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := testnet.Random(12000, 50000, directed, 1)
		sample := sampleOf(g, 20, 1)
		checkSampleKernels(t, new(Scratch), g, sample)

		var single, together distanceSearcher
		single.reset(g, 1)
		together.reset(g, 3)
		err := errors.Join(single.addBatch(t.Context(), sample, worths[0]),
			together.addBatch(t.Context(), sample, worths[0]))
		if err != nil || !slices.Equal(single.totals, together.totals) {
			t.Errorf("distances differ when threads share a level (directed %v, error %v)", directed, err)
		}
	}
}

func TestAHubHasMoreContactsThanAChunkHasTerms(t *testing.T) {
	const people = 2*mostTerms + 10
	ties := slices.Collect(ring(people, false).Ties())
	for v := range int32(people) {
		ties = append(ties, graph.Tie{From: 5, To: v})
	}
	g := testnet.Numbered(people, ties, false)
	checkSampleKernels(t, new(Scratch), g, sampleOf(g, 5, 1))
}

func TestSampleKernelsSurviveAnOverflow(t *testing.T) {
	const joints = 700 // with three ways from each to the next
	var ties []graph.Tie
	for between := range int32(3 * joints) {
		v := joints + 1 + between
		ties = append(ties, graph.Tie{From: between / 3, To: v}, graph.Tie{From: v, To: between/3 + 1})
	}
	// The first batch overflows, from the end of the chain. The second, from its middle, does not.
	sample := []Source{{0, 2}}
	for v := range int32(20) {
		sample = append(sample, Source{joints/2 + v, 1})
	}
	checkSampleKernels(t, new(Scratch), testnet.Numbered(4*joints+1, ties, false), sample)
}

func TestOnlyALongNetworkSpreadsSlowly(t *testing.T) {
	var b batcher
	if g := ring(1000, false); !b.spreadsSlowly(g, sampleOf(g, 10, 1)) {
		t.Error("a ring spreads quickly")
	}
	if g := testnet.Random(5000, 10000, false, 1); b.spreadsSlowly(g, sampleOf(g, 10, 1)) {
		t.Error("a random network spreads slowly")
	}
}

func TestEstimatesOnAHugeNetworkKeepNoRows(t *testing.T) {
	g := testnet.Random(hugePeople, hugePeople, false, 1)
	sample := sampleOf(g, 3, 1)
	var s Scratch
	sums, err := s.Betweenness(t.Context(), g, sample, Job{})
	if err != nil {
		t.Fatal(err)
	}
	checkDependencies(t, sums, g, nil, sample)
	reach, err := s.Distances(t.Context(), g, sample, worths[0], Job{})
	if err != nil {
		t.Fatal(err)
	}
	var got, want uint64
	for _, r := range reach {
		got += r.Worth
	}
	for _, source := range sample {
		want += s.From(g, source.Person, worths[0]).Worth
	}
	if got != want || want == 0 {
		t.Errorf("the distances sum to %d, want %d", got, want)
	}
	if len(s.counters)+len(s.searchers) != 0 {
		t.Errorf("%d counters and %d searchers are kept", len(s.counters), len(s.searchers))
	}
}

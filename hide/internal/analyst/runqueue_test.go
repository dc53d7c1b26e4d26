package analyst

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestARunQueueGivesWhatEachRunGivesAlone(t *testing.T) {
	g := testnet.Random(40, 90, false, 1)
	detectors := []community.Detector{community.Louvain, community.LabelPropagation, community.Leiden}
	rapid.Check(t, func(r *rapid.T) {
		seconds := rapid.SliceOfN(rapid.SampledFrom([]float64{1e-5, 1e-3, 1}), 1, 8).Draw(r, "seconds")
		queue := NewRunQueue(t.Context(), rapid.IntRange(1, 5).Draw(r, "threads"), seconds)
		for range 2 {
			seed := rapid.Uint64().Draw(r, "seed")
			describe := func(i int) Run {
				return Run{Network: g, Detector: detectors[i%len(detectors)], Seed: seed + uint64(i)}
			}
			queue.Begin(rapid.Bool().Draw(r, "needs all"), describe)
			for i := range rapid.IntRange(1, len(seconds)).Draw(r, "asked") {
				want, _ := community.Detect(t.Context(), g, describe(i).Detector,
					community.Options{Seed: describe(i).Seed})
				if got := queue.Next(); !slices.Equal(got, want.Partition) {
					r.Fatalf("run %d gave %v, want %v", i, got, want.Partition)
				}
			}
		}
	})
}

func TestARunQueueWorksAheadOnlyWhereThatCostsNoTime(t *testing.T) {
	g := testnet.Random(10, 20, false, 1)
	for name, c := range map[string]struct {
		threads  int
		seconds  []float64
		needsAll bool
		made     int
	}{
		"one thread":          {1, []float64{1, 1, 1}, true, 1},
		"a run for a thread":  {2, []float64{1, 1, 1}, false, 2},
		"a slower run":        {4, []float64{1, 1, 9}, false, 2},
		"all are needed":      {2, []float64{1, 1, 9}, true, 3},
		"too brief to divide": {4, []float64{1e-5, 1e-5, 1e-5}, true, 1},
	} {
		queue, made := NewRunQueue(t.Context(), c.threads, c.seconds), 0
		queue.Begin(c.needsAll, func(int) Run {
			made++
			return Run{Network: g, Detector: community.Louvain}
		})
		queue.Next()
		if made != c.made {
			t.Errorf("%s: asking for the first run made %d, want %d", name, made, c.made)
		}
	}
}

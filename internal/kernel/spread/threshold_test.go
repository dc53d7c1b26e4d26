package spread

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// plainThreshold is the twin of [Simulator.Threshold]: in each world it recounts everyone until nothing changes.
func plainThreshold(g *graph.Graph, rules *Rules, source int32, block int) (sizes [BlockSize]int) {
	thresholds := make([][BlockSize]uint32, g.Len())
	for v := range int32(g.Len()) {
		lowest, count := rules.Thresholds(v, len(g.In(v)))
		drawUniform(&thresholds[v], stream(rng.Mix(rng.Mix(^uint64(block))+rules.keys[v])), lowest, count)
	}
	for world := range sizes {
		active := make([]bool, g.Len())
		active[source] = true
		for before := -1; before != sizes[world]; {
			before = sizes[world]
			for v := range int32(g.Len()) {
				count := len(slices.DeleteFunc(slices.Clone(g.In(v)), func(w int32) bool { return !active[w] }))
				if !active[v] && count >= int(thresholds[v][world]) && (count > 0 || rules.Spontaneous()) {
					active[v] = true
					sizes[world]++
				}
			}
		}
	}
	return sizes
}

func TestEveryMethodOfThresholdsAgreesWithThePlainTwin(t *testing.T) {
	// One simulator of each kind serves all networks, so that what a block leaves behind would show.
	simulators := []*Simulator{{}, {cacheLimit: 1}}
	rapid.Check(t, func(t *rapid.T) {
		n, seed := rapid.SampledFrom([]int{2, 9, 70, 200}).Draw(t, "people"), rapid.Uint64().Draw(t, "seed")
		g := testnet.Random(n, rapid.IntRange(1, 3*n).Draw(t, "ties"), rapid.Bool().Draw(t, "directed"), seed)
		reading := rapid.SampledFrom([]Reading{Contact, Spontaneous, Kempe}).Draw(t, "reading")
		rules := NewRules(g, seed, 0.4, nil, reading, map[int32]int{0: int(seed % 3)})
		source := int32(n - 1)
		want := plainThreshold(g, rules, source, 7)
		var cascades [][BlockSize]int
		for _, s := range simulators {
			if err := s.Threshold(t.Context(), g, rules, source, 7); err != nil || s.Sizes() != want {
				t.Fatalf("with a cache of %d: got %v, %v, want %v", s.cacheLimit, s.Sizes(), err, want)
			}
			if err := s.Cascade(t.Context(), g, rules, source, 7); err != nil {
				t.Fatal(err)
			}
			cascades = append(cascades, s.Sizes())
		}
		if cascades[0] != cascades[1] {
			t.Fatal("prefetching changed a cascade")
		}
	})
}

func TestSensitivityFollowsTheMeanField(t *testing.T) {
	const source, waves = 0, 5
	for _, directed := range []bool{false, true} {
		g := testnet.Random(200, 1600, directed, 1)
		contacts := g.Contacts(source)
		for _, reading := range []Reading{Contact, Kempe} {
			for _, threshold := range []bool{false, true} {
				rules := NewRules(g, 1, 0.08, nil, reading, nil)
				s := NewSensitivity(g, rules, source, threshold, waves, append(contacts, 199))
				for _, w := range append(slices.Clone(g.Out(source)), 199) {
					draft := graph.NewDraft(g)
					adds := draft.Add(source, w)
					if !adds {
						draft.Remove(source, w)
					}
					want := NewSensitivity(draft.View(), rules, source, threshold, waves, nil).Influence - s.Influence
					if got := s.Effect(graph.Tie{From: source, To: w}, adds); math.Abs(got/want-1) > 0.2 {
						t.Errorf("directed %t, %s, threshold %t, with %d: got %v, want %v",
							directed, reading, threshold, w, got, want)
					}
				}
			}
		}
	}
}

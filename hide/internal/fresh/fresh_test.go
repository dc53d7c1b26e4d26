package fresh

import (
	"slices"
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

func TestSimilarityByHand(t *testing.T) {
	before := PeersIn(community.Partition{0, 0, 0, 0, 1, 1}, 0)
	for want, after := range map[float64]community.Partition{
		1:       {1, 1, 1, 1, 0, 0},
		2.0 / 6: {0, 0, 1, 1, 0, 0}, // one shared, of three before and three after
		0:       {2, 0, 0, 0, 1, 1},
	} {
		if got := Similarity(before, PeersIn(after, 0)); got != want {
			t.Errorf("%v: got %v, want %v", after, got, want)
		}
	}
}

func TestShufflingShowsWhatTheOrderOfPeopleDecides(t *testing.T) {
	// m is tied to two triangles alike, so greedy, which takes no seed, puts them with either.
	g := graph.FromPairs([][2]string{
		{"m", "a"}, {"a", "b"}, {"b", "c"}, {"c", "a"}, {"m", "x"}, {"x", "y"}, {"y", "z"}, {"z", "x"},
	}, false)
	runs := Runs{Detector: community.Greedy, Count: 100}
	old, _ := PeersOf(t.Context(), g, 0, runs)
	now, _ := PeersOf(t.Context(), g, 0, runs.For("again"))
	for _, peers := range old {
		if !slices.Equal(peers, Peers{1, 2, 3}) && !slices.Equal(peers, Peers{4, 5, 6}) {
			t.Fatalf("the peers %v are neither triangle", peers)
		}
	}
	if chance := Chance(old, now, 0.5); chance < 0.4 || chance > 0.6 {
		t.Errorf("the chance is %v, and not about a half", chance)
	}
}

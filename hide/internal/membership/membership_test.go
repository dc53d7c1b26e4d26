package membership

import (
	"testing"

	"github.com/graphveil/graphveil/community"
)

func TestSimilarityByHand(t *testing.T) {
	before := community.Partition{0, 0, 0, 0, 1, 1}
	for want, after := range map[float64]community.Partition{
		1:       {1, 1, 1, 1, 0, 0},
		2.0 / 6: {0, 0, 1, 1, 0, 0}, // one shared, of three before and three after
		0:       {2, 0, 0, 0, 1, 1},
	} {
		if got := Similarity(before, after, 0); got != want {
			t.Errorf("%v: got %v, want %v", after, got, want)
		}
	}
}

package membership

import (
	"slices"
	"testing"

	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestSurroundingsByHand(t *testing.T) {
	// From the end of a path, three steps lead to b by two ways, with chances ½ and ¼, and to d by one.
	old := new(walker).surroundings(testnet.Parse("a-b-c-d"), 0)
	if want := []float64{0, 0.75, 0, 0.25}; !slices.Equal(old, want) {
		t.Fatalf("got %v, want %v", old, want)
	}
	if got := new(walker).overlap(testnet.Parse("a-b-c-d-a"), 0, [][]float64{old}); got != 0.75 {
		t.Errorf("in a ring the walk ends at b or d alike, so the overlap is 0.75, not %v", got)
	}
}

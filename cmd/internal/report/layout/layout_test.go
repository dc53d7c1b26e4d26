package layout

import (
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func TestTiedPeopleAreNearAndNobodyOverlaps(t *testing.T) {
	g := testnet.Grid(8, false)
	points, _ := Place(t.Context(), g, g.Components(), 1)
	if again, _ := Place(t.Context(), g, g.Components(), 1); !slices.Equal(points, again) {
		t.Error("the same seed gave another layout")
	}
	var tied, all float64
	for v, p := range points {
		for w, q := range points[:v] {
			distance := math.Sqrt(p.minus(q).squaredLength())
			if all += distance / (64 * 63 / 2); g.Has(int32(v), int32(w)) {
				tied += distance / float64(g.TieCount())
			}
			if !(distance > 0.05) {
				t.Fatalf("%d and %d are %v apart", v, w, distance)
			}
		}
	}
	if tied > all/2 {
		t.Errorf("tied people are %v apart on average, and all people %v", tied, all)
	}
}

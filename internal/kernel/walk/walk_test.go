package walk

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/graphveil/graphveil/internal/testkit/testnet" // seeds rapid
)

var chance = rapid.Float32Range(0, 1)

func TestAddRowsHasTheBitsOfItsTwin(t *testing.T) {
	lanes := rapid.Map(rapid.SliceOfN(chance, 8, 8), func(row []float32) Lanes { return Lanes(row) })
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(lanes, 1, 6).Draw(t, "rows")
		at := rapid.SliceOf(rapid.Int32Range(0, int32(len(rows)-1))).Draw(t, "at")
		weights := rapid.SliceOfN(chance, len(at), len(at)).Draw(t, "weights")
		got := lanes.Draw(t, "sum")
		want := got
		AddRows(&got, rows, at, weights)
		plainAddRows(&want, rows, at, weights)
		if got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestDistanceAndBlendHaveTheBitsOfTheirTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(chance, 0, 30).Draw(t, "x")
		y := rapid.SliceOfN(chance, len(x), len(x)).Draw(t, "y")
		var got, want [vectorFloats]float32
		whole := len(x) - len(x)%vectorFloats
		addSquares(&got, x[:whole], y[:whole])
		plainAddSquares(&want, x[:whole], y[:whole])
		exact := 0.0
		for i := range x {
			exact += math.Pow(float64(x[i])-float64(y[i]), 2)
		}
		if distance := SquaredDistance(x, y); got != want || math.Abs(float64(distance)-exact) > 1e-5 {
			t.Fatalf("sums %v and distance %v, want %v and %v", got, distance, want, exact)
		}
		share, twin := chance.Draw(t, "share"), slices.Clone(x)
		Blend(x, y, share)
		plainBlend(twin, y, share)
		if !slices.Equal(x, twin) {
			t.Fatalf("blended to %v, want %v", x, twin)
		}
	})
}

package student

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestQuantileAgreesWithGonum(t *testing.T) {
	for degrees := 1; degrees < 1_000_000; degrees += 1 + degrees/1000 {
		want := math.Round(distuv.StudentsT{Sigma: 1, Nu: float64(degrees)}.Quantile(0.975)*1e6) / 1e6
		if got := Quantile(degrees); got != want {
			t.Errorf("%d degrees of freedom: got %v, want %v", degrees, got, want)
		}
	}
}

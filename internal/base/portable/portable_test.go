package portable_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// ulps counts the floats from a to b.
func ulps(a, b float64) uint64 {
	if a == b || math.IsNaN(a) && math.IsNaN(b) {
		return 0
	}
	x, y := math.Float64bits(a), math.Float64bits(b)
	return max(x, y) - min(x, y)
}

func TestFunctionsAgreeWithMath(t *testing.T) {
	r := rng.New(1, "arguments")
	arguments := []float64{0, 1, -1, 2, 1e-300, 709, 720, -745, -750, math.Inf(1), math.Inf(-1), math.NaN()}
	for range 50_000 {
		arguments = append(arguments, math.Ldexp(r.Float64()-0.5, r.IntN(40)-29),
			math.Ldexp(1+r.Float64(), r.IntN(2000)-1000))
	}
	for _, f := range []struct {
		name      string
		got, want func(float64) float64
		tolerance uint64 // both sides may err
	}{
		{"Exp", portable.Exp, math.Exp, 3},
		{"Log", portable.Log, math.Log, 1},
		{"Log1p", portable.Log1p, math.Log1p, 2},
	} {
		for _, x := range arguments {
			// math.Exp on amd64 overflows a little early.
			if got, want := f.got(x), f.want(x); ulps(got, want) > f.tolerance && !(x > 709 && x < 710) {
				t.Fatalf("%s(%v) = %v, want %v", f.name, x, got, want)
			}
		}
	}
}

// math.Pow errs by many units, so powers in eighths are worked out with big numbers.
func TestPowAgreesWithBigArithmetic(t *testing.T) {
	r := rng.New(1, "powers")
	for range 2000 {
		x, eighths := math.Ldexp(1+r.Float64(), r.IntN(20)-10), r.IntN(8*64)
		root := big.NewFloat(x).SetPrec(128)
		root.Sqrt(root).Sqrt(root).Sqrt(root)
		power := big.NewFloat(1).SetPrec(128)
		for range eighths {
			power.Mul(power, root)
		}
		want, _ := power.Float64()
		if got := portable.Pow(x, float64(eighths)/8); ulps(got, want) > 2 {
			t.Fatalf("Pow(%v, %d/8) = %v, want %v", x, eighths, got, want)
		}
	}
	inf := math.Inf(1)
	for _, c := range [][3]float64{
		{3, 12, 531441}, {0, 0, 1}, {0, 2, 0}, {0, -1, inf}, {2, -2, 0.25}, {2, 1e30, inf},
		{-1, 0.3, math.NaN()},
	} {
		if got := portable.Pow(c[0], c[1]); ulps(got, c[2]) > 0 {
			t.Errorf("Pow(%v, %v) = %v, want %v", c[0], c[1], got, c[2])
		}
	}
}

func TestExponentialDrawsAsRandDoes(t *testing.T) {
	ours, theirs := rng.New(1, "draws"), rng.New(1, "draws")
	for i := range 1_000_000 {
		if got, want := portable.Exponential(ours), theirs.ExpFloat64(); ulps(got, want) > 1 {
			t.Fatalf("draw %d is %v, want %v", i, got, want)
		}
	}
}

// The digest must be the same on every processor. scripts/check-portable.sh runs this test on arm64.
func TestBitsAreFrozen(t *testing.T) {
	r := rng.New(1, "frozen")
	var digest uint64
	for range 100_000 {
		x, y := portable.Exponential(r), r.Float64()
		for _, z := range []float64{
			x, portable.Exp(-x), portable.Log(x), portable.Log1p(x), portable.Pow(x, y),
		} {
			digest = rng.Mix(digest ^ math.Float64bits(z))
		}
	}
	if digest != 0x3d5dde4a898f917b {
		t.Errorf("the digest is %#x", digest)
	}
}

func BenchmarkBesideMath(b *testing.B) {
	for _, f := range []struct {
		name string
		call func(float64) float64
	}{
		{"Exp", portable.Exp}, {"math.Exp", math.Exp},
		{"Log", portable.Log}, {"math.Log", math.Log},
		{"Pow", func(x float64) float64 { return portable.Pow(40, x) }},
		{"math.Pow", func(x float64) float64 { return math.Pow(40, x) }},
	} {
		b.Run(f.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f.call(float64(i%1000+1) / 1001)
			}
		})
	}
}

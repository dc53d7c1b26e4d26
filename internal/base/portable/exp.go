package portable

import (
	"math"
	"math/big"
)

// Each doubling is divided into so many steps, which leaves a remainder that a short series covers.
const (
	stepBits         = 6
	stepsPerDoubling = 1 << stepBits
)

// stepPowers holds 2^(j/64), correctly rounded.
var stepPowers = func() (powers [stepsPerDoubling]float64) {
	const precision = 128 // bits
	step := big.NewFloat(2).SetPrec(precision)
	for range stepBits {
		step.Sqrt(step)
	}
	power := big.NewFloat(1).SetPrec(precision)
	for j := range powers {
		powers[j], _ = power.Float64()
		power.Mul(power, step)
	}
	return powers
}()

// Exp returns eˣ, to within one unit in the last place. Special cases are as in math.Exp.
func Exp(x float64) float64 { return expOfSum(x, 0) }

// expOfSum returns e^(x + tail), where tail is tiny beside x. It follows Tang (1989):
// with x = (64k + j)·ln 2/64 + r, the result is 2ᵏ · 2^(j/64) · eʳ, and eʳ is a Taylor series.
func expOfSum(x, tail float64) float64 {
	const (
		overflow, underflow = 710, -746
		// Adding and subtracting this rounds to a whole number.
		rounder = 3 << (fractionBits - 1)
	)
	switch {
	case x > overflow:
		return math.Inf(1)
	case x < underflow:
		return 0
	case math.IsNaN(x):
		return x
	}
	steps := mulAdd(x, stepsPerDoubling/math.Ln2, rounder) - rounder
	r := mulAdd(steps, -ln2Head/stepsPerDoubling, x) + mulAdd(steps, -ln2Tail/stepsPerDoubling, tail)
	r2 := r * r
	higher := mulAdd(r2, mulAdd(r2, 1.0/720, mulAdd(r, 1.0/120, 1.0/24)), mulAdd(r, 1.0/6, 0.5))
	power := stepPowers[int(steps)&(stepsPerDoubling-1)]
	y := mulAdd(power, mulAdd(r2, higher, r), power)
	k := int(steps) >> stepBits
	if k <= 1-exponentBias || k >= exponentBias {
		return math.Ldexp(y, k)
	}
	return y * math.Float64frombits(uint64(k+exponentBias)<<fractionBits)
}

// Pow returns xʸ for x ≥ 0, and NaN for a negative x. It is within two units in the last place for |y| ≤ 64,
// and loses up to one more with each further 64. A whole power of a whole number is exact if it is below 2⁵³.
func Pow(x, y float64) float64 {
	const hugePower = 1 << 64 // with which any x but 1 overflows or underflows
	switch {
	case y == 0 || x == 1:
		return 1
	case !(x > 0 && x <= math.MaxFloat64 && math.Abs(y) < hugePower):
		return Exp(y * Log(x))
	case y == 1:
		return x
	case y == 0.5:
		return math.Sqrt(x)
	}
	if power, exact := wholePower(x, y); exact {
		return power
	}
	logHead, logTail := preciseLog(x)
	head, tail := exactProduct(y, logHead)
	return expOfSum(head, mulAdd(y, logTail, tail))
}

// wholePower multiplies xʸ out, if that loses nothing. It needs x > 0 and x ≠ 1.
func wholePower(x, y float64) (power float64, exact bool) {
	const firstInexact = 1 << (fractionBits + 1)
	if x != math.Floor(x) || y != math.Floor(y) || y < 0 {
		return 0, false
	}
	for power = 1; y > 0 && power < firstInexact; y-- {
		power *= x
	}
	return power, power < firstInexact
}

// preciseLog returns ln x to about 60 bits, as k·ln 2 + 2(s + s³/3 + s⁵/5 + …) in the terms of [Log].
func preciseLog(x float64) (head, tail float64) {
	k, f := reduce(x)
	divisor, divisorTail := exactSum(2, f)
	s := f / divisor
	product, productTail := exactProduct(s, divisor)
	sTail := mulAdd(-s, divisorTail, (f-product)-productTail) / divisor
	s2, series := s*s, 0.0
	for _, coefficient := range &oddReciprocals {
		series = mulAdd(series, s2, coefficient)
	}
	small := mulAdd(s2, mulAdd(s, series, sTail), sTail)
	head, tail = exactSum(float64(k*ln2Head), s+s)
	return exactSum(head, mulAdd(k, ln2Tail, mulAdd(2, small, tail)))
}

var oddReciprocals = [...]float64{
	1. / 23, 1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3,
}

// Package portable has elementary functions that give the same bits on every processor.
//
// Those of package math do not. math.Exp is assembly that differs between amd64 with fused multiply-add,
// amd64 without it, and arm64. math.Log is assembly on amd64, and on arm64 is Go that the compiler fuses.
// math.Pow and rand's ExpFloat64 are built on both. A last bit can decide a comparison, and so a plan.
//
// The functions here use only +, −, × and ÷, which IEEE 754 fixes, and every product that is added to
// something is first rounded by float64(…), which forbids fusing. math.Sqrt, Floor, Round, Frexp and Ldexp
// are exact everywhere and need no twin. scripts/check-portable.sh checks the compiled code.
package portable

import "math"

// The layout of a float64.
const (
	fractionBits = 52
	fractionMask = 1<<fractionBits - 1
	exponentBias = 1023
)

// ln 2 is split into a head of 32 bits, whose product with a small whole number is exact, and the rest.
const (
	ln2Head = 0x1.62e42feep-1
	ln2Tail = math.Ln2 - ln2Head
)

// mulAdd returns x·y + z, rounded twice.
func mulAdd(x, y, z float64) float64 { return float64(x*y) + z }

// exactProduct returns x·y as a rounded head and the tail that rounding lost (Dekker 1971).
func exactProduct(x, y float64) (head, tail float64) {
	xHigh, xLow := halves(x)
	yHigh, yLow := halves(y)
	head = float64(x * y)
	tail = mulAdd(xHigh, yHigh, -head)
	tail = mulAdd(xHigh, yLow, tail)
	tail = mulAdd(xLow, yHigh, tail)
	return head, mulAdd(xLow, yLow, tail)
}

// halves splits x into two numbers of 26 bits each, whose products are exact.
func halves(x float64) (high, low float64) {
	scaled := float64(x * (1<<27 + 1))
	high = scaled - (scaled - x)
	return high, x - high
}

// exactSum returns x + y as a rounded head and the tail that rounding lost (Knuth's two-sum).
func exactSum(x, y float64) (head, tail float64) {
	head = x + y
	fromY := head - x
	return head, (x - (head - fromY)) + (y - fromY)
}

package portable

import "math"

// Log returns the natural logarithm of x, to within one unit in the last place. Special cases are as in math.Log.
//
// With x = 2ᵏ·(1 + f) and s = f/(2 + f), ln x = k·ln 2 + 2s + s·R(s²), where R is the minimax polynomial
// of Sun's fdlibm. Go uses that method too, so the result has the bits that math.Log gives where nothing is fused.
func Log(x float64) float64 {
	if !(x > 0 && x <= math.MaxFloat64) {
		return logOutsideRange(x)
	}
	const (
		r1 = 0x1.5555555555593p-1
		r2 = 0x1.999999997fa04p-2
		r3 = 0x1.2492494229359p-2
		r4 = 0x1.c71c51d8e78afp-3
		r5 = 0x1.7466496cb03dep-3
		r6 = 0x1.39a09d078c69fp-3
		r7 = 0x1.2f112df3e5244p-3
		// tail is ln2Tail as fdlibm rounds it.
		tail = 0x1.a39ef35793c76p-33
	)
	k, f := reduce(x)
	s := f / (2 + f)
	s2 := s * s
	s4 := s2 * s2
	odd := float64(s2 * mulAdd(s4, mulAdd(s4, mulAdd(s4, r7, r5), r3), r1))
	even := float64(s4 * mulAdd(s4, mulAdd(s4, r6, r4), r2))
	// 2s = f − f²/2 + s·f²/2, which leaves the rounding of s only in small terms.
	halfSquare := float64(0.5 * f * f)
	small := mulAdd(s, halfSquare+(odd+even), float64(k*tail))
	return float64(k*ln2Head) - ((halfSquare - small) - f)
}

func logOutsideRange(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x > 0:
		return x
	}
	return math.NaN()
}

// reduce writes a positive, finite x as 2ᵏ·(1 + f), with 1 + f between √½ and √2.
func reduce(x float64) (k, f float64) {
	const (
		smallestNormal = 0x1p-1022
		rootHalfBits   = 0x3fe6a09e667f3bcd
	)
	exponent := int64(0)
	if x < smallestNormal {
		x *= 1 << fractionBits
		exponent = -fractionBits
	}
	above := int64(math.Float64bits(x)) - rootHalfBits
	exponent += above >> fractionBits
	return float64(exponent), math.Float64frombits(uint64(above&fractionMask+rootHalfBits)) - 1
}

// Log1p returns ln(1 + x), to within two units in the last place even where x is near 0.
func Log1p(x float64) float64 {
	sum, lost := exactSum(1, x)
	if !(sum > 0 && sum <= math.MaxFloat64) {
		return logOutsideRange(sum)
	}
	return Log(sum) + lost/sum
}

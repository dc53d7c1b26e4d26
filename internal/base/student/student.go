// Package student gives the factor that turns a standard error into a 95% interval.
package student

import "math"

// fewDegrees holds [Quantile] for 1 to 40 degrees of freedom.
var fewDegrees = [...]float64{
	12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157, 2.228139,
	2.200985, 2.178813, 2.160369, 2.144787, 2.131450, 2.119905, 2.109816, 2.100922, 2.093024, 2.085963,
	2.079614, 2.073873, 2.068658, 2.063899, 2.059539, 2.055529, 2.051831, 2.048407, 2.045230, 2.042272,
	2.039513, 2.036933, 2.034515, 2.032245, 2.030108, 2.028094, 2.026192, 2.024394, 2.022691, 2.021075,
}

// Quantile returns the 97.5% quantile of Student's t distribution, to six decimals.
//
// Past the table it is the Cornish-Fisher expansion around the normal quantile z, in powers of 1/degrees.
// A library's quantile would call math.Exp, whose last bit differs between processors, and this one decides
// when a simulation stops.
func Quantile(degrees int) float64 {
	if degrees <= len(fewDegrees) {
		return fewDegrees[degrees-1]
	}
	const (
		z  = 1.959963984540054
		s  = z * z
		g1 = z * (s + 1) / 4
		g2 = z * ((5*s+16)*s + 3) / 96
		g3 = z * (((3*s+19)*s+17)*s - 15) / 384
		g4 = z * ((((79*s+776)*s+1482)*s-1920)*s - 945) / 92160
		g5 = z * (((((27*s+339)*s+930)*s-1782)*s-765)*s + 17955) / 368640
	)
	n := float64(degrees)
	quantile := z + (g1+(g2+(g3+(g4+g5/n)/n)/n)/n)/n
	return math.Round(quantile*1e6) / 1e6
}

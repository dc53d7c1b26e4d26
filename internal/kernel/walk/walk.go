// Package walk holds the inner loops of Walktrap, over the chances that random walks end at each person.
//
// On amd64 they are vector code. Elsewhere, and under the purego tag, they are the plain twins in this file,
// which round in the same order and so give the same bits.
package walk

// Lanes is one number for each of several walks, which share a pass over the ties.
type Lanes = [8]float32

// vectorFloats is the number of floats that vector code takes at once.
const vectorFloats = 4

// AddRows adds weights[i] times rows[at[i]] to sum, for each i in turn. It does not check that the rows exist.
func AddRows(sum *Lanes, rows []Lanes, at []int32, weights []float32) {
	addRows(sum, rows, at, weights[:len(at)])
}

// SquaredDistance returns Σ (x[i] − y[i])².
func SquaredDistance(x, y []float32) float32 {
	var sums [vectorFloats]float32
	whole := len(x) - len(x)%vectorFloats
	addSquares(&sums, x[:whole], y[:whole])
	for i := whole; i < len(x); i++ {
		sums[0] += float32((x[i] - y[i]) * (x[i] - y[i]))
	}
	return (sums[0] + sums[1]) + (sums[2] + sums[3])
}

// Blend makes x a weighted mean of itself and y, in which x has the given share.
func Blend(x, y []float32, share float32) {
	whole := len(x) - len(x)%vectorFloats
	blend(x[:whole], y[:whole], share)
	plainBlend(x[whole:], y[whole:], share)
}

// plainAddRows spells out the lanes, so that they stay in registers.
func plainAddRows(sum *Lanes, rows []Lanes, at []int32, weights []float32) {
	a, b, c, d, e, f, g, h := sum[0], sum[1], sum[2], sum[3], sum[4], sum[5], sum[6], sum[7]
	for i, row := range at {
		p, w := &rows[row], weights[i]
		a, b, c, d = a+float32(w*p[0]), b+float32(w*p[1]), c+float32(w*p[2]), d+float32(w*p[3])
		e, f, g, h = e+float32(w*p[4]), f+float32(w*p[5]), g+float32(w*p[6]), h+float32(w*p[7])
	}
	*sum = Lanes{a, b, c, d, e, f, g, h}
}

// plainAddSquares adds the squared differences to each of the sums in turn. The length is a multiple of four.
func plainAddSquares(sums *[vectorFloats]float32, x, y []float32) {
	a, b, c, d := sums[0], sums[1], sums[2], sums[3]
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		p, q, r, s := x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
		a += float32(p * p)
		b += float32(q * q)
		c += float32(r * r)
		d += float32(s * s)
	}
	*sums = [vectorFloats]float32{a, b, c, d}
}

func plainBlend(x, y []float32, share float32) {
	for i, theirs := range y[:len(x)] {
		x[i] = theirs + float32(share*(x[i]-theirs))
	}
}

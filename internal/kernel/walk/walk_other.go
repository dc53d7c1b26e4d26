//go:build !amd64 || purego

package walk

func addRows(sum *Lanes, rows []Lanes, at []int32, weights []float32) {
	plainAddRows(sum, rows, at, weights)
}

func addSquares(sums *[vectorFloats]float32, x, y []float32) { plainAddSquares(sums, x, y) }

func blend(x, y []float32, share float32) { plainBlend(x, y, share) }

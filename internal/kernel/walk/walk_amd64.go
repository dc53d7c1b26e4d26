//go:build !purego

package walk

//go:generate go run -C ../../../tools ./walkasm -out ../internal/kernel/walk/walk_amd64.s

//go:noescape
func addRows(sum *Lanes, rows []Lanes, at []int32, weights []float32)

//go:noescape
func addSquares(sums *[vectorFloats]float32, x, y []float32)

//go:noescape
func blend(x, y []float32, share float32)

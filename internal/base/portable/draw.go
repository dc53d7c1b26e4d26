package portable

import "math/rand/v2"

// The ziggurat covers the density e⁻ˣ with layers of equal area. The figures are Marsaglia and Tsang's.
const (
	layerCount = 256
	layerArea  = 3.9496598225815571993e-3
	tailStart  = 7.69711747013104972
)

// layer is a rectangle of the ziggurat. Layer 0 is the base with the tail, and the rest widen from the top down.
type layer struct {
	inside uint32  // 32-bit draws below this lie wholly under the density
	scale  float32 // from a draw to x
	height float32 // the density at the layer's right edge
}

var layers = func() (layers [layerCount]layer) {
	const draws = 1 << 32
	baseWidth := layerArea / Exp(-tailStart)
	layers[0] = layer{uint32(tailStart / baseWidth * draws), float32(baseWidth / draws), 1}
	edge := tailStart
	for i := layerCount - 1; i >= 1; i-- {
		edgeAbove := 0.0
		if i > 1 {
			edgeAbove = -Log(layerArea/edge + Exp(-edge))
		}
		layers[i] = layer{uint32(edgeAbove / edge * draws), float32(edge / draws), float32(Exp(-edge))}
		edge = edgeAbove
	}
	return layers
}()

// Exponential draws from the exponential distribution with mean 1, by Marsaglia and Tsang,
// "The ziggurat method for generating random variables" (2000). It uses r as r.ExpFloat64 does,
// and gives the draws that method gives where nothing is fused.
func Exponential(r *rand.Rand) float64 {
	for {
		word := r.Uint64()
		draw, i := uint32(word), uint8(word>>32)
		l := &layers[i]
		x := float64(float64(draw) * float64(l.scale))
		if draw < l.inside {
			return x
		}
		if i == 0 {
			return tailStart - Log(r.Float64())
		}
		height := l.height + float32(float32(r.Float64())*(layers[i-1].height-l.height))
		if height < float32(Exp(-x)) {
			return x
		}
	}
}

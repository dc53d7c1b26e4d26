package perron

import (
	"context"
	"math"
	"slices"
)

const precision = 1e-12

type solver struct {
	block
	product []float64
}

func (s *solver) eigenvector(ctx context.Context, x []float64, _ bool, floor float64) (float64, error) {
	s.product = zeroed(s.product, len(x))
	for i := range x {
		x[i] = 1
	}
	for ctx.Err() == nil {
		s.multiply(s.product, x)
		low, high := math.Inf(1), 0.0
		for i, y := range s.product {
			if x[i] > 1e-200 {
				low, high = min(low, y/x[i]), max(high, y/x[i])
			}
			x[i] += y
		}
		scale(x, 1/slices.Max(x))
		if high < floor || high-low <= precision*high {
			return high, nil
		}
	}
	return 0, ctx.Err()
}

func (s *solver) solve(ctx context.Context, x, b []float64, radius float64) error {
	s.product = zeroed(s.product, len(x))
	clear(x)
	for settled := false; !settled && ctx.Err() == nil; {
		s.multiply(s.product, x)
		settled = true
		for i, y := range s.product {
			next := (y + b[i]) / radius
			settled = settled && next-x[i] <= precision*next
			x[i] = next
		}
	}
	return ctx.Err()
}

func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += float64(x[i] * y[i])
	}
	return sum
}

func scale(x []float64, by float64) {
	for i := range x {
		x[i] *= by
	}
}

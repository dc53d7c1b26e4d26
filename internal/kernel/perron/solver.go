package perron

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
)

const (
	// precision is the relative change at which an iteration has converged.
	precision = 1e-12
	// leastReliable is the least entry whose ratio is not spoilt by underflow.
	leastReliable = 1e-200
)

// solver iterates on the matrix A of one class.
type solver struct {
	block
	product []float64
	dense   []float64 // the matrix in full, for elimination
}

// eigenvector sets x to the leading eigenvector, by power iteration on A + I, and returns its eigenvalue.
// That lies between the least and the greatest of the ratios (Ax)ᵢ/xᵢ (Collatz and Wielandt), so it stops when they
// meet. It also stops if the greatest falls below floor, and then returns that bound.
func (s *solver) eigenvector(ctx context.Context, x []float64, floor float64) (float64, error) {
	s.product = buffer.Zeroed(s.product, len(x))
	for i := range x {
		x[i] = 1
	}
	if s.weighted() {
		return s.weightedEigenvector(ctx, x, floor)
	}
	for ctx.Err() == nil {
		s.multiply(s.product, x)
		low, high := math.Inf(1), 0.0
		for i, y := range s.product {
			if x[i] > leastReliable {
				low = min(low, y/x[i])
				high = max(high, y/x[i])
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

// solve sets x to (radius·I − A)⁻¹·b, by Jacobi iteration. The radius must be above that of A.
func (s *solver) solve(ctx context.Context, x, b []float64, radius float64) error {
	s.product = buffer.Zeroed(s.product, len(x))
	clear(x)
	for step, settled := 0, false; !settled && ctx.Err() == nil; step++ {
		if s.weighted() && step == s.patience() {
			return s.solveDirectly(ctx, x, b, radius)
		}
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

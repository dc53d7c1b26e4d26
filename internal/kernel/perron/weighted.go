package perron

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
)

// Weights can bring two eigenvalues as close as they like: two equally strong pairs with a weak path between them
// will do. Iteration then hardly moves, so it gets only as many steps as elimination would cost, which then takes over.

// ErrUnsettled is the error for a class on which iteration does not converge, and that is too large to eliminate.
var ErrUnsettled = errors.New("eigenvector centrality does not settle with these weights, " +
	"since separate parts of the network are almost equally strong; use PageRank (the measure pagerank)")

// mostEliminated is the most people in a class that is solved by elimination: 32 MB, and a second or two each time.
const mostEliminated = 2000

// patience returns how many steps an iteration gets.
func (s *solver) patience() int {
	const (
		eliminations = 2       // n³ multiplications pay for three, and Noda's iteration needs about six
		mostSteps    = 100_000 // settles eigenvalues that differ by a relative 4e-4
	)
	n := len(s.ends)
	if n > mostEliminated {
		return mostSteps
	}
	return int(min(eliminations*int64(n)*int64(n)*int64(n)/int64(len(s.columns)+n), mostSteps))
}

// weightedEigenvector is [solver.eigenvector] for any scale of weights, starting from x. The shift, which lets
// a periodic matrix converge, follows the eigenvalue. If patience runs out, it goes on by inverse iteration
// about the greatest ratio (Noda 1971), which keeps x positive and converges quadratically.
func (s *solver) weightedEigenvector(ctx context.Context, x []float64, floor float64) (float64, error) {
	const (
		shiftShare       = 0.25 // of the eigenvalue: enough to damp its negative, and little hindrance otherwise
		mostInverseSteps = 1000 // far from the end, each about halves the greatest ratio, which is within 2^700
	)
	patience := s.patience()
	for step := 0; step < patience+mostInverseSteps && ctx.Err() == nil; step++ {
		s.multiply(s.product, x)
		low, high := ratios(s.product, x)
		if high < floor || high-low <= precision*high {
			return high, nil
		}
		if step < patience {
			shift := shiftShare * high
			for i, y := range s.product {
				x[i] = y + float64(shift*x[i])
			}
		} else if err := s.solveDirectly(ctx, x, x, high*(1+precision)); err != nil {
			return 0, err
		}
		normalise(x)
	}
	if ctx.Err() != nil {
		return 0, ctx.Err()
	}
	return 0, ErrUnsettled
}

// ratios returns the least and the greatest of yᵢ/xᵢ, among the entries of x that are reliable.
func ratios(y, x []float64) (low, high float64) {
	low = math.Inf(1)
	for i, entry := range x {
		if entry > leastReliable {
			low = min(low, y[i]/entry)
			high = max(high, y[i]/entry)
		}
	}
	return low, high
}

// normalise scales x so that its largest entry is 1, and keeps the others positive.
func normalise(x []float64) {
	by := 1 / slices.Max(x)
	for i := range x {
		x[i] = max(x[i]*by, leastEntry)
	}
}

// solveDirectly is [solver.solve] by Gaussian elimination. x and b may be the same. It needs no pivoting, since
// radius·I − A is an M-matrix: every pivot is positive, and nothing cancels but on the diagonal.
func (s *solver) solveDirectly(ctx context.Context, x, b []float64, radius float64) error {
	const leastPivot = 1e-16 // anything less is rounding error
	n := len(x)
	if n > mostEliminated {
		return ErrUnsettled
	}
	// dense starts as A/radius. The pivots are 1 less its diagonal.
	s.dense = buffer.Zeroed(s.dense, n*n)
	var start uint32
	for i, end := range s.ends {
		for at := start; at < end; at++ {
			s.dense[i*n+int(s.columns[at])] = s.values[at] / radius
		}
		start = end
		x[i] = b[i] / radius
	}
	for k := range n {
		if err := ctx.Err(); err != nil {
			return err
		}
		pivot := max(1-s.dense[k*n+k], leastPivot)
		rest := s.dense[k*n+k+1 : (k+1)*n]
		scale(rest, 1/pivot)
		x[k] /= pivot
		for i := k + 1; i < n; i++ {
			factor := s.dense[i*n+k]
			if factor == 0 {
				continue
			}
			row := s.dense[i*n+k+1:][:len(rest)]
			for j, above := range rest {
				row[j] += float64(factor * above)
			}
			x[i] += float64(factor * x[k])
		}
	}
	for k := n - 1; k >= 0; k-- {
		x[k] += dot(s.dense[k*n+k+1:(k+1)*n], x[k+1:])
	}
	if largest := slices.Max(x); math.IsNaN(largest) || math.IsInf(largest, 0) {
		return ErrUnsettled
	}
	return nil
}

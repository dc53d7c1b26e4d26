// Package lanczos finds the largest eigenvalue of a sparse symmetric matrix, and its eigenvector.
//
// It is Lanczos's method (1950). Multiplying by the matrix again and again, and taking out the parts along the
// last two vectors, builds an orthonormal basis in which the matrix is a small tridiagonal one, T. The largest
// eigenvalue of T soon nears the matrix's, and its eigenvector, the Ritz vector, says how to combine the basis.
// If the basis is full before that, the method restarts from the best vector so far.
//
// The basis is not re-orthogonalised: it stays orthogonal until an eigenvector has converged (Paige 1976),
// at which point the method stops. A step costs one multiplication and O(n) more.
package lanczos

import (
	"context"
	"math"
	"slices"
)

// Solver is scratch memory for one call at a time. The zero value is ready.
type Solver struct {
	basis                 []float64
	diagonal, offDiagonal []float64
	pivots, ritz          []float64
}

const (
	tolerance    = 1e-10 // of the residual, relative to the matrix's norm
	mostRestarts = 60
	// A basis has as many vectors as fit in basisFloats, within these bounds.
	basisFloats            = 32 << 20
	fewestSteps, mostSteps = 20, 400
	// Solving T costs more than a step, so convergence is checked only now and then.
	firstCheck, checkEvery = 8, 4
	// An eigenvalue of T is bracketed this closely, relative to the norm, and so a few inverse iterations suffice.
	bisectionWidth    = 1e-9
	inverseIterations = 3
)

// Largest turns x, a start with no special symmetry, into a unit eigenvector and returns its eigenvalue.
// multiply sets out to the matrix times in, and norm is a bound on the size of every eigenvalue.
func (s *Solver) Largest(
	ctx context.Context,
	x []float64,
	norm float64,
	multiply func(out, in []float64),
) (value float64) {
	n := len(x)
	steps := min(max(basisFloats/n, fewestSteps), mostSteps, 2*n)
	for range mostRestarts {
		scale(x, 1/math.Sqrt(dot(x, x)))
		s.basis = append(s.basis[:0], x...)
		s.diagonal = s.diagonal[:0]
		s.offDiagonal = s.offDiagonal[:0]
		converged := false
		for k := 0; k < steps && !converged; k++ {
			if ctx.Err() != nil {
				return 0
			}
			beta := s.extend(n, multiply)
			exhausted := beta <= tolerance*norm
			due := (k+1)%checkEvery == 0 && k+1 >= firstCheck
			if exhausted || due || k == steps-1 || k == n-1 {
				value = s.solveTridiagonal(norm)
				converged = exhausted || beta*math.Abs(s.ritz[k]) <= tolerance*norm
			}
		}
		clear(x)
		for k, weight := range s.ritz {
			addScaled(x, weight, s.basis[k*n:][:n])
		}
		if converged {
			break
		}
	}
	return value
}

// extend adds a vector to the basis, and returns its length before scaling.
func (s *Solver) extend(n int, multiply func(out, in []float64)) float64 {
	k := len(s.diagonal)
	s.basis = slices.Grow(s.basis, n)[:(k+2)*n]
	current, next := s.basis[k*n:][:n], s.basis[(k+1)*n:]
	multiply(next, current)
	if k > 0 {
		addScaled(next, -s.offDiagonal[k-1], s.basis[(k-1)*n:][:n])
	}
	alpha := dot(next, current)
	addScaled(next, -alpha, current)
	beta := math.Sqrt(dot(next, next))
	scale(next, 1/max(beta, math.SmallestNonzeroFloat32))
	s.diagonal = append(s.diagonal, alpha)
	s.offDiagonal = append(s.offDiagonal, beta)
	return beta
}

// factor takes the pivots of shift·I − T, and reports whether shift lies above all of T's eigenvalues.
func (s *Solver) factor(shift float64) bool {
	s.pivots = s.pivots[:0]
	carried := 0.0
	for k, alpha := range s.diagonal {
		pivot := shift - alpha - carried
		if pivot <= 0 {
			return false
		}
		s.pivots = append(s.pivots, pivot)
		carried = s.offDiagonal[k] * s.offDiagonal[k] / pivot
	}
	return true
}

// solveTridiagonal finds the largest eigenvalue by bisection, and sets ritz to its eigenvector by inverse iteration.
func (s *Solver) solveTridiagonal(norm float64) float64 {
	low, high := slices.Max(s.diagonal), norm+norm
	for high-low > bisectionWidth*norm {
		if middle := float64((low + high) / 2); s.factor(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	s.factor(high)
	y := append(s.ritz[:0], s.pivots...) // positive, as the eigenvector is
	for range inverseIterations {
		for k := 1; k < len(y); k++ {
			y[k] += float64(y[k-1] * s.offDiagonal[k-1] / s.pivots[k-1])
		}
		above := 0.0
		for k := len(y) - 1; k >= 0; k-- {
			y[k] = (y[k] + float64(s.offDiagonal[k]*above)) / s.pivots[k]
			above = y[k]
		}
		scale(y, 1/math.Sqrt(dot(y, y)))
	}
	s.ritz = y
	return low
}

func dot(a, b []float64) float64 {
	var even, odd float64
	for ; len(a) > 1 && len(b) > 1; a, b = a[2:], b[2:] {
		even += float64(a[0] * b[0])
		odd += float64(a[1] * b[1])
	}
	if len(a) == 1 {
		even += float64(a[0] * b[0])
	}
	return even + odd
}

func addScaled(to []float64, factor float64, from []float64) {
	for i, x := range from[:len(to)] {
		to[i] += float64(factor * x)
	}
}

func scale(x []float64, factor float64) {
	for i := range x {
		x[i] *= factor
	}
}

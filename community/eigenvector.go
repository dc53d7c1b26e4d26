package community

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/kernel/lanczos"
	"github.com/graphveil/graphveil/internal/kernel/perron"
)

// negligible is the relative size below which an eigenvalue, or an entry of an eigenvector, is rounding error.
const negligible = 1e-8

// bisector holds the modularity matrix of the one community that is being split.
type bisector struct {
	solver         lanczos.Solver
	place          []int32   // of each person within their community
	start, to      []int32   // the community's own ties
	weight         []float64 // of those ties; empty if all are 1
	degree, rowSum []float64
	vector         []float64
	volume, total  float64 // the degree of the community, and of the network
}

// leadingEigenvector follows Newman, "Finding community structure in networks using the eigenvectors of
// matrices" (2006).
//
// Splitting a community by signs s = ±1 changes modularity by sᵀBs/4m, where B is its generalised modularity matrix:
//
//	Bᵢⱼ = Aᵢⱼ − kᵢkⱼ/2m, less the sum of row i over the community where i = j
//
// That is nearly greatest for the signs of B's leading eigenvector. Starting from the components, each community
// is split so, for as long as modularity rises. B is dense, but is never formed: multiplying by it takes one pass
// over the community's ties, and Lanczos's method needs some dozens of those for a split.
func leadingEigenvector(r *run) []int32 {
	s, labels := &r.Workspace.bisector, components(r.net)
	s.place = buffer.Sized(s.place, len(labels))
	for open := Partition(labels).Communities(); len(open) > 0 && r.ctx.Err() == nil; {
		members := open[len(open)-1]
		open = open[:len(open)-1]
		sides := s.split(r, members, labels)
		if sides == nil {
			r.meter.Add(progressTicks * len(members) / len(labels))
		}
		for _, side := range sides {
			for _, v := range side {
				labels[v] = side[0]
			}
		}
		open = append(open, sides...)
	}
	return labels
}

// split returns nil where the leading eigenvector's signs do not raise modularity.
func (s *bisector) split(r *run, members, labels []int32) [][]int32 {
	if len(members) < 2 {
		return nil
	}
	norm := s.load(r.net, members, labels)
	x := buffer.Sized(s.vector, len(members))
	for i := range x {
		x[i] = rng.Fraction(uint64(i)) - 0.5 // a fixed start with no symmetry
	}
	s.vector = x
	if s.solver.Largest(r.ctx, x, norm, s.multiply) <= negligible*norm {
		return nil
	}
	// Entries that are 0 but for rounding go with the first that is not.
	noise := negligible * max(slices.Max(x), -slices.Min(x))
	firstClear := slices.IndexFunc(x, func(entry float64) bool { return math.Abs(entry) > noise })
	sign := math.Copysign(1, x[firstClear])
	sides := make([][]int32, 2)
	var cut, volume float64
	for i, v := range members {
		side := bit.If(sign*x[i] < -noise)
		sides[side] = append(sides[side], v)
		if side == 1 {
			volume += s.degree[i]
			for at := s.start[i]; at < s.start[i+1]; at++ {
				crossing := float64(bit.If(sign*x[s.to[at]] >= -noise))
				if len(s.weight) > 0 {
					crossing = float64(crossing * s.weight[at])
				}
				cut += crossing
			}
		}
	}
	// Modularity rises only if fewer ties cross than chance would give.
	if volume*(s.volume-volume) <= cut*s.total {
		return nil
	}
	return sides
}

// load takes one community's matrix, and returns a bound on its eigenvalues.
func (s *bisector) load(net *network, members, labels []int32) (norm float64) {
	s.start = append(s.start[:0], 0)
	s.to = s.to[:0]
	s.weight = s.weight[:0]
	s.degree = s.degree[:0]
	s.rowSum = s.rowSum[:0]
	s.volume = 0
	s.total = net.total
	for i, v := range members {
		s.place[v] = int32(i)
		s.degree = append(s.degree, net.degree[v])
		s.volume += net.degree[v]
	}
	for _, v := range members {
		contacts, weights := net.row(v)
		inside := 0.0
		for at, w := range contacts {
			if labels[w] == labels[v] {
				s.to = append(s.to, s.place[w])
				inside += weights[at]
				if !net.unit {
					s.weight = append(s.weight, weights[at])
				}
			}
		}
		s.start = append(s.start, int32(len(s.to)))
		expected := net.degree[v] * s.volume / s.total
		s.rowSum = append(s.rowSum, inside-expected)
		norm = max(norm, 2*inside, 2*expected)
	}
	return norm
}

// multiply sets out to B times in.
func (s *bisector) multiply(out, in []float64) {
	meanByDegree := 0.0
	for i, x := range in {
		meanByDegree += float64(s.degree[i] * x)
	}
	meanByDegree /= s.total
	for i, x := range in {
		from, to := s.start[i], s.start[i+1]
		var contacts float64
		if len(s.weight) == 0 {
			contacts = perron.Sum(in, s.to[from:to])
		} else {
			contacts = perron.WeightedSum(in, s.to[from:to], s.weight[from:to])
		}
		out[i] = contacts - float64(s.degree[i]*meanByDegree) - float64(s.rowSum[i]*x)
	}
}

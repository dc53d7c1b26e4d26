package community

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/kernel/lanczos"
	"github.com/graphveil/graphveil/internal/kernel/perron"
)

// splitter runs Newman, "Finding community structure in networks using the eigenvectors of matrices" (2006).
// For a community g it uses the generalised modularity matrix, Bᵢⱼ = Aᵢⱼ − kᵢkⱼ/2m less its row sums over g on the diagonal.
type splitter struct {
	solver         lanczos.Solver
	place          []int32 // of each person within their community
	start, to      []int32 // the community's own ties
	degree, rowSum []float64
	vector         []float64
	mass, total    float64
}

func leadingEigenvector(r *run) []int32 {
	s, labels := &r.Workspace.splitter, components(r.net)
	s.place = sized(s.place, len(labels))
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
func (s *splitter) split(r *run, members, labels []int32) [][]int32 {
	if len(members) < 2 {
		return nil
	}
	norm := s.load(r.net, members, labels)
	x := sized(s.vector, len(members))
	for i := range x {
		x[i] = float64(rng.Mix(uint64(i))>>11)/(1<<53) - 0.5
	}
	s.vector = x
	if s.solver.Largest(r.ctx, x, norm, s.multiply) <= 1e-8*norm {
		return nil
	}
	// Entries that are 0 but for rounding go with the first that is not.
	noise := 1e-8 * max(slices.Max(x), -slices.Min(x))
	sign := math.Copysign(1, x[slices.IndexFunc(x, func(entry float64) bool { return math.Abs(entry) > noise })])
	sides := make([][]int32, 2)
	var cut, mass float64
	for i, v := range members {
		side := oneIf(sign*x[i] < -noise)
		if sides[side] = append(sides[side], v); side == 1 {
			mass += s.degree[i]
			for _, j := range s.to[s.start[i]:s.start[i+1]] {
				cut += float64(oneIf(sign*x[j] >= -noise))
			}
		}
	}
	if mass*(s.mass-mass) <= cut*s.total {
		return nil
	}
	return sides
}

// load takes one community's matrix, and returns a bound on its eigenvalues.
func (s *splitter) load(net *network, members, labels []int32) (norm float64) {
	s.start, s.to, s.degree, s.rowSum = append(s.start[:0], 0), s.to[:0], s.degree[:0], s.rowSum[:0]
	s.mass, s.total = 0, net.total
	for i, v := range members {
		s.place[v], s.degree = int32(i), append(s.degree, net.degree[v])
		s.mass += net.degree[v]
	}
	for i, v := range members {
		for _, w := range net.contacts(v) {
			if labels[w] == labels[v] {
				s.to = append(s.to, s.place[w])
			}
		}
		s.start = append(s.start, int32(len(s.to)))
		inside, expected := float64(s.start[i+1]-s.start[i]), net.degree[v]*s.mass/s.total
		s.rowSum, norm = append(s.rowSum, inside-expected), max(norm, 2*inside, 2*expected)
	}
	return norm
}

func (s *splitter) multiply(out, in []float64) {
	pull := 0.0
	for i, x := range in {
		pull += float64(s.degree[i] * x)
	}
	pull /= s.total
	for i, x := range in {
		out[i] = perron.Sum(in, s.to[s.start[i]:s.start[i+1]]) - float64(s.degree[i]*pull) - float64(s.rowSum[i]*x)
	}
}

// Package perron finds the limit of iterating A + I from the all-ones vector, where A sums over
// incoming ties, by weight if they have any, on any network.
//
// Iterating would not do: where one leading component feeds another, it converges like 1/k.
// Instead, the network is split into strong components, called classes. Those whose largest
// eigenvalue equals the network's, ρ, lead. A class's entries grow like k^(h−1)·(ρ+1)^k, where
// its height h is the most leading classes on one path that ends in it (Rothblum 1975), so only
// the highest classes have a limit above 0. The limit is the first term of (zI − A)⁻¹·1 around
// z = ρ, and follows class by class from the inflow b of the highest classes upstream:
//
//	r·(l·b)/(l·r)   in a leading class, with right and left eigenvectors r and l
//	(ρI − A)⁻¹·b    in any other
package perron

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

const (
	// sameRadius is the relative difference within which two eigenvalues count as equal.
	sameRadius = 1e-11
	// leastEntry is the least that a positive entry may be beside the largest, so that it stays positive.
	leastEntry = 1e-290
)

// growth is how fast a class's entries grow. They are stored divided by 2^exponent,
// because a long chain of classes can leave the range of a float64.
type growth struct{ height, exponent int }

// Scratch is memory for one call at a time. The zero value is ready to use.
type Scratch struct {
	classes
	solver
	entries      []float64 // in the classes' order
	inflow, left []float64
}

// Limit returns the limit, scaled so that its largest entry is 1, and the network's largest eigenvalue.
func (s *Scratch) Limit(ctx context.Context, g *graph.Graph) ([]float64, float64, error) {
	s.split(g)
	s.entries = buffer.Zeroed(s.entries, g.Len())
	radius, err := s.findRadii(ctx, g)
	if err != nil {
		return nil, 0, err
	}
	leaders := 0
	for _, c := range s.list {
		if c.leads(radius) {
			leaders++
		}
	}
	for k := range s.list {
		if err := s.grow(ctx, g, k, radius, leaders == 1); err != nil {
			return nil, 0, err
		}
	}
	return s.highest(), radius, nil
}

func (c class) leads(radius float64) bool { return c.radius >= radius*(1-sameRadius) }

// findRadii gives each class its radius, and each that may lead its right eigenvector.
func (s *Scratch) findRadii(ctx context.Context, g *graph.Graph) (radius float64, err error) {
	for k := range s.list {
		c := &s.list[k]
		if c.end-c.first == 1 {
			s.entries[c.first] = 1
			continue
		}
		s.load(g, &s.classes, k, false)
		c.radius, err = s.eigenvector(ctx, s.entries[c.first:c.end], radius*(1-sameRadius))
		if err != nil {
			return 0, err
		}
		radius = max(radius, c.radius)
	}
	return radius, nil
}

// grow sets the entries and growth of class k from those upstream. If only one class leads,
// its scale does not matter, and so neither does anything upstream of it.
func (s *Scratch) grow(ctx context.Context, g *graph.Graph, k int, radius float64, oneLeader bool) error {
	c := &s.list[k]
	x, leads := s.entries[c.first:c.end], c.leads(radius)
	if leads && oneLeader {
		c.height = 1
		return nil
	}
	c.growth = s.gatherInflow(g, k)
	var err error
	switch {
	case leads:
		c.height++
		err = s.project(ctx, g, k, x)
	case c.height == 0 && (oneLeader || !g.Directed()):
		return nil
	case len(x) == 1:
		x[0] = s.inflow[0] / radius
	default:
		s.load(g, &s.classes, k, false)
		err = s.solve(ctx, x, s.inflow, radius)
	}
	_, shift := math.Frexp(slices.Max(x))
	c.exponent += shift
	for i := range x {
		x[i] = max(math.Ldexp(x[i], -shift), leastEntry)
	}
	return err
}

// gatherInflow sums, for each person of class k, the entries of their predecessors in the highest
// classes upstream. The starting vector counts as a class of height 0.
func (s *Scratch) gatherInflow(g *graph.Graph, k int) growth {
	members := s.order[s.list[k].first:s.list[k].end]
	var top growth
	for _, v := range members {
		for _, u := range g.In(v) {
			if from := int(s.classOf[u]); from != k {
				top = top.faster(s.list[from].growth)
			}
		}
	}
	s.inflow = buffer.Zeroed(s.inflow, len(members))
	for i, v := range members {
		s.inflow[i] = growth{}.rescale(top, 1)
		for j, u := range g.In(v) {
			if int(s.classOf[u]) == k {
				continue
			}
			from := &s.list[s.classOf[u]]
			flow := from.rescale(top, s.entries[from.first+s.place[u]])
			if g.Weighted() {
				flow = float64(flow * entry(g, g.InWeights(v)[j]))
			}
			s.inflow[i] += flow
		}
	}
	return top
}

func (a growth) faster(b growth) growth {
	if b.height > a.height || b.height == a.height && b.exponent > a.exponent {
		return b
	}
	return a
}

// rescale converts an entry that grows like a to the scale of top, which is no slower.
func (a growth) rescale(top growth, entry float64) float64 {
	switch {
	case a.height < top.height:
		return 0
	case a.exponent == top.exponent:
		return entry
	}
	return math.Ldexp(entry, a.exponent-top.exponent)
}

// project scales right, the eigenvector of leading class k, by the share of the inflow that lies along it.
func (s *Scratch) project(ctx context.Context, g *graph.Graph, k int, right []float64) error {
	left := right
	if g.Directed() {
		s.left = buffer.Zeroed(s.left, len(right))
		left = s.left
		s.load(g, &s.classes, k, true)
		if _, err := s.eigenvector(ctx, left, 0); err != nil {
			return err
		}
	}
	scale(right, max(dot(left, s.inflow), leastEntry)/dot(left, right))
	return nil
}

// highest returns the entries by person, with 0 for all but the highest classes.
func (s *Scratch) highest() []float64 {
	var top growth
	for _, c := range s.list {
		top = top.faster(c.growth)
	}
	scores := make([]float64, len(s.order))
	var largest float64
	for _, c := range s.list {
		for i := c.first; i < c.end && c.height == top.height; i++ {
			score := max(c.rescale(top, s.entries[i]), leastEntry)
			scores[s.order[i]] = score
			largest = max(largest, score)
		}
	}
	for v := range scores {
		scores[v] /= largest
	}
	return scores
}

package centrality

import (
	"context"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

var closeness = descriptor{
	name: ByCloseness,
	Description: Description{
		Meaning:  "How few steps it takes them to reach everyone else.",
		Sampled:  true,
		Contrast: closeTogether,
	},
	cost:   cost.Distances,
	scores: Closeness,
}

// Closeness returns how near each person is to the others. Scores lie in [0, 1].
//
// In an undirected network it is (r/(n−1))·(r/Σd) over the r others reached, and 0 if r = 0.
// This is Wasserman and Faust's form, which equals (n−1)/Σd where the network is connected.
// In a directed network it is Σ(1/d)/(n−1) over outgoing distances.
//
// It searches from up to 256 people at a time, and takes O(nm) time and O(n) memory for each thread.
//
// With weights, a tie's length is the mean weight over its own. Scores may then exceed 1,
// and it takes O(nm log n) time at worst.
func Closeness(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	g = plainIfEven(g)
	if g.Weighted() {
		return weightedCloseness(ctx, g, opts)
	}
	formula := newClosenessFormula(g)
	sample := drawSample(g, opts)
	sources := sample.sources
	if sample.sources == nil {
		sources = make([]paths.Source, g.Len())
		for v := range sources {
			sources[v] = paths.Source{Person: int32(v), Weight: 1}
		}
	}
	reach, err := opts.workspace().paths.Distances(ctx, g, sources, formula.worth, opts.job(ByCloseness))
	if err != nil {
		return nil, err
	}
	scores := make([]float64, g.Len())
	if sample.sources == nil {
		for v, r := range reach {
			scores[v] = formula.score(r, 1)
		}
		return scores, nil
	}
	for v, weight := range sample.weights(g) {
		scores[v] = formula.score(reach[v], weight)
	}
	for _, v := range opts.Exact {
		if err := g.Check(v); err != nil {
			return nil, err
		}
		scores[v] = formula.score(opts.workspace().paths.From(g, v, formula.worth), 1)
	}
	return scores, nil
}

func weightedCloseness(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	kernel := &opts.workspace().weighted
	formula := newClosenessFormula(g)
	scores := make([]float64, g.Len())
	sample := drawSample(g, opts)
	if sample.sources == nil {
		mayBeReused := opts.Workspace != nil
		reach, err := kernel.Distances(ctx, g, mayBeReused, opts.job(ByCloseness))
		if err != nil {
			return nil, err
		}
		for v, r := range reach {
			scores[v] = formula.weightedScore(r, 1)
		}
		return scores, nil
	}
	if err := g.Check(opts.Exact...); err != nil {
		return nil, err
	}
	reach, err := kernel.DistancesTo(ctx, g, sample.sources, opts.job(ByCloseness))
	if err != nil {
		return nil, err
	}
	for v, weight := range sample.weights(g) {
		scores[v] = formula.weightedScore(reach[v], weight)
	}
	for i, r := range kernel.DistancesFrom(g, opts.Exact) {
		scores[opts.Exact[i]] = formula.weightedScore(r, 1)
	}
	return scores, nil
}

// closenessFormula turns sums over distances into scores. The sums are integers, so their order does not matter.
type closenessFormula struct {
	others   float64
	directed bool
	one      uint64 // 1 in the fixed-point form that sums reciprocals without overflow
}

func newClosenessFormula(g *graph.Graph) closenessFormula {
	return closenessFormula{float64(g.Len() - 1), g.Directed(), 1 << (63 - bits.Len(uint(g.Len())))}
}

// worth is one person's term in the sum: the distance, or in a directed network its reciprocal.
func (f closenessFormula) worth(distance int) uint64 {
	if f.directed {
		return (f.one + uint64(distance)/2) / uint64(distance)
	}
	return uint64(distance)
}

// score takes each source reached to stand for weight people.
func (f closenessFormula) score(r paths.Reach, weight float64) float64 {
	if r.Sources == 0 {
		return 0
	}
	if f.directed {
		return weight * float64(r.Worth) / float64(f.one) / f.others
	}
	reached := float64(r.Sources)
	return (weight * reached / f.others) * (reached / float64(r.Worth))
}

// weightedScore is score for sums of lengths.
func (f closenessFormula) weightedScore(r paths.WeightedReach, weight float64) float64 {
	if r.Worth == 0 {
		return 0
	}
	if f.directed {
		return weight * r.Worth / f.others
	}
	return (weight * r.People / f.others) * (r.People / r.Worth)
}

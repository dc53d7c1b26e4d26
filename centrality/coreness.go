package centrality

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/cost"
)

// ByCoreness names the measure that [Coreness] computes. It is not among [Measures].
const ByCoreness Measure = "coreness"

var coreness = descriptor{
	name: ByCoreness,
	Description: Description{
		Meaning:        "How deep they lie in a group whose members all have many ties to each other.",
		Contrast:       usualContrast,
		IgnoresWeights: true,
	},
	cost:   cost.TiesPass,
	scores: Coreness,
}

// Coreness returns each person's core number: the largest k for which they lie in a subnetwork where
// everyone has k contacts or more (Seidman 1983). Weights are ignored, and so is direction:
// a mutual pair is one tie.
//
// It follows Batagelj and Zaversnik, "An O(m) algorithm for cores decomposition of networks" (2003).
// People are removed one at a time, always one with the fewest contacts left, and that count is their
// core number. A removal lowers each contact's count by one, but never below that of the person removed.
// People are kept sorted by count, in one bucket for each count, so that lowering a count is one swap.
//
// It takes O(n + m) time, on one thread.
func Coreness(ctx context.Context, g *graph.Graph, opts Options) ([]float64, error) {
	const cancelEvery = 1 << 14 // people removed between looks at the context
	meter := parallel.NewMeter(opts.Progress, string(ByCoreness), 1)
	g = g.Unweighted().Undirected()
	buckets := newDegreeBuckets(g)
	scores := make([]float64, g.Len())
	for i := range scores {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v := buckets.order[i]
		scores[v] = float64(buckets.degree[v])
		for _, w := range g.Out(v) {
			if buckets.degree[w] > buckets.degree[v] {
				buckets.lower(w)
			}
		}
	}
	meter.Finish()
	return scores, nil
}

// degreeBuckets keeps people sorted by a degree that can only fall.
type degreeBuckets struct {
	degree []int32
	order  []int32 // people, by increasing degree
	place  []int32 // of each person in order
	start  []int32 // where each degree's bucket starts in order
}

func newDegreeBuckets(g *graph.Graph) degreeBuckets {
	n := g.Len()
	b := degreeBuckets{
		degree: make([]int32, n),
		order:  make([]int32, n),
		place:  make([]int32, n),
		start:  make([]int32, n+1),
	}
	for v := range int32(n) {
		b.degree[v] = int32(g.Degree(v))
		b.start[b.degree[v]+1]++
	}
	for degree := range n {
		b.start[degree+1] += b.start[degree]
	}
	next := slices.Clone(b.start)
	for v, degree := range b.degree {
		b.put(int32(v), next[degree])
		next[degree]++
	}
	return b
}

func (b *degreeBuckets) put(v, place int32) {
	b.order[place] = v
	b.place[v] = place
}

// lower swaps v to the front of its bucket, and hands that place to the bucket before.
func (b *degreeBuckets) lower(v int32) {
	front := b.start[b.degree[v]]
	b.put(b.order[front], b.place[v])
	b.put(v, front)
	b.start[b.degree[v]]++
	b.degree[v]--
}

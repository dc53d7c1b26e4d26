package generate

import (
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// SmallWorld builds a ring in which everyone is tied to their degree nearest neighbours, then
// with chance rewire moves the far end of each tie to a random person (Watts and Strogatz 1998).
// The degree must be even. It takes O(n·degree²) time at worst.
func SmallWorld(n, degree int, rewire float64, seed uint64) (*graph.Graph, error) {
	if err := checkSize(n, float64(n)*float64(degree)/2); err != nil {
		return nil, err
	}
	if degree < 2 || degree >= n || degree%2 != 0 {
		return nil, fmt.Errorf("the degree must be even, at least 2 and below the number of people (%d), not %d",
			n, degree)
	}
	if !(rewire >= 0 && rewire <= 1) {
		return nil, fmt.Errorf("the rewiring chance must be between 0 and 1, not %g", rewire)
	}
	ties := make([]graph.Tie, 0, n*degree/2)
	for step := 1; step <= degree/2; step++ {
		for v := range n {
			ties = append(ties, tie(v, (v+step)%n))
		}
	}
	ring, err := numbered(n, ties)
	if err != nil {
		return nil, err
	}
	r := rng.New(seed, "small-world")
	draft := graph.NewDraft(ring)
	for _, t := range ties {
		if r.Float64() < rewire && draft.View().Degree(t.From) < n-1 {
			for !draft.Add(t.From, r.Int32N(int32(n))) {
				// Draw again until the new end is a stranger.
			}
			draft.Remove(t.From, t.To)
		}
	}
	return draft.Freeze(), nil
}

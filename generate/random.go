package generate

import (
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Random ties each pair of people with the same chance, set so that the expected mean
// degree is degree (Erdős and Rényi 1959, in Gilbert's form). It skips from one tie to the
// next (Batagelj and Brandes 2005), and so takes O(n + m) time.
func Random(n int, degree float64, seed uint64) (*graph.Graph, error) {
	if err := checkSize(n, float64(n)*degree/2); err != nil {
		return nil, err
	}
	if !(degree >= 0 && degree <= float64(n-1)) {
		return nil, fmt.Errorf("the mean degree of %d people must be between 0 and %d, not %g", n, n-1, degree)
	}
	if degree == 0 {
		return numbered(n, nil)
	}
	r := rng.New(seed, "random")
	logMiss := portable.Log1p(-degree / float64(n-1))
	var ties []graph.Tie
	// Pairs (w, v) with w < v are taken row by row. The number of misses before the next tie is geometric.
	for v, w := 1, -1; ; {
		w += 1 + int(min(portable.Log1p(-float64(r.Float64()))/logMiss, float64(n)*float64(n)))
		for ; w >= v && v < n; v++ {
			w -= v
		}
		if v >= n {
			return numbered(n, ties)
		}
		ties = append(ties, tie(w, v))
	}
}

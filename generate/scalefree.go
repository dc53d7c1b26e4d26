package generate

import (
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// ScaleFree grows a network by preferential attachment (Barabási and Albert 1999).
// It starts from links+1 people who all know each other. Each later person is tied to
// links distinct earlier ones, chosen in proportion to their degree. It takes O(n·links) time.
func ScaleFree(n, links int, seed uint64) (*graph.Graph, error) {
	if err := checkSize(n, float64(links)*(float64(n)-float64(float64(links+1)/2))); err != nil {
		return nil, err
	}
	if links < 1 || links >= n {
		return nil, fmt.Errorf("links must be at least 1 and below the number of people (%d), not %d", n, links)
	}
	r := rng.New(seed, "scale-free")
	ties := make([]graph.Tie, 0, links*n-links*(links+1)/2)
	for v := range links + 1 {
		for w := range v {
			ties = append(ties, tie(w, v))
		}
	}
	chosenBy := make([]int32, n)
	for v := int32(links + 1); int(v) < n; v++ {
		for earlier := ties; len(ties) < len(earlier)+links; {
			// An end of a random tie is a person drawn in proportion to their degree.
			t := rng.Pick(r, earlier)
			if w := [2]int32{t.From, t.To}[r.IntN(2)]; chosenBy[w] != v {
				chosenBy[w] = v
				ties = append(ties, graph.Tie{From: w, To: v})
			}
		}
	}
	return numbered(n, ties)
}

package community

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// plainBetweennessByLength gives each tie its share of all shortest paths, by Floyd and Warshall's method in whole
// numbers, which do not round. Weights must be whole numbers up to 6.
func plainBetweennessByLength(g *graph.Graph) map[graph.Tie]float64 {
	const commonMultiple, far = 60, 1 << 20
	type route struct{ length, count int }
	n := int32(g.Len())
	length := func(v, w int32) int { return commonMultiple / int(g.Weight(v, w)) }
	routes := make([][]route, n)
	for v := range n {
		routes[v] = slices.Repeat([]route{{far, 0}}, int(n))
		for _, w := range g.Out(v) {
			routes[v][w] = route{length(v, w), 1}
		}
	}
	for via := range n {
		for v := range n {
			for w := range n {
				first, second := routes[v][via], routes[via][w]
				switch through := first.length + second.length; {
				case through < routes[v][w].length:
					routes[v][w] = route{through, first.count * second.count}
				case through == routes[v][w].length:
					routes[v][w].count += first.count * second.count
				}
			}
		}
	}
	for v := range n {
		routes[v][v] = route{0, 1}
	}
	betweenness := map[graph.Tie]float64{}
	for t := range g.Ties() {
		for v := range n {
			for w := range n {
				before, after := routes[v][t.From], routes[t.To][w]
				if before.length+length(t.From, t.To)+after.length == routes[v][w].length {
					betweenness[t] += float64(before.count*after.count) / float64(routes[v][w].count)
				}
			}
		}
	}
	return betweenness
}

func TestWeightedGirvanNewmanKeepsEveryTiesBetweenness(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// With these weights many paths are equally long but for rounding, as 1/2 + 1/3 + 1/6 and 1.
		g := testnet.WeighAtRandom(testnet.Any(2, 11).Draw(t, "network"), 6, rapid.Uint64().Draw(t, "weights"))
		c := newTieRemover(newRun(g), rapid.Bool().Draw(t, "remember"))
		draft := graph.NewDraft(g)
		c.countAll()
		flowOfPair := c.unit
		if !g.Directed() {
			flowOfPair *= 2
		}
		for range c.ties {
			chosen := c.mostBetween()
			want := plainBetweennessByLength(draft.View())
			score := func(tie graph.Tie) float64 { return want[tie] / g.Weight(tie.From, tie.To) }
			for i, tie := range c.ties {
				if got := float64(c.workers[0].flow[i]) / flowOfPair; math.Abs(got-want[tie]) > 1e-9 {
					t.Fatalf("%v has betweenness %v, want %v", tie, got, want[tie])
				}
				if score(tie) > score(c.ties[chosen])+1e-6 {
					t.Fatalf("removed %v before %v", c.ties[chosen], tie)
				}
			}
			if !draft.Remove(c.ties[chosen].From, c.ties[chosen].To) {
				t.Fatalf("removed %v twice", c.ties[chosen])
			}
			c.remove(chosen)
		}
	})
}

package influence_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// Dense networks take the kernel through its sweeps, and sparse ones through telling alone.
func TestFixedThresholdsAgreeWithAPlainLoop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(13, 80).Draw(t, "people")
		g := testnet.Random(n, n*rapid.IntRange(1, 20).Draw(t, "density"), rapid.Bool().Draw(t, "directed"),
			rapid.Uint64().Draw(t, "seed"))
		thresholds := map[int32]int{}
		active := map[int32]bool{0: true}
		for v := range int32(n) {
			thresholds[v] = rapid.IntRange(1, len(g.In(v))+1).Draw(t, "threshold")
		}
		for range n {
			for v := range int32(n) {
				activePredecessors := 0
				for _, w := range g.In(v) {
					if active[w] {
						activePredecessors++
					}
				}
				if activePredecessors >= thresholds[v] {
					active[v] = true
				}
			}
		}
		got, err := influence.Estimate(context.Background(), g, 0, influence.LT,
			influence.Options{Rules: influence.Rules{FixedThresholds: thresholds}, Runs: 128, Threads: 1})
		if err != nil || got.Mean != float64(len(active)-1) {
			t.Fatalf("got %v, %v; want %d", got.Mean, err, len(active)-1)
		}
	})
}

func ExampleExact() {
	g := graph.FromPairs([][2]string{{"a", "b"}, {"b", "c"}}, false)
	result, _ := influence.Exact(context.Background(), g, 0, influence.IC, influence.Rules{Chance: new(0.5)})
	fmt.Println(result.Mean, result.Each)
	// Output: 0.75 [0 0.5 0.25]
}

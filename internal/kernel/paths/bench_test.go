package paths

import (
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func BenchmarkBetweenness(b *testing.B) {
	networks := []struct {
		name string
		g    *graph.Graph
	}{
		{"grid", testnet.Grid(50, false)},
		{"roads", roads(50, false, 1)},
		{"ring", ring(2000, false)},
		{"thin", testnet.Random(2000, 3000, false, 1)},
		{"medium", testnet.Random(1000, 5000, false, 1)},
		{"dense", testnet.Random(1000, 20000, false, 1)},
	}
	for _, network := range networks {
		for _, k := range kernels() {
			b.Run(network.name+"/"+k.name, func(b *testing.B) {
				s := Scratch{counters: []*pathCounter{{kernel: k}}}
				for b.Loop() {
					if _, err := s.Betweenness(b.Context(), network.g, nil, Job{Threads: 1}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

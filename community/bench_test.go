package community_test

import (
	"testing"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

func BenchmarkDetect(b *testing.B) {
	for _, d := range community.Detectors() {
		b.Run(string(d), func(b *testing.B) {
			file := "data/benchmark/facebook_combined.txt"
			if d == community.Betweenness || d == community.Spinglass {
				file = "data/paper/0.edges"
			}
			network, err := graphio.ReadFile(b.Context(), testnet.Shared(b, file), graphio.ReadOptions{})
			if err != nil {
				b.Fatal(err)
			}
			for seed := uint64(0); b.Loop(); seed++ {
				b.ReportMetric(detect(b, network.Graph, d, community.Options{Seed: seed}).Modularity, "Q")
			}
		})
	}
}

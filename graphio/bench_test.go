package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graphio"
)

func BenchmarkReadEdgeList(b *testing.B) {
	for _, people := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(people), func(b *testing.B) {
			g, _ := generate.ScaleFree(people, 10, 1)
			file := written(b, graphio.New(g), graphio.EdgeList)
			for b.Loop() {
				if _, err := graphio.Read(b.Context(), strings.NewReader(file), "file", graphio.ReadOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

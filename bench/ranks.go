package main

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/graph"
)

// judgedRanks are a person's ranks by degree, closeness and betweenness.
type judgedRanks [3]int

// ranksByIgraph ranks one person in each of some connected, undirected networks, by weight where they have weights.
func ranksByIgraph(ctx context.Context, person int32, networks ...*graph.Graph) []judgedRanks {
	var ranks []judgedRanks
	for _, reply := range igraph.ask(ctx, peerRequest{Task: "rank", Person: person}, networks...) {
		ranks = append(ranks, reply.Ranks)
	}
	return ranks
}

func (r judgedRanks) obscurity() float64 {
	return geometricMean([]float64{float64(r[0]), float64(r[1]), float64(r[2])})
}

func (r judgedRanks) String() string { return fmt.Sprintf("%d, %d, %d", r[0], r[1], r[2]) }

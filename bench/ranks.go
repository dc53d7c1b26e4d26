package main

import (
	"context"
	_ "embed"
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

//go:embed ranks.py
var ranksScript string

// judgedRanks are a person's ranks by degree, closeness and betweenness.
type judgedRanks [3]int

// ranksByIgraph ranks one person in each of some connected, undirected networks, by weight where they have weights.
func ranksByIgraph(ctx context.Context, person int32, networks ...*graph.Graph) []judgedRanks {
	request := struct {
		Person   int32          `json:"person"`
		Networks []peer.Network `json:"networks"`
	}{Person: person}
	for _, g := range networks {
		request.Networks = append(request.Networks, peer.Describe(g))
	}
	return must(peer.Run[[]judgedRanks](ctx, "igraph", ranksScript, request))
}

func (r judgedRanks) obscurity() float64 {
	return geometricMean([]float64{float64(r[0]), float64(r[1]), float64(r[2])})
}

func (r judgedRanks) String() string { return fmt.Sprintf("%d, %d, %d", r[0], r[1], r[2]) }

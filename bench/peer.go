package main

import (
	"context"
	_ "embed"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/peer"
)

//go:embed peer.py
var peerScript string

type peerRequest struct {
	Task     string         `json:"task"`
	Name     string         `json:"name"`
	Runs     int            `json:"runs"`
	Networks []peer.Network `json:"networks"`
}

type peerReply struct {
	Seconds    float64               `json:"seconds"`
	Partitions []community.Partition `json:"partitions"`
}

// ask returns a reply for each network, which is nil where the peer failed on it.
func ask(ctx context.Context, task, name string, runs int, networks ...*graph.Graph) []*peerReply {
	request := peerRequest{Task: task, Name: name, Runs: runs}
	for _, g := range networks {
		request.Networks = append(request.Networks, peer.Describe(g))
	}
	return must(peer.Run[[]*peerReply](ctx, "igraph", peerScript, request))
}

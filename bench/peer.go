package main

import (
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

//go:embed peer.py
var peerScript string

type peerRequest struct {
	Task     string         `json:"task"`
	Name     string         `json:"name"`
	Runs     int            `json:"runs"`
	Limit    float64        `json:"limit"`
	Networks []peer.Network `json:"networks"`
}

type peerReply struct {
	Seconds    float64               `json:"seconds"`
	Partitions []community.Partition `json:"partitions"`
	// stopped says that Seconds is only the limit, which the peer passed.
	stopped bool
}

// ask returns a reply for each network, which is nil where the peer failed on it.
func ask(ctx context.Context, task, name string, runs int, networks ...*graph.Graph) []*peerReply {
	request := peerRequest{Task: task, Name: name, Runs: runs}
	for _, g := range networks {
		request.Networks = append(request.Networks, peer.Describe(g))
	}
	return must(peer.Run[[]*peerReply](ctx, "igraph", peerScript, request))
}

// askWithin stops a peer that is slower than the limit.
func askWithin(ctx context.Context, task, name string, runs int, limit float64, g *graph.Graph) *peerReply {
	replies, err := peer.Run[[]*peerReply](ctx, "igraph", peerScript,
		peerRequest{task, name, runs, limit, []peer.Network{peer.Describe(g)}})
	if err != nil && strings.Contains(err.Error(), "alarm clock") {
		return &peerReply{Seconds: limit, stopped: true}
	}
	return must(replies, err)[0]
}

// times says how many times faster than the peer our seconds are.
func (r *peerReply) times(ours float64) string {
	ratio := fmt.Sprintf("%.1f×", r.Seconds/ours)
	if r.stopped {
		return "over " + ratio
	}
	return ratio
}

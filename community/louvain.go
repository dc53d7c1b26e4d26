package community

import (
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// louvain follows Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large
// networks" (2008). It starts with everyone alone, and repeats two phases until nothing moves:
//
//  1. Local moving: each node in turn joins the neighbouring community that raises modularity most.
//  2. Aggregation: each community becomes one node of the next level's network.
//
// Putting a lone node of degree k into a community of total degree Σ, to which its ties weigh w, changes Q by
//
//	ΔQ = (w·2m − γ·k·Σ) / 2m²
//
// at resolution γ. Gains here are the numerator. Where the paper sweeps over all nodes again and again, this
// looks again only at those whose contacts have moved. A level takes about O(m) time.
func louvain(r *run) []int32 {
	if r.net.unit {
		return r.Workspace.byCount.localMover.louvain(r, r.counts())
	}
	return r.Workspace.byWeight.localMover.louvain(r, r.net)
}

func (m *localMover[W]) louvain(r *run, net *weighted[W]) []int32 {
	m.configure(r)
	random := rng.NewStream(r.Seed, "louvain")
	m.separate(net)
	m.moveNodes(r.ctx, net, random, untilStill)
	return m.mergeCommunities(r, net, random, r.meter)
}

// mergeCommunities runs Louvain's higher levels on the people's labels, and returns each person's community.
func (m *localMover[W]) mergeCommunities(r *run, net *weighted[W], random *rng.Stream, meter *parallel.Meter) []int32 {
	m.node = identity(m.node, net.len())
	for level := 0; r.ctx.Err() == nil; level++ {
		count := renumber(m.labels, m.scratch[:net.len()])
		if count == net.len() {
			break
		}
		for v, node := range m.node {
			m.node[v] = m.labels[node]
		}
		m.aggregate(&m.levels[level%2], net, m.labels, count, r.Threads)
		net = &m.levels[level%2]
		meter.Add(progressTicks >> (level + 1))
		m.separate(net)
		m.moveNodes(r.ctx, net, random, untilStill)
	}
	return m.node
}

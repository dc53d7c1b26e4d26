package community

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// leidenStableRise is the rise in modularity at or below which an iteration is the last.
// In a large network some node can nearly always gain a little.
const leidenStableRise = 1e-4

// leiden follows Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
//
// Louvain can leave a community in pieces, and never splits what it has aggregated. Leiden puts a phase between
// Louvain's two. One iteration does this at each level, until every community is one node:
//
//  1. Local moving, as in [louvain].
//  2. Refinement: each community is split into well-connected parts.
//  3. Aggregation: each part becomes a node, which starts in the community that the part came from.
//
// Iterations repeat, each from the last one's partition, until modularity is stable. Unlike in the paper, a
// community that an iteration left unchanged is not refined again until it changes. An iteration takes about O(m) time.
func leiden(r *run) []int32 {
	if r.net.unit {
		return r.Workspace.byCount.localMover.leiden(r, r.counts())
	}
	return r.Workspace.byWeight.localMover.leiden(r, r.net)
}

func (m *localMover[W]) leiden(r *run, net *weighted[W]) []int32 {
	m.configure(r)
	random := rng.New(r.Seed, "leiden")
	m.found = identity(m.found, net.len())
	m.scratch = buffer.Sized(m.scratch, net.len())
	m.before = m.before[:0]
	for round := 1; r.ctx.Err() == nil; round++ {
		if rise := m.improve(r, net, random); rise <= leidenStableRise {
			break
		}
		// The number of rounds is unknown, so progress follows a series that sums to the total.
		r.meter.Add(progressTicks / (round + 3) / (round + 4) * 4)
	}
	return m.found
}

// improve runs one iteration from the partition found so far, and returns the rise in modularity.
func (m *localMover[W]) improve(r *run, net *weighted[W], random *rand.Rand) (rise float64) {
	ctx := r.ctx
	m.node = identity(m.node, net.len())
	m.labels = append(m.labels[:0], m.found...)
	m.tiesHome = buffer.Zeroed(m.tiesHome, net.len())
	isFirst := len(m.before) == 0
	if !isFirst {
		m.countTiesHome(net)
	}
	for level := 0; ctx.Err() == nil; level++ {
		rise += m.moveNodes(ctx, net, random)
		communities := renumber(m.labels, m.scratch[:net.len()])
		if communities == net.len() {
			break
		}
		m.refine(r, net, communities, random, level == 0 && !isFirst)
		parts := renumber(m.part, m.scratch[:net.len()])
		if parts == net.len() {
			// Refinement joined nothing, so only aggregating whole communities makes progress.
			parts = communities
			copy(m.part, m.labels)
		}
		m.aggregateParts(&m.levels[level%2], net, parts)
		net = &m.levels[level%2]
	}
	m.before = append(m.before[:0], m.found...)
	for v, node := range m.node {
		m.found[v] = m.labels[node]
	}
	return rise
}

// countTiesHome sums each person's ties into their own community.
func (m *localMover[W]) countTiesHome(net *weighted[W]) {
	labels := m.labels
	for v, own := range labels {
		contacts, weights := net.row(int32(v))
		weights = weights[:len(contacts)]
		var ties W
		for i, w := range contacts {
			ties += W(weights[i] * W(bit.If(labels[w] == own)))
		}
		m.tiesHome[v] = ties
	}
}

// aggregateParts makes each refined part of net a node of next, in the community that the part came from.
func (m *localMover[W]) aggregateParts(next, net *weighted[W], parts int) {
	m.partCut = buffer.Zeroed(m.partCut, parts)
	for node, part := range m.part {
		m.partCut[part] += m.tiesHome[node]
	}
	m.aggregate(next, net, m.part, parts)
	for v, node := range m.node {
		m.node[v] = m.part[node]
	}
	for node, part := range m.part {
		m.labels[part] = m.labels[node] // parts are numbered as met, so part ≤ node
	}
	for part, cut := range m.partCut {
		m.tiesHome[part] = cut - m.inside[part]
	}
	m.labels = m.labels[:parts]
}

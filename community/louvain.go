package community

import (
	"context"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// localMover moves nodes between communities to raise modularity. Louvain and Leiden share it.
type localMover[W weight] struct {
	aggregator[W]
	queue      nodeQueue
	levels     [2]weighted[W] // the current level and the next, in turn
	labels     []int32        // each node's community
	volume     []float64      // each community's degree
	tiesHome   []W            // each node's ties into its own community
	empty      []int32        // labels that no node holds
	node       []int32        // each person's node at the current level
	scratch    []int32
	resolution float64 // γ
	margin     float64 // what a move must gain, for each unit of the node's degree
	refiner[W]
}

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
	random := rng.New(r.Seed, "louvain")
	m.node = identity(m.node, net.len())
	m.scratch = buffer.Sized(m.scratch, net.len())
	for level := 0; r.ctx.Err() == nil; level++ {
		m.labels = identity(m.labels, net.len())
		m.tiesHome = buffer.Zeroed(m.tiesHome, net.len())
		m.moveNodes(r.ctx, net, random)
		count := renumber(m.labels, m.scratch[:net.len()])
		if count == net.len() {
			break
		}
		for v, node := range m.node {
			m.node[v] = m.labels[node]
		}
		m.aggregate(&m.levels[level%2], net, m.labels, count)
		net = &m.levels[level%2]
		r.meter.Add(progressTicks >> (level + 1))
	}
	return m.node
}

// gainRounding bounds the rounding in the gain of a move that is worth making, as a share of k·2m.
// A move must gain more, or nodes could move in a circle for ever.
const gainRounding = 0x1p-44

// configure takes the settings of a run.
func (m *localMover[W]) configure(r *run) {
	m.resolution = r.Resolution
	m.randomness = refineRandomness * r.net.meanWeight()
	m.margin = gainRounding * r.net.total
	if r.net.unit && m.resolution == 1 {
		m.margin = 0 // gains are whole numbers, which compare exactly
	}
}

// moveNodes moves each node to the community, perhaps a new one, that suits it best. It needs tiesHome set,
// and returns the rise in modularity.
func (m *localMover[W]) moveNodes(ctx context.Context, net *weighted[W], random *rand.Rand) (rise float64) {
	labels := m.labels
	m.volume = buffer.Zeroed(m.volume, net.len())
	m.empty = m.empty[:0]
	used := buffer.Zeroed(m.scratch, net.len())
	for v, label := range labels {
		m.volume[label] += net.degree[v]
		used[label] = 1
	}
	for label := range used {
		if used[label] == 0 {
			m.empty = append(m.empty, int32(label))
		}
	}
	m.reset(net.len())
	m.queue.fill(net.len(), random)
	for step := 1; m.queue.count > 0 && (step%cancelEvery != 0 || ctx.Err() == nil); step++ {
		v := m.queue.pop()
		own, degree := labels[v], net.degree[v]
		scaled := degree * m.resolution
		stay := modularityGain(net, m.tiesHome[v], scaled, m.volume[own]-degree)
		best, bestGain := own, stay+float64(degree*m.margin)
		if bestGain >= (degree-float64(m.tiesHome[v]))*net.total {
			continue // all its other ties together could not offer more
		}
		m.addRow(net, v, labels)
		m.volume[own] -= degree
		for _, label := range m.touched {
			if gain := modularityGain(net, m.sum[label], scaled, m.volume[label]); gain > bestGain {
				best = label
				bestGain = gain
			}
		}
		if last := len(m.empty) - 1; bestGain < 0 && last >= 0 {
			best = m.empty[last]
			bestGain = 0
			m.empty = m.empty[:last]
		}
		m.volume[best] += degree
		if best != own {
			labels[v] = best
			m.tiesHome[v] = m.sum[best]
			rise = rise + bestGain - stay
			if m.volume[own] == 0 {
				m.empty = append(m.empty, own)
			}
			m.updateContacts(net, v, own)
		}
		m.clear()
	}
	return 2 * rise / (net.total * net.total)
}

// modularityGain is 2m²·ΔQ for joining two sets of nodes with these total degrees and so many ties between them.
func modularityGain[W weight](net *weighted[W], ties W, degree, otherDegree float64) float64 {
	return float64(float64(ties)*net.total) - float64(degree*otherDegree)
}

// updateContacts brings v's contacts up to date after v has left a community, and queues those outside its new one.
func (m *localMover[W]) updateContacts(net *weighted[W], v, from int32) {
	contacts, weights := net.row(v)
	labels, home, to := m.labels, m.tiesHome, m.labels[v]
	for i, w := range contacts {
		home[w] += W(weights[i] * W(bit.If(labels[w] == to)-bit.If(labels[w] == from)))
	}
	m.queue.pushOutsiders(contacts, labels, to)
}

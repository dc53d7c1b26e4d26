package community

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// localMover moves nodes between communities to raise modularity. Louvain and Leiden share it.
type localMover[W weight] struct {
	tally[W]
	aggregator[W]
	queue      nodeQueue
	levels     [2]weighted[W] // the current level and the next, in turn
	labels     []int32        // each node's community
	volume     []float64      // each community's degree
	pulls      []pull[W]      // on each node
	empty      []int32        // labels that no node holds
	node       []int32        // each person's node at the current level
	scratch    []int32
	resolution float64 // γ
	margin     float64 // what a move must gain, for each unit of the node's degree
	refiner[W]
}

// pull is how strongly a node's ties hold it in its community, and how strongly they could draw it away.
type pull[W weight] struct {
	home W // the weight of its ties into its own community
	away W // at least that of its ties into any one other
}

// separate puts each node in a community of its own.
func (m *localMover[W]) separate(net *weighted[W]) {
	m.labels = identity(m.labels, net.len())
	m.pulls = buffer.Sized(m.pulls, net.len())
	for v, degree := range net.degree {
		m.pulls[v] = pull[W]{away: W(degree)}
	}
}

// gainRounding bounds the rounding in the gain of a move that is worth making, as a share of k·2m.
// A move must gain more, or nodes could move in a circle for ever.
const gainRounding = 0x1p-44

// configure takes the settings of a run.
func (m *localMover[W]) configure(r *run) {
	m.scratch = buffer.Sized(m.scratch, r.net.len())
	m.resolution = r.Resolution
	m.randomness = refineRandomness * r.net.meanWeight()
	m.margin = gainRounding * r.net.total
	if r.net.unit && m.resolution == 1 {
		m.margin = 0 // gains are whole numbers, which compare exactly
	}
}

// untilStill sets no limit on the visits of [localMover.moveNodes].
const untilStill = math.MaxInt

// moveNodes moves each node to the community, perhaps a new one, that suits it best, until none is queued or it has
// made so many visits. It needs the pulls set, keeps them true, and returns the rise in modularity.
//
// Most visits after a node's first end in no move. The pulls show that without reading the node's ties.
func (m *localMover[W]) moveNodes(ctx context.Context, net *weighted[W], random *rng.Stream, visits int) float64 {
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
	rise := 0.0
	for step := 1; m.queue.count > 0 && step <= visits; step++ {
		if step%cancelEvery == 0 && ctx.Err() != nil {
			break
		}
		v := m.queue.pop()
		own, degree := labels[v], net.degree[v]
		scaled := degree * m.resolution
		pulls := &m.pulls[v]
		pulls.away = min(pulls.away, W(degree)-pulls.home)
		stay := modularityGain(net, pulls.home, scaled, m.volume[own]-degree)
		needed := stay + float64(degree*m.margin)
		if needed >= float64(pulls.away)*net.total {
			continue // no other community could offer more, even if it had no degree
		}
		m.volume[own] -= degree
		best, gain := m.choose(net, v, scaled, needed)
		m.volume[best] += degree
		if best != own {
			labels[v] = best
			rise = rise + gain - stay
			if m.volume[own] == 0 {
				m.empty = append(m.empty, own)
			}
			m.updateContacts(net, v, own)
		}
	}
	return 2 * rise / (net.total * net.total)
}

// choose returns the community that v gains most by joining, or its own if none gives more than is needed.
// scaled is γ times v's degree. It sets v's pulls as they are in that community.
func (m *localMover[W]) choose(net *weighted[W], v int32, scaled, needed float64) (best int32, bestGain float64) {
	m.addRow(net, v, m.labels)
	best, bestGain = m.labels[v], needed
	home := m.pulls[v].home
	sum, volume := m.sum, m.volume[:len(m.sum)]
	var most, second W // the two greatest sums of ties
	for _, label := range m.touched {
		ties := sum[label]
		sum[label] = 0
		second = max(second, min(most, ties))
		most = max(most, ties)
		if gain := modularityGain(net, ties, scaled, volume[label]); gain > bestGain {
			best = label
			bestGain = gain
			home = ties
		}
	}
	m.touched = m.touched[:0]
	if last := len(m.empty) - 1; bestGain < 0 && last >= 0 {
		best = m.empty[last]
		bestGain = 0
		home = 0
		m.empty = m.empty[:last]
	}
	m.pulls[v] = pull[W]{home: home, away: most}
	if home == most {
		m.pulls[v].away = second
	}
	return best, bestGain
}

// modularityGain is 2m²·ΔQ for joining two sets of nodes with these total degrees and so many ties between them.
func modularityGain[W weight](net *weighted[W], ties W, degree, otherDegree float64) float64 {
	return float64(float64(ties)*net.total) - float64(degree*otherDegree)
}

// updateContacts brings v's contacts up to date after v has left a community, and queues those outside its new one.
func (m *localMover[W]) updateContacts(net *weighted[W], v, from int32) {
	contacts, weights := net.row(v)
	weights = weights[:len(contacts)]
	labels, to := m.labels, m.labels[v]
	pulls, waiting := m.pulls[:len(labels)], m.queue.waiting[:len(labels)]
	for i, w := range contacts {
		label := labels[w]
		outside := bit.If(label != to)
		pulls[w].home += W(weights[i] * W(1-outside-bit.If(label == from)))
		pulls[w].away += W(weights[i] * W(outside))
		if outside&^bit.If(waiting[w]) != 0 { // one branch, which is seldom taken
			m.queue.push(w)
		}
	}
}

package community

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	// refineRandomness is the paper's θ, in mean weights: the higher, the more often a node joins a part that is not
	// its best.
	refineRandomness = 0.01
	// tiesWorthAThread is the least work that repays starting a thread.
	tiesWorthAThread = 8000
	// noiseMultiplier is that of Knuth's linear congruential generator, whose top byte picks a quantile of [gumbel].
	noiseMultiplier = 6364136223846793005
)

// refiner is the scratch memory of Leiden's refinement, which splits each community into well-connected parts.
type refiner[W weight] struct {
	randomness float64   // θ, in the network's unit of weight
	part       []int32   // each node's part, which is numbered as the node that it grew from
	partVolume []float64 // each part's degree
	partCut    []W       // the weight from each part to the rest of its community
	grown      []bool    // whether a node has been joined, and so must stay
	found      []int32   // each person's community after the last iteration
	// before and fresh are the last iteration's start, and the communities that it changed.
	before []int32
	fresh  []bool
	// tallies has one for each worker.
	tallies []tally[W]
}

// refine starts with every node alone, and lets each lone node join a part of its own community.
// Communities do not affect each other, so they are shared out among threads.
func (m *localMover[W]) refine(r *run, net *weighted[W], communities int, random *rand.Rand, spareStable bool) {
	n, labels := net.len(), m.labels
	m.part = identity(m.part, n)
	m.partVolume = append(m.partVolume[:0], net.degree...)
	m.partCut = append(m.partCut[:0], m.tiesHome[:n]...)
	m.grown = buffer.Zeroed(m.grown, n)
	clear(m.volume)
	for v, label := range labels {
		m.volume[label] += net.degree[v]
	}
	if spareStable {
		m.keepUnchangedWhole()
	}
	m.queue.fill(n, random)
	// Chain each community's nodes, in that random order.
	m.first = buffer.Zeroed(m.first, communities)
	m.next = buffer.Sized(m.next, n)
	for _, v := range m.queue.ring {
		m.next[v] = m.first[labels[v]]
		m.first[labels[v]] = v + 1
	}
	workers := parallel.Workers(r.Threads, len(net.to)/tiesWorthAThread)
	salt := random.Uint64()
	if len(m.tallies) < workers {
		m.tallies = make([]tally[W], workers)
	}
	for i := range workers {
		m.tallies[i].reset(n)
	}
	// The only error is a cancellation, which Detect reports.
	_ = parallel.For(r.ctx, workers, communities, func(worker, label int) error {
		ties := m.tallies[worker] // a copy, so that workers share no cache line
		visited := 0
		for v := m.first[label] - 1; v >= 0; v = m.next[v] - 1 {
			visited++
			if visited%cancelEvery == 0 && r.ctx.Err() != nil {
				break
			}
			if !m.grown[v] && m.wellConnected(net, v) {
				m.join(net, v, &ties, rng.Mix(salt+uint64(v)))
			}
		}
		return nil
	})
}

// keepUnchangedWhole makes one part of each community that has the same people as before the last iteration.
func (m *localMover[W]) keepUnchangedWhole() {
	first := buffer.Zeroed(m.scratch, len(m.labels))
	firstBefore := buffer.Zeroed(m.first, len(m.labels))
	m.first = firstBefore
	m.fresh = buffer.Zeroed(m.fresh, len(m.labels))
	for v, label := range m.labels {
		if first[label] == 0 {
			first[label] = int32(v) + 1
		}
		if firstBefore[m.before[v]] == 0 {
			firstBefore[m.before[v]] = int32(v) + 1
		}
		// Two partitions share a community if each of its people has the same first person in both.
		if now, then := first[label]-1, firstBefore[m.before[v]]-1; now != then {
			m.fresh[label] = true
			m.fresh[m.labels[then]] = true
		}
	}
	for v, label := range m.labels {
		if !m.fresh[label] {
			m.part[v] = first[label] - 1
			m.grown[v] = true
		}
	}
}

// wellConnected reports whether a part has as many ties to the rest of its community as chance would give.
func (m *localMover[W]) wellConnected(net *weighted[W], part int32) bool {
	rest := m.volume[m.labels[part]] - m.partVolume[part]
	return float64(m.partCut[part])*net.total >= m.resolution*m.partVolume[part]*rest
}

// gumbel holds quantiles of the Gumbel distribution. Adding such noise to each of some numbers and taking
// the highest draws one of them with odds exp(number), without computing any exponential.
var gumbel = func() (quantiles [256]float64) {
	for i := range quantiles {
		quantiles[i] = -portable.Log(-portable.Log((float64(i) + 0.5) / float64(len(quantiles))))
	}
	return quantiles
}()

// join draws among the parts that v would not harm, its own included, with odds of exp(gain/θ).
func (m *localMover[W]) join(net *weighted[W], v int32, ties *tally[W], noise uint64) {
	contacts, weights := net.row(v)
	sum := ties.sum
	touched := ties.touched[:cap(ties.touched)]
	count := 0
	labels, parts, own := m.labels, m.part, m.labels[v]
	weights = weights[:len(contacts)]
	for i, w := range contacts {
		if labels[w] == own {
			part := parts[w]
			had := sum[part]
			touched[count] = part
			count += bit.If(had == 0)
			sum[part] = had + weights[i]
		}
	}
	scale := m.randomness * net.total
	degree := net.degree[v]
	best := v
	bestDraw := float64(scale * gumbel[noise>>56])
	var shared W
	for _, part := range touched[:count] {
		noise = noise*noiseMultiplier + 1
		gain := modularityGain(net, sum[part], degree*m.resolution, m.partVolume[part])
		if draw := gain + float64(scale*gumbel[noise>>56]); draw > bestDraw && gain >= 0 && m.wellConnected(net, part) {
			best = part
			bestDraw = draw
			shared = sum[part]
		}
		sum[part] = 0
	}
	if best != v {
		m.part[v] = best
		m.grown[best] = true
		m.partVolume[best] += degree
		m.partCut[best] += m.partCut[v] - (shared + shared)
	}
}

package community

import (
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// refiner is the scratch memory of Leiden's refinement, which splits each community into well-connected parts.
type refiner struct {
	part     []int32
	partMass []float64
	partCut  []int32 // the weight from each part to the rest of its community
	grown    []bool
	found    []int32
	// before and fresh are the last iteration's start, and the communities that it changed.
	before []int32
	fresh  []bool
	// tallies has one for each worker.
	tallies []tally[int32]
}

// refine starts with every node alone, and lets each lone node join a part of its own community.
// Communities do not affect each other, so they are shared out among threads.
func (c *climber) refine(r *run, net *network, communities int, random *rand.Rand, spareStable bool) {
	n, labels := net.len(), c.labels
	c.part, c.partMass = identity(c.part, n), append(c.partMass[:0], net.degree...)
	c.partCut, c.grown = append(c.partCut[:0], c.home[:n]...), zeroed(c.grown, n)
	clear(c.mass)
	for v, label := range labels {
		c.mass[label] += net.degree[v]
	}
	if spareStable {
		c.keepStableWhole()
	}
	c.agenda.fill(n, random)
	c.first, c.next = zeroed(c.first, communities), sized(c.next, n)
	for _, v := range c.agenda.ring {
		c.next[v], c.first[labels[v]] = c.first[labels[v]], v+1
	}
	const tiesWorthAThread = 8000
	workers, salt := parallel.Workers(r.Threads, len(net.to)/tiesWorthAThread), random.Uint64()
	if len(c.tallies) < workers {
		c.tallies = make([]tally[int32], workers)
	}
	for i := range workers {
		c.tallies[i].reset(n)
	}
	_ = parallel.For(r.ctx, workers, communities, func(worker, label int) error { // Detect reports a cancellation
		ties := c.tallies[worker] // a copy, so that workers share no cache line
		for v, step := c.first[label]-1, 1; v >= 0 && (step%cancelEvery != 0 || r.ctx.Err() == nil); v, step = c.next[v]-1, step+1 {
			if !c.grown[v] && c.wellConnected(net, v) {
				c.join(net, v, &ties, rng.Mix(salt+uint64(v)))
			}
		}
		return nil
	})
}

// keepStableWhole makes one part of each community that has the same people as before the last iteration.
func (c *climber) keepStableWhole() {
	first, firstBefore := zeroed(c.scratch, len(c.labels)), zeroed(c.first, len(c.labels))
	c.first, c.fresh = firstBefore, zeroed(c.fresh, len(c.labels))
	for v, label := range c.labels {
		if first[label] == 0 {
			first[label] = int32(v) + 1
		}
		if firstBefore[c.before[v]] == 0 {
			firstBefore[c.before[v]] = int32(v) + 1
		}
		if a, b := first[label]-1, firstBefore[c.before[v]]-1; a != b {
			c.fresh[label], c.fresh[c.labels[b]] = true, true
		}
	}
	for v, label := range c.labels {
		if !c.fresh[label] {
			c.part[v], c.grown[v] = first[label]-1, true
		}
	}
}

// wellConnected takes a part, which is numbered as the node that it grew from.
func (c *climber) wellConnected(net *network, part int32) bool {
	return float64(c.partCut[part])*net.total >= c.partMass[part]*(c.mass[c.labels[part]]-c.partMass[part])
}

// gumbel holds quantiles of the noise whose addition makes the highest of some numbers a draw with odds exp(number).
var gumbel = func() (quantiles [256]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log(-math.Log((float64(i) + 0.5) / float64(len(quantiles))))
	}
	return quantiles
}()

// join draws among the parts that v would not harm, its own included, with odds of exp(gain/θ).
func (c *climber) join(net *network, v int32, ties *tally[int32], noise uint64) {
	const theta = 0.01
	contacts, weights := net.row(v)
	sum, touched, count := ties.sum, ties.touched[:cap(ties.touched)], 0
	labels, parts, own := c.labels, c.part, c.labels[v]
	weights = weights[:len(contacts)]
	for i, w := range contacts {
		if labels[w] == own {
			part := parts[w]
			had := sum[part]
			touched[count] = part
			count += oneIf(had == 0)
			sum[part] = had + weights[i]
		}
	}
	scale, degree := theta*net.total, net.degree[v]
	best, bestDraw, shared := v, float64(scale*gumbel[noise>>56]), int32(0)
	for _, part := range touched[:count] {
		noise = noise*6364136223846793005 + 1
		gain := float64(sum[part])*net.total - degree*c.partMass[part]
		if draw := gain + float64(scale*gumbel[noise>>56]); draw > bestDraw && gain >= 0 && c.wellConnected(net, part) {
			best, bestDraw, shared = part, draw, sum[part]
		}
		sum[part] = 0
	}
	if best != v {
		c.part[v], c.grown[best] = best, true
		c.partMass[best] += degree
		c.partCut[best] += c.partCut[v] - 2*shared
	}
}

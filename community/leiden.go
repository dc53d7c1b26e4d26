package community

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/rng"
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
}

// leiden follows Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
// A community that has come through an iteration unchanged is not split up again until it changes.
func leiden(r *run) []int32 {
	c, random := &r.Workspace.climber, rng.New(r.Seed, "leiden")
	c.found, c.scratch = identity(c.found, r.net.len()), sized(c.scratch, r.net.len())
	c.before = c.before[:0]
	// In a large network some node can nearly always gain a little, so an iteration that gains less than this is the last.
	const stable = 1e-4
	for round := 1; r.ctx.Err() == nil && c.improve(r.ctx, r.net, random) > stable; round++ {
		r.meter.Add(progressTicks / (round + 3) / (round + 4) * 4)
	}
	return c.found
}

// improve runs one iteration from the partition found so far, and returns the rise in modularity.
func (c *climber) improve(ctx context.Context, net *network, random *rand.Rand) (rise float64) {
	c.node, c.labels = identity(c.node, net.len()), append(c.labels[:0], c.found...)
	c.home = zeroed(c.home, net.len())
	for v := 0; v < net.len() && len(c.before) > 0; v++ {
		home, labels := 0, c.labels
		for _, w := range net.contacts(int32(v)) {
			home += oneIf(labels[w] == labels[v])
		}
		c.home[v] = int32(home)
	}
	for level := 0; ctx.Err() == nil; level++ {
		rise += c.moveNodes(ctx, net, random)
		communities := renumber(c.labels, c.scratch[:net.len()])
		if communities == net.len() {
			break
		}
		c.refine(ctx, net, random, level == 0 && len(c.before) > 0)
		parts := renumber(c.part, c.scratch[:net.len()])
		if parts == net.len() {
			parts = communities
			copy(c.part, c.labels)
		}
		c.partCut = zeroed(c.partCut, parts)
		for node, part := range c.part {
			c.partCut[part] += c.home[node]
		}
		c.collapse(&c.levels[level%2], net, c.part, parts)
		for v, node := range c.node {
			c.node[v] = c.part[node]
		}
		for node, part := range c.part {
			c.labels[part] = c.labels[node] // parts are numbered as met, so part ≤ node
		}
		for part, cut := range c.partCut {
			c.home[part] = cut - c.inside[part]
		}
		net, c.labels = &c.levels[level%2], c.labels[:parts]
	}
	c.before = append(c.before[:0], c.found...)
	for v, node := range c.node {
		c.found[v] = c.labels[node]
	}
	return rise
}

// refine starts with every node alone, and lets each lone node join a part of its own community.
func (c *climber) refine(ctx context.Context, net *network, random *rand.Rand, spareStable bool) {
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
	c.reset(n)
	c.agenda.fill(n, random)
	for step, v := range c.agenda.ring {
		if step%cancelEvery == 0 && ctx.Err() != nil {
			return
		}
		if c.grown[v] || !c.wellConnected(net, v) {
			continue
		}
		c.addRow(net, v, c.part)
		if part := c.choosePart(net, v, random); part != v {
			c.part[v], c.grown[part] = part, true
			c.partMass[part] += net.degree[v]
			c.partCut[part] += c.partCut[v] - 2*c.sum[part]
		}
		c.clear()
	}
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

// choosePart draws among the parts that v would not harm, its own included, with odds of exp(gain/θ).
func (c *climber) choosePart(net *network, v int32, random *rand.Rand) int32 {
	const theta = 0.01
	noise, scale, degree, own := random.Uint64(), theta*net.total, net.degree[v], c.labels[v]
	best, bestDraw := v, float64(scale*gumbel[noise>>56])
	for _, part := range c.touched {
		noise = noise*6364136223846793005 + 1
		gain := float64(c.sum[part])*net.total - degree*c.partMass[part]
		if draw := gain + float64(scale*gumbel[noise>>56]); draw > bestDraw && gain >= 0 && c.labels[part] == own && c.wellConnected(net, part) {
			best, bestDraw = part, draw
		}
	}
	return best
}

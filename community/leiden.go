package community

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/rng"
)

// leiden follows Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
// A community that has come through an iteration unchanged is not split up again until it changes.
func leiden(r *run) []int32 {
	c, random := &r.Workspace.climber, rng.New(r.Seed, "leiden")
	c.found, c.scratch = identity(c.found, r.net.len()), sized(c.scratch, r.net.len())
	c.before = c.before[:0]
	// In a large network some node can nearly always gain a little, so an iteration that gains less than this is the last.
	const stable = 1e-4
	for round := 1; r.ctx.Err() == nil && c.improve(r, random) > stable; round++ {
		r.meter.Add(progressTicks / (round + 3) / (round + 4) * 4)
	}
	return c.found
}

// improve runs one iteration from the partition found so far, and returns the rise in modularity.
func (c *climber) improve(r *run, random *rand.Rand) (rise float64) {
	ctx, net := r.ctx, r.net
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
		c.refine(r, net, communities, random, level == 0 && len(c.before) > 0)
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

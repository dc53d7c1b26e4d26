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
	partCut  []float64 // the weight from each part to the rest of its community
	grown    []bool
	odds     []float64
	found    []int32
}

// leiden follows Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
func leiden(r *run) []int32 {
	c, random := &r.Workspace.climber, rng.New(r.Seed, "leiden")
	c.found, c.scratch = identity(c.found, r.net.len()), sized(c.scratch, r.net.len())
	for round := 1; r.ctx.Err() == nil && c.improve(r.ctx, r.net, random); round++ {
		r.meter.Add(progressTicks / (round + 3) / (round + 4) * 4)
	}
	return c.found
}

// improve runs one iteration from the partition found so far, and reports whether that changed.
func (c *climber) improve(ctx context.Context, net *network, random *rand.Rand) (changed bool) {
	c.node, c.labels = identity(c.node, net.len()), append(c.labels[:0], c.found...)
	for level := 0; ctx.Err() == nil; level++ {
		changed = c.moveNodes(ctx, net, random) || changed
		communities := renumber(c.labels, c.scratch[:net.len()])
		if communities == net.len() {
			break
		}
		c.refine(ctx, net, random)
		parts := renumber(c.part, c.scratch[:net.len()])
		if parts == net.len() {
			parts = communities
			copy(c.part, c.labels)
		}
		c.collapse(&c.levels[level%2], net, c.part, parts)
		for v, node := range c.node {
			c.node[v] = c.part[node]
		}
		for node, part := range c.part {
			c.labels[part] = c.labels[node] // parts are numbered as met, so part ≤ node
		}
		net, c.labels = &c.levels[level%2], c.labels[:parts]
	}
	for v, node := range c.node {
		c.found[v] = c.labels[node]
	}
	return changed
}

// refine starts with every node alone, and lets each lone node join a part of its own community.
func (c *climber) refine(ctx context.Context, net *network, random *rand.Rand) {
	n, labels := net.len(), c.labels
	c.part, c.partMass = identity(c.part, n), append(c.partMass[:0], net.degree...)
	c.partCut, c.grown = zeroed(c.partCut, n), zeroed(c.grown, n)
	clear(c.mass)
	for v, label := range labels {
		c.mass[label] += net.degree[v]
		contacts, weights := net.row(int32(v))
		cut := 0.0
		for i, w := range contacts {
			cut += weights[i] * float64(oneIf(labels[w] == label))
		}
		c.partCut[v] = cut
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

// wellConnected takes a part, which is numbered as the node that it grew from.
func (c *climber) wellConnected(net *network, part int32) bool {
	return c.partCut[part]*net.total >= c.partMass[part]*(c.mass[c.labels[part]]-c.partMass[part])
}

// choosePart draws among the parts that v would not harm, with odds of exp(gain/θ).
func (c *climber) choosePart(net *network, v int32, random *rand.Rand) int32 {
	const theta, negligible = 0.01, -20
	c.odds = c.odds[:0]
	best := 0.0
	for _, part := range c.touched {
		gain := c.sum[part]*net.total - net.degree[v]*c.partMass[part]
		if c.labels[part] != c.labels[v] || gain < 0 || !c.wellConnected(net, part) {
			gain = math.Inf(-1)
		}
		c.odds, best = append(c.odds, gain), max(best, gain)
	}
	total := 0.0
	c.odds = append(c.odds, 0) // for staying alone
	for i, gain := range c.odds {
		if exponent := (gain - best) / (theta * net.total); exponent > negligible {
			total += math.Exp(exponent)
		}
		c.odds[i] = total
	}
	draw := random.Float64() * total
	for i, part := range c.touched {
		if draw < c.odds[i] {
			return part
		}
	}
	return v
}

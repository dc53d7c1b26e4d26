package community

import (
	"context"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/rng"
)

// climber holds what Louvain and Leiden share: it moves nodes between communities to raise modularity.
type climber struct {
	collapser
	agenda  agenda
	levels  [2]network
	labels  []int32   // each node's community
	mass    []float64 // each community's degree
	empty   []int32
	node    []int32 // each person's node at the current level
	scratch []int32
	refiner
}

// louvain follows Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large
// networks" (2008). After a first pass, it looks again only at nodes whose contacts have moved.
func louvain(r *run) []int32 {
	c, net, random := &r.Workspace.climber, r.net, rng.New(r.Seed, "louvain")
	c.node, c.scratch = identity(c.node, net.len()), sized(c.scratch, net.len())
	for level := 0; r.ctx.Err() == nil; level++ {
		c.labels = identity(c.labels, net.len())
		c.moveNodes(r.ctx, net, random)
		count := renumber(c.labels, c.scratch[:net.len()])
		if count == net.len() {
			break
		}
		for v, node := range c.node {
			c.node[v] = c.labels[node]
		}
		c.collapse(&c.levels[level%2], net, c.labels, count)
		net = &c.levels[level%2]
		r.meter.Add(progressTicks >> min(level+1, 20))
	}
	return c.node
}

// moveNodes moves each node to the community, perhaps a new one, that suits it best. It reports whether any moved.
func (c *climber) moveNodes(ctx context.Context, net *network, random *rand.Rand) (moved bool) {
	labels := c.labels
	c.mass, c.empty = zeroed(c.mass, net.len()), c.empty[:0]
	used := zeroed(c.scratch, net.len())
	for v, label := range labels {
		c.mass[label] += net.degree[v]
		used[label] = 1
	}
	for label := range used {
		if used[label] == 0 {
			c.empty = append(c.empty, int32(label))
		}
	}
	c.reset(net.len())
	c.agenda.fill(net.len(), random)
	for step := 1; c.agenda.count > 0 && (step%cancelEvery != 0 || ctx.Err() == nil); step++ {
		v := c.agenda.pop()
		own, degree := labels[v], net.degree[v]
		c.addRow(net, v, labels)
		c.mass[own] -= degree
		best, bestGain := own, c.sum[own]*net.total-degree*c.mass[own]
		for _, label := range c.touched {
			if gain := c.sum[label]*net.total - degree*c.mass[label]; gain > bestGain {
				best, bestGain = label, gain
			}
			c.sum[label] = 0
		}
		c.touched = c.touched[:0]
		if last := len(c.empty) - 1; bestGain < 0 && last >= 0 {
			best, c.empty = c.empty[last], c.empty[:last]
		}
		if c.mass[best] += degree; best != own {
			if labels[v], moved = best, true; c.mass[own] == 0 {
				c.empty = append(c.empty, own)
			}
			c.agenda.wake(net.contacts(v), labels, best)
		}
	}
	return moved
}

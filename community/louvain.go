package community

import (
	"context"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/rng"
)

// climber holds what Louvain and Leiden share: it moves nodes between communities to raise modularity.
type climber struct {
	collapser[int32]
	agenda  agenda
	levels  [2]network
	labels  []int32   // each node's community
	mass    []float64 // each community's degree
	home    []int32   // each node's ties into its own community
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
		c.labels, c.home = identity(c.labels, net.len()), zeroed(c.home, net.len())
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

// moveNodes moves each node to the community, perhaps a new one, that suits it best. It needs home set,
// and returns the rise in modularity.
func (c *climber) moveNodes(ctx context.Context, net *network, random *rand.Rand) (rise float64) {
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
		stay := float64(c.home[v])*net.total - degree*(c.mass[own]-degree)
		best, bestGain := own, stay
		if bestGain >= (degree-float64(c.home[v]))*net.total {
			continue // all its other ties together could not offer more
		}
		c.addRow(net, v, labels)
		c.mass[own] -= degree
		for _, label := range c.touched {
			if gain := float64(c.sum[label])*net.total - degree*c.mass[label]; gain > bestGain {
				best, bestGain = label, gain
			}
		}
		if last := len(c.empty) - 1; bestGain < 0 && last >= 0 {
			best, bestGain, c.empty = c.empty[last], 0, c.empty[:last]
		}
		if c.mass[best] += degree; best != own {
			if labels[v], c.home[v], rise = best, c.sum[best], rise+bestGain-stay; c.mass[own] == 0 {
				c.empty = append(c.empty, own)
			}
			c.tellContacts(net, v, own)
		}
		c.clear()
	}
	return 2 * rise / (net.total * net.total)
}

// tellContacts follows v's move from another community.
func (c *climber) tellContacts(net *network, v, from int32) {
	contacts, weights := net.row(v)
	labels, home, to := c.labels, c.home, c.labels[v]
	for i, w := range contacts {
		home[w] += weights[i] * int32(oneIf(labels[w] == to)-oneIf(labels[w] == from))
	}
	c.agenda.wake(contacts, labels, to)
}

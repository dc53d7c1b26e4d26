package community

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// coder runs one trial at a time of Rosvall, Axelsson and Bergstrom, "The map equation" (2009).
// Its core moves nodes and then modules as Louvain does. Single people, and then submodules,
// are freed to move again, in turn, for as long as that shortens the code.
type coder struct {
	collapser[float64]
	ctx     context.Context
	random  *rand.Rand
	agenda  agenda
	levels  [2]flowNetwork
	cut     flowNetwork // the network with only the ties inside modules, or its submodules as nodes
	modules []flow
	costs   []float64
	members []int32
	empty   []int32

	labels, node, scratch []int32
}

const infomapTrials = 10

// shorter is the least fall in code length that is not rounding.
const shorter = 1e-10

func infomap(r *run) []int32 {
	f, err := newFlowNetwork(r.ctx, r.g, r.net)
	if err != nil {
		return nil
	}
	type outcome struct {
		trial  int
		length float64
		labels []int32
	}
	trials, whole := cmp.Or(max(r.Trials, 0), infomapTrials), components(r.net)
	best := slices.Repeat([]outcome{{-1, codeLength(f.modules(nil, whole)) - shorter, whole}}, parallel.Workers(r.Threads, trials))
	order := func(a, b outcome) int { return cmp.Or(cmp.Compare(a.length, b.length), a.trial-b.trial) }
	for len(r.Workspace.coders) < len(best) {
		r.Workspace.coders = append(r.Workspace.coders, new(coder))
	}
	_ = parallel.For(r.ctx, len(best), trials, func(worker, trial int) error { // the caller looks at the context
		c := r.Workspace.coders[worker]
		c.ctx, c.random = r.ctx, rng.New(r.Seed, "infomap", trial)
		labels, length := c.attempt(f)
		best[worker] = slices.MinFunc([]outcome{best[worker], {trial, length, labels}}, order)
		r.meter.Add(progressTicks / trials)
		return nil
	})
	return connectedParts(r.net, slices.MinFunc(best, order).labels)
}

func (c *coder) attempt(f *flowNetwork) (labels []int32, length float64) {
	labels, c.scratch = identity(nil, f.len()), sized(c.scratch, f.len())
	length = c.climb(f, labels)
	for c.ctx.Err() == nil {
		before := length
		c.climb(f, labels)
		if length = c.moveSubmodules(f, labels); length > before-1e-5 {
			break
		}
	}
	return labels, length
}

// climb improves labels, level by level, and returns their code length.
func (c *coder) climb(f *flowNetwork, labels []int32) float64 {
	c.node, c.labels = identity(c.node, f.len()), append(c.labels[:0], labels...)
	for level := 0; ; level++ {
		c.moveNodes(f)
		count := renumber(c.labels, c.scratch[:f.len()])
		for v, node := range c.node {
			c.node[v] = c.labels[node]
		}
		if count == f.len() || c.ctx.Err() != nil {
			copy(labels, c.node)
			return codeLength(c.modules)
		}
		c.collapseFlow(&c.levels[level%2], f, c.labels, count)
		f, c.labels = &c.levels[level%2], identity(c.labels, count)
	}
}

func (c *coder) collapseFlow(into, from *flowNetwork, labels []int32, count int) {
	c.collapse(&into.weighted, &from.weighted, labels, count)
	into.nodes = zeroed(into.nodes, count)
	for v, label := range labels {
		into.nodes[label] = into.nodes[label].with(from.nodes[v], 0)
	}
	for label, inside := range c.inside {
		into.nodes[label].exits -= inside / 2
	}
}

// moveSubmodules splits each module into the clumps that one level of moves finds in it, and lets those move.
func (c *coder) moveSubmodules(f *flowNetwork, labels []int32) float64 {
	cut := &c.cut
	cut.start, cut.to, cut.weight, cut.nodes = append(cut.start[:0], 0), cut.to[:0], cut.weight[:0], append(cut.nodes[:0], f.nodes...)
	for v, label := range labels {
		contacts, weights := f.row(int32(v))
		for i, w := range contacts {
			if labels[w] == label {
				cut.to, cut.weight = append(cut.to, w), append(cut.weight, weights[i])
			}
		}
		cut.start = append(cut.start, int32(len(cut.to)))
	}
	c.labels = identity(c.labels, f.len())
	c.moveNodes(cut)
	parts := slices.Clone(c.labels)
	count := renumber(parts, c.scratch)
	c.collapseFlow(cut, f, parts, count)
	modules := make([]int32, count)
	for v, part := range parts {
		modules[part] = labels[v]
	}
	length := c.climb(cut, modules)
	for v, part := range parts {
		labels[v] = modules[part]
	}
	return length
}

// moveNodes moves each node to the module, perhaps a new one, that shortens the code most.
func (c *coder) moveNodes(f *flowNetwork) {
	n, labels := f.len(), c.labels
	c.modules, c.costs, c.members, c.empty = f.modules(c.modules, labels), sized(c.costs, n), zeroed(c.members, n), c.empty[:0]
	for _, label := range labels {
		c.members[label]++
	}
	leaving := 0.0
	for label, m := range c.modules {
		if c.costs[label], leaving = m.cost(), leaving+m.leaving(); c.members[label] == 0 {
			c.empty = append(c.empty, int32(label))
		}
	}
	c.reset(n)
	c.agenda.fill(n, c.random)
	for step := 1; c.agenda.count > 0 && (step%cancelEvery != 0 || c.ctx.Err() == nil); step++ {
		v := c.agenda.pop()
		own, node := labels[v], f.nodes[v]
		c.addRow(&f.weighted, v, labels)
		if c.members[own] > 1 && (len(c.touched) > 1 || c.sum[own] == 0 || node.teleports > 0) {
			c.touched = append(c.touched, c.empty[len(c.empty)-1])
		}
		if len(c.touched) == 0 || len(c.touched) == 1 && c.touched[0] == own {
			c.clear()
			continue
		}
		rest := c.modules[own].without(node, c.sum[own])
		restCost, others := rest.cost(), leaving-c.modules[own].leaving()+rest.leaving()
		best, bestLength := own, plogp(leaving)+c.costs[own]-restCost-shorter
		for _, label := range c.touched {
			if label == own {
				continue
			}
			joined := c.modules[label].with(node, c.sum[label])
			if length := plogp(others-c.modules[label].leaving()+joined.leaving()) + joined.cost() - c.costs[label]; length < bestLength {
				best, bestLength = label, length
			}
		}
		if best != own {
			joined := c.modules[best].with(node, c.sum[best])
			leaving = others - c.modules[best].leaving() + joined.leaving()
			c.modules[own], c.costs[own], c.modules[best], c.costs[best] = rest, restCost, joined, joined.cost()
			c.move(v, best)
			c.agenda.wake(f.contacts(v), labels, best)
		}
		c.clear()
	}
}

func (c *coder) move(v, to int32) {
	if c.members[to]++; c.members[to] == 1 {
		c.empty = c.empty[:len(c.empty)-1]
	}
	from := c.labels[v]
	if c.members[from]--; c.members[from] == 0 {
		c.modules[from], c.costs[from], c.empty = flow{}, 0, append(c.empty, from)
	}
	c.labels[v] = to
}

package community

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// infomapSearch is the state of one trial of [infomap] at a time.
type infomapSearch struct {
	tally[float64]
	aggregator[float64]
	ctx     context.Context
	random  *rng.Stream
	queue   nodeQueue
	levels  [2]flowNetwork
	cut     flowNetwork // the network with only the ties inside modules, or its submodules as nodes
	modules []flow
	costs   []float64 // each module's own part of the map equation
	members []int32   // how many nodes each module holds
	empty   []int32   // modules that hold none

	labels  []int32 // each node's module
	node    []int32 // each person's node at the current level
	scratch []int32
}

const (
	// infomapTrials is the default number of trials, which is igraph's.
	infomapTrials = 10
	// leastSaving is the least fall in code length, in nats, that is not rounding.
	leastSaving = 1e-10
	// leastTuningSaving is the fall, in nats, below which a round of tuning is a trial's last.
	leastTuningSaving = 1e-5
)

// infomap follows Rosvall, Axelsson and Bergstrom, "The map equation" (2009).
//
// A random walk can be described briefly by giving each community, or module, a code book of its own, and naming
// the module only when the walk enters it. With qᵢ the chance that a step leaves module i, pᵢ the share of time
// spent in it, q = Σqᵢ and f(x) = x·ln x, the length of a step's description is, but for a constant,
//
//	L = f(q) − 2·Σf(qᵢ) + Σf(qᵢ + pᵢ)
//
// A trial lowers L as [louvain] raises modularity, by local moving and aggregation. It then tunes the result for as
// long as that helps: finely, by freeing single people to move again, and coarsely, by freeing submodules.
// The best of several trials is kept. Each takes about O(m) time for each round of tuning.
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
	trials := cmp.Or(max(r.Trials, 0), infomapTrials)
	whole := components(r.net)
	// A trial has to beat one module for each component. Each worker keeps its best, and the earlier trial wins a tie.
	baseline := outcome{trial: -1, length: codeLength(f.modules(nil, whole)) - leastSaving, labels: whole}
	best := slices.Repeat([]outcome{baseline}, parallel.Workers(r.Threads, trials))
	order := func(a, b outcome) int { return cmp.Or(cmp.Compare(a.length, b.length), a.trial-b.trial) }
	for len(r.Workspace.infomapSearches) < len(best) {
		r.Workspace.infomapSearches = append(r.Workspace.infomapSearches, new(infomapSearch))
	}
	// The only error is a cancellation, which Detect reports.
	_ = parallel.For(r.ctx, len(best), trials, func(worker, trial int) error {
		s := r.Workspace.infomapSearches[worker]
		s.ctx = r.ctx
		s.random = rng.NewStream(r.Seed, "infomap", trial)
		labels, length := s.attempt(f)
		best[worker] = slices.MinFunc([]outcome{best[worker], {trial, length, labels}}, order)
		r.meter.Add(progressTicks / trials)
		return nil
	})
	return connectedParts(r.net, slices.MinFunc(best, order).labels)
}

// attempt runs one trial, and returns its labels and their code length.
func (s *infomapSearch) attempt(f *flowNetwork) (labels []int32, length float64) {
	labels = identity(nil, f.len())
	s.scratch = buffer.Sized(s.scratch, f.len())
	length = s.optimise(f, labels)
	for s.ctx.Err() == nil {
		before := length
		s.optimise(f, labels) // fine tuning
		length = s.moveSubmodules(f, labels)
		if length > before-leastTuningSaving {
			break
		}
	}
	return labels, length
}

// optimise improves labels, level by level, and returns their code length.
func (s *infomapSearch) optimise(f *flowNetwork, labels []int32) float64 {
	s.node = identity(s.node, f.len())
	s.labels = append(s.labels[:0], labels...)
	for level := 0; ; level++ {
		s.moveNodes(f)
		count := renumber(s.labels, s.scratch[:f.len()])
		for v, node := range s.node {
			s.node[v] = s.labels[node]
		}
		if count == f.len() || s.ctx.Err() != nil {
			copy(labels, s.node)
			return codeLength(s.modules)
		}
		s.aggregateFlow(&s.levels[level%2], f, s.labels, count)
		f = &s.levels[level%2]
		s.labels = identity(s.labels, count)
	}
}

// aggregateFlow makes into the network whose nodes are the modules of from.
func (s *infomapSearch) aggregateFlow(into, from *flowNetwork, labels []int32, count int) {
	s.aggregate(&into.weighted, &from.weighted, labels, count, 1)
	into.nodes = buffer.Zeroed(into.nodes, count)
	for v, label := range labels {
		into.nodes[label] = into.nodes[label].with(from.nodes[v], 0)
	}
	for label, inside := range s.inside {
		into.nodes[label].exits -= float64(inside / 2)
	}
}

// moveSubmodules is coarse tuning. It splits each module into the submodules that one level of moves finds in it,
// lets those move between modules, and returns the code length.
func (s *infomapSearch) moveSubmodules(f *flowNetwork, labels []int32) float64 {
	cut := &s.cut
	cut.start = append(cut.start[:0], 0)
	cut.to = cut.to[:0]
	cut.weight = cut.weight[:0]
	cut.nodes = append(cut.nodes[:0], f.nodes...)
	for v, label := range labels {
		contacts, weights := f.row(int32(v))
		for i, w := range contacts {
			if labels[w] == label {
				cut.to = append(cut.to, w)
				cut.weight = append(cut.weight, weights[i])
			}
		}
		cut.start = append(cut.start, int32(len(cut.to)))
	}
	s.labels = identity(s.labels, f.len())
	s.moveNodes(cut)
	parts := slices.Clone(s.labels)
	count := renumber(parts, s.scratch)
	s.aggregateFlow(cut, f, parts, count)
	modules := make([]int32, count)
	for v, part := range parts {
		modules[part] = labels[v]
	}
	length := s.optimise(cut, modules)
	for v, part := range parts {
		labels[v] = modules[part]
	}
	return length
}

// moveNodes moves each node to the module, perhaps a new one, that shortens the code most.
func (s *infomapSearch) moveNodes(f *flowNetwork) {
	n, labels := f.len(), s.labels
	s.modules = f.modules(s.modules, labels)
	s.costs = buffer.Sized(s.costs, n)
	s.members = buffer.Zeroed(s.members, n)
	s.empty = s.empty[:0]
	for _, label := range labels {
		s.members[label]++
	}
	leaving := 0.0
	for label, m := range s.modules {
		s.costs[label] = m.cost()
		leaving += m.leaving()
		if s.members[label] == 0 {
			s.empty = append(s.empty, int32(label))
		}
	}
	s.reset(n)
	s.queue.fill(n, s.random)
	for step := 1; s.queue.count > 0 && (step%cancelEvery != 0 || s.ctx.Err() == nil); step++ {
		v := s.queue.pop()
		own, node := labels[v], f.nodes[v]
		s.addRow(&f.weighted, v, labels)
		if s.members[own] > 1 && (len(s.touched) > 1 || s.sum[own] == 0 || node.teleports > 0) {
			// A module of its own is a candidate too.
			s.touched = append(s.touched, s.empty[len(s.empty)-1])
		}
		if len(s.touched) == 0 || len(s.touched) == 1 && s.touched[0] == own {
			s.clear()
			continue
		}
		// Candidates are compared by the terms of the map equation that differ between them.
		rest := s.modules[own].without(node, s.sum[own])
		restCost := rest.cost()
		others := leaving - s.modules[own].leaving() + rest.leaving()
		best := own
		bestLength := plogp(leaving) + s.costs[own] - restCost - leastSaving
		for _, label := range s.touched {
			if label == own {
				continue
			}
			joined := s.modules[label].with(node, s.sum[label])
			allLeaving := others - s.modules[label].leaving() + joined.leaving()
			if length := plogp(allLeaving) + joined.cost() - s.costs[label]; length < bestLength {
				best = label
				bestLength = length
			}
		}
		if best != own {
			joined := s.modules[best].with(node, s.sum[best])
			leaving = others - s.modules[best].leaving() + joined.leaving()
			s.modules[own] = rest
			s.costs[own] = restCost
			s.modules[best] = joined
			s.costs[best] = joined.cost()
			s.move(v, best)
			s.queue.pushOutsiders(f.contacts(v), labels, best)
		}
		s.clear()
	}
}

// move relabels v, and keeps the list of empty modules true.
func (s *infomapSearch) move(v, to int32) {
	s.members[to]++
	if s.members[to] == 1 {
		s.empty = s.empty[:len(s.empty)-1]
	}
	from := s.labels[v]
	s.members[from]--
	if s.members[from] == 0 {
		s.modules[from] = flow{}
		s.costs[from] = 0
		s.empty = append(s.empty, from)
	}
	s.labels[v] = to
}

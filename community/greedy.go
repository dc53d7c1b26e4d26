package community

import "github.com/graphveil/graphveil/internal/base/buffer"

// greedyMerger is the state of [fastGreedy]. A community is numbered as one of its people.
type greedyMerger[W weight] struct {
	tally[W]
	heap    indexedHeap
	parent  []int32 // the community that each was merged into, or itself
	degree  []float64
	changed []int32 // the step at which each community last changed
	partner []int32 // its best merge among the pairs that it owns
	lists   [][]link[W]
	arena   []link[W] // memory for the lists
	net     *weighted[W]
}

// link sums the ties to a community, which may since have been merged into another.
type link[W weight] struct {
	to   int32
	ties W
}

// fastGreedy follows Clauset, Newman and Moore, "Finding community structure in very large networks" (2004).
//
// Everyone starts alone. Each step merges the two tied communities with the highest [modularityGain], until no
// gain is positive. Each community lists its ties to the others, and a heap orders communities by their best merge.
//
// Where the paper updates both sides of every pair, here each pair belongs to the community that changed last.
// A merge then rewrites one list, and other lists are brought up to date only if they come to the top of the heap.
// A step takes time in proportion to the two lists, which makes O(m log n) to O(nm) in all.
func fastGreedy(r *run) []int32 {
	if r.net.unit {
		return r.Workspace.byCount.greedyMerger.mergeAll(r, r.counts())
	}
	return r.Workspace.byWeight.greedyMerger.mergeAll(r, r.net)
}

func (m *greedyMerger[W]) mergeAll(r *run, net *weighted[W]) []int32 {
	n := net.len()
	const (
		arenaGrowth     = 3  // room for lists that outgrow their place, as a multiple of all ties
		mergesPerCancel = 64 // steps between looks at the context
	)
	m.reset(n)
	m.heap.reset(n)
	m.parent = identity(m.parent, n)
	m.partner = buffer.Sized(m.partner, n)
	m.changed = buffer.Sized(m.changed, n)
	m.degree = append(m.degree[:0], net.degree...)
	m.net = net
	m.lists = buffer.Sized(m.lists, n)
	m.arena = buffer.Sized(m.arena, arenaGrowth*len(net.to))[:len(net.to)]
	for v := range int32(n) {
		m.lists[v] = m.arena[net.start[v]:net.start[v+1]:net.start[v+1]]
		list := m.lists[v]
		contacts, weights := net.row(v)
		for i, w := range contacts {
			list[i] = link[W]{w, weights[i]}
		}
		m.changed[v] = -v // at first, the lower number owns a pair
	}
	for v := range int32(n) {
		m.rank(v)
	}
	// Modularity has one peak: once no merge raises it, none ever will.
	for step := int32(1); len(m.heap.entries) > 0 && (step%mergesPerCancel != 0 || r.ctx.Err() == nil); step++ {
		c := m.heap.top()
		if other := m.partner[c]; m.parent[other] == other && m.changed[other] < m.changed[c] {
			c = m.merge(c, other)
			m.changed[c] = step
		} else {
			m.gather(c)
			m.store(c)
		}
		m.rank(c)
	}
	return roots(m.parent)
}

// merge joins two communities, and returns the number that they keep: that of the roomier list.
func (m *greedyMerger[W]) merge(a, b int32) int32 {
	if cap(m.lists[a]) < cap(m.lists[b]) {
		a, b = b, a
	}
	m.parent[b] = a
	m.degree[a] += m.degree[b]
	m.heap.remove(b)
	m.gather(a)
	m.gather(b)
	m.store(a)
	m.lists[b] = nil
	return a
}

// gather adds c's ties to the tally, under the communities that they now lead to.
func (m *greedyMerger[W]) gather(c int32) {
	for _, l := range m.lists[c] {
		m.add(find(m.parent, l.to), l.ties)
	}
}

// store makes what was gathered c's list.
func (m *greedyMerger[W]) store(c int32) {
	list := m.lists[c][:0]
	if used, room := len(m.arena), 3*len(m.touched)/2; cap(list) < len(m.touched) && used+room <= cap(m.arena) {
		m.arena = m.arena[:used+room]
		list = m.arena[used : used : used+room]
	}
	for _, other := range m.touched {
		if other != c {
			list = append(list, link[W]{other, m.sum[other]})
		}
		m.sum[other] = 0
	}
	m.lists[c] = list
	m.touched = m.touched[:0]
}

// rank finds c's best merge, and puts it in the heap. Its list must be up to date.
func (m *greedyMerger[W]) rank(c int32) {
	best, bestGain := int32(-1), 0.0
	for _, l := range m.lists[c] {
		gain := modularityGain(m.net, l.ties, m.degree[c], m.degree[l.to])
		if (gain > bestGain || gain == bestGain && l.to < best) && m.changed[l.to] < m.changed[c] {
			best = l.to
			bestGain = gain
		}
	}
	m.partner[c] = best
	if best < 0 {
		m.heap.remove(c)
	} else {
		m.heap.set(c, bestGain)
	}
}

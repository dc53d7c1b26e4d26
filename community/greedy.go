package community

// merger runs Clauset, Newman and Moore, "Finding community structure in very large networks" (2004).
//
// Where the paper updates both sides of every pair, here each pair belongs to the community that changed
// last. A merge then rewrites one list, and others are tidied only if they come to the top of the heap.
type merger struct {
	tally[int32]
	ranking ranking
	parent  []int32
	degree  []float64
	changed []int32 // the step at which each community last changed
	partner []int32 // its best merge among the pairs that it owns
	lists   [][]link
	arena   []link
	total   float64
}

// link counts the ties to a community, which may since have been merged into another.
type link struct{ to, ties int32 }

func fastGreedy(r *run) []int32 {
	m, net, n := &r.Workspace.merger, r.net, r.net.len()
	m.reset(n)
	m.ranking.reset(n)
	m.parent, m.partner, m.changed = identity(m.parent, n), sized(m.partner, n), sized(m.changed, n)
	m.degree, m.total = append(m.degree[:0], net.degree...), net.total
	m.lists, m.arena = sized(m.lists, n), sized(m.arena, 3*len(net.to))[:len(net.to)]
	for i, w := range net.to {
		m.arena[i] = link{w, 1}
	}
	for v := range int32(n) {
		m.lists[v], m.changed[v] = m.arena[net.start[v]:net.start[v+1]:net.start[v+1]], -v
	}
	for v := range int32(n) {
		m.rank(v)
	}
	// Modularity has one peak: once no merge raises it, none ever will.
	for step := int32(1); len(m.ranking.entries) > 0 && (step%64 != 0 || r.ctx.Err() == nil); step++ {
		c := m.ranking.top()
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

func (m *merger) merge(a, b int32) int32 {
	if cap(m.lists[a]) < cap(m.lists[b]) {
		a, b = b, a
	}
	m.parent[b] = a
	m.degree[a] += m.degree[b]
	m.ranking.remove(b)
	m.gather(a)
	m.gather(b)
	m.store(a)
	m.lists[b] = nil
	return a
}

func (m *merger) gather(c int32) {
	for _, l := range m.lists[c] {
		m.add(find(m.parent, l.to), l.ties)
	}
}

// store makes what was gathered c's list.
func (m *merger) store(c int32) {
	list := m.lists[c][:0]
	if used, room := len(m.arena), 3*len(m.touched)/2; cap(list) < len(m.touched) && used+room <= cap(m.arena) {
		m.arena = m.arena[:used+room]
		list = m.arena[used : used : used+room]
	}
	for _, other := range m.touched {
		if other != c {
			list = append(list, link{other, m.sum[other]})
		}
		m.sum[other] = 0
	}
	m.lists[c], m.touched = list, m.touched[:0]
}

// rank finds c's best merge. Its list must be tidy.
func (m *merger) rank(c int32) {
	best, bestGain := int32(-1), 0.0
	for _, l := range m.lists[c] {
		gain := float64(l.ties)*m.total - m.degree[c]*m.degree[l.to]
		if (gain > bestGain || gain == bestGain && l.to < best) && m.changed[l.to] < m.changed[c] {
			best, bestGain = l.to, gain
		}
	}
	if m.partner[c] = best; best < 0 {
		m.ranking.remove(c)
	} else {
		m.ranking.set(c, bestGain)
	}
}

package community

import "slices"

type flowArc struct {
	from, to, tie int32
	flow          int64
}

type pathWorker struct {
	distance, queue []int32
	count, share    []float64
	found           []flowArc
	flow            []int64 // its part of each tie's betweenness
}

// recount searches from a source afresh.
func (c *cutter) recount(w *pathWorker, source int32) {
	arcs := c.paths[source]
	for i := range arcs {
		w.flow[arcs[i].tie] -= arcs[i].flow
	}
	found := w.search(source, c.out)
	if w.countFlow(source, found, c.unit); c.distances != nil {
		c.paths[source], c.distances[source] = append(arcs[:0], found...), append(c.distances[source][:0], w.distance...)
	}
}

// mend brings a source's flows up to date after a tie is lost. It needs no search if the
// loss changes the distance to the tie's far end at most.
func (c *cutter) mend(w *pathWorker, source, lost int32) {
	distance, end := c.distances[source], c.ties[lost].To
	if distance[c.ties[lost].From] > distance[end] {
		end = c.ties[lost].From
	}
	hasParent := func(v, other int32) bool {
		return slices.ContainsFunc(c.in[v], func(a arc) bool { return distance[a.to] == distance[v]-1 && a.to != other })
	}
	fallen := int32(-1)
	if !hasParent(end, -1) {
		// The end falls back one step, behind its contacts who were level with it, if its children can do without it.
		level, needed := false, c.g.Directed()
		for _, a := range c.out[end] {
			level, needed = level || distance[a.to] == distance[end], needed || distance[a.to] > distance[end] && !hasParent(a.to, end)
		}
		if fallen = end; needed || !level && len(c.out[end]) > 0 {
			c.recount(w, source)
			return
		}
	}
	arcs, kept := c.paths[source], 0
	clear(w.count)
	w.count[source] = 1
	for i, count := 0, w.count; i < len(arcs); i++ {
		if a := &arcs[i]; a.tie == lost || a.from == fallen {
			w.flow[a.tie] -= a.flow
		} else {
			count[a.to] += count[a.from]
			arcs[kept] = *a
			kept++
		}
	}
	if arcs = arcs[:kept]; fallen >= 0 {
		for _, a := range c.out[end] {
			if distance[a.to] == distance[end] {
				arcs = append(arcs, flowArc{from: a.to, to: end, tie: a.tie})
				w.count[end] += w.count[a.to]
			}
		}
		if distance[end]++; len(c.out[end]) == 0 {
			distance[end] = -1
		}
	}
	c.paths[source] = arcs
	w.shareOut(arcs, c.unit)
}

// search sets distances from the source, and returns the arcs of its shortest paths, nearest first.
func (w *pathWorker) search(source int32, rows [][]arc) []flowArc {
	distance, queue, found := w.distance, w.queue, w.found
	for v := range distance {
		distance[v] = -1
	}
	distance[source], queue[0] = 0, source
	queued, count := 1, 0
	for head := 0; head < queued; head++ {
		v := queue[head]
		further := distance[v] + 1
		for _, a := range rows[v] {
			d := distance[a.to]
			fresh := oneIf(d < 0)
			d += int32(fresh) * (further + 1)
			distance[a.to], queue[queued] = d, a.to
			f := &found[count]
			f.from, f.to, f.tie, f.flow = v, a.to, a.tie, 0
			queued += fresh
			count += oneIf(d == further)
		}
	}
	return found[:count]
}

// countFlow is Brandes's two passes over a source's arcs. It replaces their flows, in them and in the totals.
func (w *pathWorker) countFlow(source int32, arcs []flowArc, unit float64) {
	count := w.count
	clear(count)
	count[source] = 1
	for i := range arcs {
		count[arcs[i].to] += count[arcs[i].from]
	}
	w.shareOut(arcs, unit)
}

// shareOut is the second pass, once paths are counted.
func (w *pathWorker) shareOut(arcs []flowArc, unit float64) {
	count, share, total := w.count, w.share, w.flow
	for v, paths := range count {
		if share[v] = unit / paths; paths > 1e300 {
			count[v] = 1e300 // past this, shares are only approximate
		}
	}
	for i := len(arcs) - 1; i >= 0; i-- {
		a := &arcs[i]
		share[a.from] += share[a.to]
		flow := int64(count[a.from] * share[a.to])
		total[a.tie] += flow - a.flow
		a.flow = flow
	}
}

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

// recount brings a source's flows up to date after a tie is lost.
func (c *cutter) recount(w *pathWorker, source, lost int32) {
	arcs, mended := c.mend(w, c.paths[source], lost)
	if !mended {
		for i := range arcs {
			w.flow[arcs[i].tie] -= arcs[i].flow
		}
		if found := w.search(source, c.out); c.remember {
			arcs = append(arcs[:0], found...)
		} else {
			w.countFlow(source, found, c.unit)
			return
		}
	}
	c.paths[source] = arcs
	w.countFlow(source, arcs, c.unit)
}

// mend patches a source's arcs without a search, if the lost tie changes the distance to its far end at most.
func (c *cutter) mend(w *pathWorker, arcs []flowArc, lost int32) (_ []flowArc, mended bool) {
	parents, at := w.distance, -1
	clear(parents)
	for i := range arcs {
		if parents[arcs[i].to]++; arcs[i].tie == lost {
			at = i
		}
	}
	if at < 0 {
		return arcs, false
	}
	end := arcs[at].to
	if arcs = slices.Delete(arcs, at, at+1); parents[end] > 1 || c.g.Directed() {
		return arcs, parents[end] > 1
	}
	// The end falls back one step, behind those of its contacts who were level with it, if its children can do without it.
	const child = -1
	children := 0
	for i := at; i < len(arcs); i++ {
		if arcs[i].from == end {
			if parents[arcs[i].to] == 1 {
				return arcs, false
			}
			parents[arcs[i].to], children = child, children+1
		}
	}
	if children > 0 && children == len(c.out[end]) {
		return arcs, false
	}
	kept := at
	for i := at; i < len(arcs) && children > 0; i++ {
		if arcs[kept] = arcs[i]; arcs[i].from == end {
			w.flow[arcs[i].tie] -= arcs[i].flow
		} else {
			kept++
		}
	}
	arcs = arcs[:len(arcs)-children]
	for _, a := range c.out[end] {
		if parents[a.to] != child {
			arcs = append(arcs, flowArc{from: a.to, to: end, tie: a.tie})
		}
	}
	return arcs, true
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
	count, share, total := w.count, w.share, w.flow
	clear(count)
	count[source] = 1
	for i := range arcs {
		count[arcs[i].to] += count[arcs[i].from]
	}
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

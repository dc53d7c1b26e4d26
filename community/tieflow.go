package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/bit"
)

// mostPaths caps a count of shortest paths, to keep it finite. Past it, shares are only approximate.
const mostPaths = 1e300

// flowArc is a step of some shortest paths from one source, and what they add to its tie's betweenness.
type flowArc struct {
	from, to, tie int32
	flow          int64
}

// pathWorker is one thread's scratch memory for Brandes's algorithm.
type pathWorker struct {
	distance, queue []int32
	count           []float64 // the shortest paths to each person
	share           []float64 // the flow that each of those paths carries
	found           []flowArc
	flow            []int64 // its part of each tie's betweenness
	byLength        lengthSearch
}

// recount searches from a source afresh.
func (tr *tieRemover) recount(w *pathWorker, source int32) {
	arcs := tr.paths[source]
	for i := range arcs {
		w.flow[arcs[i].tie] -= arcs[i].flow
	}
	found := w.search(source, tr.out)
	w.countFlow(source, found, tr.unit)
	if tr.distances != nil {
		tr.paths[source] = append(arcs[:0], found...)
		tr.distances[source] = append(tr.distances[source][:0], w.distance...)
	}
}

// updateFlows brings a source's flows up to date after a tie is lost. It needs no search if the
// loss changes the distance to the tie's far end at most.
func (tr *tieRemover) updateFlows(w *pathWorker, source, lost int32) {
	distance, end := tr.distances[source], tr.ties[lost].To
	if distance[tr.ties[lost].From] > distance[end] {
		end = tr.ties[lost].From
	}
	fallen := int32(-1) // the person whose distance grows, if any
	if !tr.hasParent(distance, end, -1) {
		if !tr.fallsAlone(distance, end) {
			tr.recount(w, source)
			return
		}
		fallen = end
	}
	arcs, kept := tr.paths[source], 0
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
	arcs = arcs[:kept]
	if fallen >= 0 {
		for _, a := range tr.out[end] {
			if distance[a.to] == distance[end] {
				arcs = append(arcs, flowArc{from: a.to, to: end, tie: a.tie})
				w.count[end] += w.count[a.to]
			}
		}
		distance[end]++
		if len(tr.out[end]) == 0 {
			distance[end] = -1
		}
	}
	tr.paths[source] = arcs
	w.accumulate(arcs, tr.unit)
}

// hasParent reports whether someone besides other comes just before v on a shortest path.
func (tr *tieRemover) hasParent(distance []int32, v, other int32) bool {
	return slices.ContainsFunc(tr.in[v], func(a arc) bool { return distance[a.to] == distance[v]-1 && a.to != other })
}

// fallsAlone reports whether v, who has lost their last parent, is the only one whose distance changes, and is either
// cut off or one step further away, behind contacts who were as far as v.
func (tr *tieRemover) fallsAlone(distance []int32, v int32) bool {
	if tr.g.Directed() {
		return false
	}
	hasPeer := false
	for _, a := range tr.out[v] {
		if distance[a.to] > distance[v] && !tr.hasParent(distance, a.to, v) {
			return false
		}
		hasPeer = hasPeer || distance[a.to] == distance[v]
	}
	return hasPeer || len(tr.out[v]) == 0
}

// search sets distances from the source, and returns the arcs of its shortest paths, nearest first.
func (w *pathWorker) search(source int32, rows [][]arc) []flowArc {
	distance, queue, found := w.distance, w.queue, w.found
	for v := range distance {
		distance[v] = -1
	}
	distance[source] = 0
	queue[0] = source
	queued, count := 1, 0
	for head := 0; head < queued; head++ {
		v := queue[head]
		further := distance[v] + 1
		for _, a := range rows[v] {
			// This is written without branches, which would be mispredicted.
			d := distance[a.to]
			fresh := bit.If(d < 0)
			d += int32(fresh) * (further + 1)
			distance[a.to] = d
			queue[queued] = a.to
			f := &found[count]
			f.from = v
			f.to = a.to
			f.tie = a.tie
			f.flow = 0
			queued += fresh
			count += bit.If(d == further)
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
	w.accumulate(arcs, unit)
}

// accumulate is the second pass, once paths are counted.
func (w *pathWorker) accumulate(arcs []flowArc, unit float64) {
	count, share, total := w.count, w.share, w.flow
	for v, paths := range count {
		share[v] = unit / paths
		if paths > mostPaths {
			count[v] = mostPaths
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

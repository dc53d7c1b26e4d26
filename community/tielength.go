package community

import (
	"math"
	"slices"
)

// sameLength is the factor within which two paths are equally long: 1/2 + 1/3 + 1/6 is not 1 in floating point.
const sameLength = 1 + 1e-10

// lengthSearch is one thread's scratch memory for Dijkstra's algorithm.
type lengthSearch struct {
	heap     indexedHeap // by the negative of each offer
	offer    []float64   // the shortest path yet to each person who waits in the search, and 0 for all others
	waiting  []int32
	distance []float64 // used where the sources' own are not remembered
}

// measureTies gives each tie the inverse of its weight as its length.
func (tr *tieRemover) measureTies(remember bool) {
	n := tr.g.Len()
	tr.weights = make([]float64, len(tr.ties))
	tr.lengths = make([]float64, len(tr.ties))
	for i, t := range tr.ties {
		tr.weights[i] = relative(tr.g.Weight(t.From, t.To), tr.g.MeanWeight())
		tr.lengths[i] = 1 / tr.weights[i]
	}
	if remember {
		tr.pathLengths = slices.Collect(slices.Chunk(make([]float64, n*n), n))
	}
	for _, w := range tr.workers {
		w.byLength = lengthSearch{offer: make([]float64, n), distance: make([]float64, n)}
		w.byLength.heap.reset(n)
	}
}

// countByLength adds the flows of a source that has none yet.
func (tr *tieRemover) countByLength(w *pathWorker, source int32) {
	arcs := tr.searchByLength(w, source)
	w.countFlow(source, arcs, tr.unit)
	if tr.pathLengths != nil {
		tr.paths[source] = slices.Clone(arcs)
		copy(tr.pathLengths[source], w.byLength.distance)
	}
}

// searchByLength returns the arcs of a source's shortest paths, nearest first.
func (tr *tieRemover) searchByLength(w *pathWorker, source int32) []flowArc {
	s := &w.byLength
	s.waiting = slices.Delete(identity(s.waiting, len(tr.out)), int(source), int(source)+1)
	s.distance[source] = 0
	return tr.settleWaiting(s, s.distance, w.found[:0])
}

// settleWaiting finds the distances of the people who wait, given those of all others, and appends the arcs that
// end their shortest paths. An arc only ever comes from someone settled earlier, so the arcs form no cycle,
// even where a tie is too short to change a sum.
func (tr *tieRemover) settleWaiting(s *lengthSearch, distance []float64, arcs []flowArc) []flowArc {
	lengths, offer := tr.lengths, s.offer
	for _, v := range s.waiting {
		distance[v] = math.Inf(1)
	}
	for _, v := range s.waiting {
		least := math.Inf(1)
		for _, a := range tr.in[v] {
			if through := distance[a.to] + lengths[a.tie]; through < least {
				least = through
			}
		}
		offer[v] = least
		if !math.IsInf(least, 1) {
			s.heap.set(v, -least)
		}
	}
	for len(s.heap.entries) > 0 {
		v := s.heap.top()
		s.heap.remove(v)
		own := offer[v]
		offer[v] = 0
		distance[v] = own
		for _, a := range tr.in[v] {
			if leadsTo(distance[a.to], lengths[a.tie], own) {
				arcs = append(arcs, flowArc{from: a.to, to: v, tie: a.tie})
			}
		}
		for _, a := range tr.out[v] {
			if through := own + lengths[a.tie]; through < offer[a.to] {
				offer[a.to] = through
				s.heap.set(a.to, -through)
			}
		}
	}
	for _, v := range s.waiting {
		offer[v] = 0
	}
	return arcs
}

// leadsTo reports whether a tie of this length ends a shortest path, given the distances to its start and its end.
func leadsTo(start, length, end float64) bool { return start+length <= end*sameLength }

// removeByLength takes a tie out, and brings the betweenness of the others up to date.
func (tr *tieRemover) removeByLength(tie int32) {
	if tr.pathLengths == nil {
		tr.removeAndSearchAfresh(tie)
		return
	}
	t, length := tr.ties[tie], tr.lengths[tie]
	tr.sources = tr.sources[:0]
	for source, distance := range tr.pathLengths {
		start, end := distance[t.From], distance[t.To]
		uses := leadsTo(start, length, end) || !tr.g.Directed() && leadsTo(end, length, start)
		if uses && !math.IsInf(start, 1) {
			tr.sources = append(tr.sources, int32(source))
		}
	}
	tr.unlink(tie)
	tr.forEach(tr.sources, func(w *pathWorker, source int32) { tr.repairPaths(w, source, tie) })
}

// repairPaths brings a source's flows up to date after a tie is lost. It searches only among the people
// whose every shortest path ran along that tie.
func (tr *tieRemover) repairPaths(w *pathWorker, source, lost int32) {
	s, count := &w.byLength, w.count
	arcs, kept := tr.paths[source], 0
	clear(count)
	count[source] = 1
	s.waiting = s.waiting[:0]
	for i := range arcs {
		a := arcs[i]
		if a.tie != lost && count[a.from] > 0 {
			count[a.to] += count[a.from]
			arcs[kept] = a
			kept++
			continue
		}
		w.flow[a.tie] -= a.flow
		// The arcs into one person stand together, so after the last it is known whether any is left.
		if count[a.to] == 0 && (i+1 == len(arcs) || arcs[i+1].to != a.to) {
			s.waiting = append(s.waiting, a.to)
		}
	}
	arcs = tr.settleWaiting(s, tr.pathLengths[source], arcs[:kept])
	for _, a := range arcs[kept:] {
		count[a.to] += count[a.from]
	}
	tr.paths[source] = arcs
	w.accumulate(arcs, tr.unit)
}

// removeAndSearchAfresh is [tieRemover.removeByLength] where no source's paths are remembered.
func (tr *tieRemover) removeAndSearchAfresh(tie int32) {
	uses := make([]bool, len(tr.out))
	tr.sources = identity(tr.sources, len(tr.out))
	tr.forEach(tr.sources, func(w *pathWorker, source int32) {
		arcs := tr.searchByLength(w, source)
		uses[source] = slices.ContainsFunc(arcs, func(a flowArc) bool { return a.tie == tie })
		if uses[source] {
			w.countFlow(source, arcs, -tr.unit) // takes the old flows off
		}
	})
	tr.unlink(tie)
	tr.forEach(slices.DeleteFunc(tr.sources, func(source int32) bool { return !uses[source] }), tr.countByLength)
}

package community

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// tieRemover keeps the betweenness of every tie up to date while ties are removed.
type tieRemover struct {
	*run
	ties    []graph.Tie
	out, in [][]arc     // the same when undirected
	unit    float64     // the flow of one path
	paths   [][]flowArc // the arcs of each source's shortest paths, nearest first
	workers []*pathWorker
	sources []int32
	// distances, from each source, is nil where the sources' arcs would not fit in memory.
	distances [][]int32
	// Where ties have weights, pathLengths takes the place of distances. All three are nil where they have none.
	weights, lengths []float64
	pathLengths      [][]float64
}

// arc is one direction of a numbered tie.
type arc struct{ to, tie int32 }

// girvanNewman follows Newman and Girvan, "Finding and evaluating community structure in networks" (2004).
//
// Ties between communities carry many shortest paths. So the tie of highest betweenness is removed, again and again.
// Whenever the network falls into more components, their modularity is measured, and the best stage is kept.
// It stops once too few ties are left inside components for a later stage to do better.
//
// Removing a tie changes the shortest paths only of the sources that used it, and seldom their distances. So each
// source keeps the arcs of its shortest paths with the flow on each, and most removals only recount those. Flows are
// integers, so that taking an old one off again is exact. The time is still O(nm²) at worst.
//
// With weights, a tie's length is 1/weight. Close ties then carry the most paths, and would be the first to go. So
// betweenness is divided by weight, as in Newman's "Analysis of weighted networks" (2004), where a tie of weight w is
// w ties side by side. After a removal, Dijkstra's search runs only among the people whose distance has grown.
func girvanNewman(r *run) []int32 {
	n := r.g.Len()
	const distancesPerArc = 3 // in the same memory
	arcs := n * (n/distancesPerArc + r.g.TieCount())
	return newTieRemover(r, arcs <= rememberedArcs).divide()
}

// divide removes ties one by one, and returns the best partition met.
func (tr *tieRemover) divide() []int32 {
	r := tr.run
	labels := components(r.net)
	best := slices.Clone(labels)
	bestQ := modularity(r.g, labels)
	tr.countAll()
	for removed := 0; removed < len(tr.ties) && r.ctx.Err() == nil; removed++ {
		r.reportStep(removed+1, len(tr.ties))
		tie := tr.mostBetween()
		tr.remove(tie)
		if !tr.splitAt(tr.ties[tie], labels) {
			continue
		}
		if q := modularity(r.g, labels); q > bestQ {
			best = append(best[:0], labels...)
			bestQ = q
		}
		if tr.ceiling(labels) <= bestQ {
			break
		}
	}
	return best
}

const (
	// rememberedArcs bounds the memory for the sources' arcs, to about a gigabyte.
	rememberedArcs = 48 << 20
	// flowBits is the width of a flow when all n² paths run along one tie, which leaves an int64 room to spare.
	flowBits = 61
	// sameFlowBits is the number of leading bits in which two flows must agree to count as equal.
	sameFlowBits = 30
	// peoplePerWorker is the least work that repays a thread.
	peoplePerWorker = 64
)

// newTieRemover keeps each source's arcs and distances if remember is set, and else searches afresh at each removal.
func newTieRemover(r *run, remember bool) *tieRemover {
	n := r.g.Len()
	c := &tieRemover{run: r, ties: slices.Collect(r.g.Ties()), out: make([][]arc, n), paths: make([][]flowArc, n)}
	c.unit = math.Ldexp(1, flowBits-2*bits.Len(uint(n)))
	if remember && !r.g.Weighted() {
		c.distances = make([][]int32, n)
	}
	c.in = c.out
	if r.g.Directed() {
		c.in = make([][]arc, n)
	}
	for i, t := range c.ties {
		c.out[t.From] = append(c.out[t.From], arc{t.To, int32(i)})
		c.in[t.To] = append(c.in[t.To], arc{t.From, int32(i)})
	}
	for range parallel.Workers(r.Threads, n/peoplePerWorker) {
		c.workers = append(c.workers, &pathWorker{
			distance: make([]int32, n),
			queue:    make([]int32, n+1),
			count:    make([]float64, n),
			share:    make([]float64, n),
			found:    make([]flowArc, len(c.ties)+1),
			flow:     make([]int64, len(c.ties)),
		})
	}
	if r.g.Weighted() {
		c.measureTies(remember)
	}
	return c
}

// countAll finds the betweenness of every tie before any is removed.
func (tr *tieRemover) countAll() {
	count := tr.recount
	if tr.g.Weighted() {
		count = tr.countByLength
	}
	tr.forEach(identity(nil, tr.g.Len()), count)
}

// forEach shares the sources out among the workers.
func (tr *tieRemover) forEach(sources []int32, do func(w *pathWorker, source int32)) {
	const chunk, chunksPerThread = 8, 4 // sources in a job, and the fewest jobs that repay a thread
	threads := min(len(tr.workers), 1+len(sources)/(chunksPerThread*chunk))
	// The only error is a cancellation, which Detect reports.
	_ = parallel.For(tr.ctx, threads, (len(sources)+chunk-1)/chunk, func(worker, job int) error {
		for _, source := range sources[job*chunk : min((job+1)*chunk, len(sources))] {
			do(tr.workers[worker], source)
		}
		return nil
	})
}

// mostBetween returns the first of the ties whose betweenness is the highest but for rounding.
func (tr *tieRemover) mostBetween() int32 {
	total := tr.workers[0].flow
	for _, w := range tr.workers[1:] {
		for tie, flow := range w.flow {
			total[tie] += flow
		}
		clear(w.flow)
	}
	if tr.g.Weighted() {
		return tr.mostBetweenForItsWeight(total)
	}
	most := slices.Max(total)
	tie := 0
	for total[tie] < most-most>>sameFlowBits {
		tie++
	}
	return int32(tie)
}

// mostBetweenForItsWeight is [tieRemover.mostBetween] with each tie's flow divided by its weight.
func (tr *tieRemover) mostBetweenForItsWeight(flows []int64) int32 {
	most := 0.0
	for tie, flow := range flows {
		if score := float64(flow) * tr.lengths[tie]; score > most {
			most = score
		}
	}
	enough := most * (1 - 1.0/(1<<sameFlowBits))
	tie := 0
	for float64(flows[tie])*tr.lengths[tie] < enough {
		tie++
	}
	return int32(tie)
}

// users lists the sources that have a shortest path along a tie.
func (tr *tieRemover) users(t graph.Tie) (sources []int32) {
	w := tr.workers[0]
	var toStart []int32
	if tr.distances == nil {
		w.search(t.From, tr.in)
		toStart = slices.Clone(w.distance)
		w.search(t.To, tr.in)
	}
	sources = tr.sources[:0]
	for v := range int32(len(tr.out)) {
		var start, end int32
		if toStart != nil {
			start = toStart[v]
			end = w.distance[v]
		} else {
			start = tr.distances[v][t.From]
			end = tr.distances[v][t.To]
		}
		if start >= 0 && (end == start+1 || end == start-1 && !tr.g.Directed()) {
			sources = append(sources, v)
		}
	}
	return sources
}

// remove takes a tie out, and brings the betweenness of the others up to date.
func (tr *tieRemover) remove(tie int32) {
	if tr.g.Weighted() {
		tr.removeByLength(tie)
	} else {
		tr.removeBySteps(tie)
	}
	for _, w := range tr.workers {
		w.flow[tie] = 0
	}
	tr.workers[0].flow[tie] = -1 // so that it is never the highest again
}

// unlink takes a tie out of the rows of its two ends.
func (tr *tieRemover) unlink(tie int32) {
	t := tr.ties[tie]
	isTie := func(a arc) bool { return a.tie == tie }
	tr.out[t.From] = slices.DeleteFunc(tr.out[t.From], isTie)
	tr.in[t.To] = slices.DeleteFunc(tr.in[t.To], isTie)
}

// removeBySteps is [tieRemover.remove] where every tie is one step long.
func (tr *tieRemover) removeBySteps(tie int32) {
	tr.sources = tr.users(tr.ties[tie])
	if tr.distances == nil {
		tr.forEach(tr.sources, func(w *pathWorker, source int32) {
			w.countFlow(source, w.search(source, tr.out), -tr.unit) // takes the old flows off
		})
	}
	tr.unlink(tie)
	tr.forEach(tr.sources, func(w *pathWorker, source int32) {
		if tr.distances == nil {
			tr.recount(w, source)
		} else {
			tr.updateFlows(w, source, tie)
		}
	})
}

// splitAt relabels the two sides of a removed tie, and reports whether it has parted them.
func (tr *tieRemover) splitAt(t graph.Tie, labels []int32) bool {
	stillReaches := tr.distances != nil && tr.distances[t.From][t.To] >= 0 ||
		tr.pathLengths != nil && !math.IsInf(tr.pathLengths[t.From][t.To], 1)
	if stillReaches {
		return false
	}
	reached := make([]bool, len(labels))
	side := []int32{t.From}
	reached[t.From] = true
	for head := 0; head < len(side) && !reached[t.To]; head++ {
		for _, row := range [][]arc{tr.out[side[head]], tr.in[side[head]]} {
			for _, a := range row {
				if !reached[a.to] {
					reached[a.to] = true
					side = append(side, a.to)
				}
			}
		}
	}
	if reached[t.To] {
		return false
	}
	old := labels[t.From]
	for v, label := range labels {
		if reached[v] {
			labels[v] = t.From
		} else if label == old {
			labels[v] = t.To
		}
	}
	return true
}

// ceiling bounds the modularity of any finer partition by the share of ties, or of weight, still inside components.
func (tr *tieRemover) ceiling(labels []int32) float64 {
	if tr.g.Weighted() {
		var inside, total float64
		for i, t := range tr.ties {
			total += tr.weights[i]
			if labels[t.From] == labels[t.To] {
				inside += tr.weights[i]
			}
		}
		return inside / total
	}
	inside := 0
	for _, t := range tr.ties {
		inside += bit.If(labels[t.From] == labels[t.To])
	}
	return float64(inside) / float64(len(tr.ties))
}

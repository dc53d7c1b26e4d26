package community

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// cutter runs Newman and Girvan, "Finding and evaluating community structure in networks" (2004).
//
// Removing a tie changes the shortest paths only of sources that used it, and seldom their distances.
// So each source keeps the arcs of its shortest paths with the flow on each, and most removals
// only recount those. Flows are integers, so that taking an old one off again is exact.
type cutter struct {
	*run
	ties    []graph.Tie
	out, in [][]arc // the same when undirected
	unit    float64 // the flow of one path
	paths   [][]flowArc
	workers []*pathWorker
	sources []int32
	// distances, from each source, is nil where the sources' arcs would not fit in memory.
	distances [][]int32
}

type arc struct{ to, tie int32 }

func girvanNewman(r *run) []int32 {
	return newCutter(r, r.g.Len()*(r.g.Len()/3+r.g.TieCount()) <= rememberedArcs).cut()
}

func (c *cutter) cut() []int32 {
	r := c.run
	labels := components(r.net)
	best, bestQ := slices.Clone(labels), modularity(r.g.Out, r.g.In, labels)
	c.forEach(identity(nil, len(labels)), c.recount)
	for removed := 0; removed < len(c.ties) && r.ctx.Err() == nil; removed++ {
		r.meter.Add(progressTicks*(removed+1)/len(c.ties) - progressTicks*removed/len(c.ties))
		tie := c.mostBetween()
		if c.remove(tie); !c.splitAt(c.ties[tie], labels) {
			continue
		}
		if q := modularity(r.g.Out, r.g.In, labels); q > bestQ {
			best, bestQ = append(best[:0], labels...), q
		}
		if c.ceiling(labels) <= bestQ {
			break
		}
	}
	return best
}

// rememberedArcs bounds the memory for the sources' arcs.
const rememberedArcs = 48 << 20

func newCutter(r *run, remember bool) *cutter {
	n := r.g.Len()
	c := &cutter{run: r, ties: slices.Collect(r.g.Ties()), out: make([][]arc, n), paths: make([][]flowArc, n)}
	if c.unit = math.Ldexp(1, 61-2*bits.Len(uint(n))); remember {
		c.distances = make([][]int32, n)
	}
	if c.in = c.out; r.g.Directed() {
		c.in = make([][]arc, n)
	}
	for i, t := range c.ties {
		c.out[t.From] = append(c.out[t.From], arc{t.To, int32(i)})
		c.in[t.To] = append(c.in[t.To], arc{t.From, int32(i)})
	}
	for range parallel.Workers(r.Threads, n/64) {
		c.workers = append(c.workers, &pathWorker{
			distance: make([]int32, n), queue: make([]int32, n+1), count: make([]float64, n), share: make([]float64, n),
			found: make([]flowArc, len(c.ties)+1), flow: make([]int64, len(c.ties)),
		})
	}
	return c
}

func (c *cutter) forEach(sources []int32, do func(w *pathWorker, source int32)) {
	const chunk = 8
	threads := min(len(c.workers), 1+len(sources)/(4*chunk))
	_ = parallel.For(c.ctx, threads, (len(sources)+chunk-1)/chunk, func(worker, job int) error { // the caller looks at the context
		for _, source := range sources[job*chunk : min((job+1)*chunk, len(sources))] {
			do(c.workers[worker], source)
		}
		return nil
	})
}

// mostBetween returns the first of the ties whose betweenness is the highest but for rounding.
func (c *cutter) mostBetween() int32 {
	total := c.workers[0].flow
	for _, w := range c.workers[1:] {
		for tie, flow := range w.flow {
			total[tie] += flow
		}
		clear(w.flow)
	}
	most := slices.Max(total)
	tie := 0
	for total[tie] < most-most>>30 {
		tie++
	}
	return int32(tie)
}

// users lists the sources that have a shortest path along a tie.
func (c *cutter) users(t graph.Tie) (sources []int32) {
	w := c.workers[0]
	var toStart []int32
	if c.distances == nil {
		w.search(t.From, c.in)
		toStart = slices.Clone(w.distance)
		w.search(t.To, c.in)
	}
	sources = c.sources[:0]
	for v := range int32(len(c.out)) {
		var start, end int32
		if toStart != nil {
			start, end = toStart[v], w.distance[v]
		} else {
			start, end = c.distances[v][t.From], c.distances[v][t.To]
		}
		if start >= 0 && (end == start+1 || end == start-1 && !c.g.Directed()) {
			sources = append(sources, v)
		}
	}
	return sources
}

func (c *cutter) remove(tie int32) {
	t := c.ties[tie]
	if c.sources = c.users(t); c.distances == nil {
		c.forEach(c.sources, func(w *pathWorker, source int32) { w.countFlow(source, w.search(source, c.out), -c.unit) })
	}
	isTie := func(a arc) bool { return a.tie == tie }
	c.out[t.From], c.in[t.To] = slices.DeleteFunc(c.out[t.From], isTie), slices.DeleteFunc(c.in[t.To], isTie)
	c.forEach(c.sources, func(w *pathWorker, source int32) {
		if c.distances == nil {
			c.recount(w, source)
		} else {
			c.mend(w, source, tie)
		}
	})
	for _, w := range c.workers {
		w.flow[tie] = 0
	}
	c.workers[0].flow[tie] = -1
}

// splitAt relabels the two sides of a removed tie, and reports whether it has parted them.
func (c *cutter) splitAt(t graph.Tie, labels []int32) bool {
	if !c.g.Directed() && c.distances != nil && c.distances[t.From][t.To] >= 0 {
		return false
	}
	reached, side := make([]bool, len(labels)), []int32{t.From}
	reached[t.From] = true
	for head := 0; head < len(side) && !reached[t.To]; head++ {
		for _, row := range [][]arc{c.out[side[head]], c.in[side[head]]} {
			for _, a := range row {
				if !reached[a.to] {
					reached[a.to], side = true, append(side, a.to)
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

// ceiling bounds the modularity of any finer partition by the share of ties still inside components.
func (c *cutter) ceiling(labels []int32) float64 {
	inside := 0
	for _, t := range c.ties {
		inside += oneIf(labels[t.From] == labels[t.To])
	}
	return float64(inside) / float64(len(c.ties))
}

package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/parallel"
)

// walker runs Pons and Latapy, "Computing communities in large networks using random walks" (2005).
// It merges the neighbours with the least Δσ = |A||B|/(|A|+|B|) · r², where r is the distance between their walks.
//
// Measuring r takes O(n) time. So a neighbour of only one of two merged communities is taken to be as far
// from the other as they were from each other, and is measured once that guess comes to the top of the heap.
// This gives igraph's merges; measuring every pair gives others on some networks, the karate club among them.
type walker struct {
	walks      walks
	ranking    ranking
	pairs      []walkPair
	lists      [][]int32 // each community's pairs, some of them dead
	firstLists []int32
	pairTo     []int32 // during a merge, 1 + the pair that joins its second part to each community
	size       []float64
	degree     []float64
	parent     []int32
	merges     [][2]int32
}

type walkPair struct {
	ends  [2]int32
	ties  int32 // 0 once dead
	exact bool
	cost  float64 // Δσ
}

func (p *walkPair) other(c int32) int32 { return p.ends[0] ^ p.ends[1] ^ c }

func walktrap(r *run) []int32 {
	w, n := &r.Workspace.walker, r.net.len()
	w.start(r)
	gain, bestGain, bestStage := 0.0, 0.0, 0
	for len(w.ranking.entries) > 0 && r.ctx.Err() == nil {
		at := w.ranking.top()
		p := &w.pairs[at]
		if !p.exact {
			w.measure(p)
			w.ranking.set(at, -p.cost)
			continue
		}
		gain += float64(p.ties)*r.net.total - w.degree[p.ends[0]]*w.degree[p.ends[1]]
		if w.merge(at); gain > bestGain {
			bestGain, bestStage = gain, len(w.merges)
		}
		r.meter.Add(progressTicks*len(w.merges)/n - progressTicks*(len(w.merges)-1)/n)
	}
	w.parent = identity(w.parent, n)
	for _, merge := range w.merges[:bestStage] {
		w.parent[merge[1]] = merge[0]
	}
	return roots(w.parent)
}

func (w *walker) start(r *run) {
	n := r.net.len()
	w.lists, w.pairTo, w.size = sized(w.lists, n), zeroed(w.pairTo, n), sized(w.size, n)
	w.degree, w.parent, w.pairs, w.merges = append(w.degree[:0], r.net.degree...), identity(w.parent, n), w.pairs[:0], w.merges[:0]
	// Lists start side by side in one array, and move out when they outgrow their place.
	w.pairs, w.firstLists = slices.Grow(w.pairs, r.g.TieCount()), sized(w.firstLists, 2*r.g.TieCount())
	free := w.firstLists
	for v := range int32(n) {
		room := len(r.net.contacts(v))
		w.lists[v], free, w.size[v] = free[:0:room], free[room:], 1
	}
	for v := range int32(n) {
		for _, u := range r.net.contacts(v) {
			if at := int32(len(w.pairs)); v < u {
				w.lists[v], w.lists[u] = append(w.lists[v], at), append(w.lists[u], at)
				w.pairs = append(w.pairs, walkPair{ends: [2]int32{v, u}, ties: 1})
			}
		}
	}
	if w.walks.start(r, mostWalkFloats) {
		chunk := max(1<<18/n, 64)                                                                 // enough work to be worth a thread
		_ = parallel.For(r.ctx, r.Threads, (len(w.pairs)+chunk-1)/chunk, func(_, job int) error { // the caller looks at the context
			for at := job * chunk; at < min((job+1)*chunk, len(w.pairs)); at++ {
				w.measure(&w.pairs[at])
			}
			return nil
		})
	}
	w.ranking.reset(len(w.pairs))
	for at := range w.pairs {
		w.ranking.set(int32(at), -w.pairs[at].cost)
	}
}

func (w *walker) measure(p *walkPair) {
	a, b := w.size[p.ends[0]], w.size[p.ends[1]]
	p.cost, p.exact = w.walks.squaredDistance(p.ends, w.parent)*a*b/(a+b), true
}

func (w *walker) kill(at int32) {
	w.pairs[at].ties = 0
	w.ranking.remove(at)
}

func (w *walker) merge(joining int32) {
	a, b, unknown := w.pairs[joining].ends[0], w.pairs[joining].ends[1], walkPair{cost: w.pairs[joining].cost}
	sizeA, sizeB := w.size[a], w.size[b]
	w.kill(joining)
	w.walks.merge(a, b, float32(sizeA/(sizeA+sizeB)))
	w.merges, w.parent[b] = append(w.merges, [2]int32{a, b}), a
	w.size[a] += sizeB
	w.degree[a] += w.degree[b]
	// The paper's Theorem 4, which is Lance and Williams's formula.
	update := func(at, other int32, ofA, ofB walkPair) {
		size := w.size[other]
		cost := (float64((sizeA+size)*ofA.cost) + float64((sizeB+size)*ofB.cost) - float64(size*unknown.cost)) / (sizeA + sizeB + size)
		w.pairs[at] = walkPair{[2]int32{a, other}, ofA.ties + ofB.ties, ofA.exact && ofB.exact, cost}
		w.ranking.set(at, -cost)
	}

	for _, at := range w.lists[b] {
		if p := &w.pairs[at]; p.ties > 0 {
			w.pairTo[p.other(b)] = at + 1
		}
	}
	list := w.lists[a][:0]
	for _, at := range w.lists[a] {
		if p := w.pairs[at]; p.ties > 0 {
			other, ofB := p.other(a), unknown
			if twin := w.pairTo[other] - 1; twin >= 0 {
				ofB = w.pairs[twin]
				w.kill(twin)
			}
			list, w.pairTo[other] = append(list, at), 0
			update(at, other, p, ofB)
		}
	}
	for _, at := range w.lists[b] {
		if p := w.pairs[at]; p.ties > 0 {
			list, w.pairTo[p.other(b)] = append(list, at), 0
			update(at, p.other(b), unknown, p)
		}
	}
	w.lists[a] = list
}

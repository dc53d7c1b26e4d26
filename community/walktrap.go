package community

import (
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// wardClustering is the state of [walktrap]. A community is numbered as one of its people.
type wardClustering struct {
	walks      walks
	heap       indexedHeap
	pairs      []walkPair
	lists      [][]int32 // each community's pairs, some of them dropped
	firstLists []int32
	pairTo     []int32 // during a merge, 1 + the pair that joins its second part to each community
	size       []float64
	degree     []float64
	parent     []int32
	merges     [][2]int32
}

// walkPair is two communities that are tied. Its cost is an estimate unless exact is set.
type walkPair struct {
	ends  [2]int32
	exact bool
	ties  float64 // the weight between them; 0 once dropped
	cost  float64 // Δσ
}

func (p *walkPair) other(c int32) int32 { return p.ends[0] ^ p.ends[1] ^ c }

// walktrap follows Pons and Latapy, "Computing communities in large networks using random walks" (2005).
//
// Short random walks from people of one community end in much the same places. With P(A, v) the chance that a walk
// from community A ends at v, the distance between two communities, and the cost of merging them, are
//
//	r² = Σ (P(A, v) − P(B, v))² / degree(v)
//	Δσ = |A||B| / (|A| + |B|) · r²
//
// Everyone starts alone. The tied pair with the least Δσ is merged until none is left, as in Ward's method,
// and the stage with the best modularity is kept. It takes O(nm) time.
//
// Measuring r takes O(n) time. So a neighbour of only one of two merged communities is taken to be as far
// from the other as they were from each other, and is measured once that estimate comes to the top of the heap.
// This gives igraph's merges; measuring every pair gives others on some networks, the karate club among them.
func walktrap(r *run) []int32 {
	w, n := &r.Workspace.wardClustering, r.net.len()
	w.start(r)
	gain, bestGain, bestStage := 0.0, 0.0, 0
	for len(w.heap.entries) > 0 && r.ctx.Err() == nil {
		at := w.heap.top()
		p := &w.pairs[at]
		if !p.exact {
			w.measure(p)
			w.heap.set(at, -p.cost)
			continue
		}
		gain += modularityGain(r.net, p.ties, w.degree[p.ends[0]], w.degree[p.ends[1]])
		w.merge(at)
		if gain > bestGain {
			bestGain = gain
			bestStage = len(w.merges)
		}
		r.reportStep(len(w.merges), n)
	}
	w.parent = identity(w.parent, n)
	for _, merge := range w.merges[:bestStage] {
		w.parent[merge[1]] = merge[0]
	}
	return roots(w.parent)
}

// start makes a pair of each tie, and measures them all if the walks fit in memory.
func (w *wardClustering) start(r *run) {
	n := r.net.len()
	w.lists = buffer.Sized(w.lists, n)
	w.pairTo = buffer.Zeroed(w.pairTo, n)
	w.size = buffer.Sized(w.size, n)
	w.degree = append(w.degree[:0], r.net.degree...)
	w.parent = identity(w.parent, n)
	w.pairs = w.pairs[:0]
	w.merges = w.merges[:0]
	// Lists start side by side in one array, and move out when they outgrow their place.
	w.pairs, w.firstLists = slices.Grow(w.pairs, r.g.TieCount()), buffer.Sized(w.firstLists, 2*r.g.TieCount())
	free := w.firstLists
	for v := range int32(n) {
		room := len(r.net.contacts(v))
		w.lists[v] = free[:0:room]
		free = free[room:]
		w.size[v] = 1
	}
	for v := range int32(n) {
		contacts, weights := r.net.row(v)
		for i, u := range contacts {
			if at := int32(len(w.pairs)); v < u {
				w.lists[v], w.lists[u] = append(w.lists[v], at), append(w.lists[u], at)
				w.pairs = append(w.pairs, walkPair{ends: [2]int32{v, u}, ties: weights[i]})
			}
		}
	}
	if w.walks.start(r, mostWalkFloats) {
		const floatsPerJob, fewestPairs = 1 << 18, 64 // enough work to repay a thread
		chunk := max(floatsPerJob/n, fewestPairs)
		// The only error is a cancellation, which Detect reports.
		_ = parallel.For(r.ctx, r.Threads, (len(w.pairs)+chunk-1)/chunk, func(_, job int) error {
			for at := job * chunk; at < min((job+1)*chunk, len(w.pairs)); at++ {
				w.measure(&w.pairs[at])
			}
			return nil
		})
	}
	w.heap.reset(len(w.pairs))
	for at := range w.pairs {
		w.heap.set(int32(at), -w.pairs[at].cost)
	}
}

func (w *wardClustering) measure(p *walkPair) {
	a, b := w.size[p.ends[0]], w.size[p.ends[1]]
	p.cost = w.walks.squaredDistance(p.ends, w.parent) * a * b / (a + b)
	p.exact = true
}

func (w *wardClustering) dropPair(at int32) {
	w.pairs[at].ties = 0
	w.heap.remove(at)
}

// merge joins a pair's second community to its first, and updates their pairs with all others.
func (w *wardClustering) merge(joining int32) {
	a := w.pairs[joining].ends[0]
	b := w.pairs[joining].ends[1]
	unknown := walkPair{cost: w.pairs[joining].cost}
	sizeA, sizeB := w.size[a], w.size[b]
	w.dropPair(joining)
	w.walks.merge(a, b, float32(sizeA/(sizeA+sizeB)))
	w.merges = append(w.merges, [2]int32{a, b})
	w.parent[b] = a
	w.size[a] += sizeB
	w.degree[a] += w.degree[b]
	// The paper's Theorem 4, which is Lance and Williams's formula.
	update := func(at, other int32, ofA, ofB walkPair) {
		size := w.size[other]
		sum := float64((sizeA+size)*ofA.cost) + float64((sizeB+size)*ofB.cost) - float64(size*unknown.cost)
		cost := sum / (sizeA + sizeB + size)
		w.pairs[at] = walkPair{[2]int32{a, other}, ofA.exact && ofB.exact, ofA.ties + ofB.ties, cost}
		w.heap.set(at, -cost)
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
				w.dropPair(twin)
			}
			list = append(list, at)
			w.pairTo[other] = 0
			update(at, other, p, ofB)
		}
	}
	for _, at := range w.lists[b] {
		if p := w.pairs[at]; p.ties > 0 {
			list = append(list, at)
			w.pairTo[p.other(b)] = 0
			update(at, p.other(b), unknown, p)
		}
	}
	w.lists[a] = list
}

package community

import (
	"math"

	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// walks holds, for each community, where a random walk from it ends, each entry over the root of that person's
// degree.
type walks struct {
	net     walkNetwork
	vectors [][]float32 // nil for those that are not in memory
	memory  []float32
	// owners holds 1 + the community in each slot of memory, where there is no room for all. The oldest gives way.
	owners   []int32
	oldest   int
	steppers []stepper
}

const (
	walkSteps        = 4         // igraph's default
	sparseSteps      = 2         // the first steps, in which most chances are still 0
	mostWalkFloats   = 256 << 20 // a gigabyte
	walkLanes        = 8         // walks that share a pass over the ties
	batchesPerThread = 16        // the least work that repays a thread
)

// walkNetwork is a network in the precision of the walks. As in the paper, a walk may also stay put, as if everyone
// had a tie to themselves, with the mean weight of their others.
type walkNetwork struct {
	*network
	weights []float32 // not set if all are 1
	people  []walkPerson
}

type walkPerson struct {
	self         float32 // the weight of the tie to themselves
	degree       float32 // with that tie
	share, scale float32 // 1/degree, and its root
}

func (n *walkNetwork) load(net *network) {
	n.network = net
	n.people = buffer.Sized(n.people, net.len())
	for v, degree := range net.degree {
		self := 1.0
		if degree > 0 {
			self = degree / float64(len(net.contacts(int32(v))))
		}
		degree += self
		n.people[v] = walkPerson{float32(self), float32(degree), float32(1 / degree), float32(1 / math.Sqrt(degree))}
	}
	if !net.unit {
		n.weights = buffer.Sized(n.weights, len(net.weight))
		for i, weight := range net.weight {
			n.weights[i] = float32(weight)
		}
	}
}

// lanes is one number for each of several walks, which share a pass over the ties.
type lanes [walkLanes]float32

// stepper is one thread's chances of being at each person, before and after a step.
type stepper struct{ now, next []lanes }

// start takes everyone's walk and reports true, unless they would not fit in memory.
func (w *walks) start(r *run, mostFloats int) bool {
	n := r.net.len()
	slots := min(n, max(mostFloats/n, 2))
	w.net.load(r.net)
	w.vectors = buffer.Zeroed(w.vectors, n)
	w.memory = buffer.Sized(w.memory, slots*n)
	w.owners = nil
	batches := (n + walkLanes - 1) / walkLanes
	threads := parallel.Workers(r.Threads, batches/batchesPerThread)
	for len(w.steppers) < threads {
		w.steppers = append(w.steppers, stepper{})
	}
	if slots < n {
		w.owners = make([]int32, slots)
		w.oldest = 0
		return false
	}
	err := parallel.For(r.ctx, threads, batches, func(worker, batch int) error {
		s, first := &w.steppers[worker], batch*walkLanes
		s.now = buffer.Zeroed(s.now, n)
		vectors := w.vectors[first:min(first+walkLanes, n)]
		for lane := range vectors {
			s.now[first+lane][lane] = 1
			vectors[lane] = w.memory[(first+lane)*n:][:n]
		}
		s.walk(&w.net, vectors)
		return nil
	})
	return err == nil
}

// walk moves the walks in s.now, and stores a lane in each of the vectors.
func (s *stepper) walk(net *walkNetwork, vectors [][]float32) {
	s.next = buffer.Sized(s.next, net.len())
	for step := range walkSteps {
		if step < sparseSteps {
			s.scatter(net)
		} else {
			s.gather(net)
		}
		s.now, s.next = s.next, s.now
	}
	for v := range s.now {
		scale := net.people[v].scale
		for lane, vector := range vectors {
			vector[v] = s.now[v][lane] * scale
		}
	}
}

// scatter takes a step while the walks are still in few places.
func (s *stepper) scatter(net *walkNetwork) {
	clear(s.next)
	for v := range s.now {
		for lane, chance := range &s.now[v] {
			if chance != 0 {
				s.spread(net, v, lane, chance/net.people[v].degree)
			}
		}
	}
}

// spread passes a chance, for each unit of weight, along all of v's ties.
func (s *stepper) spread(net *walkNetwork, v, lane int, chance float32) {
	next := s.next
	next[v][lane] += float32(chance * net.people[v].self)
	contacts := net.contacts(int32(v))
	if net.unit {
		for _, u := range contacts {
			next[u][lane] += chance
		}
		return
	}
	weights := net.weights[net.start[v]:]
	for i, u := range contacts {
		next[u][lane] += float32(chance * weights[i])
	}
}

// gather takes a step by summing over everyone's contacts. Lanes are spelt out, so that they stay in registers.
func (s *stepper) gather(net *walkNetwork) {
	now := s.now
	for v := range now {
		p, share := &now[v], net.people[v].share
		*p = lanes{
			p[0] * share, p[1] * share, p[2] * share, p[3] * share,
			p[4] * share, p[5] * share, p[6] * share, p[7] * share,
		}
	}
	if !net.unit {
		s.gatherByWeight(net)
		return
	}
	for v := range now {
		p := &now[v]
		a, b, c, d, e, f, g, h := p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]
		for _, u := range net.contacts(int32(v)) {
			p := &now[u]
			a, b, c, d, e, f, g, h = a+p[0], b+p[1], c+p[2], d+p[3], e+p[4], f+p[5], g+p[6], h+p[7]
		}
		s.next[v] = lanes{a, b, c, d, e, f, g, h}
	}
}

// gatherByWeight ends a step of [stepper.gather] where weights differ.
func (s *stepper) gatherByWeight(net *walkNetwork) {
	now := s.now
	for v := range now {
		p, self := &now[v], net.people[v].self
		a, b, c, d := float32(self*p[0]), float32(self*p[1]), float32(self*p[2]), float32(self*p[3])
		e, f, g, h := float32(self*p[4]), float32(self*p[5]), float32(self*p[6]), float32(self*p[7])
		contacts, weights := net.contacts(int32(v)), net.weights[net.start[v]:]
		weights = weights[:len(contacts)]
		for i, u := range contacts {
			p, w := &now[u], weights[i]
			a, b, c, d = a+float32(w*p[0]), b+float32(w*p[1]), c+float32(w*p[2]), d+float32(w*p[3])
			e, f, g, h = e+float32(w*p[4]), f+float32(w*p[5]), g+float32(w*p[6]), h+float32(w*p[7])
		}
		s.next[v] = lanes{a, b, c, d, e, f, g, h}
	}
}

// fetch brings a community's walk into memory, without pushing out the one to keep.
func (w *walks) fetch(c, keep int32, parent []int32) {
	if w.vectors[c] != nil {
		return
	}
	n := w.net.len()
	if w.owners[w.oldest]-1 == keep {
		w.oldest = (w.oldest + 1) % len(w.owners)
	}
	slot := w.memory[w.oldest*n:][:n]
	if owner := w.owners[w.oldest] - 1; owner >= 0 && w.vectors[owner] != nil && &w.vectors[owner][0] == &slot[0] {
		w.vectors[owner] = nil
	}
	w.vectors[c] = slot
	w.owners[w.oldest] = c + 1
	w.oldest = (w.oldest + 1) % len(w.owners)
	s := &w.steppers[0]
	s.now = buffer.Zeroed(s.now, n)
	var members []int32
	for v := range int32(n) {
		if find(parent, v) == c {
			members = append(members, v)
		}
	}
	for _, v := range members {
		s.now[v][0] = 1 / float32(len(members))
	}
	s.walk(&w.net, w.vectors[c:c+1])
}

// squaredDistance returns r² for two communities. It keeps four sums, which the processor adds side by side.
func (w *walks) squaredDistance(ends [2]int32, parent []int32) float64 {
	w.fetch(ends[0], ends[1], parent)
	w.fetch(ends[1], ends[0], parent)
	x, y := w.vectors[ends[0]], w.vectors[ends[1]]
	var a, b, c, d float32
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		p, q, r, s := x[0]-y[0], x[1]-y[1], x[2]-y[2], x[3]-y[3]
		a += float32(p * p)
		b += float32(q * q)
		c += float32(r * r)
		d += float32(s * s)
	}
	for i := range x {
		a += float32((x[i] - y[i]) * (x[i] - y[i]))
	}
	return float64((a + b) + (c + d))
}

// merge makes a's walk that of a and b together.
func (w *walks) merge(a, b int32, shareA float32) {
	x, y := w.vectors[a], w.vectors[b]
	w.vectors[b] = nil
	if x == nil || y == nil {
		w.vectors[a] = nil
		return
	}
	for v, theirs := range y[:len(x)] {
		x[v] = theirs + float32(shareA*(x[v]-theirs))
	}
}

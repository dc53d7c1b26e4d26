package community

import (
	"math"

	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/kernel/walk"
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
	walkLanes        = len(walk.Lanes{})
	batchesPerThread = 16 // the least work that repays a thread
)

// walkNetwork is a network in the precision of the walks. As in the paper, a walk may also stay put, as if everyone
// had a tie to themselves, with the mean weight of their others.
type walkNetwork struct {
	*network
	weights []float32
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
	n.weights = buffer.Sized(n.weights, len(net.weight))
	for i, weight := range net.weight {
		n.weights[i] = float32(weight)
	}
}

// weightsFrom starts with the weights of v's ties.
func (n *walkNetwork) weightsFrom(v int32) []float32 {
	if n.unit {
		return n.weights
	}
	return n.weights[n.start[v]:]
}

// stepper is one thread's chances of being at each person, before and after a step.
type stepper struct{ now, next []walk.Lanes }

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
	weights := net.weightsFrom(int32(v))
	for i, u := range contacts {
		next[u][lane] += float32(chance * weights[i])
	}
}

// gather takes a step by summing over everyone's contacts. Lanes are spelt out, which is quicker than a loop.
func (s *stepper) gather(net *walkNetwork) {
	now := s.now
	for v := range now {
		p, share, self := &now[v], net.people[v].share, net.people[v].self
		a, b, c, d := p[0]*share, p[1]*share, p[2]*share, p[3]*share
		e, f, g, h := p[4]*share, p[5]*share, p[6]*share, p[7]*share
		*p = walk.Lanes{a, b, c, d, e, f, g, h}
		s.next[v] = walk.Lanes{a * self, b * self, c * self, d * self, e * self, f * self, g * self, h * self}
	}
	for v := range int32(len(now)) {
		walk.AddRows(&s.next[v], now, net.contacts(v), net.weightsFrom(v))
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

// squaredDistance returns r² for two communities.
func (w *walks) squaredDistance(ends [2]int32, parent []int32) float64 {
	w.fetch(ends[0], ends[1], parent)
	w.fetch(ends[1], ends[0], parent)
	return float64(walk.SquaredDistance(w.vectors[ends[0]], w.vectors[ends[1]]))
}

// merge makes a's walk that of a and b together.
func (w *walks) merge(a, b int32, shareA float32) {
	x, y := w.vectors[a], w.vectors[b]
	w.vectors[b] = nil
	if x == nil || y == nil {
		w.vectors[a] = nil
		return
	}
	walk.Blend(x, y, shareA)
}

package paths

import (
	"math"

	"github.com/graphveil/graphveil/internal/base/buffer"
)

// dijkstra searches from one person at a time. It is the plain twin of [laneSearch],
// and takes over the batches that do not suit it.
type dijkstra struct {
	distance []float64 // +Inf for those not reached
	parent   []int32   // on one shortest path; -1 for a source
	order    []int32   // the people reached, nearest first
	heap     []candidate

	rank       []int32 // in order
	paths      []wideCount
	dependency []float64
}

// candidate is an entry of the binary heap. It is stale if the person has since been reached by a shorter path.
type candidate struct {
	distance float64
	person   int32
}

func (d *dijkstra) reset(people int) {
	d.distance = buffer.Sized(d.distance, people)
	d.parent = buffer.Sized(d.parent, people)
	d.order = d.order[:0]
	for v := range d.distance {
		d.distance[v] = math.Inf(1)
	}
}

func (d *dijkstra) search(w *network, source int32) {
	d.reset(w.people())
	d.extend(w, source)
}

// extend adds to order all whom source reaches by a shorter path than is known.
func (d *dijkstra) extend(w *network, source int32) {
	distance := d.distance
	distance[source] = 0
	d.parent[source] = -1
	d.push(candidate{0, source})
	for len(d.heap) > 0 {
		nearest := d.pop()
		if nearest.distance > distance[nearest.person] {
			continue
		}
		d.order = append(d.order, nearest.person)
		heads, lengths := w.arcs(nearest.person)
		for i, head := range heads {
			if through := nearest.distance + lengths[i]; through < distance[head] {
				distance[head] = through
				d.parent[head] = nearest.person
				d.push(candidate{through, head})
			}
		}
	}
}

func (d *dijkstra) push(c candidate) {
	d.heap = append(d.heap, c)
	heap := d.heap
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2].distance > c.distance; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = c
}

func (d *dijkstra) pop() candidate {
	heap := d.heap
	size := len(heap) - 1
	nearest, last := heap[0], heap[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if heap[child+1].distance < heap[child].distance {
			child++
		}
		if last.distance <= heap[child].distance {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = last
	d.heap = heap[:size]
	return nearest
}

// addDependencies is Brandes's algorithm for one source, with counts that cannot overflow. A tie that is shorter than
// the rounding of a long path is tight both ways round, so a tie counts only if it runs forwards
// in the order of the search.
func (d *dijkstra) addDependencies(w *network, multiplicity []float64, source Source, sums []float64) {
	d.search(w, source.Person)
	d.rank = buffer.Sized(d.rank, w.people())
	d.paths = buffer.Zeroed(d.paths, w.people())
	d.dependency = buffer.Zeroed(d.dependency, w.people())
	for rank, v := range d.order {
		d.rank[v] = int32(rank)
	}
	counts := func(v, head int32, length float64) bool {
		return isTight(d.distance[v], length, d.distance[head]) && d.rank[v] < d.rank[head]
	}
	d.paths[source.Person] = wideCount{fraction: 1}
	for _, v := range d.order {
		heads, lengths := w.arcs(v)
		for i, head := range heads {
			if counts(v, head, lengths[i]) {
				d.paths[head] = d.paths[head].plus(d.paths[v])
			}
		}
	}
	for rank := len(d.order) - 1; rank > 0; rank-- {
		v := d.order[rank]
		heads, lengths := w.arcs(v)
		for i, head := range heads {
			if counts(v, head, lengths[i]) {
				d.dependency[v] += float64(d.paths[v].over(d.paths[head]) * (multiplicity[head] + d.dependency[head]))
			}
		}
		sums[v] += float64(source.Weight * d.dependency[v])
	}
}

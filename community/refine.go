package community

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// seatsPerJob gathers small communities into jobs: each takes those whose first seat lies in a stretch of this length.
const seatsPerJob = 256

// refiner is the scratch memory of Leiden's refinement, which splits each community into well-connected parts.
//
// Each node is given a seat. A community's seats lie side by side, in the order of visiting, and a spare one follows
// them. A worker thus writes to one stretch of memory, which stays in its own cache.
type refiner[W weight] struct {
	randomness float64 // θ, in the network's unit of weight
	firstSeat  []int32 // of each community, and then the number of seats
	seat       []int32 // each node's
	seated     []int32 // the node in each seat
	// partAt is the part of the node in each seat. A part is numbered as the seat that it grew from.
	partAt    []int32
	splitters []splitter[W] // one for each worker
	part      []int32       // each node's part, numbered as met
	partHome  []W           // the ties of each part's nodes into their community
	found     []int32       // each person's community after the last iteration
	// before and fresh are what the iteration before that found, and the communities that have changed since.
	// fresh is empty where every community is to be refined.
	before []int32
	fresh  []bool
}

// refine starts with every node alone, and lets each lone node join a part of its own community. It sets m.part, and
// returns the number of parts. Communities do not affect each other, so they are shared out among threads.
// With spareStable, a community that the last iteration did not change is one part.
func (m *localMover[W]) refine(r *run, net *weighted[W], communities int, random *rng.Stream, spareStable bool) int {
	if spareStable {
		m.markFresh()
	} else {
		m.fresh = m.fresh[:0]
	}
	m.assignSeats(communities, random)
	salt := random.Uint64()
	workers := workersFor(net, r.Threads)
	for len(m.splitters) < workers {
		m.splitters = append(m.splitters, splitter[W]{})
	}
	if workers == 1 {
		m.splitAll(r.ctx, &m.splitters[0], net, 0, len(m.seated), salt)
	} else {
		_ = parallel.For(r.ctx, workers, len(m.seated)/seatsPerJob+1, func(worker, job int) error {
			s := m.splitters[worker] // a copy, so that workers share no cache line
			m.splitAll(r.ctx, &s, net, job*seatsPerJob, (job+1)*seatsPerJob, salt)
			m.splitters[worker] = s
			return nil
		})
	}
	if r.ctx.Err() != nil {
		return 0 // Detect reports the cancellation
	}
	m.part = buffer.Sized(m.part, net.len())
	for v, seat := range m.seat {
		m.part[v] = m.partAt[seat]
	}
	return renumber(m.part, m.seated) // the seats have served
}

// splitAll refines the communities whose first seat is from begin up to end.
func (m *localMover[W]) splitAll(ctx context.Context, s *splitter[W], net *weighted[W], begin, end int, salt uint64) {
	label, _ := slices.BinarySearch(m.firstSeat, int32(begin))
	for ; label < len(m.firstSeat)-1 && int(m.firstSeat[label]) < end; label++ {
		first, spare := m.firstSeat[label], m.firstSeat[label+1]-1
		if spare-first > 1 && (len(m.fresh) == 0 || m.fresh[label]) {
			s.split(ctx, m, net, first, spare, salt)
			continue
		}
		for seat := first; seat < spare; seat++ {
			m.partAt[seat] = first
		}
	}
}

// assignSeats seats the nodes of each community in random order.
func (m *localMover[W]) assignSeats(communities int, random *rng.Stream) {
	labels := m.labels
	seats := len(labels) + communities
	m.seat = buffer.Sized(m.seat, len(labels))
	m.seated = buffer.Sized(m.seated, seats)
	m.partAt = buffer.Sized(m.partAt, seats)
	m.firstSeat = buffer.Zeroed(m.firstSeat, communities+1)
	// This is a counting sort, which fills each community's seats from the last.
	next := m.firstSeat
	for _, label := range labels {
		next[label]++
	}
	for label := range communities - 1 {
		next[label+1] += next[label] + 1
	}
	next[communities] = int32(seats)
	order := m.scratch[:len(labels)]
	random.Permute(order)
	for _, v := range order {
		seat := next[labels[v]] - 1
		next[labels[v]] = seat
		m.seat[v] = seat
		m.seated[seat] = v
	}
}

// markFresh marks the communities that do not have the same people as before the last iteration.
func (m *localMover[W]) markFresh() {
	first := buffer.Zeroed(m.scratch, len(m.labels))
	firstBefore := buffer.Zeroed(m.first, len(m.labels))
	m.first = firstBefore
	m.fresh = buffer.Zeroed(m.fresh, len(m.labels))
	for v, label := range m.labels {
		if first[label] == 0 {
			first[label] = int32(v) + 1
		}
		if firstBefore[m.before[v]] == 0 {
			firstBefore[m.before[v]] = int32(v) + 1
		}
		// Two partitions share a community if each of its people has the same first person in both.
		if now, then := first[label]-1, firstBefore[m.before[v]]-1; now != then {
			m.fresh[label] = true
			m.fresh[m.labels[then]] = true
		}
	}
}

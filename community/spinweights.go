package community

import (
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/cost"
)

// The schedule of annealing where weights differ. Shares are of the strength that changes spin in a sweep.
const (
	moltenStrength = 0.9  // warm enough to start from
	frozenStrength = 0.02 // so little still moves that the quench can place it
	// recentSweeps is the span of the running mean of that share, so that one quiet sweep does not end annealing.
	recentSweeps = 8
)

// annealByWeight is [pottsModel.anneal] for a component whose weights differ.
//
// There is then no one temperature at which order forms. Close ties freeze while most people still move, and
// people with only light ties move long after all that matters has frozen. So the state is told by strength, not by
// heads. Closely tied people also freeze in different spins, which none of them can leave alone. So the quench
// merges whole spins too.
func (m *pottsModel[T]) annealByWeight(r *run, people []int32) {
	strongest := m.randomise(people)
	var strength, ends float64
	for _, v := range people {
		strength += m.net.degree[v]
		ends += float64(len(m.net.contacts(v)))
	}
	temperature := startTemperature * strength / ends
	stop := stopTemperature * strength / ends
	for temperature < strongest && r.ctx.Err() == nil {
		if _, moved := m.sweep(people, temperature); moved >= moltenStrength*strength {
			break
		}
		temperature *= warming
	}
	steps := portable.Log(stop/temperature) / portable.Log(cooling)
	sweeps := cost.WeightedSweeps(len(people))
	recent := 1.0
	for step := 0.0; temperature > stop && recent > frozenStrength && r.ctx.Err() == nil; step++ {
		for sweep := 0; sweep < sweeps && r.ctx.Err() == nil; sweep++ {
			_, moved := m.sweep(people, temperature)
			recent += float64((moved/strength - recent) / recentSweeps)
		}
		temperature *= cooling
		m.reportCooling(r, people, step, steps)
	}
	for moved := true; moved && r.ctx.Err() == nil; {
		moved = m.quench(people) || m.mergeSpins(people)
	}
}

// mergeSpins makes one of the two spins whose merging lowers the energy most, and reports whether any does.
func (m *pottsModel[T]) mergeSpins(people []int32) bool {
	var between [spins][spins]float64
	for _, v := range people {
		for s, ties := range &m.ties[v] {
			between[m.spin[v]][s] += float64(ties)
		}
	}
	var from, to int32
	most := 0.0
	for a := range int32(spins) {
		for b := range a {
			gain := between[a][b] - m.volume[a]*m.volume[b]/m.net.total
			if gain > most && gain > leastSpinGain*between[a][b] {
				from, to = a, b
				most = gain
			}
		}
	}
	if most == 0 {
		return false
	}
	for _, v := range people {
		if m.spin[v] == from {
			m.flip(v, to)
		}
	}
	return true
}

package community

import (
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/rng"
)

const (
	spins                = 25
	startTemperature     = 1
	stopTemperature      = 0.01
	cooling              = 0.99
	sweepsPerTemperature = 12
	// oddsSteps is the resolution of the table of exp(−x), which ends at x = 16.
	oddsSteps = 64
)

// magnet is the Potts model of Reichardt and Bornholdt, "Statistical mechanics of community detection" (2006).
// A person's energy in spin s is their degree times the share of all degree in s, less their ties into s.
type magnet struct {
	net    *network
	random *rand.Rand
	spin   []int32
	ties   [][spins]float32 // from each person into each spin
	mass   [spins]float64
	odds   [16*oddsSteps + 1]uint32
}

func spinglass(r *run) []int32 {
	n := r.net.len()
	m := &magnet{net: r.net, random: rng.New(r.Seed, "spinglass"), spin: make([]int32, n), ties: make([][spins]float32, n)}
	for i := range len(m.odds) - 1 {
		m.odds[i] = uint32(math.Exp(-float64(i)/oddsSteps) * (1 << 24))
	}
	for _, people := range Partition(components(r.net)).Communities() {
		if len(people) > 1 {
			m.anneal(r, people)
		}
	}
	return connectedParts(r.net, m.spin)
}

func (m *magnet) anneal(r *run, people []int32) {
	m.mass = [spins]float64{}
	degree := 0.0
	for _, v := range people {
		m.spin[v] = m.random.Int32N(spins)
		m.enter(v, 1)
		degree = max(degree, m.net.degree[v])
	}
	// A dense network is frozen already at the usual start, so it is first warmed until its spins move freely.
	temperature := float64(startTemperature)
	for temperature < degree && r.ctx.Err() == nil && m.sweep(people, temperature) < 0.94 {
		temperature *= 1.1
	}
	ticks := progressTicks * float64(len(people)) / float64(m.net.len()) * math.Log(cooling) / math.Log(stopTemperature/temperature)
	for step := 0.0; temperature > stopTemperature && r.ctx.Err() == nil; step++ {
		for range sweepsPerTemperature {
			// Order forms between the boiling and the frozen state, so that is where the time goes.
			if moved := m.sweep(people, temperature); moved > 0.95 || moved < 0.01 || r.ctx.Err() != nil {
				break
			}
		}
		temperature *= cooling
		r.meter.Add(int(ticks*(step+1)) - int(ticks*step))
	}
	for moved := true; moved && r.ctx.Err() == nil; {
		moved = m.quench(people)
	}
}

// enter adds v to its spin's counts, or with a sign of −1 takes it out.
func (m *magnet) enter(v int32, sign float32) {
	s := m.spin[v]
	m.mass[s] += float64(sign) * m.net.degree[v]
	for _, w := range m.net.contacts(v) {
		m.ties[w][s] += sign
	}
}

func (m *magnet) flip(v, s int32) {
	m.enter(v, -1)
	m.spin[v] = s
	m.enter(v, 1)
}

// gains sets the fall in energy that each spin offers v, and returns the best spin.
func (m *magnet) gains(v int32, gains *[spins]float64) (best int32) {
	share, ties := m.net.degree[v]/m.net.total, &m.ties[v]
	for s := range gains {
		gains[s] = float64(ties[s]) - float64(share*m.mass[s])
	}
	best = m.spin[v]
	gains[best] += float64(share * m.net.degree[v])
	most := gains[best] + 1e-9
	for s, gain := range gains {
		if gain > most {
			best, most = int32(s), gain
		}
	}
	return best
}

// sweep redraws each spin from the heat bath, and returns the share that changed.
func (m *magnet) sweep(people []int32, temperature float64) float64 {
	var gains [spins]float64
	var bounds [spins]uint32
	changed, scale := 0, oddsSteps/temperature
	for _, v := range people {
		best := m.gains(v, &gains)
		most, total := gains[best], uint32(0)
		for s, gain := range &gains {
			total += m.odds[min(uint(int((most-gain)*scale)), uint(len(m.odds)-1))]
			bounds[s] = total
		}
		draw, s := uint32(uint64(m.random.Uint32())*uint64(total)>>32), int32(0)
		for _, bound := range &bounds {
			s += int32(oneIf(bound <= draw))
		}
		if s != m.spin[v] {
			m.flip(v, s)
			changed++
		}
	}
	return float64(changed) / float64(len(people))
}

// quench gives everyone their best spin, and reports whether any changed.
func (m *magnet) quench(people []int32) (moved bool) {
	var gains [spins]float64
	for _, v := range people {
		if best := m.gains(v, &gains); best != m.spin[v] {
			m.flip(v, best)
			moved = true
		}
	}
	return moved
}

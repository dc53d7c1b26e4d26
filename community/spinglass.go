package community

import (
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// The schedule of annealing. Temperatures are in mean weights. The first four figures are igraph's defaults.
const (
	spins                = 25
	startTemperature     = 1
	stopTemperature      = 0.01
	cooling              = 0.99 // the factor from one temperature to the next
	warming              = 1.1
	sweepsPerTemperature = 12
)

// The shares of spins that change in a sweep, by which the state of the model is told.
// If spins were drawn blindly, 24 in 25 would change.
const (
	moltenShare     = 0.94 // warm enough to start from
	disorderedShare = 0.95 // too hot for order to form
	frozenShare     = 0.01 // too cold for it to change
)

// The table of Boltzmann factors exp(−x), in fixed point.
const (
	oddsSteps = 64      // entries for each unit of x
	oddsRange = 16      // the x from which the factor counts as 0
	oddsOfOne = 1 << 24 // small enough for the sum over all spins to fit 32 bits
)

// leastSpinGain is the least fall in energy that is not rounding. With weights it is a share of one's degree.
const leastSpinGain = 1e-9

// pottsModel is the state of [spinglass]. T must hold sums of weights exactly, as float32 does those of ones.
type pottsModel[T float32 | float64] struct {
	net    *network
	random *rand.Rand
	spin   []int32
	ties   [][spins]T     // from each person into each spin
	volume [spins]float64 // the degree in each spin
	odds   [oddsRange*oddsSteps + 1]uint32
}

// spinglass follows Reichardt and Bornholdt, "Statistical mechanics of community detection" (2006).
//
// Each person has one of 25 spins. Their energy in spin s is their degree times the share of all degree in s, less
// their ties into s, so the state of least energy has the highest modularity. Simulated annealing looks for it:
//
//  1. Spins start at random, and the model is warmed until they change freely.
//  2. A sweep redraws each spin with odds exp(−energy/T). The temperature T falls slowly, with a few sweeps at each.
//  3. At the end, people take their best spin until none changes.
//
// Each component is annealed by itself, and people who share a spin but are not joined through it are parted.
// A sweep takes O(25n) time, and the degree of each person who changes. There are some thousands of sweeps.
// Weights that differ need another schedule: see [pottsModel.annealByWeight].
func spinglass(r *run) []int32 {
	if r.net.unit {
		return annealComponents[float32](r)
	}
	return annealComponents[float64](r)
}

func annealComponents[T float32 | float64](r *run) []int32 {
	n := r.net.len()
	m := &pottsModel[T]{
		net:    r.net,
		random: rng.New(r.Seed, "spinglass"),
		spin:   make([]int32, n),
		ties:   make([][spins]T, n),
	}
	for i := range len(m.odds) - 1 {
		m.odds[i] = uint32(portable.Exp(-float64(i)/oddsSteps) * oddsOfOne)
	}
	for _, people := range Partition(components(r.net)).Communities() {
		switch {
		case len(people) == 1:
		case r.net.unit:
			m.anneal(r, people)
		default:
			m.annealByWeight(r, people)
		}
	}
	return connectedParts(r.net, m.spin)
}

// randomise gives the people of one component random spins, and returns their highest degree.
func (m *pottsModel[T]) randomise(people []int32) (degree float64) {
	m.volume = [spins]float64{}
	for _, v := range people {
		m.spin[v] = m.random.Int32N(spins)
		m.enter(v)
		degree = max(degree, m.net.degree[v])
	}
	return degree
}

// anneal finds the spins of one component.
func (m *pottsModel[T]) anneal(r *run, people []int32) {
	degree := m.randomise(people)
	// A dense network is frozen already at the usual start, so it is first warmed until its spins move freely.
	temperature := float64(startTemperature)
	for temperature < degree && r.ctx.Err() == nil {
		if moved, _ := m.sweep(people, temperature); moved >= moltenShare {
			break
		}
		temperature *= warming
	}
	steps := portable.Log(stopTemperature/temperature) / portable.Log(cooling)
	for step := 0.0; temperature > stopTemperature && r.ctx.Err() == nil; step++ {
		for range sweepsPerTemperature {
			// Order forms between the disordered and the frozen state, so that is where the time goes.
			moved, _ := m.sweep(people, temperature)
			if moved > disorderedShare || moved < frozenShare || r.ctx.Err() != nil {
				break
			}
		}
		temperature *= cooling
		m.reportCooling(r, people, step, steps)
	}
	for moved := true; moved && r.ctx.Err() == nil; {
		moved = m.quench(people)
	}
}

// reportCooling reports the progress of one of so many steps in cooling a component.
func (m *pottsModel[T]) reportCooling(r *run, people []int32, step, steps float64) {
	ticks := progressTicks * float64(len(people)) / float64(m.net.len()) / steps
	r.meter.Add(int(ticks*(step+1)) - int(ticks*step))
}

// enter adds v to its spin's counts.
func (m *pottsModel[T]) enter(v int32) {
	s := m.spin[v]
	m.volume[s] += m.net.degree[v]
	contacts, weights := m.net.row(v)
	for i, w := range contacts {
		m.ties[w][s] += T(weights[i])
	}
}

// flip gives v another spin.
func (m *pottsModel[T]) flip(v, to int32) {
	from := m.spin[v]
	m.spin[v] = to
	m.volume[from] -= m.net.degree[v]
	m.volume[to] += m.net.degree[v]
	contacts, weights := m.net.row(v)
	weights = weights[:len(contacts)]
	for i, w := range contacts {
		ties, weight := &m.ties[w], T(weights[i])
		ties[from] -= weight
		ties[to] += weight
	}
}

// gains sets the fall in energy that each spin offers v, and returns the best spin.
func (m *pottsModel[T]) gains(v int32, gains *[spins]float64) (best int32) {
	share, ties := m.net.degree[v]/m.net.total, &m.ties[v]
	for s := range gains {
		gains[s] = float64(ties[s]) - float64(share*m.volume[s])
	}
	best = m.spin[v]
	gains[best] += float64(share * m.net.degree[v])
	most := gains[best] + leastSpinGain
	if !m.net.unit {
		most = gains[best] + float64(leastSpinGain*m.net.degree[v])
	}
	for s, gain := range gains {
		if gain > most {
			best = int32(s)
			most = gain
		}
	}
	return best
}

// sweep redraws each spin from the heat bath, and returns the share of people who changed, and their total degree.
func (m *pottsModel[T]) sweep(people []int32, temperature float64) (share, degree float64) {
	var gains [spins]float64
	changed, scale := 0, oddsSteps/temperature
	for _, v := range people {
		best := m.gains(v, &gains)
		s := m.draw(&gains, gains[best], scale)
		if s != m.spin[v] {
			m.flip(v, s)
			changed++
			degree += m.net.degree[v]
		}
	}
	return float64(changed) / float64(len(people)), degree
}

// draw picks a spin with odds exp(gain/T). most is the highest gain, and scale is oddsSteps/T.
func (m *pottsModel[T]) draw(gains *[spins]float64, most, scale float64) int32 {
	var bounds [spins]uint32
	total := uint32(0)
	for s, gain := range gains {
		total += m.odds[min(uint(int((most-gain)*scale)), uint(len(m.odds)-1))]
		bounds[s] = total
	}
	draw := uint32(uint64(m.random.Uint32()) * uint64(total) >> 32)
	s := int32(0)
	for _, bound := range &bounds {
		s += int32(bit.If(bound <= draw))
	}
	return s
}

// quench gives everyone their best spin, and reports whether any changed.
func (m *pottsModel[T]) quench(people []int32) (moved bool) {
	var gains [spins]float64
	for _, v := range people {
		if best := m.gains(v, &gains); best != m.spin[v] {
			m.flip(v, best)
			moved = true
		}
	}
	return moved
}

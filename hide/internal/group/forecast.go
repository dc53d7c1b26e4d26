package group

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/cost"
)

// forecastScorer rates a trial by the mean of the forecasts from several partitions.
type forecastScorer struct {
	forecasts []*forecast
	alpha     float64
	seconds   float64
}

func newForecastScorer(t *task.Task, partitions []community.Partition, alpha float64) *forecastScorer {
	s := &forecastScorer{alpha: alpha}
	for _, partition := range partitions {
		s.forecasts = append(s.forecasts, newForecast(t.Network, t.Targets, partition))
		for _, v := range t.Targets {
			s.seconds += cost.MemberForecast(t.Network.Degree(v))
		}
	}
	return s
}

// Score implements [anneal.Scorer].
func (s *forecastScorer) Score(t *anneal.Trial, _ float64) float64 {
	t.Charge(s.seconds)
	mean := 0.0
	for _, f := range s.forecasts {
		mean += f.mu(t.Network(), s.alpha) / float64(len(s.forecasts))
	}
	return mean
}

// forecast guesses μ without running a detector.
//
// Outsiders stay where one partition of the unedited network has them. Each member joins each community with a chance
// that rises with the gain in modularity, k_in − k·Σ_tot/2m, where k_in counts their ties into it and Σ_tot its ties'
// ends. Members' chances depend on each other, so they are updated in turn, twice. μ then follows from the expected
// number of members in each community, and the chance that it holds any.
//
// That is hundreds of times quicker than a detector. It also rewards moving a member by a clear margin,
// which is what makes a plan work against detectors that it was not made for.
type forecast struct {
	members     []int32
	communities int
	// slotOf is the slot of each outsider's community, or notFollowed. For a member it is firstMember less their place.
	slotOf []int32
	// homes are the slots of the members' own communities.
	homes []int32
	// outsiders counts those in each slot, and tieShare is its share of all ties' ends.
	outsiders, tieShare [slots]float64
	// chances are each member's of being in each slot.
	chances []slotValues
}

// slots is how many communities are followed: the members' own, and then the largest.
const slots = 16

// Special values of [forecast.slotOf].
const notFollowed, firstMember = -1, -2

// slotValues holds a number for some of the slots. A member touches few.
// Its methods take slots modulo their number, which spares the compiler a check of the bounds.
type slotValues struct {
	held  uint16
	value [slots]float64
}

func (v *slotValues) add(slot int, value float64) {
	v.held |= 1 << (slot % slots)
	v.value[slot%slots] += value
}

func (v *slotValues) all(yield func(slot int, value float64) bool) {
	for rest := v.held; rest != 0; rest &= rest - 1 {
		slot := bits.TrailingZeros16(rest) % slots
		if !yield(slot, v.value[slot]) {
			return
		}
	}
}

func newForecast(g *graph.Graph, members []int32, partition community.Partition) *forecast {
	communities := partition.Communities()
	f := &forecast{
		members: members, communities: len(communities),
		slotOf: slices.Repeat([]int32{notFollowed}, g.Len()), chances: make([]slotValues, len(members)),
	}
	priority := make([]int, g.Len())
	for _, v := range members {
		priority[partition[v]] = 1
	}
	slices.SortStableFunc(communities, func(a, b []int32) int { return priority[partition[b[0]]] - priority[partition[a[0]]] })
	for slot, people := range communities[:min(len(communities), slots)] {
		for _, v := range people {
			f.slotOf[v] = int32(slot)
			f.outsiders[slot]++
			f.tieShare[slot] += float64(g.Degree(v)) / float64(2*g.TieCount())
		}
	}
	for place, v := range members {
		home := f.slotOf[v]
		f.homes = append(f.homes, home)
		if home != notFollowed {
			f.outsiders[home]--
		}
		f.slotOf[v] = int32(firstMember - place)
	}
	return f
}

// mu returns the forecast of μ in an edited network.
func (f *forecast) mu(g *graph.Graph, alpha float64) float64 {
	f.placeMembers(g)
	var members, chanceEmpty [slots]float64
	for slot := range chanceEmpty {
		chanceEmpty[slot] = 1
	}
	for place := range f.chances {
		for slot, chance := range f.chances[place].all {
			chanceEmpty[slot] *= 1 - chance
			members[slot] += chance
		}
	}
	var touched, crowd float64
	for slot, empty := range chanceEmpty {
		touched = touched + 1 - empty
		crowd += float64((1 - empty) * f.outsiders[slot])
	}
	spread := (touched - 1) / (float64(max(f.communities-1, 1)) * max(slices.Max(members[:]), 1))
	return float64(alpha*spread) + (1-alpha)*crowd/float64(g.Len()-len(f.members))
}

func (f *forecast) placeMembers(g *graph.Graph) {
	const passes = 2
	for place, home := range f.homes {
		f.chances[place].held = 0
		if home != notFollowed {
			f.chances[place].held = 1 << home
			f.chances[place].value[home] = 1
		}
	}
	for range passes {
		for place, v := range f.members {
			f.updateChances(g, place, v)
		}
	}
}

// updateChances sets one member's chances to the softmax of their gains in modularity.
func (f *forecast) updateChances(g *graph.Graph, place int, v int32) {
	const (
		sharpness = 2 // a lead of one tie gives odds of e²
		// Nobody joins a community to which they have less than leastTies, or that trails the best by mostLag ties.
		leastTies, mostLag = 0.05, 4
	)
	var gains, odds slotValues
	f.countTies(&gains, g.Out(v))
	if g.Directed() {
		f.countTies(&gains, g.In(v))
	}
	degree, best := float64(g.Degree(v)), math.Inf(-1)
	for slot, ties := range gains.all {
		gain := math.Inf(-1)
		if ties > leastTies {
			gain = ties - float64(degree*f.tieShare[slot])
		}
		gains.value[slot] = gain
		if gain > best {
			best = gain
		}
	}
	total := 0.0
	for slot, gain := range gains.all {
		if gain <= best-mostLag {
			continue
		}
		weight := 1.0
		if gain < best {
			weight = portable.Exp(sharpness * (gain - best))
		}
		odds.add(slot, weight)
		total += weight
	}
	if total == 0 {
		return
	}
	chances := &f.chances[place]
	chances.held = odds.held
	for slot, weight := range odds.all {
		chances.value[slot] = weight / total
	}
}

// countTies adds each contact to the slot that they are in, or a member to each by their chance.
func (f *forecast) countTies(ties *slotValues, contacts []int32) {
	for _, w := range contacts {
		switch slot := f.slotOf[w]; {
		case slot >= 0:
			ties.add(int(slot), 1)
		case slot <= firstMember:
			for slot, chance := range f.chances[firstMember-slot].all {
				ties.add(slot, chance)
			}
		}
	}
}

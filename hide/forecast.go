package hide

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
)

// forecast guesses μ without running a detector. Outsiders stay where one partition has them, and each member
// leans to each community by how much joining it would raise modularity.
//
// It is hundreds of times quicker than a detector, and it rewards moving a member by a clear
// margin, which is what makes a plan work against detectors that it was not made for.
type forecast struct {
	members     []int32
	communities int
	// slot is each outsider's community among those that are followed, or -1; for a member, it is -2 less their place.
	slot            []int32
	home            []int32
	outsiders, mass [slots]float64
	leanings        []bySlot
}

// slots is how many communities are followed: the members' own, and then the largest.
const slots = 16

// bySlot holds a number for some of the slots. A member touches few.
type bySlot struct {
	held  uint16
	value [slots]float64
}

func (b *bySlot) add(slot int, value float64) {
	b.held |= 1 << (slot % slots)
	b.value[slot%slots] += value
}

func (b *bySlot) all(yield func(slot int, value float64) bool) {
	for rest := b.held; rest != 0; rest &= rest - 1 {
		if slot := bits.TrailingZeros16(rest) % slots; !yield(slot, b.value[slot]) {
			return
		}
	}
}

func newForecast(g *graph.Graph, members []int32, partition community.Partition) *forecast {
	communities := partition.Communities()
	f := &forecast{members: members, communities: len(communities), slot: slices.Repeat([]int32{-1}, g.Len()), leanings: make([]bySlot, len(members))}
	isHome := make([]int, g.Len())
	for _, v := range members {
		isHome[partition[v]] = 1
	}
	slices.SortStableFunc(communities, func(a, b []int32) int { return isHome[partition[b[0]]] - isHome[partition[a[0]]] })
	for slot, people := range communities[:min(len(communities), slots)] {
		for _, v := range people {
			f.slot[v] = int32(slot)
			f.outsiders[slot]++
			f.mass[slot] += float64(g.Degree(v)) / float64(2*g.TieCount())
		}
	}
	for i, v := range members {
		if f.home = append(f.home, f.slot[v]); f.slot[v] >= 0 {
			f.outsiders[f.slot[v]]--
		}
		f.slot[v] = int32(-2 - i)
	}
	return f
}

func (f *forecast) mu(g *graph.Graph, alpha float64) float64 {
	for i, home := range f.home {
		if f.leanings[i].held = 0; home >= 0 {
			f.leanings[i].held, f.leanings[i].value[home] = 1<<home, 1
		}
	}
	for range 2 {
		for i, v := range f.members {
			f.lean(g, i, v)
		}
	}
	var count, untouched [slots]float64
	for slot := range untouched {
		untouched[slot] = 1
	}
	for i := range f.leanings {
		for slot, leaning := range f.leanings[i].all {
			untouched[slot] *= 1 - leaning
			count[slot] += leaning
		}
	}
	var touched, crowd float64
	for slot, untouched := range untouched {
		touched, crowd = touched+1-untouched, crowd+float64((1-untouched)*f.outsiders[slot])
	}
	spread := (touched - 1) / (float64(max(f.communities-1, 1)) * max(slices.Max(count[:]), 1))
	return float64(alpha*spread) + (1-alpha)*crowd/float64(g.Len()-len(f.members))
}

func (f *forecast) lean(g *graph.Graph, i int, v int32) {
	const sharpness = 2 // a lead of one tie gives odds of e²
	var ties, odds bySlot
	f.countTies(&ties, g.Out(v))
	if g.Directed() {
		f.countTies(&ties, g.In(v))
	}
	degree, best, total := float64(g.Degree(v)), math.Inf(-1), 0.0
	for slot, count := range ties.all {
		gain := math.Inf(-1)
		if count > 0.05 {
			gain = count - float64(degree*f.mass[slot])
		}
		if ties.value[slot] = gain; gain > best {
			best = gain
		}
	}
	for slot, gain := range ties.all {
		if gain > best-4 {
			weight := 1.0
			if gain < best {
				weight = math.Exp(sharpness * (gain - best))
			}
			odds.add(slot, weight)
			total += weight
		}
	}
	if total > 0 {
		leaning := &f.leanings[i]
		leaning.held = odds.held
		for slot, weight := range odds.all {
			leaning.value[slot] = weight / total
		}
	}
}

func (f *forecast) countTies(ties *bySlot, contacts []int32) {
	for _, w := range contacts {
		if slot := f.slot[w]; slot >= 0 {
			ties.add(int(slot), 1)
		} else if slot < -1 {
			for slot, leaning := range f.leanings[-2-slot].all {
				ties.add(slot, leaning)
			}
		}
	}
}

// outlook is an objective: the mean of the forecasts from several partitions.
type outlook struct {
	*relocator
	forecasts []*forecast
	seconds   float64
}

func newOutlook(c *relocator, partitions []community.Partition) *outlook {
	o := &outlook{relocator: c}
	for _, partition := range partitions {
		o.forecasts = append(o.forecasts, newForecast(c.g, c.anchors, partition))
		for _, v := range c.anchors {
			o.seconds += 3e-7 + 2e-8*c.p.degree(v)
		}
	}
	return o
}

func (o *outlook) score(float64) (value float64) {
	o.spent += o.seconds
	for _, f := range o.forecasts {
		value += f.mu(o.view, *o.p.plan.Settings.Alpha) / float64(len(o.forecasts))
	}
	return value
}

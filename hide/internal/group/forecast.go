package group

import (
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/internal/cost"
)

// forecast guesses μ and found without running a detector.
//
// Outsiders stay where one partition of the unedited network has them. Each member joins each community with a chance
// that rises with its [pull] on them, by the rule of the detector that made the partition. A member whose ties have
// changed is placed anew, and if they shift, so are the members whom they are tied to; that is done twice.
// The figures then follow from the expected number of members in each community, and the chance that it holds any.
//
// That is hundreds of times quicker than a detector. It also rewards moving a member by a clear margin,
// which is what makes a plan work against detectors that it was not made for. It cannot foresee that
// communities merge or split: only runs of the detectors show that.
type forecast struct {
	reading     analyst.Reading
	members     []int32
	communities int
	// slotOf is the slot of each outsider's community, or notFollowed. For a member it is firstMember less their place.
	slotOf []int32
	// outsiders counts those in each slot.
	outsiders []float64
	pulls     []pull

	// chances are each member's of being in each slot. Each points into settled, which holds them before any edit,
	// or into moved.
	chances        []*slotValues
	settled, moved []slotValues
	// sureSlotOf is slotOf, but with the slot of each member who is certain to be in one, as nearly all are.
	// That spares reading their chances.
	sureSlotOf []int32
	// isDue marks the members who must be placed anew.
	isDue []bool
	// placings and tiesSeen count the work of the last trial.
	placings, tiesSeen int
}

// Special values of [forecast.slotOf].
const notFollowed, firstMember = -1, -2

// newForecast takes a network and what a run found in it.
func newForecast(g *graph.Graph, members []int32, run detectorRun, partition community.Partition) *forecast {
	g = run.reading.Of(g)
	communities := partition.Communities()
	f := &forecast{
		reading: run.reading, members: members, communities: len(communities),
		slotOf:  slices.Repeat([]int32{notFollowed}, g.Len()),
		chances: make([]*slotValues, len(members)), isDue: make([]bool, len(members)),
		settled: make([]slotValues, len(members)), moved: make([]slotValues, len(members)),
	}
	priority := make([]int, g.Len())
	for _, v := range members {
		priority[partition[v]] = 1
	}
	slices.SortStableFunc(communities, func(a, b []int32) int {
		return priority[partition[b[0]]] - priority[partition[a[0]]]
	})
	for slot, people := range communities[:min(len(communities), slots)] {
		f.outsiders = append(f.outsiders, float64(len(people)))
		for _, v := range people {
			f.slotOf[v] = int32(slot)
		}
	}
	f.pulls = pullsOf(g, run, partition, f.slotOf, len(f.outsiders))

	for place, v := range members {
		if home := f.slotOf[v]; home != notFollowed {
			f.outsiders[home]--
			f.settled[place].set(int(home), 1)
		}
		f.slotOf[v] = int32(firstMember - place)
	}
	f.sureSlotOf = slices.Clone(f.slotOf)
	f.placeMembers(g, slices.Repeat([]bool{true}, len(members)))
	for place, chances := range f.chances {
		f.settled[place] = *chances
	}
	return f
}

// placeOf returns a person's place among the members, and whether they are one.
func (f *forecast) placeOf(v int32) (place int32, isMember bool) {
	return firstMember - f.slotOf[v], f.slotOf[v] <= firstMember
}

// figures forecasts μ and found in a network in which the ties of the marked members have changed.
func (f *forecast) figures(g *graph.Graph, isEdited []bool, alpha float64) (mu, found float64) {
	f.placeMembers(f.reading.Of(g), isEdited)
	var members, chanceTouched [slots]float64
	for _, chances := range f.chances {
		for slot, chance := range chances.all {
			chanceTouched[slot] += float64(chance * (1 - chanceTouched[slot]))
			members[slot] += chance
		}
	}
	size, most := float64(len(f.members)), 1.0
	var touched, crowd float64
	for slot, outsiders := range f.outsiders {
		if members[slot] == 0 {
			continue
		}
		touched += chanceTouched[slot]
		crowd += float64(chanceTouched[slot] * outsiders)
		most = max(most, members[slot])
		found = max(found, 2*members[slot]/(members[slot]+outsiders+size))
	}
	spread := (touched - 1) / (float64(max(f.communities-1, 1)) * most)
	return float64(alpha*spread) + (1-alpha)*crowd/(float64(g.Len())-size), found
}

// seconds estimates what the last call of [forecast.figures] took.
func (f *forecast) seconds() float64 { return cost.Forecast(len(f.members), f.placings, f.tiesSeen) }

func (f *forecast) placeMembers(g *graph.Graph, isEdited []bool) {
	// A shift of a member's chances by less than notableShift is not passed on to their contacts.
	const passes, notableShift = 2, 0.1
	for place := range f.chances {
		f.setChances(place, &f.settled[place])
	}
	copy(f.isDue, isEdited)
	f.placings = 0
	f.tiesSeen = 0
	for range passes {
		for place, v := range f.members {
			if !f.isDue[place] {
				continue
			}
			f.isDue[place] = false
			if shift := f.place(g, place); shift < notableShift {
				continue
			}
			f.markDue(g.Out(v))
			if g.Directed() {
				f.markDue(g.In(v))
			}
		}
	}
}

func (f *forecast) setChances(place int, chances *slotValues) {
	v := f.members[place]
	f.chances[place] = chances
	f.sureSlotOf[v] = f.slotOf[v]
	if slot, isOnly := chances.only(); isOnly {
		f.sureSlotOf[v] = int32(slot)
	}
}

func (f *forecast) markDue(contacts []int32) {
	for _, w := range contacts {
		if place, isMember := f.placeOf(w); isMember {
			f.isDue[place] = true
		}
	}
}

// place sets one member's chances, and returns how much of them has gone to other slots.
func (f *forecast) place(g *graph.Graph, place int) (shift float64) {
	v := f.members[place]
	var odds slotValues
	strength := f.countTies(&odds, g.Out(v), g.OutWeights(v), g.MeanWeight())
	if g.Directed() {
		strength += f.countTies(&odds, g.In(v), g.InWeights(v), g.MeanWeight())
	}
	f.placings++
	f.tiesSeen += g.Degree(v)
	total := f.turnIntoOdds(&odds, strength, strength/float64(max(g.Degree(v), 1)))
	if total == 0 {
		return 0 // they have no tie into any community that is followed
	}

	// The two may be the same, so each slot is read before it is written.
	was, now := f.chances[place], &f.moved[place]
	shift = 1
	for slot, weight := range odds.all {
		chance := weight / total
		if was.holds(slot) {
			shift -= min(chance, was.value[slot])
		}
		now.value[slot] = chance
	}
	now.held = odds.held
	f.setChances(place, now)
	return shift
}

// countTies adds each contact to the slot that they are in, or a member to each by their chance.
// It returns the sum of the weights, in units of their mean over the network.
func (f *forecast) countTies(ties *slotValues, contacts []int32, weights []float64, mean float64) (strength float64) {
	weightOf := func(i int) float64 {
		if weights == nil {
			return 1
		}
		return weights[i] / mean
	}
	for i := 0; i < len(contacts); {
		slot := f.sureSlotOf[contacts[i]]
		if slot < 0 {
			strength += weightOf(i)
			if slot <= firstMember {
				ties.addScaled(f.chances[firstMember-slot], weightOf(i))
			}
			i++
			continue
		}
		// Contacts mostly come in long runs of one slot, and a sum in a register is several times as quick.
		sum := ties.value[slot]
		for ; i < len(contacts) && f.sureSlotOf[contacts[i]] == slot; i++ {
			weight := weightOf(i)
			strength += weight
			sum += weight
		}
		ties.set(int(slot), sum)
	}
	return strength
}

// turnIntoOdds replaces a member's ties into each slot by the odds that they join it, and returns the sum of those.
//
// A slot that trails the best by x of the member's usual ties has odds of (1 − x/5)⁸. That is close to a softmax,
// and quicker: a lag of one tie gives odds of 1 to 6.
func (f *forecast) turnIntoOdds(values *slotValues, strength, usualTie float64) (total float64) {
	// Nobody joins a community to which they have less than leastTies, or that trails the best by mostLag.
	const leastTies, mostLag, hopelessLag = 0.05, 2.5, 5
	best := math.Inf(-1)
	for slot, ties := range values.all {
		if ties < leastTies*usualTie {
			values.drop(slot)
			continue
		}
		gain := float64(ties*f.pulls[slot].perTieInto) - float64(strength*f.pulls[slot].perTie)
		values.value[slot] = gain
		best = max(best, gain)
	}
	for slot, gain := range values.all {
		if best-gain > mostLag*usualTie {
			values.drop(slot)
			continue
		}
		odds := 1 - (best-gain)/(hopelessLag*usualTie)
		for range 3 {
			odds = float64(odds * odds)
		}
		values.value[slot] = odds
		total += odds
	}
	return total
}

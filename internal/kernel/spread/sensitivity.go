package spread

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// Sensitivity says, to first order, how a [MeanField]'s influence changes if one tie among some people is flipped.
//
// One pass backwards over the waves gives the worth of each person in each wave: the derivative of the influence by
// their chance of being active (the adjoint method). A tie's effect is then what it does to the chances at its ends,
// times their worth. It serves networks without weights, and is read-only once made.
type Sensitivity struct {
	// Influence is the mean field's, after the last wave.
	Influence float64

	rules     *Rules
	source    int32
	threshold bool
	directed  bool
	people    map[int32]*history
	waves     int
}

// history follows one person through the waves, from before the first.
type history struct {
	predecessors int
	states       []activation
	worth        []float64
}

// NewSensitivity runs so many waves of Linear Threshold, or else of Independent Cascade, forwards and then backwards.
func NewSensitivity(g *graph.Graph, rules *Rules, source int32, threshold bool, waves int,
	people []int32) *Sensitivity {
	s := &Sensitivity{rules: rules, source: source, threshold: threshold, directed: g.Directed(), waves: waves}
	s.people = map[int32]*history{source: nil}
	for _, v := range people {
		s.people[v] = nil
	}
	var field MeanField
	field.Start(g, source)
	for v := range s.people {
		s.people[v] = &history{predecessors: len(g.In(v)), worth: make([]float64, waves+1)}
	}
	wave := field.Cascade
	if threshold {
		wave = field.Threshold
	}
	states := make([][]shortActivation, waves+1)
	for t := range states {
		if t > 0 {
			s.Influence = wave(g, rules, source)
		}
		states[t] = make([]shortActivation, g.Len())
		for v, state := range field.now {
			states[t][v] = shortActivation{float32(state.chance), float32(state.slope)}
		}
		for v, h := range s.people {
			h.states = append(h.states, field.now[v])
		}
	}
	s.findWorths(g, states)
	return s
}

// shortActivation is an [activation] in half the memory.
type shortActivation struct{ chance, slope float32 }

// findWorths is the pass backwards. A person's chance raises their successors' in the next wave, by their slopes.
// Without direction the mean field also takes out an echo, which adds two terms: the person's chance lowers
// their own two waves on, and it lowers their slope, and so the echo that their contacts take out.
func (s *Sensitivity) findWorths(g *graph.Graph, states [][]shortActivation) {
	// passedOn is a person's slope times their worth, and echoed is that times their chance two waves before.
	type link struct{ slope, passedOn, echoed float32 }
	worth := slices.Repeat([]float32{1}, g.Len())
	links, later := make([]link, g.Len()), make([]link, g.Len())
	for t := s.waves; t >= 1; t-- {
		for v, h := range s.people {
			h.worth[t] = float64(worth[v])
		}
		if t == 1 {
			return
		}
		links, later = later, links
		for v, state := range states[t] {
			passedOn := float32(state.slope * worth[v])
			links[v] = link{state.slope, passedOn, float32(passedOn * states[t-2][v].chance)}
		}
		for v := range int32(g.Len()) {
			var sum link
			for _, w := range g.Out(v) {
				sum.slope += links[w].slope
				sum.passedOn += links[w].passedOn
				sum.echoed += links[w].echoed
			}
			worth[v] = sum.passedOn
			if !s.directed {
				flattening := s.flattening(states[t-1][v].slope, len(g.In(v)))
				worth[v] = max(sum.passedOn+float32(flattening*sum.echoed)-float32(later[v].passedOn*sum.slope), 0)
			}
		}
	}
}

// flattening returns how fast a person's slope falls as their chance rises.
func (s *Sensitivity) flattening(slope float32, predecessors int) float32 {
	switch {
	case !s.threshold:
		return float32(s.rules.chance)
	case s.rules.reading != Contact || slope == 0:
		return 0
	}
	return max(1-1/float32(slope*float32(predecessors+1)), 0)
}

// Effect returns the change in influence from adding a tie that the network lacks, or from removing one that it has.
func (s *Sensitivity) Effect(tie graph.Tie, adds bool) float64 {
	effect := s.effectOn(tie.To, tie.From, adds)
	if !s.directed {
		effect += s.effectOn(tie.From, tie.To, adds)
	}
	return effect
}

// effectOn is the part of an effect that comes from w gaining or losing v as a predecessor.
func (s *Sensitivity) effectOn(w, v int32, adds bool) (effect float64) {
	if w == s.source {
		return 0
	}
	own, predecessor := s.people[w], s.people[v]
	for t := 1; t <= s.waves; t++ {
		pull := predecessor.states[t-1].chance
		if !adds && !s.directed && t > 1 {
			pull = predecessor.states[t-1].without(own.states[t-2].chance)
		}
		var chance float64
		if s.threshold {
			chance = s.thresholdChance(w, own.states[t], own.predecessors, pull, adds)
		} else {
			chance = cascadeChance(own.states[t], float64(pull*s.rules.Chance(v, w)), adds)
		}
		effect += float64(own.worth[t] * (min(max(chance, 0), 1) - own.states[t].chance))
	}
	return effect
}

// nearlyCertain is the chance past which a predecessor's part cannot be divided out of a product.
const nearlyCertain = 0.999

// cascadeChance returns a person's chance with one more or one fewer predecessor, who passes on with this chance.
func cascadeChance(was activation, passes float64, adds bool) float64 {
	none := 1 - was.chance
	if adds {
		return 1 - float64(none*(1-passes))
	}
	return 1 - none/(1-min(passes, nearlyCertain))
}

// thresholdChance is [cascadeChance] under Linear Threshold, for a predecessor who is active with the chance pull.
func (s *Sensitivity) thresholdChance(w int32, was activation, predecessors int, pull float64, adds bool) float64 {
	sign := 2*bit.If(adds) - 1
	change := float64(float64(sign) * pull)
	_, count := s.rules.Thresholds(w, predecessors)
	_, newCount := s.rules.Thresholds(w, predecessors+sign)
	if count == 1 && newCount == 1 {
		return was.chance + float64(change*was.slope)
	}
	// met is the expected number of the equally likely thresholds that are met.
	met := float64(was.chance * float64(count))
	if s.rules.reading == Contact && count > 1 {
		none := max(float64(was.slope*float64(count))-1, 0)
		active := met - 1 + none
		newNone := float64(none * (1 - pull))
		switch {
		case adds:
		case pull < nearlyCertain:
			newNone = min(none/(1-pull), 1)
		default:
			newNone = portable.Exp(-max(active-pull, 0))
		}
		met += none - newNone
	}
	return (met + change) / float64(newCount)
}

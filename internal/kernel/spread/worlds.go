// Package spread simulates influence in 64 random worlds at a time, a bit to a world.
//
// A world fixes every coin of Independent Cascade and every threshold of Linear Threshold. Each person has a word
// with a bit for each world in which they are active, so one operation on words serves all 64. Activity spreads
// in rounds: those who are newly active in some world push that to their successors, until nobody is.
// Under Linear Threshold each person counts down from their threshold, in counters that are stored a word to
// a binary digit, unless the spread is wide: see byworld.go.
// A block costs the ties of those who become active, once for each round in which they do.
//
// Every draw is a hash of the seed, the block of worlds and the ids of the people concerned.
// So an edit changes no other draw, and the order of people in a file changes none at all.
//
// Weights are read from the network that each call is given, and change no draw: only the chance that a coin
// is compared with, and what a predecessor counts. One [Rules] serves a network, its edits and its plain reading.
package spread

import (
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// BlockSize is the number of worlds in a block.
const BlockSize = 64

// Rules fix the random worlds for a set of people, whatever their ties. They are read-only once in use.
type Rules struct {
	keys []uint64 // one for each person

	// chance is that of every tie but those in chances, whose starts are marked in special.
	chance  float64
	chances map[graph.Tie]float64
	special []bool

	// For networks with weights.
	logFailure         float64 // ln(1 − chance)
	outgoing, incoming chanceTable

	reading Reading
	fixed   []int32 // a threshold for each person, or -1; nil if all are drawn
}

// Reading says how thresholds are drawn, and what a threshold of 0 means.
type Reading string

// The readings, which package influence explains.
const (
	Contact     Reading = "contact"
	Spontaneous Reading = "spontaneous"
	Kempe       Reading = "kempe"
)

// NewRules returns the rules for g's people. The arguments must have been checked.
func NewRules(
	g *graph.Graph,
	seed uint64,
	chance float64,
	chances map[graph.Tie]float64,
	reading Reading,
	fixed map[int32]int,
) *Rules {
	r := &Rules{
		keys:    make([]uint64, g.Len()),
		chance:  chance,
		chances: chances,
		special: make([]bool, g.Len()),
		reading: reading,
	}
	for v := range r.keys {
		r.keys[v] = rng.Derive(seed, g.ID(int32(v)))
	}
	for t := range chances {
		r.special[t.From] = true
	}
	r.logFailure = portable.Log1p(-chance)
	r.outgoing = newChanceTable(g, r, false)
	r.incoming = r.outgoing
	if g.Directed() || len(chances) > 0 {
		r.incoming = newChanceTable(g, r, true)
	}
	if len(fixed) > 0 {
		r.fixed = make([]int32, g.Len())
		for v := range r.fixed {
			r.fixed[v] = -1
		}
		for v, t := range fixed {
			r.fixed[v] = int32(min(t, g.Len()))
		}
	}
	return r
}

// Chance returns the chance that a cascade passes from one person to the other, if they are tied, weights aside.
func (r *Rules) Chance(from, to int32) float64 {
	if r.special[from] {
		if p, given := r.chances[graph.Tie{From: from, To: to}]; given {
			return p
		}
	}
	return r.chance
}

// Thresholds returns the range from which a person with this many predecessors draws
// uniformly: count values, starting at lowest.
func (r *Rules) Thresholds(v int32, predecessors int) (lowest, count int) {
	switch {
	case r.fixed != nil && r.fixed[v] >= 0:
		return int(r.fixed[v]), 1
	case r.reading == Kempe:
		return 1, max(predecessors, 1)
	}
	return 0, predecessors + 1
}

// Spontaneous reports whether a threshold of 0 makes a person active from the start.
// Otherwise it needs one active predecessor.
func (r *Rules) Spontaneous() bool { return r.reading == Spontaneous }

// stream is a sequence of random words, by the wyrand recurrence.
type stream uint64

const streamStep = 0xa0761d6478bd642f

// skip passes over so many words.
func (s stream) skip(words int) stream { return s + stream(words)*streamStep }

func (s stream) next() (stream, uint64) {
	s += streamStep
	high, low := bits.Mul64(uint64(s), uint64(s)^0xe7037ed1a0b428db)
	return s, high ^ low
}

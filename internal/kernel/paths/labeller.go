package paths

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// labeller finds the distances from 64 neighbouring sources on a long network, such as roads or a lattice.
//
// There a breadth-first search gains little from a batch: the sources reach a person at a dozen different levels,
// and each level is another visit. The labeller lets the early lanes wait for the late ones. It takes people ring by
// ring, by their distance from the nearest source, and passes on whole rows of distances, each plus one. Whoever's
// row falls after their turn takes another, and the next ring starts only when no row falls any more.
// Most people then need one turn, since the paths from the whole batch run the same way past them.
//
// It is a label-correcting search with two queues, and takes O(m) time for a batch when few labels need correcting.
type labeller struct {
	kernel  labelKernel
	g       *graph.Graph
	rows    []labelRow
	state   []labelState
	order   []int32 // those reached, ring after ring
	rings   []int   // where each ring ends in order
	turns   []int32 // the present ring, and then those whose rows fell after their turn
	changed []int32
}

type labelState uint8

const (
	unreached labelState = iota
	queued               // in order or turns, and waiting for a turn
	passedOn
)

// labellerBytes is the memory for each person.
const labellerBytes = 2*lanes + 32

func (l *labeller) reset(g *graph.Graph) {
	if l.kernel.lower == nil {
		l.kernel = fastestLabelKernel()
	}
	l.g = g
	l.rows = aligned(l.rows, g.Len())
	l.state = buffer.Zeroed(l.state, g.Len())
	l.changed = buffer.Sized(l.changed, g.Len())
	l.order = buffer.Sized(l.order, g.Len())[:0]
	for v := range l.rows {
		l.rows[v].fill(noPath)
	}
}

// exclude keeps searches away from v: a row of zeros cannot fall, and is tight with no other.
func (l *labeller) exclude(v int32) { l.rows[v].fill(0) }

// search sets rows, order and rings. It follows ties backwards if told to.
func (l *labeller) search(ctx context.Context, sources []Source, backwards bool) error {
	l.forget()
	for lane, s := range sources {
		l.rows[s.Person].set(lane, origin)
		l.state[s.Person] = queued
		l.order = append(l.order, s.Person)
	}
	taken := 0
	for start := 0; start < len(l.order); start = l.rings[len(l.rings)-1] {
		l.rings = append(l.rings, len(l.order))
		l.turns = append(l.turns[:0], l.order[start:]...)
		for head := 0; head < len(l.turns); head++ {
			if taken%cancelEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			taken++
			l.passOn(l.turns[head], backwards)
		}
	}
	return nil
}

// forget undoes the last search.
func (l *labeller) forget() {
	var blank labelRow
	blank.fill(noPath)
	for _, v := range l.order {
		l.rows[v] = blank
		l.state[v] = unreached
	}
	l.order = l.order[:0]
	l.rings = l.rings[:0]
}

// passOn offers v's row to their contacts, and queues those who gain by it.
func (l *labeller) passOn(v int32, backwards bool) {
	contacts := l.g.Out(v)
	if backwards {
		contacts = l.g.In(v)
	}
	l.state[v] = passedOn
	count := l.kernel.lower(l.rows, &l.rows[v], contacts, l.changed)
	for _, w := range l.changed[:count] {
		switch l.state[w] {
		case unreached:
			l.order = append(l.order, w)
		case passedOn:
			l.turns = append(l.turns, w)
		}
		l.state[w] = queued
	}
}

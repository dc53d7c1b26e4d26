package hide

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Every search is simulated annealing over sets of moves. A goal supplies an [objective]: what to try and how to score it.
//
// Work is counted in guessed seconds, worked out from sizes and counts of steps and never from a clock.

// chains is the number of independent runs. It is fixed, so that threads cannot change the result.
const chains = 2

// objective is one chain's view of a goal.
type objective interface {
	// propose offers moves to the chain, at the given person unless that is nobody.
	propose(near int32)
	// score rates the network in the chain's view; higher is better. It may give up, and return
	// less than needed, once it is unlikely to reach that. A score of needed or more is always accepted.
	score(needed float64) float64
}

// chain is one run of a search.
type chain struct {
	*sketch
	p       *planner
	random  *rand.Rand
	budget  int
	current []move
	value   float64
	// trial is the set of moves in the view; offered are those that the objective last proposed.
	trial, offered []move
	spent          float64
}

// runChains runs the chains side by side, and returns what each found.
func runChains[T any](p *planner, run func(c *chain, number int) T) []T {
	found := make([]T, chains)
	_ = parallel.For(p.ctx, p.Threads, chains, func(_, number int) error { // the planner looks at the context
		found[number] = run(p.newChain(number), number)
		return nil
	})
	return found
}

func (p *planner) newChain(number int) *chain {
	return &chain{sketch: newSketch(p.rules), p: p, random: p.random("chain", number), budget: p.budget}
}

// jump makes moves the current set, if they can be carried out.
func (c *chain) jump(o objective, moves []move) bool {
	if c.trial = append(c.trial[:0], moves...); !c.load(c.trial) {
		return false
	}
	c.current, c.value = slices.Clone(moves), o.score(math.Inf(-1))
	return true
}

// walk takes Metropolis steps until the work spent reaches limit, or the value reaches enough.
func (c *chain) walk(o objective, temperature, limit, enough float64) {
	const perMove = 3e-7 // to load it
	for c.spent < limit && c.value < enough && c.p.ctx.Err() == nil {
		c.spent += perMove * float64(len(c.current)+4)
		if !c.mutate(o) || !c.load(c.trial) {
			continue
		}
		needed := c.value - float64(temperature*c.random.ExpFloat64())
		if value := o.score(needed); value >= needed {
			c.current, c.value = append(c.current[:0], c.trial...), value
		}
	}
}

// mutate sets trial to a neighbour of the current set, and reports whether it differs.
func (c *chain) mutate(o objective) bool {
	c.trial, c.offered = append(c.trial[:0], c.current...), c.offered[:0]
	near, kind := nobody, c.random.IntN(20)
	if len(c.trial) > 0 && kind < 10 {
		m := c.dropOne()
		if near = rng.Pick(c.random, []int32{m.From, m.To}); near == c.actor {
			near = m.other(near)
		}
		switch {
		case kind < 1:
			return true
		case kind < 3:
			c.trial = slices.DeleteFunc(c.trial, func(m move) bool { return m.touches(near) })
			near = nobody
		case kind < 5:
			near = nobody
		}
	}
	if len(c.allowedList) > 0 && c.random.IntN(2) == 0 {
		t := rng.Pick(c.random, c.allowedList)
		c.offer(t.From, t.To)
	}
	for tries := 0; len(c.offered) == 0 && tries < 4; tries++ {
		o.propose(near)
	}
	c.offered = c.offered[:min(len(c.offered), c.budget)]
	for len(c.trial)+len(c.offered) > c.budget {
		// A member's moves work together, so it is often best to make room with all of one's.
		if m := c.dropOne(); len(c.anchors) > 1 && c.random.IntN(2) == 0 {
			member := m.From
			if !c.isAnchor[member] {
				member = m.To
			}
			c.trial = slices.DeleteFunc(c.trial, func(m move) bool { return m.touches(member) })
		}
	}
	c.trial = append(c.trial, c.offered...)
	return len(c.offered) > 0
}

func (c *chain) dropOne() move {
	at := c.random.IntN(len(c.trial))
	m := c.trial[at]
	c.trial = slices.Delete(c.trial, at, at+1)
	return m
}

// cool anneals in stages from one temperature to another. Before each it calls prepare, which may draw
// new samples or seeds, so that the chain cannot fit itself to one lucky draw.
func (c *chain) cool(o objective, work, hot, cold float64, stages int, meter *parallel.Meter, prepare func(stage int)) {
	start := c.spent
	for stage := 0; stage < stages && c.p.ctx.Err() == nil; stage++ {
		c.load(c.current)
		prepare(stage)
		c.jump(o, c.current)
		c.walk(o, hot*math.Pow(cold/hot, float64(stage)/float64(max(stages-1, 1))), start+work*float64(stage+1)/float64(stages), math.Inf(1))
		meter.Add(1)
	}
}

// attempt is a set of moves and its value.
type attempt struct {
	moves []move
	value float64
}

// bestOf prefers the higher value, and then the fewer moves.
func bestOf(attempts []attempt) attempt {
	return slices.MinFunc(attempts, func(a, b attempt) int { return cmp.Or(cmp.Compare(b.value, a.value), len(a.moves)-len(b.moves)) })
}

// workFor returns a chain's work: enough for so many evaluations, but within the seconds given.
func (p *planner) workFor(evaluations, secondsEach, mostSeconds float64) float64 {
	return p.Effort * min(evaluations*secondsEach, mostSeconds)
}

// recorder remembers the best set that an objective has accepted.
type recorder struct {
	objective
	chain *chain
	best  *attempt
}

func (r *recorder) score(needed float64) float64 {
	value := r.objective.score(needed)
	if value >= needed && value > r.best.value {
		*r.best = attempt{slices.Clone(r.chain.trial), value}
	}
	return value
}

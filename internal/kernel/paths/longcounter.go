package paths

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// longCounter is what a [pathCounter] needs besides on a long network, where levels would split the lanes.
//
// Brandes's sums need no levels, only an order in which each person follows their predecessors on shortest paths.
// So a [labeller] finds the distances first, and they tell in which lanes a tie is tight, that is, on a shortest path.
// A depth-first search along tight ties then puts predecessors first, and most people are counted in one visit.
//
// Where lanes run along a tie in opposite directions, no order suits them all. A person is then counted in the lanes
// whose predecessors are known, and waits with the rest until a predecessor has them. The way back retraces the visits.
type longCounter struct {
	labels   labeller
	progress []laneProgress
	tight    []uint64 // the tight lanes of each person's ties: those coming in, and on the way back those going out
	firstTie []int    // where each person's ties start in tight
	stack    []int32  // of the depth-first search
	woken    []int32  // those whose wait may be over
	sweep    []int32  // those woken before the present sweep
}

// laneProgress is how far one person's paths have been counted.
type laneProgress struct {
	counted uint64 // lanes in which the number of paths is known
	awaited uint64 // lanes that a predecessor has yet to count; zero while the person is in woken
	stage   searchStage
}

type searchStage uint8

const (
	unopened searchStage = iota
	opened               // on the stack, below their predecessors
	closed
	retraced // on the way back, once the ties going out are in tight
)

// longCounterBytes is the memory that a longCounter takes for g, at most.
func longCounterBytes(g *graph.Graph) int { return (labellerBytes+40)*g.Len() + 16*g.TieCount() }

func (c *pathCounter) resetLong() {
	c.labels.reset(c.g)
	c.progress = buffer.Zeroed(c.progress, c.g.Len())
	c.firstTie = buffer.Sized(c.firstTie, c.g.Len())
	ties := 0
	for v, people := range c.multiplicity {
		c.firstTie[v] = ties
		ties += max(len(c.g.In(int32(v))), len(c.g.Out(int32(v))))
		if people == 0 {
			c.labels.exclude(int32(v))
		}
	}
	c.tight = buffer.Sized(c.tight, ties)
}

// forwardLong counts shortest paths, and records the visits.
func (c *pathCounter) forwardLong(ctx context.Context, sources []Source) error {
	if err := c.labels.search(ctx, sources, false); err != nil {
		return err
	}
	c.reached = append(c.reached[:0], c.labels.order...)
	for _, v := range c.reached {
		c.progress[v] = laneProgress{}
	}
	for lane, s := range sources {
		c.rows[s.Person][lane] = 1
		c.weights[lane] = s.Weight
		c.progress[s.Person].counted = 1 << lane
	}
	c.visits = c.visits[:0]
	for i, v := range c.reached {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c.countUpTo(v)
	}
	return nil
}

// countUpTo counts the paths to root in every lane, and first those to whoever lies on them.
func (c *pathCounter) countUpTo(root int32) {
	c.stack = append(c.stack[:0], root)
	for len(c.stack) > 0 {
		top := len(c.stack) - 1
		v := c.stack[top]
		own := &c.progress[v]
		if own.stage == closed {
			c.stack = c.stack[:top]
			continue
		}
		ready, awaited := c.splitLanes(v)
		if own.stage == unopened && awaited != 0 {
			own.stage = opened
			c.stackPredecessors(v)
			continue
		}
		own.stage = closed
		c.countLanes(v, ready, awaited)
		// While v waits, so do some lanes of those whom v has woken. Leaving them asleep saves a visit.
		if awaited == 0 || top == 0 {
			c.countWoken()
		}
	}
}

// splitLanes marks in front the tight ties into v. Of the lanes that reach v and are not yet counted,
// it returns those in which every predecessor is counted, and the rest.
func (c *pathCounter) splitLanes(v int32) (ready, awaited uint64) {
	predecessors := c.g.In(v)
	tight := c.tight[c.firstTie[v]:][:len(predecessors)]
	if c.progress[v].stage == unopened {
		c.labels.kernel.markTight(c.labels.rows, &c.labels.rows[v], predecessors, -1, tight)
	}
	var arriving uint64
	for i, u := range predecessors {
		c.front[u] = tight[i]
		arriving |= tight[i]
		awaited |= tight[i] &^ c.progress[u].counted
	}
	return arriving &^ awaited &^ c.progress[v].counted, awaited
}

// stackPredecessors stacks the unopened people for whom v waits. It must follow splitLanes.
func (c *pathCounter) stackPredecessors(v int32) {
	for _, u := range c.g.In(v) {
		if c.front[u]&^c.progress[u].counted != 0 && c.progress[u].stage == unopened {
			c.stack = append(c.stack, u)
		}
	}
}

// countLanes counts the paths to v in the ready lanes, and wakes those who await them. It must follow splitLanes.
func (c *pathCounter) countLanes(v int32, ready, awaited uint64) {
	c.progress[v].awaited = awaited
	if ready == 0 {
		return
	}
	c.kernel.countPaths(&c.laneTables, c.g.In(v), ready, &c.rows[v])
	c.progress[v].counted |= ready
	c.visits = append(c.visits, visit{v, ready})
	for _, w := range c.g.Out(v) {
		if c.progress[w].awaited&ready != 0 {
			c.progress[w].awaited = 0
			c.woken = append(c.woken, w)
		}
	}
}

// countWoken counts until nobody is awake. Each sweep runs against the order of the last, since the lanes that
// are left over are those that run the other way.
func (c *pathCounter) countWoken() {
	for len(c.woken) > 0 {
		c.sweep, c.woken = c.woken, c.sweep[:0]
		for _, v := range slices.Backward(c.sweep) {
			ready, awaited := c.splitLanes(v)
			c.countLanes(v, ready, awaited)
		}
	}
}

// backwardLong sums dependencies, from the last visit to the first.
func (c *pathCounter) backwardLong(ctx context.Context) error {
	for i := len(c.visits) - 1; i >= 0; i-- {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		v := c.visits[i].person
		successors := c.g.Out(v)
		tight := c.tight[c.firstTie[v]:][:len(successors)]
		if c.progress[v].stage != retraced {
			c.progress[v].stage = retraced
			c.labels.kernel.markTight(c.labels.rows, &c.labels.rows[v], successors, 1, tight)
		}
		for j, w := range successors {
			c.front[w] = tight[j]
		}
		c.batch[v] += c.kernel.sumDependencies(&c.laneTables, successors, c.visits[i].lanes, &c.rows[v],
			c.multiplicity[v])
	}
	return nil
}

package paths

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// pathCounter runs Brandes's algorithm ("A Faster Algorithm for Betweenness Centrality", 2001)
// from 64 sources at once. Each person has a row of 64 numbers, a lane to a source, and
// at each level a mask of the lanes that reach them at that distance.
//
// On the way out a lane holds σ, the number of shortest paths. On the way back it is
// replaced by (1 + δ)/σ, where δ is the dependency, so that both ways are masked sums of rows.
// On a long network the same sums are taken in another order, which [longCounter] explains.
type pathCounter struct {
	g            *graph.Graph
	multiplicity []float64 // how many people each one stands for; see [reducer]
	kernel       kernel

	laneTables
	unseen  []uint64 // lanes that have yet to reach each person
	visits  []visit  // level after level
	levels  []int    // where each level starts in visits
	reached []int32
	next    []int32
	listed  []bool

	isLong bool // whether [longCounter] orders the visits, and not levels
	longCounter

	batch  []float64 // dependencies summed over this batch
	totals []fixedPoint
}

const (
	lanes        = 64
	counterBytes = 8*lanes + 128 // for each person
	// cancelEvery is how many people a level handles between looks at the context.
	cancelEvery = 1 << 12
)

type laneRow [lanes]float64

type visit struct {
	person int32
	lanes  uint64
}

func (c *pathCounter) reset(g *graph.Graph, multiplicity []float64, isLong bool) {
	n := g.Len()
	c.g = g
	c.multiplicity = multiplicity
	if c.kernel.countPaths == nil {
		c.kernel = fastestKernel()
	}
	c.rows = aligned(c.rows, n+1)
	c.weights = &c.rows[n] // a spare row, so that it is aligned too
	c.unseen = buffer.Sized(c.unseen, n)
	c.front = buffer.Zeroed(c.front, n)
	c.next = buffer.Sized(c.next, n+1)
	c.listed = buffer.Zeroed(c.listed, n)
	c.batch = buffer.Zeroed(c.batch, n)
	c.totals = buffer.Zeroed(c.totals, n)
	longest := 0
	for v := range int32(n) {
		longest = max(longest, len(g.Out(v)), len(g.In(v)))
		c.unseen[v] = -uint64(bit.If(multiplicity[v] > 0))
	}
	c.matches = buffer.Sized(c.matches, longest+1)
	c.isLong = isLong
	if isLong {
		c.resetLong()
	}
}

func (c *pathCounter) addBatch(ctx context.Context, sources []Source) error {
	forward, backward := c.forwardPass, c.backwardPass
	if c.isLong {
		forward, backward = c.forwardLong, c.backwardLong
	}
	if err := forward(ctx, sources); err != nil {
		return err
	}
	if err := backward(ctx); err != nil {
		return err
	}
	// A path count that outgrew float64 leaves an infinity or a NaN behind.
	var check float64
	for _, v := range c.reached {
		check += c.batch[v]
	}
	if math.IsNaN(check) || math.IsInf(check, 0) {
		if err := wideBrandes(ctx, c.g, c.multiplicity, sources, c.batch); err != nil {
			return err
		}
	}
	for _, v := range c.reached {
		c.totals[v].add(toFixedPoint(c.batch[v]))
		c.batch[v] = 0
		c.unseen[v] = math.MaxUint64
	}
	return nil
}

// forwardPass counts shortest paths, level by level.
func (c *pathCounter) forwardPass(ctx context.Context, sources []Source) error {
	c.visits = c.visits[:0]
	c.levels = append(c.levels[:0], 0)
	c.reached = c.reached[:0]
	used := uint64(math.MaxUint64) >> (lanes - len(sources))
	for lane, s := range sources {
		c.rows[s.Person][lane] = 1
		c.weights[lane] = s.Weight
		c.arrive(s.Person, 1<<lane)
	}
	openTies := arcCount(c.g) // into people whom some lane has yet to reach
	for start := 0; start < len(c.visits); start = c.levels[len(c.levels)-1] {
		level := c.visits[start:]
		c.levels = append(c.levels, len(c.visits))
		frontTies := 0
		for _, at := range level {
			c.front[at.person] = at.lanes
			frontTies += len(c.g.Out(at.person))
			if c.unseen[at.person]&used == 0 {
				openTies -= len(c.g.In(at.person))
			}
		}
		// A wide front touches nearly everyone still open, so finding out whom is wasted work.
		// It is wide if it has more than one in so many of the open ties, and of all people.
		const wideTies, widePeople = 2, 16
		var candidates []int32
		if wideTies*frontTies > openTies && widePeople*len(level) > c.g.Len() {
			candidates = c.stillOpen(used)
		} else {
			candidates = c.touchedBy(level)
		}
		for i, w := range candidates {
			if i%cancelEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if got := c.kernel.countPaths(&c.laneTables, c.g.In(w), c.unseen[w], &c.rows[w]); got != 0 {
				c.arrive(w, got)
			}
		}
		c.clearFront(level)
	}
	return nil
}

func (c *pathCounter) arrive(v int32, got uint64) {
	if c.unseen[v] == math.MaxUint64 {
		c.reached = append(c.reached, v)
	}
	c.unseen[v] &^= got
	c.visits = append(c.visits, visit{v, got})
}

func (c *pathCounter) clearFront(level []visit) {
	for _, at := range level {
		c.front[at.person] = 0
	}
}

// touchedBy lists the people whom the next level reaches.
func (c *pathCounter) touchedBy(level []visit) []int32 {
	next := c.next
	listed := c.listed
	unseen := c.unseen
	count := 0
	for _, at := range level {
		for _, w := range c.g.Out(at.person) {
			fresh := bit.If(at.lanes&unseen[w] != 0)
			was := bit.If(listed[w])
			next[count] = w
			count += fresh &^ was
			listed[w] = fresh|was != 0
		}
	}
	for _, w := range next[:count] {
		listed[w] = false
	}
	return next[:count]
}

// stillOpen lists the people whom some lane in use has not reached.
func (c *pathCounter) stillOpen(used uint64) []int32 {
	count := 0
	for v, unseen := range c.unseen {
		c.next[count] = int32(v)
		count += bit.If(unseen&used != 0)
	}
	return c.next[:count]
}

// backwardPass sums dependencies from the farthest level inwards. Sources depend on nobody for themselves.
func (c *pathCounter) backwardPass(ctx context.Context) error {
	var outer []visit
	for depth := len(c.levels) - 2; depth >= 1; depth-- {
		level := c.visits[c.levels[depth]:c.levels[depth+1]]
		for i, at := range level {
			if i%cancelEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			v := at.person
			var successors []int32
			if outer != nil {
				successors = c.g.Out(v)
			}
			c.batch[v] += c.kernel.sumDependencies(&c.laneTables, successors, at.lanes, &c.rows[v], c.multiplicity[v])
		}
		c.clearFront(outer)
		for _, at := range level {
			c.front[at.person] = at.lanes
		}
		outer = level
	}
	c.clearFront(outer)
	return nil
}

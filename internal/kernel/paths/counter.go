package paths

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
)

// pathCounter runs Brandes's algorithm ("A Faster Algorithm for Betweenness Centrality", 2001)
// from 64 sources at once. Each person has a row of 64 numbers, a lane to a source, and
// at each level a mask of the lanes that reach them at that distance.
//
// On the way out a lane holds σ, the number of shortest paths. On the way back it is
// replaced by (1 + δ)/σ, where δ is the dependency, so that both ways are masked sums of rows.
type pathCounter struct {
	g      *graph.Graph
	stands []float64
	kernel kernel

	laneTables
	unseen  []uint64 // lanes that have yet to reach each person
	visits  []visit  // level after level
	levels  []int    // where each level starts in visits
	reached []int32
	next    []int32
	listed  []bool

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

func (c *pathCounter) reset(g *graph.Graph, stands []float64) {
	n := g.Len()
	c.g, c.stands = g, stands
	if c.kernel.countPaths == nil {
		c.kernel = fastestKernel()
	}
	c.rows = alignedRows(c.rows, n+1)
	c.weights = &c.rows[n] // a spare row, so that it is aligned too
	c.unseen, c.front = sized(c.unseen, n), zeroed(c.front, n)
	c.next, c.listed = sized(c.next, n+1), zeroed(c.listed, n)
	c.batch, c.totals = zeroed(c.batch, n), zeroed(c.totals, n)
	longest := 0
	for v := range int32(n) {
		longest = max(longest, len(g.Out(v)), len(g.In(v)))
		c.unseen[v] = -uint64(oneIf(stands[v] > 0))
	}
	c.matches = sized(c.matches, longest+1)
}

func (c *pathCounter) addBatch(ctx context.Context, sources []Source) error {
	if err := c.goOut(ctx, sources); err != nil {
		return err
	}
	if err := c.comeBack(ctx); err != nil {
		return err
	}
	// A path count that outgrew float64 leaves an infinity or a NaN behind.
	var check float64
	for _, v := range c.reached {
		check += c.batch[v]
	}
	if math.IsNaN(check) || math.IsInf(check, 0) {
		if err := wideBrandes(ctx, c.g, c.stands, sources, c.batch); err != nil {
			return err
		}
	}
	for _, v := range c.reached {
		c.totals[v].add(toFixedPoint(c.batch[v]))
		c.batch[v], c.unseen[v] = 0, math.MaxUint64
	}
	return nil
}

// goOut counts shortest paths, level by level.
func (c *pathCounter) goOut(ctx context.Context, sources []Source) error {
	c.visits, c.levels, c.reached = c.visits[:0], append(c.levels[:0], 0), c.reached[:0]
	used := uint64(math.MaxUint64) >> (lanes - len(sources))
	for lane, s := range sources {
		c.rows[s.Person][lane], c.weights[lane] = 1, s.Weight
		c.arrive(s.Person, 1<<lane)
	}
	openTies := c.g.TieCount() << oneIf(!c.g.Directed())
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
		var candidates []int32
		if 2*frontTies > openTies && 16*len(level) > c.g.Len() {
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
	next, listed, unseen, count := c.next, c.listed, c.unseen, 0
	for _, at := range level {
		for _, w := range c.g.Out(at.person) {
			fresh := oneIf(at.lanes&unseen[w] != 0)
			was := oneIf(listed[w])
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
		count += oneIf(unseen&used != 0)
	}
	return c.next[:count]
}

// comeBack sums dependencies from the farthest level inwards. Sources depend on nobody for themselves.
func (c *pathCounter) comeBack(ctx context.Context) error {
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
			c.batch[v] += c.kernel.sumDependencies(&c.laneTables, successors, at.lanes, &c.rows[v], c.stands[v])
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

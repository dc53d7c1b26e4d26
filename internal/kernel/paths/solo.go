package paths

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/bit"
	"github.com/graphveil/graphveil/internal/base/buffer"
)

// soloCounter runs Brandes's algorithm from one source at a time. It serves a thin sample of a long network,
// where the sources lie so far apart that a batch would share nothing.
//
// Each person has one number, their cell, and no tie is tested for lying on a shortest path. On the way out, what is
// added to the cell of someone already counted is never read. On the way back, the cells of a level and of all nearer
// ones are zero until its turn has passed, so a sum over all successors takes in only those of the next level.
type soloCounter struct {
	g      *graph.Graph
	cells  []float64 // σ on the way out, (weight + δ)/σ on the way back, and zero between searches
	order  []int32   // those reached, level after level
	values []float64 // what belongs in the cell of each of order
	levels []int     // where each level starts in order, and where the last ends
	totals []fixedPoint
}

// soloBytes is the memory for each person.
const soloBytes = 8 + 4 + 8 + 16

func (c *soloCounter) reset(g *graph.Graph) {
	n := g.Len()
	c.g = g
	c.cells = buffer.Zeroed(c.cells, n)
	c.order = buffer.Sized(c.order, n+1)
	c.values = buffer.Sized(c.values, n)
	c.totals = buffer.Zeroed(c.totals, n)
}

// add adds the dependencies of one source to totals.
func (c *soloCounter) add(ctx context.Context, source Source) error {
	allPaths := c.countPaths(source.Person)
	c.clearCells()
	if allPaths < math.MaxFloat64 {
		c.sumDependencies(source.Weight)
		c.clearCells()
		return nil
	}
	if err := wideBrandes(ctx, c.g, nil, []Source{source}, c.cells); err != nil {
		return err
	}
	for v, dependency := range c.cells {
		c.totals[v].add(toFixedPoint(dependency))
	}
	clear(c.cells)
	return nil
}

// countPaths sets order, values and levels, and returns the number of all shortest paths from the source.
func (c *soloCounter) countPaths(source int32) (allPaths float64) {
	cells, order, values := c.cells, c.order, c.values
	order[0] = source
	cells[source] = 1
	c.levels = append(c.levels[:0], 0)
	for start, reached := 0, 1; start < reached; {
		end := reached
		for i := start; i < end; i++ {
			values[i] = cells[order[i]]
			allPaths += values[i]
		}
		for i := start; i < end; i++ {
			for _, w := range c.g.Out(order[i]) {
				order[reached] = w
				reached += bit.If(math.Float64bits(cells[w]) == 0)
				cells[w] += values[i]
			}
		}
		c.levels = append(c.levels, end)
		start = end
	}
	return allPaths
}

// sumDependencies works from the farthest level inwards, and stops short of the source.
func (c *soloCounter) sumDependencies(weight float64) {
	cells, order, values := c.cells, c.order, c.values
	for depth := len(c.levels) - 2; depth >= 1; depth-- {
		start, end := c.levels[depth], c.levels[depth+1]
		for i := start; i < end; i++ {
			sum := 0.0
			for _, w := range c.g.Out(order[i]) {
				sum += cells[w]
			}
			c.totals[order[i]].add(toFixedPoint(float64(values[i] * sum)))
			values[i] = weight/values[i] + sum
		}
		for i := start; i < end; i++ {
			cells[order[i]] = values[i]
		}
	}
}

// clearCells takes time in proportion to the search, which may have covered only a small component.
func (c *soloCounter) clearCells() {
	for _, v := range c.order[:c.levels[len(c.levels)-1]] {
		c.cells[v] = 0
	}
}

package recovery

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
)

const rounding = 1e-9

// criterion is a requirement as it is tested in one reading of the network, on one set of random worlds.
type criterion struct {
	ctx     context.Context
	source  int32
	model   influence.Model
	reading analyst.Reading
	worlds  influence.Options
	// total is the least influence in all, and each, if not nil, the least on each person.
	total float64
	each  []float64
	// leeway is how many standard errors the influence on one person may fall short by.
	leeway float64
}

func (c *criterion) measure(g *graph.Graph) influence.Result {
	result, err := analyst.Influence(c.ctx, c.reading.Of(g), c.source, c.model, c.worlds)
	if err != nil { // the rules have been checked, so the context has ended
		return influence.Result{Each: make([]float64, g.Len())}
	}
	return result
}

// gap is the influence that is still lacking on one person.
func (c *criterion) gap(result influence.Result, v int) float64 {
	allowance := rounding
	if result.Runs > 0 {
		allowance += float64(c.leeway * standardError(c.each[v], result.Runs))
	}
	return max(c.each[v]-allowance-result.Each[v], 0)
}

// standardError is that of a chance as it is estimated from so many runs.
func standardError(chance float64, runs int) float64 {
	return math.Sqrt(chance * (1 - chance) / float64(runs))
}

// missed lists the people on whom the influence is too low.
func (c *criterion) missed(result influence.Result) []int32 {
	var people []int32
	for v := range c.each {
		if c.gap(result, v) > 0 {
			people = append(people, int32(v))
		}
	}
	return people
}

// deficit is all the influence that is still lacking.
func (c *criterion) deficit(result influence.Result) float64 {
	sum := max(c.total-rounding-result.Mean, 0)
	for v := range c.each {
		sum += c.gap(result, v)
	}
	return sum
}

func (c *criterion) isMetIn(g *graph.Graph) bool { return c.deficit(c.measure(g)) == 0 }

// requirement is what one reading of the network must meet.
type requirement struct {
	// reported decides whether a plan succeeds. searched is a cheaper one, on few worlds, that stands in for it.
	reported, searched criterion
}

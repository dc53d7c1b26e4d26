package cost

import (
	"math"

	"github.com/graphveil/graphveil/graph"
)

// Measure is the cost of scoring everyone by one measure of centrality.
type Measure struct {
	// PerArc and PerPerson are the nanoseconds that one pass spends on each.
	PerArc, PerPerson float64
	// PerArcOnce is what each arc costs before the first pass.
	PerArcOnce float64
	// Batch is the number of sources that one pass serves, or 0 if a single pass scores everyone.
	Batch float64
	// Weighted is the cost on a network with weights, if that differs.
	Weighted *Measure
}

// The costs of the kinds of measure.
var (
	// Degrees looks at each person once, and TiesPass at each tie a few times.
	Degrees  = Measure{PerPerson: 20, Weighted: &Measure{PerArc: 1.5, PerPerson: 50}}
	TiesPass = Measure{PerArc: 5, PerPerson: 40}
	// Distances and ShortestPaths search from every source. With weights they first prune the ties, so that
	// a pass costs little for each. Weighted betweenness straight after closeness reuses its distances,
	// and the two then cost about as much as ShortestPaths alone.
	Distances = Measure{
		PerArc: 10, PerPerson: 250, Batch: 256,
		Weighted: &Measure{PerArc: 2.5, PerPerson: 140, PerArcOnce: 20, Batch: 32},
	}
	ShortestPaths = Measure{
		PerArc: 30, PerPerson: 650, Batch: 64,
		Weighted: &Measure{PerArc: 3, PerPerson: 200, PerArcOnce: 20, Batch: 32},
	}
	// Eigenvector and RandomWalk count all their iterations as one pass.
	Eigenvector = Measure{PerArc: 90, PerPerson: 720, Weighted: &Measure{PerArc: 220, PerPerson: 1800}}
	RandomWalk  = Measure{PerArc: 40, PerPerson: 320, Weighted: &Measure{PerArc: 120, PerPerson: 950}}
)

// Seconds estimates the time on g, from so many sampled sources or, if that is 0, from everyone.
func (m Measure) Seconds(g *graph.Graph, samples int) float64 {
	const (
		perCall = 200 * nanosecond
		// Cache misses add the base cost again with each so many people, up to a most.
		peopleInCache, mostMisses = 50_000, 2
		// Weighted searches read a row of 256 bytes for each arc, and so miss far sooner.
		rowsInCache, mostRowMisses = 2000, 6
	)
	if g.Weighted() && m.Weighted != nil {
		m = *m.Weighted
	}
	people := float64(g.Len())
	nanoseconds := float64(m.PerArc*arcs(g)) + float64(m.PerPerson*people)
	if m.Batch > 0 {
		sources := people
		if isSampled(g, samples) {
			sources = float64(samples)
		}
		nanoseconds *= math.Ceil(sources / m.Batch)
	}
	nanoseconds += float64(m.PerArcOnce * arcs(g))
	slowdown := 1 + min(people/peopleInCache, mostMisses)
	if g.Weighted() && m.Batch > 0 {
		slowdown = 1 + min(people/rowsInCache, mostRowMisses)
	}
	return perCall + float64(nanosecond*slowdown*nanoseconds)
}

// Sampling estimates the time to draw so many sources, which is 0 if everyone is one.
func Sampling(g *graph.Graph, samples int) float64 {
	const perArc, arcsPerPerson = 3 * nanosecond, 4
	if !isSampled(g, samples) {
		return 0
	}
	return float64(perArc * (arcs(g) + float64(arcsPerPerson*g.Len())))
}

func isSampled(g *graph.Graph, samples int) bool { return samples > 0 && samples < g.Len() }

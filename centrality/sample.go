package centrality

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

// SuggestSamples returns a value for [Options.Samples]: 0 where exact scores take less
// than about a minute on two cores, else [DefaultSamples].
func SuggestSamples(g *graph.Graph) int {
	if cost.PathWork(g, g.Len()) < cost.ExactPathWork {
		return 0
	}
	return DefaultSamples(g)
}

// DefaultSamples returns how many sources an estimate of g uses unless told otherwise:
// as many as take a few seconds, from 128 to 4096.
func DefaultSamples(g *graph.Graph) int {
	const fewest, most = 128, 4096
	affordable := cost.AffordableSources(g) / fewest * fewest // whole batches
	return min(max(affordable, fewest), most)
}

// Estimated reports whether m is estimated, rather than exact, on g with these options.
func (o Options) Estimated(g *graph.Graph, m Measure) bool {
	return o.samples(g) && m.Describe().Sampled
}

func (o Options) samples(g *graph.Graph) bool { return o.Samples > 0 && o.Samples < g.Len() }

// sample is the sources of an estimate, and the weak components that they were drawn from.
type sample struct {
	sources    []paths.Source // nil for exact scores
	components [][]int32
}

// drawSample draws sources uniformly within each weak component, or none for exact scores.
// A small component gets more than its share, which costs little and leaves nobody without an estimate.
func drawSample(g *graph.Graph, opts Options) sample {
	const fewest = 64 // sources in a component: one batch, which costs no more than one source
	if !opts.samples(g) {
		return sample{}
	}
	sources := []paths.Source{}
	components := g.Components()
	for _, component := range components {
		share := (opts.Samples*len(component) + g.Len() - 1) / g.Len()
		count := min(len(component), max(share, min(opts.Samples, fewest), 2))
		if count < len(component) {
			r := rng.New(opts.Seed, "sources", int(component[0]))
			for i := range count {
				j := i + r.IntN(len(component)-i)
				component[i], component[j] = component[j], component[i]
			}
		}
		for _, v := range component[:count] {
			sources = append(sources, paths.Source{Person: v, Weight: float64(len(component)) / float64(count)})
		}
	}
	return sample{sources, components}
}

// weights returns, for each person, how many others of their component one source stands for.
func (s sample) weights(g *graph.Graph) []float64 {
	sampled := make([]int, g.Len())
	for _, source := range s.sources {
		sampled[source.Person] = 1
	}
	weights := make([]float64, g.Len())
	for _, component := range s.components {
		count := 0
		for _, v := range component {
			count += sampled[v]
		}
		for _, v := range component {
			weights[v] = float64(len(component)-1) / float64(max(count-sampled[v], 1))
		}
	}
	return weights
}

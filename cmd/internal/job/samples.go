package job

import (
	"math"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

const (
	secondsPerHour = 3600
	// pathStepsPerSecond is about how many pairs of a source and a tie one core visits in a search for shortest paths.
	pathStepsPerSecond = 1e9
)

// SampledMeasures lists those that can be estimated from a sample of sources.
func SampledMeasures() []centrality.Measure {
	return slices.DeleteFunc(centrality.KnownMeasures(), func(m centrality.Measure) bool { return !isSampled(m) })
}

func isSampled(m centrality.Measure) bool { return m.Describe().Sampled }

// ExactSeconds guesses how long the sampled measures take on one core if they are not estimated.
func ExactSeconds(g *graph.Graph) float64 {
	return float64(g.Len()) * float64(g.TieCount()) / pathStepsPerSecond
}

// settleSamples returns the number of sources to use, and says so if that makes the figures estimates or very slow.
func (r Runner) settleSamples(g *graph.Graph, asked *int, measures []centrality.Measure) (int, error) {
	samples := centrality.SuggestSamples(g)
	if asked != nil {
		samples = *asked
	}
	if samples < 0 {
		return 0, Usagef("%s must be 0 or more, not %d", option.Named("Samples"), samples)
	}
	if !slices.ContainsFunc(measures, isSampled) {
		return samples, nil
	}
	names := words.List(SampledMeasures())
	switch seconds := ExactSeconds(g); {
	case samples > 0 && samples < g.Len():
		r.notef("%s are estimated from %s. Pass %s for exact figures.",
			words.Capitalise(names), words.Count(samples, "sampled source"), option.Set("Samples", "0"))
	case seconds > secondsPerHour:
		r.notef("Exact %s may take %s of one core at this size. Pass %s for a quick estimate.",
			names, inHours(seconds), option.Set("Samples", strconv.Itoa(centrality.DefaultSamples(g))))
	}
	return samples, nil
}

// inHours words a time to the nearest hour.
func inHours(seconds float64) string {
	const most = 1e15 // keeps an absurd estimate within an int
	return words.Count(int(min(math.Round(seconds/secondsPerHour), most)), "hour")
}

package centrality

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/cost"
)

// measures is the one list of measures. Flags, help, plans, the page and the charts all follow from it.
// To add a measure, write its descriptor in a file of its own and name it here.
var measures = []descriptor{degree, closeness, betweenness, eigenvector, pageRank, coreness}

// Measure names a kind of centrality.
type Measure string

// The standard measures, each computed by the function of the same name.
const (
	ByDegree      Measure = "degree"
	ByCloseness   Measure = "closeness"
	ByBetweenness Measure = "betweenness"
	ByEigenvector Measure = "eigenvector"
	ByPageRank    Measure = "pagerank"
)

// descriptor is all that the project knows of one measure.
type descriptor struct {
	name Measure
	Description
	cost   cost.Measure
	scores func(context.Context, *graph.Graph, Options) ([]float64, error)
}

// Description tells a measure's traits to those who show it or plan against it.
type Description struct {
	// Meaning says in one plain sentence what a high score means.
	Meaning string
	// Sampled is set if [Options.Samples] makes the scores estimates.
	Sampled bool
	// Contrast is the power of two to which the ratio of two scores must be raised to tell near rivals apart.
	// It is high for a measure whose scores lie close together.
	Contrast int
	// IgnoresWeights is set if the scores are the same with and without the weights of ties.
	IgnoresWeights bool
}

// The values of [Description.Contrast].
const (
	farApart      = 4
	usualContrast = 16
	closeTogether = 64
)

func (m Measure) descriptor() (descriptor, bool) {
	for _, d := range measures {
		if d.name == m {
			return d, true
		}
	}
	return descriptor{}, false
}

// Describe returns the measure's traits, or the zero value if there is no such measure.
func (m Measure) Describe() Description {
	d, _ := m.descriptor()
	return d.Description
}

// Seconds guesses how long the measure takes on one core, with so many [Options.Samples].
// It depends on the size of g alone, so that choices based on it are the same on every machine.
func (m Measure) Seconds(g *graph.Graph, samples int) float64 {
	d, _ := m.descriptor()
	return d.cost.Seconds(g, samples)
}

// KnownMeasures lists every measure, starting with [Measures].
func KnownMeasures() []Measure {
	names := make([]Measure, len(measures))
	for i, d := range measures {
		names[i] = d.name
	}
	return names
}

// Measures lists the five standard measures. The list never grows; [KnownMeasures] does.
func Measures() []Measure {
	return []Measure{ByDegree, ByCloseness, ByBetweenness, ByEigenvector, ByPageRank}
}

// DefaultMeasures lists the three measures of Waniek et al.: degree, closeness and betweenness.
func DefaultMeasures() []Measure { return []Measure{ByDegree, ByCloseness, ByBetweenness} }

// ParseMeasure returns the measure with this name, in any letter case.
func ParseMeasure(name string) (Measure, error) {
	return choice.Parse("measure", name, KnownMeasures())
}

// Scores computes the measure m.
func Scores(ctx context.Context, g *graph.Graph, m Measure, opts Options) ([]float64, error) {
	d, known := m.descriptor()
	if !known {
		return nil, choice.Unknown("measure", m, KnownMeasures())
	}
	return d.scores(ctx, g, opts)
}

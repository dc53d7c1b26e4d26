package hide

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/linkpred"
)

// Figures say how exposed a plan's targets are in one network. Only those of the plan's goal are set.
type Figures struct {
	// For a person. Eigenvector and PageRank are there if they are among the measures.
	Degree      *centrality.Standing `json:"degree,omitempty"`
	Closeness   *centrality.Standing `json:"closeness,omitempty"`
	Betweenness *centrality.Standing `json:"betweenness,omitempty"`
	Eigenvector *centrality.Standing `json:"eigenvector,omitempty"`
	PageRank    *centrality.Standing `json:"pagerank,omitempty"`
	// Obscurity is the geometric mean of the ranks by the chosen measures.
	Obscurity float64           `json:"obscurity,omitempty"`
	IC        *influence.Result `json:"ic,omitempty"`
	LT        *influence.Result `json:"lt,omitempty"`

	// For a group. Mean is that of μ over the detectors.
	Concealment map[community.Detector]community.Concealment `json:"concealment,omitempty"`
	Mean        *float64                                     `json:"mean,omitempty"`

	// For a membership: how like the person's old community the new one is, whether that is
	// within τ or they are alone, and how like the old partition the new one is.
	Similarity *float64 `json:"similarity,omitempty"`
	Hidden     *bool    `json:"hidden,omitempty"`
	NMI        *float64 `json:"nmi,omitempty"`

	// For hidden ties. See [linkpred.Exposure].
	AUC       map[linkpred.Index]float64 `json:"auc,omitempty"`
	Precision map[linkpred.Index]float64 `json:"precision,omitempty"`
	MeanAUC   *float64                   `json:"mean_auc,omitempty"`
}

func (f *Figures) standingField(m centrality.Measure) **centrality.Standing {
	return map[centrality.Measure]**centrality.Standing{
		centrality.ByDegree: &f.Degree, centrality.ByCloseness: &f.Closeness, centrality.ByBetweenness: &f.Betweenness,
		centrality.ByEigenvector: &f.Eigenvector, centrality.ByPageRank: &f.PageRank,
	}[m]
}

// Standing returns the person's score and rank by a measure, or nil if it was not taken.
func (f Figures) Standing(m centrality.Measure) *centrality.Standing {
	return valueOr(f.standingField(m), nil)
}

// Influence returns the person's influence under a model, or nil if it was not taken.
func (f Figures) Influence(model influence.Model) *influence.Result {
	return map[influence.Model]*influence.Result{influence.IC: f.IC, influence.LT: f.LT}[model]
}

func (o Options) centralityOptions(target int32) centrality.Options {
	return centrality.Options{Samples: o.Samples, Exact: []int32{target}, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

// influenceOf is exact where it can be.
func influenceOf(ctx context.Context, g *graph.Graph, source int32, model influence.Model, opts influence.Options) (influence.Result, error) {
	result, err := influence.Exact(ctx, g, source, model, opts.Rules)
	if errors.Is(err, influence.ErrTooLarge) {
		return influence.Estimate(ctx, g, source, model, opts)
	}
	return result, err
}

// reportedWorlds are those of a plan's figures, on which no search runs.
func (o Options) reportedWorlds() influence.Options {
	return influence.Options{Rules: o.influenceRules(), Runs: o.Runs, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

func personFigures(ctx context.Context, g *graph.Graph, target int32, opts Options) (Figures, error) {
	f, logs := Figures{}, 0.0
	for _, m := range centrality.Measures() {
		chosen := slices.Contains(opts.Measures, m)
		if !chosen && !slices.Contains(centrality.DefaultMeasures(), m) {
			continue
		}
		scores, err := centrality.Scores(ctx, g, m, opts.centralityOptions(target))
		if err != nil {
			return f, err
		}
		standing := &centrality.Standing{Score: scores[target], Rank: centrality.Rank(scores, target)}
		if *f.standingField(m) = standing; chosen {
			logs += math.Log(float64(standing.Rank))
		}
	}
	f.Obscurity = math.Round(math.Exp(logs/float64(len(opts.Measures)))*1e10) / 1e10
	ic, err := influenceOf(ctx, g, target, influence.IC, opts.reportedWorlds())
	if err != nil {
		return f, err
	}
	lt, err := influenceOf(ctx, g, target, influence.LT, opts.reportedWorlds())
	ic.Each, lt.Each = nil, nil
	f.IC, f.LT = &ic, &lt
	return f, err
}

// QuickDetectors lists those that take under about a second on g, or else Louvain alone.
func QuickDetectors(g *graph.Graph) []community.Detector {
	quick := slices.DeleteFunc(community.Detectors(), func(d community.Detector) bool { return d.Seconds(g) > 1 })
	if !slices.Contains(quick, community.Louvain) {
		return []community.Detector{community.Louvain}
	}
	return quick
}

// Concealment measures how well hidden a group is from each detector of opts.Against, as a plan's figures do.
func Concealment(ctx context.Context, g *graph.Graph, group []int32, opts Options) (Figures, error) {
	f := Figures{Concealment: map[community.Detector]community.Concealment{}, Mean: new(0.0)}
	if err := community.CheckGroup(g, group); err != nil {
		return f, err
	}
	detectors := distinct(opts.Against)
	if len(detectors) == 0 {
		detectors = QuickDetectors(g)
	}
	for _, d := range detectors {
		found, err := community.Detect(ctx, g, d, opts.detectorOptions())
		if err != nil {
			return f, err
		}
		if f.Concealment[d], err = community.Conceal(g, found.Partition, group, valueOr(opts.Alpha, community.DefaultAlpha)); err != nil {
			return f, err
		}
		*f.Mean += f.Concealment[d].Mu
	}
	*f.Mean /= float64(len(detectors))
	return f, nil
}

func (o Options) detectorOptions() community.Options {
	return community.Options{Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

// distinct returns a copy without repeats, in the same order.
func distinct[T comparable](items []T) []T {
	var kept []T
	for _, item := range items {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

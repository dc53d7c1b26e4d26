package hide

import (
	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/linkpred"
)

// Figures say how exposed a plan's targets are in one network. Only those of the plan's goal are set.
type Figures struct {
	// For a person. Eigenvector and PageRank are there if they are among the measures,
	// and so is any other measure, through [Figures.Standing].
	Degree      *centrality.Standing `json:"degree,omitempty"`
	Closeness   *centrality.Standing `json:"closeness,omitempty"`
	Betweenness *centrality.Standing `json:"betweenness,omitempty"`
	Eigenvector *centrality.Standing `json:"eigenvector,omitempty"`
	PageRank    *centrality.Standing `json:"pagerank,omitempty"`
	// further holds the measures that have no field. In JSON they stand beside those that have.
	further map[centrality.Measure]*centrality.Standing
	// Obscurity is the geometric mean of the ranks by the chosen measures.
	Obscurity float64           `json:"obscurity,omitempty"`
	IC        *influence.Result `json:"ic,omitempty"`
	LT        *influence.Result `json:"lt,omitempty"`
	// Kept is the share of the influence before the plan that is left. It is measured on random worlds that the two
	// networks have in common, and so is more precise than either influence. Only the edited networks of a plan by
	// [Node] or [Stress] have it, and not those of a partial view.
	Kept map[influence.Model]KeptShare `json:"kept,omitempty"`

	// Likely is set for a partial view. Each rank above is then its middle, and each score the median over the draws.
	// Influence is the median before the plan, times the mean share that is kept.
	Likely map[centrality.Measure]Range `json:"likely,omitempty"`

	// For a group. Mean is that of μ over the detectors.
	Concealment map[community.Detector]community.Concealment `json:"concealment,omitempty"`
	Mean        *float64                                     `json:"mean,omitempty"`
	// MeanFound is the mean of found over the detectors, and Informant is as in [community.Informant].
	// Both are nil in stored figures that did not measure them.
	MeanFound *float64 `json:"mean_found,omitempty"`
	Informant *float64 `json:"informant,omitempty"`
	// InformantSample, if not 0, says that Informant is an estimate from so many members, as all would take long.
	InformantSample int `json:"informant_sample,omitempty"`

	// For a membership. Chance is the share of fresh runs, on shuffled people, that leave the person hidden from an
	// independent run on the original network. ChanceRuns counts those runs, and MeanChance is over the detectors.
	Chance     map[community.Detector]float64 `json:"chance,omitempty"`
	ChanceRuns map[community.Detector]int     `json:"chance_runs,omitempty"`
	MeanChance *float64                       `json:"mean_chance,omitempty"`
	// Similarity is how like the person's old community the new one is: the median over the fresh runs or, if that is
	// higher, over the runs with the plan's own seed and order. Hidden says that this is within τ, which needs a mean
	// chance of one half. NMI is how like the old partition the new one is, as a mean over the plan's own runs.
	Similarity *float64 `json:"similarity,omitempty"`
	Hidden     *bool    `json:"hidden,omitempty"`
	NMI        *float64 `json:"nmi,omitempty"`

	// For hidden ties. See [linkpred.Exposure].
	AUC       map[linkpred.Index]float64 `json:"auc,omitempty"`
	Precision map[linkpred.Index]float64 `json:"precision,omitempty"`
	MeanAUC   *float64                   `json:"mean_auc,omitempty"`

	// For a weighted plan. Strength is the sum of the weights of the targets' ties, in the file's own units.
	// Plain holds the same figures without weights.
	Strength *float64 `json:"strength,omitempty"`
	Plain    *Figures `json:"plain,omitempty"`
}

// KeptShare is a share of influence, with the half-width of its 95% interval.
type KeptShare struct {
	Share float64 `json:"share"`
	CI95  float64 `json:"ci95"`
}

// standingField returns the field of a measure, or nil if it has none.
func (f *Figures) standingField(m centrality.Measure) **centrality.Standing {
	switch m {
	case centrality.ByDegree:
		return &f.Degree
	case centrality.ByCloseness:
		return &f.Closeness
	case centrality.ByBetweenness:
		return &f.Betweenness
	case centrality.ByEigenvector:
		return &f.Eigenvector
	case centrality.ByPageRank:
		return &f.PageRank
	}
	return nil
}

// Standing returns the person's score and rank by a measure, or nil if it was not taken.
func (f Figures) Standing(m centrality.Measure) *centrality.Standing {
	if field := f.standingField(m); field != nil {
		return *field
	}
	return f.further[m]
}

func (f *Figures) setStanding(m centrality.Measure, standing *centrality.Standing) {
	if field := f.standingField(m); field != nil {
		*field = standing
		return
	}
	if f.further == nil {
		f.further = map[centrality.Measure]*centrality.Standing{}
	}
	f.further[m] = standing
}

// Influence returns the person's influence under a model, or nil if it was not taken.
func (f Figures) Influence(model influence.Model) *influence.Result {
	switch model {
	case influence.IC:
		return f.IC
	case influence.LT:
		return f.LT
	}
	return nil
}

func (f *Figures) setInfluence(model influence.Model, result influence.Result) {
	result.Each = nil
	if model == influence.IC {
		f.IC = &result
	} else {
		f.LT = &result
	}
}

func (f *Figures) setKept(model influence.Model, kept KeptShare) {
	if f.Kept == nil {
		f.Kept = map[influence.Model]KeptShare{}
	}
	f.Kept[model] = kept
}

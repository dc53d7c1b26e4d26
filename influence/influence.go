// Package influence estimates how far one person's activity spreads through a network.
//
// The influence of v on w is the chance that w becomes active when v alone starts active.
// The influence of v is the sum of that over everyone else.
//
// In a network with weights, a tie whose weight is w times [graph.Graph.MeanWeight] passes a cascade on with chance
// 1 − (1 − p)^w. Towards a threshold, an active predecessor counts their weight over the mean weight of
// the person's incoming ties, and a threshold is met within 1e-9.
package influence

import (
	"cmp"
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Model names a way in which activity spreads.
type Model string

const (
	// IC is Independent Cascade (Goldenberg, Libai and Muller 2001): a newly active
	// person gets one try at each inactive successor.
	IC Model = "ic"
	// LT is Linear Threshold (Kempe, Kleinberg and Tardos 2003): a person becomes
	// active once as many predecessors as their threshold are.
	LT Model = "lt"
)

// Models lists both models.
func Models() []Model { return []Model{IC, LT} }

// Thresholds names a way to draw thresholds under [LT].
type Thresholds string

const (
	// Contact draws uniformly from 0 to the number of predecessors.
	// A person who draws 0 is active as soon as one predecessor is.
	Contact Thresholds = "contact"
	// Spontaneous draws likewise, but a person who draws 0 is active from the start,
	// as the formula of Waniek et al. reads.
	Spontaneous Thresholds = "spontaneous"
	// Kempe draws uniformly from 1 to the number of predecessors.
	Kempe Thresholds = "kempe"
)

// DefaultChance is the chance that a try succeeds under [IC] unless another is given.
const DefaultChance = 0.15

// Rules are the parameters of both models. The zero value is the default.
type Rules struct {
	// Chance is the chance that a try succeeds; nil means [DefaultChance].
	Chance *float64
	// Chances overrides it from one person to another, one way even in an undirected network.
	// It may name ties that are not there yet.
	Chances map[graph.Tie]float64
	// Thresholds says how thresholds are drawn; the default is [Contact].
	Thresholds Thresholds
	// FixedThresholds gives some people a threshold in place of a drawn one.
	// One of 0 needs one active predecessor, unless Thresholds is [Spontaneous].
	FixedThresholds map[int32]int
}

// Result is a person's influence: the expected number of others who become active.
type Result struct {
	Mean float64 `json:"mean"`
	// CI95 is the half-width of the 95% interval around the mean.
	CI95 float64 `json:"ci95"`
	// Runs is the number of simulations, or 0 if the result is exact.
	Runs int `json:"runs"`
	// Each, if asked for, is the influence on each person, by number.
	Each []float64 `json:"-"`
}

// compile checks the rules and fixes their random worlds.
func (r Rules) compile(g *graph.Graph, source int32, model Model, seed uint64) (*spread.Rules, error) {
	thresholds := cmp.Or(r.Thresholds, Contact)
	chance := *cmp.Or(r.Chance, new(DefaultChance))
	err := cmp.Or(
		g.Check(source),
		choice.Check("model", model, Models()...),
		choice.Check("thresholds", thresholds, Contact, Spontaneous, Kempe),
		checkChance(chance),
	)
	if err != nil {
		return nil, err
	}
	for t, p := range r.Chances {
		if err := cmp.Or(g.Check(t.From, t.To), checkChance(p)); err != nil {
			return nil, err
		}
	}
	for v, t := range r.FixedThresholds {
		if err := g.Check(v); err != nil {
			return nil, err
		}
		if t < 0 {
			return nil, fmt.Errorf("the threshold of %q must be 0 or more, not %d", g.ID(v), t)
		}
	}
	return spread.NewRules(g, seed, chance, r.Chances, spread.Reading(thresholds), r.FixedThresholds), nil
}

func checkChance(p float64) error {
	if !(p >= 0 && p <= 1) {
		return fmt.Errorf("a chance must be between 0 and 1, not %g", p)
	}
	return nil
}

package study

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// value is one measurement. Its step is a round for ROAM, a percentage of the rounds for DICE, and otherwise 0.
type value struct {
	Metric string  `json:"metric"`
	Step   int     `json:"step"`
	Value  float64 `json:"value"`
}

// diceStages is the number of times that concealment is measured after the start.
const diceStages = 4

// measure runs a cell on one thread. Cells that differ only in their strategy or its parameters share
// their seed, and so their network and target, which makes the differences between them more precise.
func (s *Spec) measure(ctx context.Context, c cell, g *graph.Graph) (values []value, skipped string, err error) {
	seed := rng.Derive(s.Seed, c.Network, c.Repeat)
	if c.Experiment == lieutenantExperiment {
		values, err = s.lieutenant(ctx, c, seed)
		return values, "", err
	}
	if n := s.network(c.Network); n.Generate != "" {
		if g, err = n.draw(seed); err != nil {
			return nil, "", err
		}
	}
	g = g.Connect(seed)
	opts := hide.Options{Strategy: c.Strategy, Seed: seed, Threads: 1}
	opts.Runs, opts.PerRound, opts.Samples = s.Runs, c.B, centrality.SuggestSamples(g)
	if c.Experiment != diceExperiment && c.Experiment != groupExperiment {
		values, err = s.person(ctx, c, g, opts)
		return values, "", err
	}
	if c.Detector != "" {
		opts.Against = []community.Detector{c.Detector}
	}
	members, err := hide.MedianCommunity(ctx, g, opts)
	if err != nil {
		return nil, "the detector finds one community", ctx.Err()
	}
	values, err = s.group(ctx, c, g, members, opts)
	return values, "", err
}

// figuresAt returns those of the latest scored round up to the given one.
func figuresAt(plan *hide.Plan, round int) hide.Figures {
	figures := plan.Before
	for _, r := range plan.Rounds {
		if r.Round <= round {
			figures = r.Figures
		}
	}
	return figures
}

func keptShare(plan *hide.Plan, f hide.Figures, model influence.Model) float64 {
	if plan.Before.Influence(model).Mean == 0 {
		return 1
	}
	return f.Influence(model).Mean / plan.Before.Influence(model).Mean
}

func personValues(plan *hide.Plan, f hide.Figures, step int) []value {
	values := []value{{"obscurity", step, f.Obscurity}}
	for _, m := range centrality.DefaultMeasures() {
		values = append(values, value{string(m) + "_rank", step, float64(f.Standing(m).Rank)})
	}
	for _, model := range influence.Models() {
		values = append(values, value{string(model) + "_kept", step, keptShare(plan, f, model)})
	}
	return values
}

func (s *Spec) person(ctx context.Context, c cell, g *graph.Graph, opts hide.Options) (values []value, err error) {
	target, err := hide.MostExposed(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	switch opts.Variant = c.Variant; c.Experiment {
	case roamExperiment:
		opts.Rounds, opts.ScoredRounds = s.ROAM.Rounds, s.ROAM.Rounds
	case variantsExperiment:
		opts.Rounds, opts.ScoredRounds = s.Variants.Rounds, s.Variants.Rounds
	default:
		// A floor needs a finer estimate than a mean over repeats does.
		opts.Budget, opts.Effort, opts.ScoredRounds, opts.Runs = &s.Search.Budget, s.Search.Effort, 1, 8*s.Runs
	}
	plan, err := hide.ROAM(ctx, g, target, opts)
	if err == nil && c.Strategy == hide.BySearch {
		opts.KeepIC, opts.KeepLT = new(keptShare(plan, plan.After, influence.IC)), new(keptShare(plan, plan.After, influence.LT))
		plan, err = hide.Node(ctx, g, target, opts)
	}
	if err != nil {
		return nil, err
	}
	if c.Experiment == personExperiment {
		return personValues(plan, plan.After, 0), nil
	}
	for round := range opts.Rounds + 1 {
		values = append(values, personValues(plan, figuresAt(plan, round), round)...)
	}
	return values, nil
}

func (s *Spec) group(ctx context.Context, c cell, g *graph.Graph, members []int32, opts hide.Options) ([]value, error) {
	if opts.Internal, opts.ScoredRounds = &c.D, diceStages; c.Experiment == groupExperiment {
		opts.Internal, opts.ScoredRounds, opts.Against, opts.Effort = nil, 1, s.Search.Detectors, s.Search.Effort
	}
	plan, err := hide.Group(ctx, g, members, opts)
	if err != nil {
		return nil, err
	}
	values := []value{{"group_size", 0, float64(len(members))}}
	if c.Experiment == groupExperiment {
		return append(values, value{"mu", 0, *plan.After.Mean}), nil
	}
	rounds := 0
	if len(plan.Edits) > 0 {
		rounds = plan.Edits[len(plan.Edits)-1].Round
	}
	for stage := range diceStages + 1 {
		values = append(values, value{"mu", 100 * stage / diceStages, *figuresAt(plan, (rounds*stage+diceStages-1)/diceStages).Mean})
	}
	return values, nil
}

// lieutenant measures how far the least central lieutenant stands above the leader, and the leader's influence.
func (s *Spec) lieutenant(ctx context.Context, c cell, seed uint64) (values []value, err error) {
	g, err := generate.Lieutenant(s.Lieutenant.Nodes, c.K, c.C, seed)
	if err != nil {
		return nil, err
	}
	leader, _ := g.Index("leader")
	for _, m := range centrality.DefaultMeasures() {
		scores, err := centrality.Scores(ctx, g, m, centrality.Options{Threads: 1})
		if err != nil {
			return nil, err
		}
		lowest := math.Inf(1)
		for v, score := range scores {
			if strings.HasPrefix(g.ID(int32(v)), "lieutenant") {
				lowest = min(lowest, score)
			}
		}
		values = append(values, value{string(m) + "_gap", 0, lowest - scores[leader]})
	}
	for _, model := range influence.Models() {
		result, err := influence.Estimate(ctx, g, leader, model, influence.Options{Runs: s.Runs, Seed: seed, Threads: 1})
		if err != nil {
			return nil, err
		}
		values = append(values, value{string(model), 0, result.Mean})
	}
	return values, nil
}

// seconds guesses how long one repeat takes, to order the cells and tell the time left.
func (s *Spec) seconds(c setting, g *graph.Graph) float64 {
	if c.Experiment == lieutenantExperiment {
		return 1e-5 * float64(s.Lieutenant.Nodes*(c.C+2))
	}
	size := float64(g.TieCount() + 4*g.Len())
	scoring := size * (1e-9*float64(g.Len()) + 8e-9*float64(max(s.Runs, 256)))
	switch {
	case c.Strategy == hide.BySearch:
		return 12 * s.Search.Effort
	case c.Experiment == diceExperiment:
		return (diceStages + 2) * c.Detector.Seconds(g)
	case slices.Contains([]string{roamExperiment, variantsExperiment}, c.Experiment):
		return 16 * scoring
	}
	return 8 * scoring
}

package study

import (
	"context"
	"math"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/generate"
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
func (s *Spec) measure(ctx context.Context, c cell, n *job.Network) (values []value, skipped string, err error) {
	jobs := job.Runner{Seed: rng.Derive(s.Seed, c.Network, c.Repeat), Threads: 1}
	if c.Experiment == lieutenantExperiment {
		values, err = s.lieutenant(ctx, jobs, c)
		return values, "", err
	}
	if spec := s.network(c.Network); spec.Generate != "" {
		n, err = spec.draw(jobs.Seed)
		if err != nil {
			return nil, "", err
		}
	}
	n = jobs.Connect(n)
	if c.Experiment != diceExperiment && c.Experiment != groupExperiment {
		values, err = s.person(ctx, jobs, c, n)
		return values, "", err
	}
	members, err := jobs.DefaultGroup(ctx, n, c.detectors())
	if err != nil {
		return nil, "the detector finds one community", ctx.Err()
	}
	values, err = s.group(ctx, jobs, c, n, members)
	return values, "", err
}

// detectors lists the setting's own, if it has one.
func (s setting) detectors() []community.Detector {
	if s.Detector == "" {
		return nil
	}
	return []community.Detector{s.Detector}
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
		values = append(values, value{rankMetricName(m), step, float64(f.Standing(m).Rank)})
	}
	for _, model := range influence.Models() {
		values = append(values, value{keptMetricName(model), step, keptShare(plan, f, model)})
	}
	return values
}

// floorRuns multiplies the spec's runs where influence is a floor, which needs a finer estimate than a mean does.
const floorRuns = 8

// person hides the most exposed person with ROAM, and then by search if the cell asks for that.
func (s *Spec) person(ctx context.Context, jobs job.Runner, c cell, n *job.Network) ([]value, error) {
	request := job.PlanRequest{Goal: hide.NodeGoal}
	opts := &request.Options
	opts.Strategy = hide.ByROAM
	opts.Variant = c.Variant
	opts.PerRound = c.B
	opts.Runs = s.Runs
	switch c.Experiment {
	case roamExperiment:
		opts.Rounds = s.ROAM.Rounds
	case variantsExperiment:
		opts.Rounds = s.Variants.Rounds
	default:
		opts.Budget = &s.Search.Budget
		opts.Effort = s.Search.Effort
		opts.Runs *= floorRuns
	}
	opts.ScoredRounds = max(opts.Rounds, 1)
	plans, err := jobs.Plan(ctx, n, request)
	if err == nil && c.Strategy == hide.BySearch {
		roam := plans.Plan
		request.Target = &roam.Targets[0]
		opts.Strategy = hide.BySearch
		opts.KeepIC = new(keptShare(roam, roam.After, influence.IC))
		opts.KeepLT = new(keptShare(roam, roam.After, influence.LT))
		plans, err = jobs.Plan(ctx, n, request)
	}
	if err != nil {
		return nil, err
	}
	plan := plans.Plan
	if c.Experiment == personExperiment {
		return personValues(plan, plan.After, 0), nil
	}
	var values []value
	for round := range opts.Rounds + 1 {
		values = append(values, personValues(plan, figuresAt(plan, round), round)...)
	}
	return values, nil
}

func (s *Spec) group(
	ctx context.Context, jobs job.Runner, c cell, n *job.Network, members *job.People,
) ([]value, error) {
	request := job.PlanRequest{Goal: hide.GroupGoal, Members: members}
	opts := &request.Options
	opts.Strategy = c.Strategy
	if c.Experiment == groupExperiment {
		opts.Against = s.Search.Detectors
		opts.Aim = hide.AimMu // the paper's measure
		opts.Effort = s.Search.Effort
		opts.ScoredRounds = 1
	} else {
		opts.Against = c.detectors()
		opts.PerRound = c.B
		opts.Internal = &c.D
		opts.ScoredRounds = diceStages
	}
	plans, err := jobs.Plan(ctx, n, request)
	if err != nil {
		return nil, err
	}
	plan := plans.Plan
	values := []value{{"group_size", 0, float64(len(members.IDs))}}
	if c.Experiment == groupExperiment {
		return append(values, value{"mu", 0, *plan.After.Mean}), nil
	}
	rounds := 0
	if len(plan.Edits) > 0 {
		rounds = plan.Edits[len(plan.Edits)-1].Round
	}
	for stage := range diceStages + 1 {
		round := (rounds*stage + diceStages - 1) / diceStages // rounded up
		values = append(values, value{"mu", 100 * stage / diceStages, *figuresAt(plan, round).Mean})
	}
	return values, nil
}

// lieutenant measures how far the least central lieutenant stands above the leader, and the leader's influence.
func (s *Spec) lieutenant(ctx context.Context, jobs job.Runner, c cell) ([]value, error) {
	g, err := generate.Lieutenant(s.Lieutenant.Nodes, c.K, c.C, jobs.Seed)
	if err != nil {
		return nil, err
	}
	n := job.FromGraph(lieutenantExperiment, g)
	ranking, err := jobs.Rank(ctx, n, job.RankRequest{Samples: new(0)})
	if err != nil {
		return nil, err
	}
	reach, err := jobs.Influence(ctx,
		n, job.InfluenceRequest{Target: "leader", Options: influence.Options{Runs: s.Runs}})
	if err != nil {
		return nil, err
	}
	var values []value
	for _, column := range ranking.Columns {
		lowest := math.Inf(1)
		for v, score := range column.Scores {
			if strings.HasPrefix(g.ID(int32(v)), "lieutenant") {
				lowest = min(lowest, score)
			}
		}
		values = append(values, value{string(column.Measure) + "_gap", 0, lowest - column.Scores[reach.Target]})
	}
	for _, model := range reach.Models {
		values = append(values, value{string(model), 0, reach.ByModel[model].Mean})
	}
	return values, nil
}

// seconds guesses how long one repeat takes. It only orders the cells and tells the time left, so it may be rough.
func (s *Spec) seconds(c setting, n *job.Network) float64 {
	const (
		perLieutenantTie = 1e-5 // seconds
		perSearch        = 12   // seconds, at an effort of 1
		// Scoring a network takes so many seconds for each tie, from each source and in each run.
		perSource, perRun        = 1e-9, 8e-9
		tiesPerPerson, leastRuns = 4, 256
		// A cell costs about so many scorings.
		roundsScored, endsScored = 16, 8
	)
	if c.Experiment == lieutenantExperiment {
		return perLieutenantTie * float64(s.Lieutenant.Nodes*(c.C+2))
	}
	g := n.Graph
	size := float64(g.TieCount() + tiesPerPerson*g.Len())
	scoring := size * (perSource*float64(g.Len()) + perRun*float64(max(s.Runs, leastRuns)))
	switch {
	case c.Strategy == hide.BySearch:
		return perSearch * s.Search.Effort
	case c.Experiment == diceExperiment:
		return (diceStages + 2) * c.Detector.Seconds(g) // once more to find the group, and once before any edit
	case c.Experiment == roamExperiment, c.Experiment == variantsExperiment:
		return roundsScored * scoring
	}
	return endsScored * scoring
}

package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
)

// OptionError is the type of the errors that an option causes or can resolve.
// Its method Options lists the fields of [Options] that the message names.
type OptionError = option.Error

// Check returns an error if an option is out of range for the goal, whatever the network.
func (o Options) Check(goal Goal) error {
	return cmp.Or(o.checkNames(goal), o.checkRanges(), o.checkPartial(goal), o.checkCombinations(goal))
}

func (o Options) checkNames(goal Goal) error {
	err := cmp.Or(
		choice.Check("strategy", cmp.Or(o.Strategy, BySearch), goal.Strategies()...),
		choice.Check("moves", cmp.Or(o.Moves, LocalMoves), LocalMoves, AnyMoves),
		choice.Check("variant", cmp.Or(o.Variant, roamVariants[0]), roamVariants...),
		choice.Check("partners", cmp.Or(o.Partners, predecessors), predecessors, successors),
		choice.Check("aim", cmp.Or(o.Aim, AimBoth), AimBoth, AimMu, AimFound),
		choice.Check("model", cmp.Or(o.Model, influence.IC), influence.Models()...),
	)
	for _, m := range o.Measures {
		err = cmp.Or(err, choice.Check("measure", m, centrality.KnownMeasures()...))
	}
	for _, d := range o.Against {
		err = cmp.Or(err, choice.Check("detector", d, community.Detectors()...))
	}
	return err
}

func (o Options) checkRanges() error {
	const mostCount, mostFactor, mostWeight = math.MaxInt32, 1e6, 1e18
	const mostPeople = min(1e10, math.MaxInt) // more than there are
	return cmp.Or(
		within(option.Named("Budget"), float64(valueOr(o.Budget, 0)), mostCount),
		within(option.Named("Effort"), o.Effort, mostFactor),
		within(option.Named("PerRound"), float64(o.PerRound), mostCount),
		within(option.Named("Rounds"), float64(o.Rounds), mostCount),
		within(option.Named("Samples"), float64(o.Samples), mostCount),
		within(option.Named("Runs"), float64(o.Runs), mostCount),
		within(option.Named("KeepIC"), valueOr(o.KeepIC, 0), mostFactor),
		within(option.Named("KeepLT"), valueOr(o.KeepLT, 0), mostFactor),
		within(option.Named("Alpha"), valueOr(o.Alpha, 0), 1),
		within(option.Named("Tau"), valueOr(o.Tau, 0), 1),
		within(option.Named("Chance"), valueOr(o.Chance, 0), 1),
		within(option.Named("KeepStrength"), valueOr(o.KeepStrength, 0), 1),
		within(option.Named("NewWeight"), o.NewWeight, mostWeight),
		within(option.Named("MostAsks"), float64(valueOr(o.MostAsks, 0)), mostCount),
		within(option.Named("UntilRank"), float64(o.UntilRank), mostCount),
		within(option.Named("Population"), float64(o.Population), mostPeople),
		within(option.Named("Reach"), float64(o.Reach), mostCount),
		within(option.Named("Resolution"), o.Resolution, mostFactor),
	)
}

func within(name option.Ref, value, most float64) error {
	switch {
	case value >= 0 && value <= most:
		return nil
	case most == 1:
		return option.Errorf("%s must be between 0 and 1, not %g", name, value)
	}
	return option.Errorf("%s must be a number from 0 to %.0f, not %g", name, most, value)
}

func (o Options) checkCombinations(goal Goal) error {
	internal, perRound := valueOr(o.Internal, 0), cmp.Or(o.PerRound, dicePerRound)
	switch {
	case internal < 0 || internal > perRound:
		return option.Errorf("DICE's internal edits (d = %d) must be from 0 to its edits per round (b = %d); "+
			"change %s or %s",
			internal, perRound, option.Named("Internal"), option.Named("PerRound"))
	case goal == NodeGoal && o.UntilRank > 0 && cmp.Or(o.Strategy, BySearch) != BySearch:
		return option.Errorf("%s goes with %s", option.Named("UntilRank"), option.Set("Strategy", BySearch))
	case goal == NodeGoal && o.Strategy == ByExact && len(o.Measures) != 1:
		return option.Errorf("the exact strategy minimises one measure; name it, as in %s",
			option.Set("Measures", centrality.ByCloseness))
	}
	return nil
}

// checkPeople checks the options that list people.
func (o Options) checkPeople(g *graph.Graph, targets []int32) error {
	if err := cmp.Or(g.Check(o.LeaveOut...), g.Check(o.Protect...)); err != nil {
		return err
	}
	for _, v := range targets {
		if slices.Contains(o.Protect, v) {
			return option.Errorf("%q is a target of the plan, and %s is for other people", g.ID(v),
				option.Named("Protect"))
		}
		if len(targets) == 1 && slices.Contains(o.LeaveOut, v) {
			return option.Errorf("the plan is for %q, so %s cannot name them", g.ID(v), option.Named("LeaveOut"))
		}
	}
	return nil
}

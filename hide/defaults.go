package hide

import (
	"cmp"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
)

// The defaults that [Settings] and [Options] describe.
const (
	usualBudget = 12
	exactBudget = 3
	// A person's budget is their number of ties, kept within these bounds.
	leastPersonBudget, mostPersonBudget = 6, 30
	noCap                               = math.MaxInt32

	roamPerRound = 3
	dicePerRound = 4
	diceInternal = 2

	usualKeep         = 0.9
	usualKeepStrength = 0.7
	usualTau          = 0.5
	usualMaxPlans     = 50_000_000

	// quickSeconds is the most that a detector may take to be among the default ones.
	quickSeconds = 1
)

// The values of [Settings.Partners].
const predecessors, successors = "predecessors", "successors"

// roamVariants are the values of [Settings.Variant], the default first.
var roamVariants = []string{"max-min", "max-max", "min-min", "min-max"}

// resolved returns checked options with every default filled in. It is the only place that chooses one.
func (o Options) resolved(goal Goal, g *graph.Graph, targets []int32) Options {
	o.Strategy = cmp.Or(o.Strategy, BySearch)
	o.Effort = cmp.Or(o.Effort, 1)
	o.Cache = cmp.Or(o.Cache, new(Cache))
	o.MaxPlans = cmp.Or(o.MaxPlans, usualMaxPlans)
	o.resolveWeights(goal, g)
	switch goal {
	case NodeGoal:
		o.resolvePerson(goal)
		isUncapped := o.UntilRank > 0 && o.Budget == nil && o.Rounds == 0
		o.resolveRounds(roamPerRound, min(max(g.Degree(targets[0]), leastPersonBudget), mostPersonBudget))
		if isUncapped {
			o.Budget = nil
		}
		o.Variant = cmp.Or(o.Variant, roamVariants[0])
		o.Partners = cmp.Or(o.Partners, predecessors)
		o.KeepIC = cmp.Or(o.KeepIC, new(usualKeep))
		o.KeepLT = cmp.Or(o.KeepLT, new(usualKeep))
	case RecoverGoal:
		o.resolvePerson(goal)
		o.Model = cmp.Or(o.Model, influence.IC)
	case GroupGoal:
		perRound := cmp.Or(o.PerRound, dicePerRound)
		wholeRounds := (len(targets) + perRound - 1) / perRound
		o.resolveRounds(perRound, wholeRounds*perRound)
		o.Internal = cmp.Or(o.Internal, new(min(diceInternal, perRound)))
		o.Alpha = new(o.alpha())
		o.Aim = cmp.Or(o.Aim, AimBoth)
		if len(o.Against) == 0 && o.Strategy == ByExact {
			o.Against = []community.Detector{community.Louvain}
		}
		o.Against = o.detectors(g)
	case MembershipGoal:
		o.Budget = cmp.Or(o.Budget, new(usualBudget))
		o.Tau = cmp.Or(o.Tau, new(usualTau))
		o.Against = o.detectors(g)
	case LinkGoal:
		o.Budget = cmp.Or(o.Budget, new(usualBudget))
	}
	return o
}

func (o *Options) resolveWeights(goal Goal, g *graph.Graph) {
	o.Weighted = g.Weighted()
	if !o.Weighted {
		o.KeepStrength, o.NewWeight = nil, 0
		return
	}
	o.NewWeight = cmp.Or(o.NewWeight, g.NewTieWeight())
	o.KeepStrength = cmp.Or(o.KeepStrength, new(usualKeepStrength))
	// The heuristics choose as they were published, and a recovery only adds.
	if isHeuristic := o.Strategy != BySearch && o.Strategy != ByExact; isHeuristic || goal == RecoverGoal {
		o.KeepStrength = nil
	}
}

func (o *Options) resolvePerson(goal Goal) {
	o.Measures = o.measures()
	o.Chance = cmp.Or(o.Chance, new(influence.DefaultChance))
	o.Thresholds = cmp.Or(o.Thresholds, influence.Contact)
	switch {
	case o.Strategy == ByROAM:
		o.Moves = "" // it has moves of its own
	case o.Strategy == ByExact || goal == RecoverGoal:
		o.Moves = cmp.Or(o.Moves, AnyMoves)
	default:
		o.Moves = cmp.Or(o.Moves, LocalMoves)
	}
}

// resolveRounds settles the budget and the rounds, each of which may follow from the other.
func (o *Options) resolveRounds(usualPerRound, usualBudget int) {
	o.PerRound = cmp.Or(o.PerRound, usualPerRound)
	switch {
	case o.Budget != nil:
	case o.Rounds > 0:
		o.Budget = new(o.PerRound * o.Rounds)
	case o.Strategy == ByExact:
		o.Budget = new(exactBudget)
	default:
		o.Budget = &usualBudget
	}
	o.Rounds = cmp.Or(o.Rounds, *o.Budget/o.PerRound)
}

func (o Options) measures() []centrality.Measure {
	if len(o.Measures) == 0 {
		return centrality.DefaultMeasures()
	}
	return distinct(o.Measures)
}

func (o Options) detectors(g *graph.Graph) []community.Detector {
	if len(o.Against) == 0 {
		return QuickDetectors(g)
	}
	return distinct(o.Against)
}

func (o Options) alpha() float64 { return valueOr(o.Alpha, community.DefaultAlpha) }

// QuickDetectors lists those that take under about a second on g, or else Louvain alone.
func QuickDetectors(g *graph.Graph) []community.Detector {
	quick := slices.DeleteFunc(community.Detectors(),
		func(d community.Detector) bool { return d.Seconds(g) > quickSeconds })
	if !slices.Contains(quick, community.Louvain) {
		return []community.Detector{community.Louvain}
	}
	return quick
}

// recorded returns those of the resolved settings that concern the goal and the strategy, for the plan to keep.
func (o Options) recorded(goal Goal, g *graph.Graph) Settings {
	s := Settings{
		NoRemovals: o.NoRemovals, NoAdditions: o.NoAdditions, MostAsks: o.MostAsks, Reach: o.Reach,
		Weighted: o.Weighted, KeepStrength: o.KeepStrength, NewWeight: o.NewWeight,
	}
	if o.Budget != nil {
		s.Budget = new(*o.Budget)
	}
	switch goal {
	case NodeGoal, RecoverGoal:
		s.Moves, s.Measures = o.Moves, o.Measures
		s.Chance, s.Thresholds, s.Runs = o.Chance, o.Thresholds, o.Runs
		s.Population = o.Population
		if o.estimated(g) && o.Population == 0 {
			s.Samples = o.Samples
		}
		if goal == RecoverGoal {
			s.Model, s.KeepRanks = o.Model, o.KeepRanks
		} else if o.Strategy == BySearch {
			s.KeepIC, s.KeepLT, s.UntilRank = o.KeepIC, o.KeepLT, o.UntilRank
		}
	case GroupGoal:
		s.Against, s.Alpha, s.KeepConnected = o.Against, o.Alpha, o.KeepConnected
		if o.Strategy == BySearch {
			s.Aim = o.Aim
		}
		s.Resolution = o.Resolution
	case MembershipGoal:
		s.Against, s.Tau = o.Against, o.Tau
		s.Resolution = o.Resolution
	}
	switch o.Strategy {
	case BySearch:
		s.Effort = o.Effort
	case ByROAM:
		s.PerRound, s.Rounds, s.Variant = o.PerRound, o.Rounds, o.Variant
		if g.Directed() {
			s.Partners = o.Partners
		}
	case ByDICE:
		s.PerRound, s.Rounds, s.Internal = o.PerRound, o.Rounds, o.Internal
	}
	return s
}

func valueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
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

package hide

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/kernel/mu"
)

// Group plans how a group can escape community detection, by edits with a member at one end.
//
//   - [BySearch] raises the mean μ over opts.Against. It scores plans on seeds of its own, so the plan's
//     figures, which use opts.Seed, are not flattered.
//   - [ByDICE] is the paper's heuristic; see [DICE].
//   - [BySafeness] is the greedy rule of Fionda and Pirrò (2018).
//   - [ByExact] tries every plan, with opts.Seed, and refuses at once if there are more than opts.MaxPlans.
//
// Under search and exact, nobody loses a path that they had.
func Group(ctx context.Context, g *graph.Graph, members []int32, opts Options) (*Plan, error) {
	if err := community.CheckGroup(g, members); err != nil {
		return nil, err
	}
	p, err := newPlanner(ctx, g, GroupGoal, members, opts)
	if err != nil {
		return nil, err
	}
	p.anchor(members)
	p.together = opts.KeepConnected
	if p.Against = distinct(p.Against); p.Against == nil && p.Strategy == ByExact {
		p.Against = []community.Detector{community.Louvain}
	} else if p.Against == nil {
		p.Against = QuickDetectors(g)
	}
	s := &p.plan.Settings
	s.Against, s.Alpha, s.KeepConnected = p.Against, cmp.Or(p.Alpha, new(community.DefaultAlpha)), p.together
	perRound := cmp.Or(opts.PerRound, dicePerRound)
	p.setBudget((len(members)+perRound-1)/perRound*perRound, perRound)
	seconds := p.detectionSeconds()
	var moves []move
	switch p.Strategy {
	case ByDICE:
		moves = p.dice(perRound)
	case BySafeness:
		moves = p.safeness()
	case ByExact:
		moves, err = p.highestConcealment(seconds)
	default:
		moves = p.searchGroup()
	}
	if err != nil {
		return nil, err
	}
	return p.finish(moves, seconds, func(g *graph.Graph) (Figures, error) { return Concealment(ctx, g, members, p.Options) })
}

// detectionSeconds guesses how long it takes to run each detector once.
func (p *planner) detectionSeconds() (seconds float64) {
	for _, d := range p.Against {
		seconds += d.Seconds(p.g)
	}
	return seconds
}

// MedianCommunity returns the community of median size, the lower middle, under Louvain or under
// the one detector in opts.Against. The seed breaks ties. It may be a single person.
func MedianCommunity(ctx context.Context, g *graph.Graph, opts Options) ([]int32, error) {
	detector := community.Louvain
	if against := distinct(opts.Against); len(against) == 1 {
		detector = against[0]
	}
	found, err := community.Detect(ctx, g, detector, opts.detectorOptions())
	if err != nil {
		return nil, err
	}
	communities := found.Partition.Communities()
	if len(communities) < 2 {
		return nil, errors.New(string(detector) + " puts everyone in one community, so there is no group to hide; name the members")
	}
	size := len(communities[len(communities)/2])
	communities = slices.DeleteFunc(communities, func(c []int32) bool { return len(c) != size })
	return rng.Pick(rng.New(opts.Seed, "median community"), communities), nil
}

// mu returns the group's concealment in a partition that a detector has found.
func (p *planner) mu(partition community.Partition, group []int32) float64 {
	if partition == nil { // detection was cancelled
		return 0
	}
	value, _, _ := mu.Of(mu.Counts(partition, group), *p.plan.Settings.Alpha)
	return value
}

// highestConcealment solves the paper's problem of disguising a community.
func (p *planner) highestConcealment(secondsEach float64) ([]move, error) {
	candidates, err := p.candidates(secondsEach)
	if err != nil {
		return nil, err
	}
	return enumeration{planner: p, candidates: candidates, most: p.budget, ceiling: math.Nextafter(1, 0), newValue: func() func(*graph.Graph) float64 {
		opts := community.Options{Seed: p.Seed, Threads: 1, Workspace: new(community.Workspace)}
		return func(g *graph.Graph) (mean float64) {
			for _, d := range p.Against {
				found, _ := community.Detect(p.ctx, g, d, opts)
				mean += p.mu(found.Partition, p.targets) / float64(len(p.Against))
			}
			return mean
		}
	}}.best().moves, nil
}

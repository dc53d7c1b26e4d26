package hide

import (
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/group"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

var groupAims = map[Aim]group.Aim{AimBoth: group.ForBoth, AimMu: group.ForMu, AimFound: group.ForFound}

// Group plans how a group can escape community detection, by edits with a member at one end.
//
//   - [BySearch] raises the mean μ over opts.Against and lowers the mean found, or does one of the two, by opts.Aim.
//     It scores plans on seeds of its own, so the plan's figures, which use opts.Seed, are not flattered.
//   - [ByDICE] is the paper's heuristic; see [DICE].
//   - [BySafeness] is the greedy rule of Fionda and Pirrò (2018).
//   - [ByExact] tries every plan for the highest μ, with opts.Seed, and refuses at once if there are more
//     than opts.MaxPlans.
//
// Under search and exact, nobody loses a path that they had.
func Group(ctx context.Context, g *graph.Graph, members []int32, opts Options) (*Plan, error) {
	if err := community.CheckGroup(g, members); err != nil {
		return nil, err
	}
	constraints := edit.Constraints{Anchors: members, KeepConnected: opts.KeepConnected}
	r, err := newRequest(ctx, GroupGoal, g, members, opts, constraints)
	if err != nil {
		return nil, err
	}
	settings := group.Settings{
		Against: r.Against, Alpha: *r.Alpha, Aim: groupAims[r.Aim], Resolution: r.Resolution, Resumes: r.resumes(),
	}
	var outcome task.Outcome
	switch r.Strategy {
	case ByDICE:
		outcome = group.DICE(ctx, r.task, r.rounds(), *r.Internal)
	case BySafeness:
		outcome = group.Safeness(ctx, r.task)
	case ByExact:
		outcome, err = group.HighestConcealment(ctx, r.task, settings)
	default:
		outcome = group.Search(ctx, r.task, settings)
	}
	if err != nil {
		return nil, err
	}
	// A dozen rounds show how a long plan gains, so further ones are scored only while that is quick.
	const tellingRounds, quickScoringSeconds = 12, 3
	m := r.groupMeasurement(ctx, outcome.Edits)
	outcome.ScoringSeconds = min(outcome.ScoringSeconds, max(tellingRounds*m.seconds, quickScoringSeconds))
	return r.plan(ctx, outcome, m)
}

// DICE is [Group] with the heuristic "Disconnect Internally, Connect Externally" of Waniek et al.
//
// A round of b edits removes d ties inside the group and ties b−d members to b−d others, all uniformly
// at random. In a directed network a new tie runs from the member. As published, it may cut a
// member off, and the plan's notes then say so.
func DICE(ctx context.Context, g *graph.Graph, members []int32, opts Options) (*Plan, error) {
	opts.Strategy = ByDICE
	return Group(ctx, g, members, opts)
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
		return nil, errors.New(string(detector) +
			" puts everyone in one community, so there is no group to hide; name the members")
	}
	size := len(communities[len(communities)/2])
	communities = slices.DeleteFunc(communities, func(c []int32) bool { return len(c) != size })
	return rng.Pick(rng.New(opts.Seed, "median community"), communities), nil
}

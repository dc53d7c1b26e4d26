package job

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// planner makes plans for targets that are settled.
type planner func(hide.Options) (*hide.Plan, error)

// goals is the one list of what a plan can be for.
var goals = map[hide.Goal]struct {
	// prepare settles the targets, and the options that only this goal has.
	prepare func(*task, context.Context) (planner, error)
	// rival is the published heuristic that a plan is compared with, if there is one.
	rival hide.Strategy
	// pace says how long its plans take, and so what a first plan can afford.
	pace func(*graph.Graph, hide.Options) pace
}{
	hide.NodeGoal:       {(*task).prepareNode, hide.ByROAM, personPace},
	hide.GroupGoal:      {(*task).prepareGroup, hide.ByDICE, groupPace},
	hide.MembershipGoal: {prepare: (*task).prepareMembership, pace: membershipPace},
	hide.LinkGoal:       {(*task).prepareLink, hide.ByCTR, linkPace},
	hide.RecoverGoal:    {prepare: (*task).prepareRecovery, pace: recoveryPace},
}

// readPersonOptions fills in how a person's ranks and influence are measured.
func (t *task) readPersonOptions(ctx context.Context) error {
	var err error
	t.opts.Chances, t.opts.FixedThresholds, err = t.request.Spread.read(ctx, t.network)
	if err != nil {
		return err
	}
	if t.request.Partial.Given() {
		return t.readPartial(ctx)
	}
	// A plan's figures hold the default measures, whichever it is made against.
	t.opts.Samples, err = t.settleSamples(t.network.Graph, t.request.Samples, centrality.DefaultMeasures())
	return err
}

func (t *task) prepareNode(ctx context.Context) (planner, error) {
	if err := t.readPersonOptions(ctx); err != nil {
		return nil, err
	}
	target, err := t.targetOrMostExposed(ctx)
	if err != nil {
		return nil, err
	}
	t.targets = []int32{target}
	return func(opts hide.Options) (*hide.Plan, error) { return hide.Node(ctx, t.network.Graph, target, opts) }, nil
}

func (t *task) targetOrMostExposed(ctx context.Context) (int32, error) {
	if t.request.Target != nil {
		return t.network.person(*t.request.Target)
	}
	if t.request.Partial.Given() {
		return t.viewOwner()
	}
	target, err := hide.MostExposed(ctx, t.network.Graph, t.opts)
	if err != nil {
		return 0, err
	}
	t.notef("%s is the most exposed person. Pass %s to hide someone else.",
		t.network.Graph.ID(target), option.Named("Target"))
	return target, nil
}

func (t *task) prepareGroup(ctx context.Context) (planner, error) {
	// The exact strategy defaults to one quick detector, so it leaves out none for being slow.
	if t.opts.Against != nil || t.opts.Strategy != hide.ByExact {
		t.noteDetectors(t.network.Graph, t.opts.Against, option.Named("Against"))
	}
	t.noteResolution(t.opts.Resolution, t.opts.Against)
	if isSearch := t.opts.Strategy == "" || t.opts.Strategy == hide.BySearch; t.opts.Aim != "" && !isSearch {
		t.notef("%s has no effect on %s: only search takes it.", option.Named("Aim"), t.opts.Strategy)
	}
	given := t.request.Members
	if given == nil {
		var err error
		given, err = t.DefaultGroup(ctx, t.network, t.opts.Against)
		if err != nil {
			return nil, err
		}
		t.notef("The group is the community of median size. Pass %s to hide another.", option.Named("Members"))
	}
	members, err := t.network.group(ctx, *given)
	if err != nil {
		return nil, err
	}
	t.targets = members
	return func(opts hide.Options) (*hide.Plan, error) { return hide.Group(ctx, t.network.Graph, members, opts) }, nil
}

// DefaultGroup returns the community of median size, under the one detector given or else under [DefaultDetector].
func (r Runner) DefaultGroup(ctx context.Context, n *Network, against []community.Detector) (*People, error) {
	var opts hide.Options
	opts.Against = against
	members, err := hide.MedianCommunity(ctx, n.Graph, r.hideOptions(opts))
	if err != nil {
		return nil, err
	}
	return &People{IDs: n.IDs(members)}, nil
}

func (t *task) prepareMembership(ctx context.Context) (planner, error) {
	if t.request.Target == nil {
		return nil, Usagef("a membership is one person's; name them with %s", option.Named("Target"))
	}
	target, err := t.network.person(*t.request.Target)
	if err != nil {
		return nil, err
	}
	g := t.network.Graph
	t.noteDetectors(g, t.opts.Against, option.Named("Against"))
	t.noteResolution(t.opts.Resolution, t.opts.Against)
	t.targets = []int32{target}
	return func(opts hide.Options) (*hide.Plan, error) { return hide.Membership(ctx, g, target, opts) }, nil
}

func (t *task) prepareLink(ctx context.Context) (planner, error) {
	hidden, err := t.network.ties(ctx, t.request.Links)
	if err != nil {
		return nil, err
	}
	if file := t.request.Links.File; file.Given() && len(hidden) == 0 {
		return nil, fmt.Errorf("%s: the list of ties to hide is empty; give at least one id,id line", file.Name)
	}
	for _, tie := range hidden {
		t.targets = append(t.targets, tie.From, tie.To)
	}
	return func(opts hide.Options) (*hide.Plan, error) { return hide.Link(ctx, t.network.Graph, hidden, opts) }, nil
}

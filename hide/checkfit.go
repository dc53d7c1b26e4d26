package hide

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/check"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/linkpred"
)

// checking is one call of [Check], once the plan is known to fit its network.
type checking struct {
	plan *Plan
	// made are the options that the plan was made with.
	made    Options
	targets []int32
	// edited is the subject's network after the plan.
	edited  *graph.Graph
	subject check.Subject
}

// newChecking refuses whatever in a stored plan, which anyone may have edited, does not fit g or makes no sense.
func newChecking(g *graph.Graph, plan *Plan, opts CheckOptions) (*checking, error) {
	const mostEffort = 1e6
	if plan == nil {
		return nil, errors.New("there is no plan to check")
	}
	err := cmp.Or(
		choice.Check("goal", plan.Goal, NodeGoal, GroupGoal, MembershipGoal, LinkGoal, RecoverGoal),
		within(option.Named("Effort"), opts.Effort, mostEffort),
	)
	if err != nil {
		return nil, err
	}
	c := &checking{plan: plan, subject: check.Subject{
		PlanSeed: plan.Seed, Resolution: plan.Settings.Resolution,
		PartitionBefore: opts.PartitionBefore, PartitionAfter: opts.Partition,
		Limits: opts.limits(), Seed: opts.Seed, Threads: opts.Threads, Progress: opts.Progress,
	}}
	c.made, err = plan.Options(g)
	if err != nil {
		return nil, err
	}
	if err := c.made.Check(plan.Goal); err != nil {
		// It is not wrapped, since these are none of the caller's options.
		return nil, fmt.Errorf("the plan's settings are wrong: %s", err.Error())
	}
	if err := c.readAsPlanned(g, opts.WithWeights); err != nil {
		return nil, err
	}
	if err := c.settleView(c.subject.Network, opts); err != nil {
		return nil, err
	}
	for _, fit := range []func() error{c.fitGoal, c.fitSteps, c.fitPartitions} {
		if err := fit(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// readAsPlanned gives the subject g with the direction and the weights that the plan saw, and with
// those that it did not.
func (c *checking) readAsPlanned(g, withWeights *graph.Graph) error {
	switch {
	case c.plan.Directed && !g.Directed():
		return errors.New("the plan was made for directed ties, and the network has no direction")
	case c.made.Weighted && !g.Weighted():
		return errors.New("the plan was made with weights, and the network has none")
	case withWeights != nil && !haveSamePeople(g, withWeights):
		return errors.New("the network with weights must have the same direction, and the same people in order")
	}
	asPlanned := func(g *graph.Graph) *graph.Graph {
		if c.plan.Directed {
			return g
		}
		return g.Undirected()
	}
	s := &c.subject
	if c.made.Weighted {
		var err error
		s.Network = asPlanned(g)
		s.Network, err = s.Network.WithNewTieWeight(cmp.Or(c.made.NewWeight, s.Network.NewTieWeight()))
		return err
	}
	s.Network = asPlanned(g.Unweighted())
	if withWeights = cmp.Or(withWeights, g); withWeights.Weighted() {
		s.Weighted = asPlanned(withWeights)
	}
	return nil
}

func haveSamePeople(a, b *graph.Graph) bool {
	if a.Len() != b.Len() || a.Directed() != b.Directed() {
		return false
	}
	for v := range int32(a.Len()) {
		if a.ID(v) != b.ID(v) {
			return false
		}
	}
	return true
}

// fitGoal looks up the targets, and fills in the settings that a stored plan may lack.
func (c *checking) fitGoal() error {
	s, goal := &c.subject, c.plan.Goal
	find := finder{g: s.Network}
	c.targets = find.people(c.plan.Targets)
	hidden := find.ties(c.plan.Links)
	if find.err != nil {
		return find.err
	}
	if goal != GroupGoal && goal != LinkGoal && len(c.targets) != 1 {
		return fmt.Errorf("a plan with the goal %q has one target, and this has %d", goal, len(c.targets))
	}
	if err := c.made.checkPeople(s.Network, c.targets); err != nil {
		return fmt.Errorf("the plan's lists are wrong: %s", err.Error())
	}

	var err error
	switch goal {
	case GroupGoal:
		err = community.CheckGroup(s.Network, c.targets)
		s.Goal = check.Group{Members: c.targets, Against: c.made.detectors(s.Network)}
	case MembershipGoal:
		tau := valueOr(c.made.Tau, usualTau)
		s.Goal = check.Membership{Target: c.targets[0], Against: c.made.detectors(s.Network), Tau: tau}
	case LinkGoal:
		if len(hidden) == 0 || c.plan.Directed {
			return errors.New(`a plan for hidden ties lists them under "links", and has no direction`)
		}
		s.Network, hidden, err = linkpred.Observed(s.Network, hidden)
		s.Goal = check.Links{Hidden: hidden}
	default:
		s.Goal = c.personGoal()
	}
	return err
}

// personGoal is obscurity, but for a recovery that follows no plan to hide, which has only influence to gain.
func (c *checking) personGoal() check.Goal {
	if c.plan.Goal == RecoverGoal && !c.followsPlan() {
		made := c.made.resolved(RecoverGoal, c.subject.Network, c.targets)
		return check.Influence{Target: c.targets[0], Model: made.Model, Rules: made.influenceOptions().Rules}
	}
	return check.Person{Target: c.targets[0], Measures: c.made.measures(), Samples: c.samples()}
}

// followsPlan reports whether a recovery starts with another plan's steps. One that was stored without
// a count of those shows it by a removal.
func (c *checking) followsPlan() bool {
	removes := slices.ContainsFunc(c.plan.Edits, func(e Edit) bool { return e.Op == Remove })
	return c.plan.Goal == RecoverGoal && (c.plan.Done > 0 || removes)
}

// samples is the number of sources to rank by, or 0 for all. It follows the plan unless that would take long.
func (c *checking) samples() int {
	const mostExactSeconds = 5
	g := c.subject.Network
	if c.made.Samples == 0 && analyst.RankingSeconds(g, centrality.DefaultMeasures(), 0) > mostExactSeconds {
		return centrality.DefaultSamples(g)
	}
	return c.made.Samples
}

func (c *checking) fitSteps() error {
	s := &c.subject
	if c.plan.Done < 0 || c.plan.Done > len(c.plan.Edits) {
		return fmt.Errorf("the plan says that %d of its %d edits are done", c.plan.Done, len(c.plan.Edits))
	}
	edited, edits, err := carryOut(s.Network, c.plan.Edits, false)
	if err != nil {
		return err
	}
	c.edited = edited
	links, _ := s.Goal.(check.Links)
	for i, e := range edits {
		if slices.Contains(links.Hidden, e.Tie) || slices.Contains(links.Hidden, e.Reversed().Tie) {
			return c.plan.Edits[i].failure(i, errors.New("that is one of the ties to hide"))
		}
		s.Steps = append(s.Steps, check.Step{Edit: e, Weight: c.plan.Edits[i].Weight})
	}

	needs := edit.Constraints{Targets: c.targets, KeepStrength: valueOr(c.made.KeepStrength, 0)}
	switch c.plan.Goal {
	case NodeGoal, RecoverGoal:
		// The steps of a plan that a recovery follows are most often the person's own.
		if c.made.Moves != AnyMoves || c.followsPlan() {
			needs.Actor = &c.targets[0]
		}
	case GroupGoal:
		needs.Anchors, needs.KeepConnected = c.targets, c.made.KeepConnected
	}
	s.Rules, err = edit.NewRules(s.Network, needs)
	return err
}

func (c *checking) fitPartitions() error {
	s, goal := &c.subject, c.plan.Goal
	after, before := option.Named("Partition"), option.Named("PartitionBefore")
	switch {
	case s.PartitionAfter == nil && s.PartitionBefore == nil:
		return nil
	case goal != GroupGoal && goal != MembershipGoal:
		return option.Errorf("%s is for a plan that hides a group or a membership", after)
	case s.PartitionAfter == nil:
		return option.Errorf("%s goes with %s, the partition after the plan", before, after)
	case s.PartitionBefore == nil && goal == MembershipGoal:
		return option.Errorf("a membership is compared with the old community, so %s needs %s too", after, before)
	}
	for _, partition := range []community.Partition{s.PartitionAfter, s.PartitionBefore} {
		if partition == nil {
			continue
		}
		if _, err := community.Modularity(s.Network, partition); err != nil {
			return err
		}
	}
	return nil
}

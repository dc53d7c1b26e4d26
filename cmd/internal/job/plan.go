package job

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
)

// PlanRequest asks for a plan. Each goal ignores the fields that do not concern it.
type PlanRequest struct {
	Goal hide.Goal
	// Options go to the library as they are, so a new setting there needs nothing here. The exceptions are the
	// runner's own, and those that the fields below give: they name people, or their default depends on the network.
	Options hide.Options

	// Target is the person's id. If nil, [hide.NodeGoal] takes the most exposed, and a recovery its earlier plan's.
	Target *string
	// Members are the group. If nil, it is [Runner.DefaultGroup].
	Members *People
	// Links are the ties to hide.
	Links Ties
	// Recovery is the influence to reach.
	Recovery Recovery

	// NeverRemove and NeverAdd are ties that no edit may touch. OnlyAdd, if given, lists all that may be added.
	NeverRemove, NeverAdd, OnlyAdd Ties
	// LeaveOut are people whom no edit may involve, and Protect those who may not become more exposed.
	LeaveOut, Protect People
	// Done are steps that have been carried out. The plan starts with them, and they count against a given budget.
	Done []hide.Edit
	// Refused are steps that someone turned down. The plan leaves their ties as they are.
	Refused []hide.Edit
	// StartFrom, if not nil, is an earlier plan with the same goal. Its people are the default ones, and if this plan
	// is for them too, the search starts from its steps.
	StartFrom *SavedPlan

	// Samples is as in [RankRequest].
	Samples *int
	Spread  SpreadFiles
	// Partial is for [hide.NodeGoal]. The default target is then the owner of the view.
	Partial Partial

	// WithRival also asks for the plan of the goal's published heuristic, from the start and within the same limits.
	WithRival bool
}

// Plans are the plan that was asked for, and its rival if that was asked for and the goal has one.
type Plans struct {
	Plan, Rival *hide.Plan
	// Shortcuts is nil unless this is a first plan.
	Shortcuts *Shortcuts
}

// Check returns an error if the request is wrong whatever the network, so that it can be refused before any reading.
func (request PlanRequest) Check() error {
	if _, known := goals[request.Goal]; !known {
		return choice.Unknown("goal", request.Goal, slices.Sorted(maps.Keys(goals)))
	}
	if request.Goal == hide.RecoverGoal {
		if _, err := request.recoveryTarget(); err != nil {
			return err
		}
	}
	opts := request.Options
	if err := request.Partial.Check(request.Goal, opts.Strategy); err != nil {
		return err
	}
	err := opts.Check(request.Goal)
	if err != nil && request.Goal == hide.NodeGoal && opts.Strategy == hide.ByExact && len(opts.Measures) != 1 {
		return &UsageError{err}
	}
	return err
}

// Plan makes a plan for any goal.
func (r Runner) Plan(ctx context.Context, n *Network, request PlanRequest) (Plans, error) {
	if err := request.Check(); err != nil {
		return Plans{}, err
	}
	request, err := request.withEarlierTargets()
	if err != nil {
		return Plans{}, err
	}
	goal := goals[request.Goal]
	t := &task{Runner: r, network: n, request: request, opts: r.hideOptions(request.Options)}
	t.opts.Cache = cmp.Or(t.opts.Cache, new(hide.Cache))
	if err := t.readLimits(ctx); err != nil {
		return Plans{}, err
	}
	r.noteIdleWeights(n, t.opts)
	makePlan, err := goal.prepare(t, ctx)
	if err != nil {
		return Plans{}, err
	}
	t.takeStart()

	var plans Plans
	if r.First {
		plans.Shortcuts, err = t.takeShortcuts(goal.pace)
		if err != nil {
			return Plans{}, err
		}
	}
	plans.Plan, err = makePlan(after(request.Done, t.opts))
	if err != nil {
		return Plans{}, err
	}
	if r.First && !isUsable(plans.Plan) {
		return Plans{}, ErrNoFirstPlan
	}
	n.recordRemoved(plans.Plan)
	if r.First || !request.WithRival || goal.rival == "" {
		return plans, nil
	}
	t.opts.Strategy = goal.rival
	// Nobody should wait longer for the rival's figures than for the plan's.
	t.opts.ScoredRounds = max(len(plans.Plan.Rounds), 1)
	plans.Rival, err = makePlan(t.opts)
	n.recordRemoved(plans.Rival)
	return plans, err
}

// noteIdleWeights says so if options for weights are given for a network that was read without them.
func (r Runner) noteIdleWeights(n *Network, opts hide.Options) {
	if !n.Graph.Weighted() && (opts.KeepStrength != nil || opts.NewWeight != 0) {
		r.notef("%s and %s have no effect on a network that is read without weights.",
			option.Named("KeepStrength"), option.Named("NewWeight"))
	}
}

// after returns the options for the rest of a plan, once some steps are done.
func after(done []hide.Edit, opts hide.Options) hide.Options {
	if len(done) == 0 {
		return opts
	}
	opts.Done = slices.Concat(opts.Done, done)
	if opts.Budget != nil {
		opts.Budget = new(max(*opts.Budget-len(done), 0))
	}
	return opts
}

// task is a request on its way to the library: opts is filled in as people are looked up and lists are read.
type task struct {
	Runner
	network *Network
	request PlanRequest
	opts    hide.Options
	// targets are the people whom a plan to hide is for, or those at the ends of its hidden ties.
	targets []int32
}

// readLimits fills in the ties and the people that edits may not touch or harm.
func (t *task) readLimits(ctx context.Context) error {
	var refused Ties
	for _, step := range t.request.Refused {
		refused.Pairs = append(refused.Pairs, [2]string{step.From, step.To})
	}
	for _, limit := range []struct {
		given Ties
		into  *[]graph.Tie
	}{
		{t.request.NeverRemove, &t.opts.NeverRemove},
		{t.request.NeverAdd, &t.opts.NeverAdd},
		{t.request.OnlyAdd, &t.opts.OnlyAdd},
		{refused, &t.opts.NeverRemove},
		{refused, &t.opts.NeverAdd},
	} {
		ties, err := t.network.ties(ctx, limit.given)
		if err != nil {
			return err
		}
		// An empty OnlyAdd allows no addition, and a nil one all.
		if ties != nil {
			*limit.into = append(ties, *limit.into...)
		}
	}
	t.opts.NoRemovals = t.opts.NoRemovals || t.request.NeverRemove.All
	t.opts.NoAdditions = t.opts.NoAdditions || t.request.NeverAdd.All

	leftOut, err := t.network.people(ctx, t.request.LeaveOut)
	if err != nil {
		return err
	}
	protected, err := t.network.people(ctx, t.request.Protect)
	t.opts.LeaveOut = append(leftOut, t.opts.LeaveOut...)
	t.opts.Protect = append(protected, t.opts.Protect...)
	return err
}

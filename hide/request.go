package hide

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
)

// request is one call of a goal's function, once its options have been checked and resolved. It never changes.
// A strategy turns its task into an outcome, and [request.plan] turns that into a [Plan].
type request struct {
	goal Goal
	Options
	task *task.Task
	// done are the edits of Options.Done.
	done []edit.Edit
	// guard is nil unless some ranks must be kept.
	guard *analyst.RankGuard
	// partial is nil unless the network is a partial view. It then stands in for the guard.
	partial *partialRequest
}

// newRequest takes what the goal itself asks of the edits, and adds the user's constraints to that.
func newRequest(ctx context.Context, goal Goal, g *graph.Graph, targets []int32, opts Options,
	constraints edit.Constraints) (*request, error) {
	if err := cmp.Or(opts.Check(goal), g.Check(targets...), opts.checkPeople(g, targets)); err != nil {
		return nil, err
	}
	r := &request{goal: goal, Options: opts.resolved(goal, g, targets)}
	if r.Weighted {
		g, _ = g.WithNewTieWeight(r.NewWeight) // the weight has been checked
	}
	r.task = &task.Task{
		Original: g, Network: g, Targets: targets,
		Budget: valueOr(r.Budget, noCap), Effort: r.Effort, MaxPlans: r.MaxPlans,
		Seed: r.Seed, Threads: r.Threads, Progress: r.Progress, Warn: r.Warn,
	}
	var err error
	if len(r.Done) > 0 {
		r.task.Network, r.done, err = carryOut(g, r.Done, false)
		if err != nil {
			return nil, err
		}
	}
	if r.Population > 0 {
		r.partial, err = r.newPartialRequest(ctx)
	} else {
		r.guard, err = r.newGuard(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.task.Rules, err = edit.NewRules(r.task.Network, r.withUsersLimits(constraints))
	if err != nil {
		return nil, err
	}
	r.task.Start = r.startingEdits()
	return r, nil
}

func (r *request) withUsersLimits(c edit.Constraints) edit.Constraints {
	c.NeverRemove, c.NeverAdd, c.OnlyAdd = r.NeverRemove, r.NeverAdd, r.OnlyAdd
	c.NoRemovals, c.NoAdditions = r.NoRemovals, r.NoAdditions
	c.LeaveOut, c.Reach, c.MostAsks = r.LeaveOut, r.Reach, r.MostAsks
	c.KeepStrength = valueOr(r.KeepStrength, 0)
	c.Start, c.Targets = r.task.Original, r.task.Targets
	if r.guard != nil {
		c.Guard = r.guard
	}
	if r.partial != nil && r.partial.guide != nil {
		c.Guard = r.partial.guide
	}
	c.Frozen = slices.Clone(c.Frozen)
	for _, e := range r.done {
		c.Frozen = append(c.Frozen, e.Tie)
	}
	if r.Moves != LocalMoves {
		c.Actor = nil
	}
	return c
}

// word spells a message for whoever asked for the plan.
func (o Options) word(message option.Text) string {
	if o.WordOption == nil {
		return message.String()
	}
	return message.Word(func(ref option.Ref) string { return o.WordOption(ref.Name, ref.Value) })
}

func (r *request) rounds() task.Rounds { return task.Rounds{Count: r.Rounds, Size: r.PerRound} }

// The options of the analysis packages, as a plan's figures use them.

func (o Options) centralityOptions(exact ...int32) centrality.Options {
	return centrality.Options{Samples: o.Samples, Exact: exact, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

// estimated reports whether any of a person's figures come from sampled sources.
func (o Options) estimated(g *graph.Graph) bool {
	return o.centralityOptions().Estimated(g, centrality.ByCloseness)
}

func (o Options) influenceOptions() influence.Options {
	rules := influence.Rules{Chance: o.Chance, Chances: o.Chances, Thresholds: o.Thresholds,
		FixedThresholds: o.FixedThresholds}
	return influence.Options{Rules: rules, Runs: o.Runs, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

func (o Options) detectorOptions() community.Options {
	return community.Options{Resolution: o.Resolution, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

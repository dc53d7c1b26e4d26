package hide

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
)

// request is one call of a goal's function, once its options have been checked and resolved. It never changes.
// A strategy turns its task into an outcome, and [request.plan] turns that into a [Plan].
type request struct {
	goal Goal
	Options
	task *task.Task
	// done are the edits of Options.Done.
	done []edit.Edit
}

// newRequest takes what the goal itself asks of the edits, and adds the user's constraints to that.
func newRequest(goal Goal, g *graph.Graph, targets []int32, opts Options, constraints edit.Constraints) (*request, error) {
	if err := cmp.Or(opts.Check(goal), g.Check(targets...)); err != nil {
		return nil, err
	}
	r := &request{goal: goal, Options: opts.resolved(goal, g, targets)}
	network := g
	if len(r.Done) > 0 {
		var err error
		network, r.done, err = carryOut(g, r.Done, false)
		if err != nil {
			return nil, err
		}
	}

	constraints.NeverRemove, constraints.NeverAdd, constraints.OnlyAdd = r.NeverRemove, r.NeverAdd, r.OnlyAdd
	constraints.NoRemovals, constraints.NoAdditions = r.NoRemovals, r.NoAdditions
	constraints.Frozen = slices.Clone(constraints.Frozen)
	for _, e := range r.done {
		constraints.Frozen = append(constraints.Frozen, e.Tie)
	}
	if r.Moves != LocalMoves {
		constraints.Actor = nil
	}
	rules, err := edit.NewRules(network, constraints)
	if err != nil {
		return nil, err
	}
	r.task = &task.Task{
		Original: g, Network: network, Rules: rules, Targets: targets,
		Budget: valueOr(r.Budget, noCap), Effort: r.Effort, MaxPlans: r.MaxPlans,
		Seed: r.Seed, Threads: r.Threads, Progress: r.Progress, Warn: r.Warn,
	}
	return r, nil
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
	rules := influence.Rules{Chance: o.Chance, Chances: o.Chances, Thresholds: o.Thresholds, FixedThresholds: o.FixedThresholds}
	return influence.Options{Rules: rules, Runs: o.Runs, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

func (o Options) detectorOptions() community.Options {
	return community.Options{Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
}

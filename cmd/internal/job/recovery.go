package job

import (
	"cmp"
	"context"
	"fmt"

	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Recovery is the influence that a plan for [hide.RecoverGoal] must reach.
type Recovery struct {
	// Total is the least influence in all.
	Total float64
	// Each has id,influence lines: the least influence on each of some people.
	Each File
	// Earlier, if not nil, is a plan whose loss of influence is to be won back. The network is the one before it.
	Earlier *SavedPlan
	// EachAsBefore wins back the influence on every person, and not only the total.
	EachAsBefore bool
}

// recoveryTarget returns the id that the request names, or else that of the earlier plan's target.
func (request PlanRequest) recoveryTarget() (string, error) {
	earlier := request.Recovery.Earlier
	switch {
	case request.Target != nil && *request.Target != "":
		return *request.Target, nil
	case earlier == nil:
		return "", Usagef("a recovery is for one person; pass %s", option.Named("Target"))
	case len(earlier.Targets) != 1:
		return "", Usagef("%s is not for one person; pass %s", earlier.Name, option.Named("Target"))
	}
	return earlier.Targets[0], nil
}

func (t *task) prepareRecovery(ctx context.Context) (planner, error) {
	if err := t.readPersonOptions(ctx); err != nil {
		return nil, err
	}
	id, err := t.request.recoveryTarget()
	if err != nil {
		return nil, err
	}
	target, err := t.network.person(id)
	if err != nil {
		return nil, err
	}
	asked := t.request.Recovery
	need := hide.Requirement{Total: asked.Total}
	need.Each, err = readList(ctx, t.network, asked.Each, lists.Reader.Influences)
	if err != nil {
		return nil, err
	}
	if asked.Earlier != nil {
		if err := t.continueFrom(asked.Earlier); err != nil {
			return nil, err
		}
		need.AsBefore = !asked.EachAsBefore
		need.EachAsBefore = asked.EachAsBefore
	}
	g := t.network.Graph
	return func(opts hide.Options) (*hide.Plan, error) { return hide.Recover(ctx, g, target, need, opts) }, nil
}

// continueFrom starts from an earlier plan's edits. It measures as that plan did, and honours the lists that it was
// made with, except where the request says otherwise.
func (t *task) continueFrom(earlier *SavedPlan) error {
	g := t.network.Graph
	_, misfit := earlier.Apply(g)
	was, unknown := earlier.Options(g)
	if err := cmp.Or(misfit, unknown); err != nil {
		return fmt.Errorf("%s does not fit %s, which must be the network before it: %w",
			earlier.Name, t.network.Name, err)
	}
	o := &t.opts
	o.Done = earlier.Edits
	o.Chance = cmp.Or(o.Chance, was.Chance)
	o.Thresholds = cmp.Or(o.Thresholds, was.Thresholds)
	o.Runs = cmp.Or(o.Runs, was.Runs)
	o.NewWeight = cmp.Or(o.NewWeight, was.NewWeight)
	o.MostAsks = cmp.Or(o.MostAsks, was.MostAsks)
	o.Reach = cmp.Or(o.Reach, was.Reach)
	if o.Chances == nil {
		o.Chances = was.Chances
	}
	if o.FixedThresholds == nil {
		o.FixedThresholds = was.FixedThresholds
	}
	o.Measures = orElse(o.Measures, was.Measures)
	o.NeverAdd = orElse(o.NeverAdd, was.NeverAdd)
	o.OnlyAdd = orElse(o.OnlyAdd, was.OnlyAdd)
	o.LeaveOut = orElse(o.LeaveOut, was.LeaveOut)
	o.Protect = orElse(o.Protect, was.Protect)
	if was.NeverAdd != nil || was.OnlyAdd != nil || was.LeaveOut != nil || was.Protect != nil {
		t.notef("The lists that %s was made with still hold, except where you give another.", earlier.Name)
	}
	return nil
}

func orElse[T any](given, otherwise []T) []T {
	if given == nil {
		return otherwise
	}
	return given
}

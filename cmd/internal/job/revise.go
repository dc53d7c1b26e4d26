package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// These jobs serve someone who is following a plan. Each starts from the settings and lists that the plan records,
// and takes the network before the plan.

// requestOf asks for the plan again.
func requestOf(n *Network, plan *hide.Plan) (PlanRequest, error) {
	opts, err := plan.Options(n.Graph)
	if err != nil {
		return PlanRequest{}, err
	}
	if len(plan.Targets) == 0 {
		return PlanRequest{}, errors.New("the plan names nobody to hide")
	}
	return PlanRequest{
		Goal: plan.Goal, Options: opts, Samples: &plan.Settings.Samples, Partial: PartialOf(plan),
		Target: &plan.Targets[0], Members: &People{IDs: plan.Targets}, Links: Ties{Pairs: plan.Links},
	}, nil
}

// Score returns a plan of just the given steps, measured as the plan was. If everyStep is false, it has figures only
// before and after.
func (r Runner) Score(
	ctx context.Context, n *Network, plan *hide.Plan, steps []hide.Edit, everyStep bool,
) (*hide.Plan, error) {
	request, err := requestOf(n, plan)
	if err != nil {
		return nil, err
	}
	if plan.Goal == hide.RecoverGoal {
		request.Goal = hide.NodeGoal // it has the same figures, and needs no influence to aim for
	}
	opts := &request.Options
	opts.Strategy = hide.BySearch
	opts.Budget = new(0)
	opts.Rounds = 0
	opts.UntilRank = 0
	// A floor that the plan was not made with must not come in as a default.
	opts.KeepIC = cmp.Or(opts.KeepIC, new(0.0))
	opts.KeepLT = cmp.Or(opts.KeepLT, new(0.0))
	opts.KeepStrength = cmp.Or(opts.KeepStrength, new(0.0))
	if !everyStep {
		opts.ScoredRounds = 1
	}
	request.Done = steps
	r.Seed = plan.Seed
	plans, err := r.Plan(ctx, n, request)
	return plans.Plan, err
}

// Refit returns the plan with all its figures worked out on this network, or an error if its steps do not fit.
// whole takes the place of what a plan for a person was told of a larger network. The notes that the plan was stored
// with are dropped, since they may be in another front end's words.
func (r Runner) Refit(ctx context.Context, n *Network, stored *hide.Plan, whole Partial) (*hide.Plan, error) {
	plan := asReadNow(stored, n, whole)
	if _, err := plan.Readiness(ctx, n.Graph, nil); err != nil {
		return nil, err
	}
	if plan.Goal != hide.LinkGoal && plan.Directed != n.Graph.Directed() {
		return nil, errors.New("the plan was made with ties that run both ways, and here they run one way")
	}
	scored, err := r.Score(ctx, n, plan, plan.Edits, true)
	if err != nil {
		return nil, err
	}
	scored.Goal = plan.Goal
	scored.Strategy = plan.Strategy
	scored.Done = plan.Done
	scored.Notes = nil
	scored.Settings.KeepIC = plan.Settings.KeepIC
	scored.Settings.KeepLT = plan.Settings.KeepLT
	scored.Settings.KeepStrength = plan.Settings.KeepStrength
	scored.Settings.Model = plan.Settings.Model
	scored.Settings.KeepRanks = plan.Settings.KeepRanks
	scored.Settings.Budget = new(len(plan.Edits) - plan.Done)
	if plan.Settings.Budget != nil {
		scored.Settings.Budget = plan.Settings.Budget
	}
	isSame := plan.MadeFor(n.Graph) && plan.Settings.Weighted == stored.Settings.Weighted &&
		plan.Settings.Population == stored.Settings.Population
	if isSame {
		scored.EditsNeeded = plan.EditsNeeded
	} else {
		scored.Notes = []string{"The steps were chosen for a network that differs from this one. " +
			"The figures are this network's, and another plan may do better here."}
	}
	switch {
	case scored.Shortfall != "":
	case plan.Shortfall != "":
		scored.Shortfall = "The plan fell short of what was asked when it was made."
	case plan.Goal == hide.RecoverGoal && !isSame:
		scored.Shortfall = "The plan was to win back influence in another network."
	}
	return scored, nil
}

// asReadNow returns a copy of a plan that takes the network's weights, or lack of them, and the size of the whole.
func asReadNow(stored *hide.Plan, n *Network, whole Partial) *hide.Plan {
	plan := new(*stored)
	plan.Partial = nil
	if plan.Goal == hide.NodeGoal {
		plan.Settings.Population = whole.Population
		plan.Lists.Counts = whole.Counts
	}
	if plan.Settings.Weighted != n.Graph.Weighted() {
		plan.Settings.Weighted = n.Graph.Weighted()
		plan.Edits = slices.Clone(plan.Edits)
		for i := range plan.Edits {
			plan.Edits[i].Weight = 0
		}
	}
	return plan
}

// ReviseRequest asks for the rest of a plan anew.
type ReviseRequest struct {
	Plan *hide.Plan
	// Done are the steps that have been carried out, in that order.
	Done []hide.Edit
	// Refused are all the steps that are turned down now, and Released those that were and no longer are.
	Refused, Released []hide.Edit
	// LeaveOut takes the place of the plan's own list.
	LeaveOut []string
	// MoreSteps, if positive, asks for the best plan that is so much longer.
	MoreSteps int
	// Afresh makes a whole new search, where otherwise a shorter one starts from the plan's steps.
	Afresh bool
}

// withLimits returns a copy of the plan whose lists are those of the request.
func (request ReviseRequest) withLimits(n *Network) *hide.Plan {
	revised := *request.Plan
	isListed := func(pair [2]string) bool {
		return slices.ContainsFunc(slices.Concat(request.Released, request.Refused), func(e hide.Edit) bool {
			return pair == [2]string{e.From, e.To} || !n.Graph.Directed() && pair == [2]string{e.To, e.From}
		})
	}
	lists := &revised.Lists
	lists.NeverAdd = slices.DeleteFunc(slices.Clone(lists.NeverAdd), isListed)
	lists.NeverRemove = slices.DeleteFunc(slices.Clone(lists.NeverRemove), isListed)
	for _, e := range request.Refused {
		lists.NeverAdd = append(lists.NeverAdd, [2]string{e.From, e.To})
		lists.NeverRemove = append(lists.NeverRemove, [2]string{e.From, e.To})
	}
	lists.LeaveOut = request.LeaveOut
	return &revised
}

// Revise keeps the steps that are done, and plans the rest within the same budget. A recovery is not revised so:
// see [Runner.WinBack].
func (r Runner) Revise(ctx context.Context, n *Network, request ReviseRequest) (Plans, error) {
	plan := request.withLimits(n)
	again, err := requestOf(n, plan)
	if err != nil {
		return Plans{}, err
	}
	switch budget := plan.Settings.Budget; {
	case request.MoreSteps > 0:
		again.Options.Budget = new(max(len(plan.Edits), len(request.Done)) + request.MoreSteps)
		again.Options.UntilRank = 0
	case budget != nil:
		// A plan records what was left of its budget once its first steps were done.
		again.Options.Budget = new(*budget + plan.Done)
	}
	again.Options.Strategy = hide.BySearch // a heuristic's rounds do not go on from any point
	again.Options.Rounds = 0
	if !request.Afresh {
		again.Options.Start = plan.Edits
	}
	again.Done = request.Done
	again.WithRival = again.Options.UntilRank == 0 // a rival cannot be asked for a rank
	return r.Plan(ctx, n, again)
}

// WinBack plans additions that restore the influence which a person's plan costs them under one model, and give back
// no rank that it won. The result starts with all of the plan's steps, and then any others that are done.
func (r Runner) WinBack(ctx context.Context, n *Network, request ReviseRequest, model influence.Model) (Plans, error) {
	earlier := request.withLimits(n)
	if earlier.Goal != hide.NodeGoal {
		return Plans{}, fmt.Errorf("a plan with the goal %q has no influence to win back", earlier.Goal)
	}
	if earlier.Partial != nil {
		return Plans{}, errors.New("winning back influence needs the whole network")
	}
	earlier.Edits = slices.Clone(earlier.Edits)
	for _, step := range request.Done {
		if PlaceOf(earlier.Edits, step) < 0 {
			earlier.Edits = append(earlier.Edits, step)
		}
	}
	asked, err := requestOf(n, earlier)
	if err != nil {
		return Plans{}, err
	}
	opts := &asked.Options
	opts.Strategy = hide.BySearch
	opts.Budget = nil
	opts.UntilRank = 0
	opts.Model = model
	opts.KeepRanks = true
	opts.Moves = hide.LocalMoves
	asked.Goal = hide.RecoverGoal
	asked.Recovery.Earlier = &SavedPlan{earlier, "the plan"}
	return r.Plan(ctx, n, asked)
}

// PlaceOf returns the place of the edit that changes the same tie in the same way, or -1.
func PlaceOf(edits []hide.Edit, step hide.Edit) int {
	return slices.IndexFunc(edits, func(e hide.Edit) bool {
		return e.Op == step.Op && e.From == step.From && e.To == step.To
	})
}

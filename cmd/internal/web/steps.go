package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// The routes by which a plan is followed.

type tickRequest struct {
	ID, Step int
	Done     bool
	// Anyway ticks a step that should have waited, because it has happened.
	Anyway bool
}

func (s *Server) tick(ctx context.Context, _ job.Runner, request tickRequest) (*progress, error) {
	f, err := s.followed(request.ID)
	if err != nil {
		return nil, err
	}
	if request.Step < 0 || request.Step >= len(f.Plan.Edits) {
		return nil, fmt.Errorf("the plan has no step %d", request.Step+1)
	}
	before, err := f.progress(ctx)
	if err != nil {
		return nil, err
	}
	if _, waits := before.Waiting[request.Step]; waits && request.Done && !request.Anyway {
		return nil, fmt.Errorf("step %d must wait for another", request.Step+1)
	}

	ticked := *f
	ticked.sequel = nil // whoever ticks a first plan keeps it
	ticked.Ticks = slices.DeleteFunc(slices.Clone(f.Ticks), func(at int) bool { return at == request.Step })
	if request.Done {
		ticked.Ticks = append(ticked.Ticks, request.Step)
	}
	after, err := ticked.progress(ctx)
	if err != nil {
		return nil, err
	}
	return after, s.update(ctx, f.id, func(now *following) error {
		if !now.isAsFarAs(f) {
			return errChanged
		}
		now.Ticks = ticked.Ticks
		now.soFar = nil
		now.sequel = nil
		return nil
	})
}

type planID struct{ ID int }

// soFar works out the figures of just the ticked steps.
func (s *Server) soFar(ctx context.Context, jobs job.Runner, request planID) (*report.SoFar, error) {
	f, err := s.followed(request.ID)
	if err != nil {
		return nil, err
	}
	if len(f.Ticks) == 0 {
		return nil, errors.New("no step is done yet")
	}
	scored, err := f.scored(ctx, jobs)
	if err != nil {
		return nil, err
	}
	return report.DescribeSoFar(scored), s.update(ctx, f.id, func(now *following) error {
		if now.isAsFarAs(f) {
			now.soFar = scored
		}
		return nil
	})
}

// check makes all of the plan's trials.
func (s *Server) check(ctx context.Context, jobs job.Runner, request planID) (report.CheckView, error) {
	f, err := s.followed(request.ID)
	if err != nil {
		return report.CheckView{}, err
	}
	asked := job.CheckRequest{Plan: &job.SavedPlan{Plan: f.Plan, Name: "the plan"}, Effort: s.effort}
	found, err := jobs.Check(ctx, f.scene.Network, asked)
	if err != nil {
		return report.CheckView{}, err
	}
	return report.DescribeCheck(found), s.update(ctx, f.id, func(now *following) error {
		now.Check = found
		return nil
	})
}

// reviseRequest gives all the refusals and all those left out, as they are to be from now on.
type reviseRequest struct {
	ID        int
	Refused   []hide.Edit
	LeaveOut  []string
	MoreSteps int
	// WinBack, if given, asks for further steps that restore influence under this model.
	WinBack influence.Model
	// DropRecovery goes back to the plan to hide.
	DropRecovery bool
	// Afresh is as in [job.ReviseRequest], and First as in [formRequest].
	Afresh, First bool
}

// revise keeps the ticked steps and plans the rest anew, with the settings that the plan was made with.
func (s *Server) revise(ctx context.Context, jobs job.Runner, asked reviseRequest) (planned, error) {
	f, err := s.followed(asked.ID)
	if err != nil {
		return planned{}, err
	}
	makePlan := func(ctx context.Context, jobs job.Runner) (*following, error) { return f.revised(ctx, jobs, asked) }
	return s.answer(ctx, jobs, asked.First && !asked.DropRecovery, makePlan, f)
}

func (f *following) revised(ctx context.Context, jobs job.Runner, asked reviseRequest) (*following, error) {
	request := job.ReviseRequest{
		Plan: f.Shortcuts.Undone(f.Plan), Done: f.done(), Refused: asked.Refused, Released: f.Refused,
		LeaveOut: asked.LeaveOut, MoreSteps: asked.MoreSteps, Afresh: asked.Afresh,
	}
	var plans job.Plans
	var earlier *hide.Plan
	var err error
	switch network := f.scene.Network; {
	case asked.DropRecovery:
		plans.Plan, err = f.withoutRecovery()
	case f.Plan.Goal == hide.RecoverGoal:
		plans, earlier, err = f.reviseRecovery(ctx, jobs, request)
	case asked.WinBack != "":
		earlier = f.Plan
		plans, err = jobs.WinBack(ctx, network, request, asked.WinBack)
	default:
		plans, err = jobs.Revise(ctx, network, request)
	}
	if err != nil {
		return nil, err
	}
	revised := newFollowing(f.scene, plans, request.Done, asked.Refused)
	revised.Earlier = earlier
	if asked.DropRecovery || earlier != nil {
		// The plan to hide may be a first one, whether or not the recovery is.
		revised.Shortcuts = cmp.Or(f.Shortcuts, revised.Shortcuts)
	}
	return revised, nil
}

func (f *following) withoutRecovery() (*hide.Plan, error) {
	if f.Earlier == nil {
		return nil, errors.New("this plan follows no plan to hide")
	}
	if slices.ContainsFunc(f.done(), func(step hide.Edit) bool { return job.PlaceOf(f.Earlier.Edits, step) < 0 }) {
		return nil, errors.New("some of those steps are done already, so they stay in the plan")
	}
	return new(*f.Earlier), nil
}

// reviseRecovery plans both parts anew: what is left of the plan to hide, and then the recovery.
func (f *following) reviseRecovery(
	ctx context.Context, jobs job.Runner, request job.ReviseRequest,
) (plans job.Plans, earlier *hide.Plan, err error) {
	if f.Earlier == nil {
		return plans, nil, errors.New("this plan does not record the influence to reach, so it cannot be made again")
	}
	earlier = f.Earlier
	request.Plan = f.Shortcuts.Undone(earlier)
	isLeft := func(step hide.Edit) bool { return job.PlaceOf(request.Done, step) < 0 }
	if slices.ContainsFunc(earlier.Edits, isLeft) {
		plans, err = jobs.Revise(ctx, f.scene.Network, request)
		if errors.Is(err, job.ErrNoFirstPlan) {
			// The recovery may have a first plan all the same.
			thorough := jobs
			thorough.First = false
			plans, err = thorough.Revise(ctx, f.scene.Network, request)
		}
		if err != nil {
			return plans, nil, err
		}
		earlier = plans.Plan
		request.Plan = plans.Shortcuts.Undone(earlier)
	}
	plans, err = jobs.WinBack(ctx, f.scene.Network, request, f.Plan.Settings.Model)
	return plans, earlier, err
}

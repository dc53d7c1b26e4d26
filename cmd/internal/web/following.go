package web

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

// following is a plan that is being followed. A change makes a copy.
type following struct {
	id    int
	scene *report.Scene
	course
	// soFar, if not nil, is a plan of just the ticked steps.
	soFar *hide.Plan
	// sequel is nil unless this is a first plan that has not been kept.
	sequel *sequel
}

// course is the part of a [following] that saved work holds, so its names in JSON stay.
type course struct {
	Plan  *hide.Plan `json:"plan"`
	Rival *hide.Plan `json:"rival,omitempty"`
	// Earlier is the plan to hide that a recovery starts with.
	Earlier *hide.Plan `json:"earlier,omitempty"`
	// Ticks are the places of the steps that are done, in the order in which they were.
	Ticks   []int            `json:"ticks"`
	Refused []hide.Edit      `json:"refused"`
	Check   *hide.Assessment `json:"check,omitempty"`
	// Shortcuts is nil unless the plan is a first one, or stems from one.
	Shortcuts *job.Shortcuts `json:"shortcuts,omitempty"`
}

// newFollowing ticks the steps that are done, wherever the plan has them.
func newFollowing(scene *report.Scene, plans job.Plans, done, refused []hide.Edit) *following {
	f := &following{scene: scene}
	f.Plan = plans.Plan
	f.Rival = plans.Rival
	f.Shortcuts = plans.Shortcuts
	f.Refused = append([]hide.Edit{}, refused...)
	f.Ticks = []int{}
	for _, step := range done {
		// A plan spells a tie without direction with its target first, whichever way it was given.
		reversed := hide.Edit{Op: step.Op, From: step.To, To: step.From}
		at := job.PlaceOf(f.Plan.Edits, step)
		if at < 0 && !f.Plan.Directed {
			at = job.PlaceOf(f.Plan.Edits, reversed)
		}
		if at >= 0 {
			f.Ticks = append(f.Ticks, at)
		}
	}
	f.Plan.Notes = allForPage(f.Plan.Notes)
	f.Plan.Shortfall = forPage(f.Plan.Shortfall)
	return f
}

// done lists the ticked steps, each as a round of its own.
func (f *following) done() []hide.Edit {
	steps := make([]hide.Edit, len(f.Ticks))
	for i, at := range f.Ticks {
		steps[i] = f.Plan.Edits[at]
		steps[i].Round = i + 1
	}
	return steps
}

// isAsFarAs reports whether both are the same plan with the same ticks, or both are nil.
func (f *following) isAsFarAs(other *following) bool {
	if f == nil || other == nil {
		return f == other
	}
	return f.id == other.id && slices.Equal(f.Ticks, other.Ticks)
}

// refitted moves the plan to another reading of its network. Its trials must then be made again.
func (f *following) refitted(ctx context.Context, jobs job.Runner, scene *report.Scene) (*following, error) {
	plan, err := jobs.Refit(ctx, scene.Network, f.Plan, scene.Whole)
	if err != nil {
		return nil, err
	}
	moved := newFollowing(scene, job.Plans{Plan: plan, Shortcuts: f.Shortcuts}, f.done(), f.Refused)
	if f.Earlier != nil {
		moved.Earlier, err = jobs.Refit(ctx, scene.Network, f.Earlier, job.Partial{})
	}
	if err != nil {
		return nil, err
	}
	return moved, nil
}

// scored returns a plan of just the ticked steps. Their figures are the plan's own only if they are its first ones.
func (f *following) scored(ctx context.Context, jobs job.Runner) (*hide.Plan, error) {
	if f.soFar != nil || len(f.Ticks) == 0 {
		return f.soFar, nil
	}
	if len(f.Ticks) == len(f.Plan.Edits) {
		return f.Plan, nil
	}
	soFar, err := jobs.Score(ctx, f.scene.Network, f.Plan, f.done(), false)
	if err != nil {
		return nil, err
	}
	// They are worded as the plan's steps are.
	soFar.Goal = f.Plan.Goal
	soFar.Done = f.Plan.Done
	soFar.Settings.Model = f.Plan.Settings.Model
	return soFar, nil
}

func (f *following) findings() report.Findings {
	return report.Findings{
		Plan: f.Plan, Rival: f.Rival, Shortcuts: f.Shortcuts, Check: f.Check, Done: f.Ticks, SoFar: f.soFar,
	}
}

// progress is what the page needs, beyond a [report.View], to let a plan be followed.
type progress struct {
	Ticks []int `json:"ticks"`
	// Waiting and Stuck are as in [hide.Readiness].
	Waiting  map[int][]int `json:"waiting"`
	Stuck    bool          `json:"stuck"`
	Goal     hide.Goal     `json:"goal"`
	Refused  []report.Step `json:"refused"`
	LeaveOut []string      `json:"leave_out"`
	Losses   []report.Loss `json:"losses"`
	// CanWinBack is false where that would need the whole network.
	CanWinBack bool `json:"can_win_back"`
	// Hiding counts the first steps of a recovery, which are those of the plan to hide.
	Hiding int `json:"hiding"`
	// First marks a first plan, and Provisional one that a full plan is still to replace.
	First       bool `json:"first"`
	Provisional bool `json:"provisional"`
}

func (f *following) progress(ctx context.Context) (*progress, error) {
	g := f.scene.Network.Graph
	readiness, err := f.Plan.Readiness(ctx, g, f.Ticks)
	if err != nil {
		return nil, err
	}
	refusals := *f.Plan
	refusals.Edits = f.Refused
	refusals.Rounds = nil
	hiding := 0
	if f.Earlier != nil {
		hiding = len(f.Earlier.Edits)
	}
	return &progress{
		Hiding: hiding, First: f.Shortcuts.TakenBy(f.Plan), Provisional: f.sequel != nil,
		Ticks: f.Ticks, Waiting: readiness.Waiting, Stuck: readiness.Stuck, Goal: f.Plan.Goal,
		Refused:  report.Steps(&refusals, g),
		LeaveOut: append([]string{}, f.Plan.Lists.LeaveOut...),
		Losses:   report.Losses(f.Plan), CanWinBack: f.Plan.Partial == nil,
	}, nil
}

func (f *following) shown(ctx context.Context) (planned, error) {
	view, err := f.scene.View(ctx, f.findings())
	if err != nil {
		return planned{}, err
	}
	view.Plan.Verdict = forPage(view.Plan.Verdict)
	if view.Rival != nil {
		view.Rival.Verdict = forPage(view.Rival.Verdict)
	}
	progress, err := f.progress(ctx)
	return planned{ID: f.id, View: view, Progress: progress}, err
}

// follow must be called within [Server.change].
func (s *Server) follow(now *session, f *following) {
	f.id = s.nextSerial()
	now.following = f
	now.keep(f.id, kept{f.findings(), f.scene})
}

// adopt makes a plan the one that is followed. If it is to replace a given one, that must not have moved on meanwhile.
func (s *Server) adopt(ctx context.Context, f, replaced *following) (planned, error) {
	shown, err := f.shown(ctx)
	if err != nil {
		return planned{}, err
	}
	err = s.change(ctx, func(now *session) error {
		if now.network == nil || now.network.scene != f.scene || replaced != nil && !replaced.isAsFarAs(now.following) {
			return errChanged
		}
		s.follow(now, f)
		return nil
	})
	shown.ID = f.id
	return shown, err
}

// followed returns the plan that is followed, if that is the one that the page shows.
func (s *Server) followed(id int) (*following, error) {
	f := s.now().following
	if f == nil || f.id != id {
		return nil, errChanged
	}
	return f, nil
}

// update changes a copy of the plan that is followed, if that still has this id.
func (s *Server) update(ctx context.Context, id int, edit func(*following) error) error {
	return s.change(ctx, func(now *session) error {
		if now.following == nil || now.following.id != id {
			return errChanged
		}
		changed := *now.following
		if err := edit(&changed); err != nil {
			return err
		}
		now.following = &changed
		return nil
	})
}

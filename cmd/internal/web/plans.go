package web

import (
	"context"
	"errors"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

// stressGoal is the form's one choice that makes no plan.
const stressGoal hide.Goal = "stress"

// form is what the page's form asks for.
type form struct {
	Version         int
	Goal            hide.Goal
	Targets         []string
	Links, MustStay [][2]string
	Done, Refused   []hide.Edit
	Budget, Top     int
	Keep            float64
	Measures        []centrality.Measure
	Detector        community.Detector
	KeepConnected   bool
}

// planned is findings as the page shows them, with the number by which to download them.
type planned struct {
	ID   int         `json:"id"`
	View report.View `json:"view"`
}

func (s *Server) plan(ctx context.Context, jobs job.Runner, f form) (planned, error) {
	scene, err := s.scene(f.Version)
	if err != nil {
		return planned{}, err
	}
	findings, err := s.find(ctx, jobs, scene, f)
	if err != nil {
		return planned{}, err
	}
	view, err := scene.View(ctx, findings)
	if err != nil {
		return planned{}, err
	}
	return planned{ID: s.keep(kept{findings, scene}), View: view}, nil
}

func (s *Server) find(ctx context.Context, jobs job.Runner, scene *report.Scene, f form) (report.Findings, error) {
	if len(f.Measures) == 0 && (f.Goal == stressGoal || f.Goal == hide.NodeGoal) {
		return report.Findings{}, errors.New("tick at least one measure")
	}
	var opts hide.Options
	opts.Budget = &f.Budget
	opts.Measures = f.Measures
	opts.Effort = s.effort
	if f.Goal == stressGoal {
		request := job.StressRequest{Top: f.Top, Options: opts, Samples: &scene.Samples}
		fragility, err := jobs.Stress(ctx, scene.Network, request)
		return report.Findings{Fragility: fragility}, err
	}
	request, err := f.planRequest(opts)
	if err != nil {
		return report.Findings{}, err
	}
	request.Samples = &scene.Samples
	plans, err := jobs.Plan(ctx, scene.Network, request)
	return report.Findings{Plan: plans.Plan, Rival: plans.Rival}, err
}

// planRequest takes from the form the controls that it shows for its goal.
func (f form) planRequest(opts hide.Options) (job.PlanRequest, error) {
	request := job.PlanRequest{
		Goal:        f.Goal,
		Options:     opts,
		NeverRemove: job.Ties{Pairs: f.MustStay},
		Done:        f.Done,
		Refused:     f.Refused,
		WithRival:   true,
	}
	switch {
	case f.Goal == hide.NodeGoal && len(f.Targets) == 1:
		request.Target = &f.Targets[0]
		request.Options.KeepIC = &f.Keep
		request.Options.KeepLT = &f.Keep
	case f.Goal == hide.GroupGoal:
		request.Members = &job.People{IDs: f.Targets}
		request.Options.KeepConnected = f.KeepConnected
	case f.Goal == hide.MembershipGoal && len(f.Targets) == 1:
		request.Target = &f.Targets[0]
		if f.Detector != "" {
			request.Options.Against = []community.Detector{f.Detector}
		}
	case f.Goal == hide.LinkGoal:
		request.Links = job.Ties{Pairs: f.Links}
	default:
		return request, errors.New("choose what to hide, and one person for it")
	}
	return request, nil
}

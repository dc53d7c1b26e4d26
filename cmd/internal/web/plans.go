package web

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

// stressGoal is the form's one choice that makes no plan.
const stressGoal hide.Goal = "stress"

// form is what to hide, and within which limits. Saved work holds it, so its names in JSON stay.
type form struct {
	Goal     hide.Goal   `json:"goal"`
	Targets  []string    `json:"targets,omitzero"`
	Links    [][2]string `json:"links,omitzero"`
	MustStay [][2]string `json:"mustStay,omitzero"`
	Budget   int         `json:"budget"`
	// ByRank asks for the fewest steps that reach Rank, and not for the best of Budget steps.
	ByRank        bool                 `json:"byRank"`
	Rank          int                  `json:"rank"`
	Top           int                  `json:"top"`
	Keep          float64              `json:"keep"`
	KeepStrength  *float64             `json:"keepStrength,omitempty"`
	Measures      []centrality.Measure `json:"measures,omitzero"`
	Detector      community.Detector   `json:"detector"`
	KeepConnected bool                 `json:"keepConnected"`
	LeaveOut      []string             `json:"leaveOut,omitzero"`
	Protect       []string             `json:"protect,omitzero"`
	MostAsks      *int                 `json:"mostAsks"`
	// Reach is for a group, and OwnReach for any other goal. 0 is no limit.
	Reach    int     `json:"reach"`
	OwnReach int     `json:"ownReach"`
	Effort   float64 `json:"effort"`
}

// formRequest is the form as it is submitted, with what has happened so far.
type formRequest struct {
	Version int
	form
	Done, Refused []hide.Edit
	// From, if not 0, is the number of the plan that is followed. If that has the same people and the same aim,
	// the search starts from its steps.
	From int
	// First accepts a first plan as the answer. See first.go.
	First bool
}

// planned is findings as the page shows them, with the number by which to ask for them.
type planned struct {
	ID   int         `json:"id"`
	View report.View `json:"view"`
	// Progress is nil for findings that are no plan.
	Progress *progress `json:"progress,omitempty"`
}

func (s *Server) plan(ctx context.Context, jobs job.Runner, asked formRequest) (planned, error) {
	network, err := s.network(asked.Version)
	if err != nil {
		return planned{}, err
	}
	if asked.Goal == stressGoal {
		return s.stress(ctx, jobs, network, asked.form)
	}
	request, err := asked.planRequest(network.scene, s.effort)
	if err != nil {
		return planned{}, err
	}
	if last := s.now().following; last != nil && last.id == asked.From && asked.hasAimOf(last) {
		request.StartFrom = &job.SavedPlan{Plan: last.Plan, Name: "the plan"}
	}
	makePlan := func(ctx context.Context, jobs job.Runner) (*following, error) {
		plans, err := jobs.Plan(ctx, network.scene.Network, request)
		if err != nil {
			return nil, err
		}
		return newFollowing(network.scene, plans, asked.Done, asked.Refused), nil
	}
	return s.answer(ctx, jobs, asked.First, makePlan, nil)
}

// hasAimOf reports whether the form has the goal of a plan, and the measures or the detectors that it hides from.
func (f form) hasAimOf(last *following) bool {
	asked := last.Shortcuts.Undone(last.Plan).Settings
	switch {
	case f.Goal != last.Plan.Goal:
		return false
	case f.Goal == hide.NodeGoal:
		return slices.Equal(slices.Sorted(slices.Values(f.Measures)), slices.Sorted(slices.Values(asked.Measures)))
	case f.Goal == hide.MembershipGoal && f.Detector != "":
		return slices.Equal(asked.Against, []community.Detector{f.Detector})
	case f.Goal == hide.MembershipGoal:
		return slices.Equal(asked.Against, hide.QuickDetectors(last.scene.Network.Graph))
	}
	return true
}

var errNoMeasure = errors.New("tick at least one measure")

func (s *Server) stress(ctx context.Context, jobs job.Runner, network *opened, f form) (planned, error) {
	if len(f.Measures) == 0 {
		return planned{}, errNoMeasure
	}
	scene := network.scene
	request := job.StressRequest{Top: f.Top, Options: f.options(s.effort), Samples: &scene.Samples}
	fragility, err := jobs.Stress(ctx, scene.Network, request)
	if err != nil {
		return planned{}, err
	}
	findings := report.Findings{Fragility: fragility}
	var shown planned
	shown.View, err = scene.View(ctx, findings)
	if err != nil {
		return planned{}, err
	}
	err = s.change(ctx, func(now *session) error {
		if now.network != network {
			return errChanged
		}
		shown.ID = s.nextSerial()
		now.keep(shown.ID, kept{findings, scene})
		now.stressed = &shown
		return nil
	})
	return shown, err
}

// options has those of the form that every goal shares. The server's effort is 0 or a factor on the form's.
func (f form) options(effort float64) hide.Options {
	var opts hide.Options
	opts.Budget = &f.Budget
	opts.Measures = f.Measures
	opts.Effort = cmp.Or(f.Effort, 1) * cmp.Or(effort, 1)
	return opts
}

// planRequest takes from the form the controls that it shows for its goal.
func (f formRequest) planRequest(scene *report.Scene, effort float64) (job.PlanRequest, error) {
	request := job.PlanRequest{
		Goal:        f.Goal,
		Options:     f.options(effort),
		NeverRemove: job.Ties{Pairs: f.MustStay},
		LeaveOut:    job.People{IDs: f.LeaveOut},
		Protect:     job.People{IDs: f.Protect},
		Done:        f.Done,
		Refused:     f.Refused,
		Samples:     &scene.Samples,
		WithRival:   true,
	}
	opts := &request.Options
	opts.MostAsks = f.MostAsks
	opts.Reach = f.OwnReach
	if scene.Network.Graph.Weighted() {
		opts.KeepStrength = f.KeepStrength
	}
	switch {
	case f.Goal == hide.NodeGoal && len(f.Measures) == 0:
		return request, errNoMeasure
	case f.Goal == hide.NodeGoal && len(f.Targets) == 1:
		request.Target = &f.Targets[0]
		request.Partial = scene.Whole
		opts.KeepIC = &f.Keep
		opts.KeepLT = &f.Keep
		if f.ByRank {
			opts.UntilRank = f.Rank
			opts.Budget = nil
			request.WithRival = false // it cannot be asked for a rank
		}
	case f.Goal == hide.GroupGoal:
		request.Members = &job.People{IDs: f.Targets}
		opts.KeepConnected = f.KeepConnected
		opts.Reach = f.Reach
	case f.Goal == hide.MembershipGoal && len(f.Targets) == 1:
		request.Target = &f.Targets[0]
		if f.Detector != "" {
			opts.Against = []community.Detector{f.Detector}
		}
	case f.Goal == hide.LinkGoal:
		request.Links = job.Ties{Pairs: f.Links}
	default:
		return request, errors.New("choose what to hide, and one person for it")
	}
	return request, nil
}

// exposure answers "how exposed are they?" for whoever the form has chosen.
func (s *Server) exposure(ctx context.Context, jobs job.Runner, asked formRequest) (*report.Card, error) {
	network, err := s.network(asked.Version)
	if err != nil {
		return nil, err
	}
	switch scene := network.scene; {
	case asked.Goal == hide.GroupGoal:
		return scene.GroupCard(ctx, jobs, asked.Targets)
	case asked.Goal == hide.LinkGoal:
		return scene.LinkCard(ctx, jobs, asked.Links)
	case asked.Goal == hide.MembershipGoal && len(asked.Targets) == 1:
		return scene.MembershipCard(asked.Targets[0])
	case len(asked.Targets) == 1:
		return scene.PersonCard(ctx, jobs, asked.Targets[0])
	}
	return nil, errors.New("choose one person")
}

// outlook shows what fewer or more steps than the form's would buy.
func (s *Server) outlook(ctx context.Context, jobs job.Runner, asked formRequest) (report.Outlook, error) {
	network, err := s.network(asked.Version)
	if err != nil {
		return report.Outlook{}, err
	}
	request, err := asked.planRequest(network.scene, s.effort)
	if err != nil {
		return report.Outlook{}, err
	}
	plans, err := jobs.Outlook(ctx, network.scene.Network, request, asked.Budget)
	if err != nil {
		return report.Outlook{}, err
	}
	return report.DescribeOutlook(plans), nil
}

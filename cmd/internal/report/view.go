package report

import (
	"context"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
)

// Findings are a plan, perhaps with a rival to compare it with, or a stress test.
type Findings struct {
	Plan, Rival *hide.Plan
	// Shortcuts, if not nil, tell whether the plan is a first one.
	Shortcuts *job.Shortcuts
	Fragility *hide.Fragility
	// Check, if not nil, holds a plan's trials. It may stand without the plan.
	Check *hide.Assessment
	// Partial is the view on which a check was made, if it stands without the plan.
	Partial job.Partial
	// Done lists the places of the plan's steps that have been carried out. If nil, they are its first Plan.Done.
	Done []int
	// SoFar, if not nil, is a plan of just those steps.
	SoFar *hide.Plan
}

// View is all that the page, or a report, shows of some findings.
type View struct {
	Drawing   *Drawing   `json:"drawing"`
	Plan      *PlanView  `json:"plan"`
	Rival     *PlanView  `json:"rival"`
	Fragility *Fragility `json:"fragility"`
	Check     *CheckView `json:"check"`
	Done      []int      `json:"done"`
	SoFar     *SoFar     `json:"so_far"`
}

// PlanView is a plan in words and charts.
type PlanView struct {
	Title      string      `json:"title"`
	Strategy   string      `json:"strategy"`
	Method     string      `json:"method"`
	Targets    []string    `json:"targets"`
	Links      [][2]string `json:"links"`
	Steps      []Step      `json:"steps"`
	Preface    string      `json:"preface"`
	Key        string      `json:"key"`
	Bystanders []string    `json:"bystanders"`
	Harms      bool        `json:"harms"` // whether there is any bystander
	Verdict    string      `json:"verdict"`
	Warning    string      `json:"warning"`
	Notes      []string    `json:"notes"`
	Table      Table       `json:"table"`
	MoreTables []Table     `json:"more_tables"`
	Charts     []Chart     `json:"charts"`
	Terms      []Term      `json:"terms"`
}

// Chart has a line for each of some figures, by the number of steps done.
type Chart struct {
	Title string `json:"title"`
	// Ranks puts 1 at the top.
	Ranks  bool     `json:"ranks"`
	Unit   string   `json:"unit"`
	Series []Series `json:"series"`
}

// Series is one line of a chart.
type Series struct {
	Name   string       `json:"name"`
	Points [][2]float64 `json:"points"`
	// Ranges, if not nil, holds the low and high end of a range for each point.
	Ranges [][2]int `json:"ranges,omitempty"`
}

// add adds a line that follows one figure through a plan's scored rounds.
func (c *Chart) add(plan *hide.Plan, name string, figure func(hide.Figures) float64) {
	points := [][2]float64{{0, figure(plan.Before)}}
	for _, round := range plan.Rounds {
		points = append(points, [2]float64{float64(round.Edits), figure(round.Figures)})
	}
	c.Series = append(c.Series, Series{Name: name, Points: points})
}

// View draws the network, or in a large one the people whom the findings concern.
func (s *Scene) View(ctx context.Context, f Findings) (view View, err error) {
	var focus []string
	if f.Plan != nil {
		focus = slices.Clone(f.Plan.Targets)
		for _, e := range f.Plan.Edits {
			focus = append(focus, e.From, e.To)
		}
		view.Plan = s.viewPlan(f.Plan)
		view.Plan.Preface = strings.TrimSpace(FirstPlanNotice(f.Plan, f.Shortcuts) + " " + view.Plan.Preface)
		view.Done = f.Done
		if f.Done == nil {
			view.Done = FirstSteps(f.Plan.Done)
		}
	}
	if f.SoFar != nil {
		view.SoFar = DescribeSoFar(f.SoFar)
	}
	if f.Rival != nil {
		view.Rival = s.viewPlan(f.Rival)
	}
	if f.Fragility != nil {
		view.Fragility = new(DescribeFragility(f.Fragility))
	}
	if f.Check != nil {
		view.Check = new(DescribeCheck(f.Check))
	}
	view.Drawing, err = s.Drawing(ctx, focus)
	return view, err
}

// needsWhole heads a plan that takes a part of a network for the whole.
const needsWhole = "This network seems to be only a part of the real one, and this plan takes it for the whole. " +
	"Its figures may be far from what an analyst sees."

func (s *Scene) viewPlan(plan *hide.Plan) *PlanView {
	wording, tables := wordingOf(plan), BeforeAndAfter(plan)
	notes := slices.Clone(plan.Notes)
	if plan.Partial != nil && len(plan.Partial.WorthAsking) > 0 {
		notes = append(notes, WorthAsking(plan.Partial))
	}
	preface := Preface(plan)
	if s.isPart() && plan.Partial == nil {
		preface = strings.TrimSpace(needsWhole + " " + preface)
	}
	return &PlanView{
		Title:      Title(plan),
		Strategy:   StrategyName(plan.Strategy),
		Method:     methods[plan.Strategy],
		Targets:    plan.Targets,
		Links:      append([][2]string{}, plan.Links...),
		Steps:      Steps(asFollowed(plan), s.Network.Graph),
		Preface:    preface,
		Harms:      len(plan.Bystanders) > 0,
		Key:        stepKey(asFollowed(plan)),
		Bystanders: BystandersIn(plan.Partial, plan.Bystanders),
		Verdict:    Verdict(plan),
		Warning:    plan.Shortfall,
		Notes:      slices.Concat(notes, wording.cautions, []string{Caveat}),
		Table:      tables[0],
		MoreTables: tables[1:],
		Charts:     charts(plan),
		Terms:      wording.terms,
	}
}

package report

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

// Findings are a plan, perhaps with a rival to compare it with, or a stress test.
type Findings struct {
	Plan, Rival *hide.Plan
	Fragility   *hide.Fragility
}

// View is all that the page, or a report, shows of some findings.
type View struct {
	Drawing   *Drawing   `json:"drawing"`
	Plan      *PlanView  `json:"plan"`
	Rival     *PlanView  `json:"rival"`
	Fragility *Fragility `json:"fragility"`
}

// PlanView is a plan in words and charts.
type PlanView struct {
	Title    string      `json:"title"`
	Strategy string      `json:"strategy"`
	Targets  []string    `json:"targets"`
	Links    [][2]string `json:"links"`
	Steps    []Step      `json:"steps"`
	Verdict  string      `json:"verdict"`
	Warning  string      `json:"warning"`
	Notes    []string    `json:"notes"`
	Table    Table       `json:"table"`
	Charts   []Chart     `json:"charts"`
	Terms    []Term      `json:"terms"`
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
}

// View draws the network, or in a large one the people whom the findings concern.
func (s *Scene) View(ctx context.Context, f Findings) (view View, err error) {
	var focus []string
	if f.Plan != nil {
		focus = slices.Clone(f.Plan.Targets)
		for _, e := range f.Plan.Edits {
			focus = append(focus, e.From, e.To)
		}
		view.Plan = viewPlan(f.Plan)
	}
	if f.Rival != nil {
		view.Rival = viewPlan(f.Rival)
	}
	if f.Fragility != nil {
		view.Fragility = new(DescribeFragility(f.Fragility))
	}
	view.Drawing, err = s.Drawing(ctx, focus)
	return view, err
}

func viewPlan(plan *hide.Plan) *PlanView {
	v := &PlanView{
		Title: Title(plan), Strategy: StrategyName(plan.Strategy), Targets: plan.Targets, Links: append([][2]string{}, plan.Links...), Steps: Steps(plan),
		Verdict: Verdict(plan), Warning: plan.Shortfall, Notes: append(slices.Clone(plan.Notes), Caveat), Table: BeforeAndAfter(plan),
	}
	line := func(name string, figure func(hide.Figures) float64) Series {
		s := Series{name, [][2]float64{{0, figure(plan.Before)}}}
		for _, round := range plan.Rounds {
			s.Points = append(s.Points, [2]float64{float64(round.Edits), figure(round.Figures)})
		}
		return s
	}
	switch plan.Goal {
	case hide.GroupGoal:
		mus := func(f hide.Figures) (values []float64) {
			for _, c := range f.Concealment {
				values = append(values, c.Mu)
			}
			return values
		}
		chart := Chart{Title: "Concealment μ over the detectors", Series: []Series{line("mean", func(f hide.Figures) float64 { return *f.Mean })}}
		if len(plan.Before.Concealment) > 1 {
			chart.Series = append(chart.Series, line("highest", func(f hide.Figures) float64 { return slices.Max(mus(f)) }), line("lowest", func(f hide.Figures) float64 { return slices.Min(mus(f)) }))
		}
		v.Charts, v.Terms = []Chart{chart}, concealmentTerms
	case hide.MembershipGoal:
		v.Terms, v.Charts = membershipTerms, []Chart{{Title: "Likeness to the old communities", Series: []Series{
			line("similarity", func(f hide.Figures) float64 { return *f.Similarity }), line("NMI", func(f hide.Figures) float64 { return *f.NMI }),
		}}}
	case hide.LinkGoal:
		v.Terms, v.Charts = linkTerms, []Chart{{Title: "How well the ties can be guessed", Series: []Series{line("mean AUC", func(f hide.Figures) float64 { return *f.MeanAUC })}}}
	default:
		ranks, reach := Chart{Title: "Rank (1 is the most exposed)", Ranks: true}, Chart{Title: "Influence kept", Unit: "%"}
		if plan.Estimated {
			ranks.Title = "Estimated rank (1 is the most exposed)"
		}
		for _, m := range plan.Settings.Measures {
			ranks.Series = append(ranks.Series, line(string(m), func(f hide.Figures) float64 { return float64(f.Standing(m).Rank) }))
		}
		scale := func(influence.Model) float64 { return 1 }
		if plan.Goal == hide.RecoverGoal || min(plan.Before.IC.Mean, plan.Before.LT.Mean) == 0 {
			reach = Chart{Title: "People reached"}
		} else {
			scale = func(model influence.Model) float64 { return 100 / plan.Before.Influence(model).Mean }
		}
		for i, model := range influence.Models() {
			reach.Series = append(reach.Series, line([]string{"cascade", "threshold"}[i], func(f hide.Figures) float64 { return scale(model) * f.Influence(model).Mean }))
		}
		v.Charts, v.Terms = []Chart{ranks, reach}, append([]Term{obscurityTerm}, modelTerms...)
	}
	return v
}

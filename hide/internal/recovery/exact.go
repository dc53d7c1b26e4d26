package recovery

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/exhaustive"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
)

// Exact finds the fewest additions that meet the requirement. It takes the best plan of a quick search,
// and tries every smaller one. It refuses if those are too many.
func Exact(ctx context.Context, t *task.Task, s Settings) (task.Outcome, error) {
	p, err := newProblem(ctx, t, s)
	if err != nil {
		return task.Outcome{}, err
	}
	edits, err := p.enumerate()
	if err != nil {
		return task.Outcome{}, err
	}
	return p.outcome(edits), nil
}

func (p *problem) enumerate() ([]edit.Edit, error) {
	const (
		mostListed               = 2e6 // candidate additions
		evaluations, mostSeconds = 1000, 0.2
	)
	t, mostPlans := p.task, float64(p.task.MaxPlans)
	if p.impossible || p.isMetIn(t.Network) {
		return p.search(), nil
	}
	candidates, count := t.Rules.Additions(min(t.Budget, t.Network.Len()), min(mostPlans, mostListed))
	if candidates == nil && count > 0 {
		return nil, exhaustive.TooManyPlans(t, exhaustive.CountPlans(count, min(t.Budget, 2)))
	}
	// Under IC no addition does harm. So if all of them together fall short, the nearest miss is all there is.
	if p.requirements[0].reported.model == influence.IC && !p.isMetIn(edit.Applied(t.Network, candidates)) {
		return p.search(), nil
	}

	most := min(t.Budget, len(candidates))
	affordable := 0 // the size up to which all sets can be tried
	for affordable < most && exhaustive.CountPlans(count, affordable+1) <= mostPlans {
		affordable++
	}
	p.calibrate(t.Network, 0)
	known := p.solve(nil, min(most, affordable+1), t.Work(evaluations, p.seconds, mostSeconds)).Edits
	if p.isMetIn(edit.Applied(t.Network, known)) {
		most = len(known) - 1
	}
	plans := exhaustive.CountPlans(count, most)
	if plans > mostPlans {
		return nil, exhaustive.TooManyPlans(t, exhaustive.CountPlans(count, affordable+1))
	}
	exhaustive.WarnIfSlow(t, plans, p.seconds)
	smaller, value := exhaustive.Enumeration{
		Candidates: candidates, MostEdits: most, Ceiling: succeeds,
		NewValue: func() exhaustive.Value { return p.succeedsOrFails },
	}.Best(p.ctx, t)
	if value == fails {
		return edit.NewFeasibility(t.Rules).Sequence(known), nil
	}
	return smaller, nil
}

const succeeds, fails = 0, -1

// succeedsOrFails spares the reported worlds any network that clearly fails on the searched ones.
func (p *problem) succeedsOrFails(g *graph.Graph) float64 {
	for _, r := range p.requirements {
		rough := r.searched.measure(g)
		if r.searched.deficit(rough) > 2*rough.CI95 || rough.Runs > 0 && !r.reported.isMetIn(g) {
			return fails
		}
	}
	return succeeds
}

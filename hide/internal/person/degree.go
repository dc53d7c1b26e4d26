package person

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/exhaustive"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

// mostPlansToProve bounds the enumeration that settles the cases in which the greedy plan may not be the best.
const mostPlansToProve = 3_000_000

// lowestDegree ends every tie that no path needs, and then each that one addition can stand in for.
//
// In a connected, undirected network both steps are greedy choices in a matroid, so the result is optimal.
// Elsewhere one addition may free two ties, or two may be needed to free one. Then all plans are tried
// if they are few, and otherwise the plan says that it is not proven.
func lowestDegree(ctx context.Context, t *task.Task) task.Outcome {
	greedy := newDegreeGreedy(ctx, t)
	removable := len(greedy.open)
	greedy.removeFree()
	proven := isProvenByCount(t, len(greedy.edits), removable) || isMatroid(t)
	greedy.removeWithDetours()
	outcome := task.Outcome{Edits: greedy.check.Sequence(greedy.edits)}
	if proven {
		return outcome
	}

	small := *t
	small.MaxPlans = min(t.MaxPlans, mostPlansToProve)
	candidates, err := exhaustive.Candidates(&small, 0)
	if err != nil {
		outcome.Notef("Every tie that could be ended at no cost or with one addition was ended. " +
			"With these directions or constraints, a lower degree is not ruled out.")
		return outcome
	}
	fewerTies := func(g *graph.Graph) float64 { return -float64(g.Degree(t.Target())) }
	outcome.Edits, _ = exhaustive.Enumeration{
		Candidates: candidates, MostEdits: t.Budget, AdditionsOnlyMend: true,
		NewValue: func() exhaustive.Value { return fewerTies },
	}.Best(ctx, t)
	return outcome
}

// isProvenByCount reports whether so many free removals leave no room for a plan that ends more ties.
func isProvenByCount(t *task.Task, removed, removable int) bool {
	// Without direction, one more edit could only be an addition, which ends no tie by itself.
	oneEditLeft := removed == t.Budget-1 && !t.Network.Directed()
	return removed == min(t.Budget, removable) || oneEditLeft || !t.Rules.CanAdd()
}

func isMatroid(t *task.Task) bool {
	if t.Network.Directed() {
		return false
	}
	return !t.Rules.RestrictsAdditions() || t.Rules.Actor() == edit.Nobody && len(t.Network.Components()) == 1
}

// degreeGreedy is the greedy plan as it is made.
type degreeGreedy struct {
	ctx   context.Context
	task  *task.Task
	check *edit.Feasibility
	// edits have been made, and open are the removals at the target that have not.
	edits, open []edit.Edit
}

func newDegreeGreedy(ctx context.Context, t *task.Task) *degreeGreedy {
	d := &degreeGreedy{ctx: ctx, task: t, check: edit.NewFeasibility(t.Rules)}
	for tie := range edit.TiesAt(t.Network, t.Target()) {
		if e, open := t.Rules.Flip(tie.From, tie.To); open {
			d.open = append(d.open, e)
		}
	}
	return d
}

// removeFree makes each open removal that costs nobody a path.
func (d *degreeGreedy) removeFree() {
	var left []edit.Edit
	for _, removal := range d.open {
		affordable := len(d.edits) < d.task.Budget && d.ctx.Err() == nil
		if affordable && d.check.Step(removal) {
			d.edits = append(d.edits, removal)
		} else {
			left = append(left, removal)
		}
	}
	d.open = left
}

func (d *degreeGreedy) removeWithDetours() {
	for _, removal := range d.open {
		if len(d.edits)+2 > d.task.Budget || d.ctx.Err() != nil {
			return
		}
		if !slices.Contains(d.open, removal) {
			continue // an earlier detour freed it too
		}
		if detour, found := d.addDetour(removal); found {
			d.edits = append(d.edits, detour)
			d.removeFree()
		}
	}
}

// addDetour makes an addition, away from the target, after which the given removal breaks no path.
func (d *degreeGreedy) addDetour(removal edit.Edit) (edit.Edit, bool) {
	rules, target := d.task.Rules, d.task.Target()
	g, draft := d.check.Network(), d.check.Draft()
	// The detour must run from someone whom the tie's start still reaches to someone who still reaches its end.
	var ahead, behind paths.Search
	removal.Apply(draft)
	ahead.Run(g, removal.From, g.Out)
	behind.Run(g, removal.To, g.In)
	draft.Rewind(draft.Edits() - 1)
	try := func(from, to int32) (edit.Edit, bool) {
		e, open := rules.Flip(from, to)
		if !open || !e.Adds() || e.Touches(target) || ahead.Distance[from] < 0 || behind.Distance[to] < 0 {
			return e, false
		}
		return e, d.check.Step(e)
	}

	if rules.Listed() {
		for _, tie := range rules.AllowedAdditions() {
			e, made := try(tie.From, tie.To)
			if !made && !g.Directed() {
				e, made = try(tie.To, tie.From)
			}
			if made {
				return e, true
			}
		}
		return edit.Edit{}, false
	}
	// The target's contacts come first, since a tie from a predecessor to a successor may stand in for two.
	ends := slices.Concat(g.Out(target), behind.Order)
	for _, from := range slices.Concat(g.In(target), ahead.Order) {
		if from == target || ahead.Distance[from] < 0 || rules.Actor() != edit.Nobody && !d.check.IsContact(from) {
			continue
		}
		for _, to := range ends {
			if e, made := try(from, to); made {
				return e, true
			}
		}
	}
	return edit.Edit{}, false
}

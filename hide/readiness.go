package hide

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// Readiness says which of a plan's remaining edits can be carried out next. Edits go by their place in [Plan.Edits].
type Readiness struct {
	// Waiting has an entry for each edit that cannot, or that would make another impossible. The entry lists edits
	// after which it can. That list is empty if none is known.
	Waiting map[int][]int
	// Stuck is set if what was done leaves no order in which to carry out all the rest.
	Stuck bool
}

// mostExplained is the most remaining edits for which [Readiness.Waiting] says what each waits for,
// since that takes time in proportion to the cube of their number.
const mostExplained = 60

// Readiness judges the remaining edits once those at the given places are done, in whatever order.
// g is the network before the plan.
//
// An introduction needs both people to be contacts, and the end of a tie must cut nobody off. A heuristic's plan may
// break those rules by itself; its first remaining edit is then always ready.
func (p *Plan) Readiness(ctx context.Context, g *graph.Graph, done []int) (Readiness, error) {
	c, err := newChecking(g, p, CheckOptions{})
	if err != nil {
		return Readiness{}, err
	}
	j := readinessJudge{state: edit.NewFeasibility(c.subject.Rules)}
	for _, step := range c.subject.Steps {
		j.edits = append(j.edits, step.Edit)
	}
	for _, at := range done {
		if at < 0 || at >= len(j.edits) {
			return Readiness{}, fmt.Errorf("the plan has no edit %d", at+1)
		}
	}

	keepsRules := j.state.AllowsAll(j.edits)
	remaining := j.remaining(done)
	j.state.Assume(j.at(done))
	j.mindsRest = j.state.AllowsAll(j.at(remaining))
	found := Readiness{Waiting: map[int][]int{}, Stuck: keepsRules && !j.mindsRest}
	for i, next := range remaining {
		if err := ctx.Err(); err != nil {
			return Readiness{}, err
		}
		if !keepsRules && i == 0 || j.isReady(done, next) {
			continue
		}
		found.Waiting[next] = []int{}
		if len(remaining) <= mostExplained {
			found.Waiting[next] = j.awaited(done, next)
		}
	}
	return found, nil
}

type readinessJudge struct {
	state *edit.Feasibility
	edits []edit.Edit
	// mindsRest is set if an edit must leave all the others possible.
	mindsRest bool
}

func (j readinessJudge) at(places []int) []edit.Edit {
	edits := make([]edit.Edit, len(places))
	for i, at := range places {
		edits[i] = j.edits[at]
	}
	return edits
}

func (j readinessJudge) remaining(done []int) []int {
	var places []int
	for at := range j.edits {
		if !slices.Contains(done, at) {
			places = append(places, at)
		}
	}
	return places
}

func (j readinessJudge) isReady(done []int, next int) bool {
	var later []edit.Edit
	if j.mindsRest {
		later = j.at(j.remaining(append(slices.Clone(done), next)))
	}
	j.state.Assume(j.at(done))
	return j.state.Allows(j.edits[next], later)
}

// awaited starts from all other additions, since only an addition makes an edit possible. It then drops each that
// is not needed, the latest first.
func (j readinessJudge) awaited(done []int, next int) []int {
	isNoHelp := func(at int) bool { return at == next || !j.edits[at].Adds() }
	needed := slices.DeleteFunc(j.remaining(done), isNoHelp)
	if !j.isReady(slices.Concat(done, needed), next) {
		return []int{}
	}
	for i := len(needed) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(needed), i, i+1)
		if j.isReady(slices.Concat(done, fewer), next) {
			needed = fewer
		}
	}
	return needed
}

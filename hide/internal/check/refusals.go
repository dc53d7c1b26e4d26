package check

import (
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// refuser works out what is left of a plan when people turn some of its additions down.
//
// Whoever carries out the plan goes on with the other steps, but leaves out
//   - an introduction of someone who never became their contact, or a friendship that was to come through one;
//   - the end of a tie that would now cut someone off, or break the floor on strength;
//   - the end of their tie to someone whom they meant to hand over to others, if all of those
//     introductions fell through.
type refuser struct {
	rules *edit.Rules
	steps []Step
	// additions are the places of the steps that can be refused.
	additions []int
	// regardless marks the steps that break the rules in the whole plan too, as a heuristic's may.
	// They depend on no other.
	regardless []bool
}

func newRefuser(rules *edit.Rules, steps []Step) *refuser {
	r := &refuser{rules: rules, steps: steps, regardless: make([]bool, len(steps))}
	state := edit.NewFeasibility(rules)
	for at, step := range steps {
		if step.Adds() {
			r.additions = append(r.additions, at)
		}
		if made := state.Step(step.Edit); !made {
			r.regardless[at] = true
			step.Apply(state.Draft())
		}
	}
	return r
}

// count is a third of the additions, to the nearest whole number, and at least one.
func (r *refuser) count() int { return max((len(r.additions)+1)/3, 1) }

// draw returns the places of the refused steps. Successive draws go round one shuffled list before they shuffle again,
// so that every addition is refused about equally often.
func (r *refuser) draw(seed uint64, draw int) []int {
	total := len(r.additions)
	drawsInRound := (total + r.count() - 1) / r.count()
	order := rng.New(seed, "refusals", draw/drawsInRound).Perm(total)
	refused := make([]int, r.count())
	for i := range refused {
		refused[i] = r.additions[order[(draw%drawsInRound*r.count()+i)%total]]
	}
	return refused
}

// without returns the steps that are still carried out.
func (r *refuser) without(refused []int) []Step {
	state, actor := edit.NewFeasibility(r.rules), r.rules.Actor()
	// These mark the people whom the plan has introduced to someone so far, and those for whom that came about.
	meant, handedOver := map[int32]bool{}, map[int32]bool{}
	var kept []Step
	for at, step := range r.steps {
		isStranded := func(v int32) bool { return meant[v] && !handedOver[v] }
		made := false
		switch {
		case slices.Contains(refused, at):
		case !step.Adds() && step.Touches(actor) && isStranded(step.Other(actor)):
		case r.regardless[at]:
			made = step.Apply(state.Draft())
		default:
			made = state.Step(step.Edit)
		}
		if made {
			kept = append(kept, step)
		}
		if step.Adds() && !step.Touches(actor) {
			for _, v := range []int32{step.From, step.To} {
				meant[v] = true
				handedOver[v] = handedOver[v] || made
			}
		}
	}
	return kept
}

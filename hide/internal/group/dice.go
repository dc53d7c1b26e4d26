package group

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// DICE is the heuristic "Disconnect Internally, Connect Externally" of Waniek et al.
//
// Each round removes so many internal ties, the paper's d, and spends its other edits on ties from members
// to outsiders. All are drawn uniformly at random. A step with nothing left to choose is skipped.
func DICE(ctx context.Context, t *task.Task, rounds task.Rounds, internal int) task.Outcome {
	var outcome task.Outcome
	outcome.NoteNoRound(t, rounds)
	random := t.Random("dice")
	d := &dice{task: t, check: edit.NewFeasibility(t.Rules), inside: insideTies(t)}
	d.members = slices.Sorted(slices.Values(t.Targets))
	d.outside = outsideTies{t.Rules, d.check, random}
	rng.Shuffle(random, d.inside)

	external := rounds.Size - internal
	removed, added := 0, 0
	for round := 1; round <= rounds.Count && ctx.Err() == nil; round++ {
		removals := d.disconnect(internal)
		additions := d.connect(external)
		made := slices.Concat(removals, additions)
		if len(outcome.Edits)+len(made) > t.Budget {
			rounds.Count = round - 1
			outcome.Notef("DICE stopped after %s, because another would pass the budget.",
				words.Count(rounds.Count, "round"))
			break
		}
		if len(made) == 0 {
			break
		}
		for _, e := range made {
			e.Round = round
			outcome.Edits = append(outcome.Edits, e)
		}
		removed += len(removals)
		added += len(additions)
	}

	if skipped := rounds.Count*internal - removed; skipped > 0 {
		outcome.Notef("DICE skipped %s, because no tie inside the group was left to remove.",
			words.Count(skipped, "removal"))
	}
	if skipped := rounds.Count*external - added; skipped > 0 {
		outcome.Notef("DICE skipped %s, because no tie to an outsider was left to add.",
			words.Count(skipped, "addition"))
	}
	if cutOff := outcome.NoteLostPath(t); !cutOff {
		notePartedMembers(t, &outcome)
	}
	return outcome
}

type dice struct {
	task    *task.Task
	check   *edit.Feasibility
	members []int32
	// inside are the removals that are left, in a random order.
	inside  []edit.Edit
	outside outsideTies
}

func (d *dice) disconnect(most int) []edit.Edit {
	var made []edit.Edit
	for len(made) < most && len(d.inside) > 0 {
		removal := d.inside[0]
		d.inside = d.inside[1:]
		// As published, DICE does not ask whom a removal cuts off.
		var done bool
		if d.task.Rules.KeepsConnected() {
			done = d.check.Step(removal)
		} else {
			done = removal.Apply(d.check.Draft())
		}
		if done && !d.check.UndoIfHarmful() {
			made = append(made, removal)
		}
	}
	return made
}

func (d *dice) connect(most int) []edit.Edit {
	var made []edit.Edit
	for len(made) < most {
		addition, found := d.outside.add(d.members, made)
		if !found {
			break
		}
		made = append(made, addition)
	}
	return made
}

// notePartedMembers says so if two members who were tied can now reach each other only through outsiders.
func notePartedMembers(t *task.Task, outcome *task.Outcome) {
	if e, found := outcome.FirstParting(t, (*edit.Feasibility).ReachesThroughAnchors); found {
		outcome.Notef("This plan cuts a member off from part of the group: %q can reach %q only through outsiders. "+
			"Use %s to prevent that.", t.Network.ID(e.From), t.Network.ID(e.To), option.Named("KeepConnected"))
	}
}

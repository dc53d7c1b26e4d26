package person

import (
	"context"

	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Preference says which contacts ROAM takes first.
type Preference float64

// The two preferences, as signs of the number of ties.
const (
	MostTies   Preference = 1
	FewestTies Preference = -1
)

// ROAMSettings choose among the variants of [ROAM].
type ROAMSettings struct {
	Rounds task.Rounds
	// Drop picks the contact whose tie is ended, and Introduce those whom that contact meets first.
	Drop, Introduce Preference
	// Successors takes the latter from the target's successors, and not from the predecessors.
	Successors bool
	// Unseen, if not nil, holds each person's ties that a partial view does not show.
	Unseen []float64
}

// ROAM is the heuristic "Remove One, Add Many" of Waniek et al.
//
// A round of b edits picks one contact, v0, introduces v0 to b−1 other contacts who are not yet tied to v0, and then
// ends the target's tie to v0. The target loses a tie, and reaches v0 through the others instead.
func ROAM(ctx context.Context, t *task.Task, s ROAMSettings) task.Outcome {
	edits, reason := roam(ctx, t, s)
	outcome := task.Outcome{Edits: edits}
	outcome.NoteNoRound(t, s.Rounds)
	if reason != "" {
		done := 0
		if len(edits) > 0 {
			done = edits[len(edits)-1].Round
		}
		outcome.Notef("ROAM stopped after %s, because %s.", words.Count(done, "round"), reason)
	}
	return outcome
}

// roam also gives the reason if it stopped early.
func roam(ctx context.Context, t *task.Task, s ROAMSettings) (edits []edit.Edit, reason string) {
	check := edit.NewFeasibility(t.Rules)
	g, target := check.Network(), t.Target()
	inOrder := func(people []int32, preference Preference) []int32 {
		return t.SortedBy(people, func(v int32) float64 {
			ties := float64(g.Degree(v))
			if s.Unseen != nil {
				ties += s.Unseen[v]
			}
			return float64(preference) * ties
		})
	}
	for round := 1; round <= s.Rounds.Count && ctx.Err() == nil; round++ {
		switch {
		case g.Degree(target) == 1:
			return edits, "another would end the person's last tie"
		case len(g.Out(target)) == 0:
			return edits, "the person has no outgoing tie to end"
		}
		partners := g.In(target)
		if s.Successors {
			partners = g.Out(target)
		}
		partners = inOrder(partners, s.Introduce)
		var made []edit.Edit
		for _, v0 := range inOrder(g.Out(target), s.Drop) {
			made = roamRound(t, check, v0, partners, s.Rounds.Size)
			if made != nil {
				break
			}
		}
		if made == nil {
			return edits, whyNoRound(t)
		}
		if len(edits)+len(made) > t.Budget {
			return edits, "another would pass the budget"
		}
		for _, e := range made {
			e.Round = round
			edits = append(edits, e)
		}
	}
	return edits, ""
}

func whyNoRound(t *task.Task) string {
	const reason = "each tie that is left must stay, or ending it would cut someone off"
	if t.Rules.GuardSeconds() > 0 {
		return reason + " or expose someone who is protected"
	}
	return reason
}

// roamRound makes one round's edits, or none if v0 must be passed over.
func roamRound(t *task.Task, check *edit.Feasibility, v0 int32, partners []int32, size int) []edit.Edit {
	target, draft, directed := t.Target(), check.Draft(), t.Network.Directed()
	if !t.Rules.MayRemove(target, v0) {
		return nil
	}
	before := draft.Edits()
	var made []edit.Edit
	for _, partner := range partners {
		if len(made) == size-1 {
			break
		}
		if !t.Rules.MayAdd(partner, v0) || check.Network().Has(partner, v0) || !check.MayAsk(partner, v0) {
			continue
		}
		introduction := edit.Addition(partner, v0)
		if !directed {
			introduction = introduction.Reversed() // so that it reads "introduce v0 to …"
		}
		introduction.Apply(draft)
		made = append(made, introduction)
	}
	draft.Remove(target, v0)
	if cutsOff := !directed && !check.Reaches(target, v0); cutsOff || !check.Harmless() {
		draft.Rewind(before)
		return nil
	}
	return append(made, edit.Removal(target, v0))
}

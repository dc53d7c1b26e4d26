package hide

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// usualScoringSeconds is the estimated time that the figures of all rounds may take, unless a search leaves less.
const usualScoringSeconds = 30

// measurement gives a goal's figures for a network.
type measurement struct {
	figures func(*graph.Graph) (Figures, error)
	// seconds is the estimated cost of one call.
	seconds float64
}

// plan writes an outcome up as a plan, with the figures before and after it.
func (r *request) plan(ctx context.Context, outcome task.Outcome, m measurement) (*Plan, error) {
	if err := ctx.Err(); err != nil {
		return nil, err // the strategy was cut short
	}
	g := r.task.Original
	plan := &Plan{
		Version: planVersion, Goal: r.goal, Strategy: r.Strategy, Seed: r.Seed, Directed: g.Directed(),
		Edits: []Edit{}, Rounds: []Round{}, Notes: outcome.Notes,
		Shortfall: cmp.Or(r.task.Rules.Contradiction(), outcome.Shortfall),
		Settings:  r.recorded(r.goal, g), Fingerprint: fingerprint(g),
	}
	for _, v := range r.task.Targets {
		plan.Targets = append(plan.Targets, g.ID(v))
	}
	edits := numberRounds(r.done, r.fromTargets(outcome.Edits))
	rounds := 0
	for _, e := range edits {
		plan.Edits = append(plan.Edits, named(g, e))
		rounds = e.Round
	}

	scored := min(rounds, r.ScoredRounds)
	if r.ScoredRounds <= 0 {
		affordable := cmp.Or(outcome.ScoringSeconds, usualScoringSeconds) / m.seconds
		scored = int(min(float64(rounds), max(affordable, 1)))
		if scored < rounds {
			plan.Notes = append(plan.Notes,
				fmt.Sprintf("Scoring is slow at this size, so figures are given for %d of the %d rounds.", scored, rounds))
		}
	}
	if err := r.score(plan, edits, scored, m); err != nil {
		return nil, err
	}
	return plan, nil
}

// fromTargets respells undirected edits so that a target comes first, as a step is read aloud.
func (r *request) fromTargets(edits []edit.Edit) []edit.Edit {
	edits = slices.Clone(edits)
	isTarget := func(v int32) bool { return slices.Contains(r.task.Targets, v) }
	for i, e := range edits {
		if !r.task.Network.Directed() && isTarget(e.To) && !isTarget(e.From) {
			edits[i] = e.Reversed()
		}
	}
	return edits
}

// numberRounds joins lists of edits, and numbers their rounds from 1. No round spans two lists.
func numberRounds(lists ...[]edit.Edit) []edit.Edit {
	var numbered []edit.Edit
	round := 0
	for _, edits := range lists {
		for i, e := range edits {
			if i == 0 || e.Round == 0 || e.Round != edits[i-1].Round {
				round++
			}
			e.Round = round
			numbered = append(numbered, e)
		}
	}
	return numbered
}

// score fills in the figures at the start and after so many rounds, evenly spaced up to the last.
func (r *request) score(plan *Plan, edits []edit.Edit, scored int, m measurement) error {
	meter := r.task.Meter("scoring", scored+1)
	before, err := m.figures(r.task.Original)
	if err != nil {
		return err
	}
	plan.Before, plan.After = before, before
	draft := graph.NewDraft(r.task.Original)
	for i, e := range edits {
		e.Apply(draft)
		rounds := edits[len(edits)-1].Round
		endsRound := i+1 == len(edits) || edits[i+1].Round != e.Round
		isDue := e.Round*scored/rounds > (e.Round-1)*scored/rounds
		if !endsRound || !isDue {
			continue
		}
		meter.Add(1)
		plan.After, err = m.figures(draft.View())
		if err != nil {
			return err
		}
		plan.Rounds = append(plan.Rounds, Round{Round: e.Round, Edits: i + 1, Figures: plan.After})
	}
	meter.Finish()
	return nil
}

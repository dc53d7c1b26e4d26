package hide

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
)

// usualScoringSeconds is the estimated time that the figures of all rounds may take, unless a search leaves less.
const usualScoringSeconds = 30

// measurement gives a goal's figures for a network.
type measurement struct {
	figures func(*graph.Graph) (Figures, error)
	// figuresAt, if not nil, takes its place for a goal that measures the start and the end with more care.
	figuresAt func(*graph.Graph, moment) (Figures, error)
	// seconds is the estimated cost of one call.
	seconds float64
}

// moment says how far a plan has been carried out.
type moment int

const (
	atStart moment = iota
	midway
	atEnd
)

func (m measurement) take(g *graph.Graph, at moment) (Figures, error) {
	if m.figuresAt != nil {
		return m.figuresAt(g, at)
	}
	return m.figures(g)
}

// plan writes an outcome up as a plan, with the figures before and after it.
func (r *request) plan(ctx context.Context, outcome task.Outcome, m measurement) (*Plan, error) {
	if err := ctx.Err(); err != nil {
		return nil, err // the strategy was cut short
	}
	g := r.task.Original
	plan := &Plan{
		Version: planVersion, Goal: r.goal, Strategy: r.Strategy, Seed: r.Seed, Directed: g.Directed(),
		Edits: []Edit{}, Rounds: []Round{}, Done: len(r.done), EditsNeeded: outcome.EditsNeeded,
		Settings: r.recorded(r.goal, g), Lists: r.lists(g), Fingerprint: fingerprint(g),
	}
	for _, note := range outcome.Notes {
		plan.Notes = append(plan.Notes, r.word(note))
	}
	for _, v := range r.task.Targets {
		plan.Targets = append(plan.Targets, g.ID(v))
	}
	edits := numberRounds(r.done, r.fromTargets(outcome.Edits))
	rounds := 0
	for i, e := range edits {
		written := named(g, e)
		if i < len(r.Done) {
			written.Weight = cmp.Or(r.Done[i].Weight, written.Weight)
			written.Was = cmp.Or(r.Done[i].Was, written.Was)
		}
		plan.Edits = append(plan.Edits, written)
		rounds = e.Round
	}
	if r.Weighted {
		m = r.inBothReadings(m)
	}

	scored := min(rounds, r.ScoredRounds)
	if r.ScoredRounds <= 0 {
		affordable := cmp.Or(outcome.ScoringSeconds, usualScoringSeconds) / m.seconds
		scored = int(min(float64(rounds), max(affordable, 1)))
		if scored < rounds {
			plan.Notes = append(plan.Notes,
				fmt.Sprintf("Scoring is slow at this size, so figures are given for %d of the %d rounds.", scored,
					rounds))
		}
	}
	after, err := r.score(plan, scored, m)
	if err != nil {
		return nil, err
	}
	if err := r.reviewOthers(ctx, plan, after, &outcome); err != nil {
		return nil, err
	}
	r.checkStrength(after, &outcome)
	plan.Shortfall = r.task.Rules.Contradiction()
	if plan.Shortfall == "" && outcome.Shortfall != nil {
		plan.Shortfall = r.word(*outcome.Shortfall)
	}
	return plan, nil
}

// inBothReadings adds the targets' strength, and the figures without weights.
func (r *request) inBothReadings(m measurement) measurement {
	return measurement{seconds: 2 * m.seconds, figuresAt: func(g *graph.Graph, at moment) (Figures, error) {
		f, err := m.take(g, at)
		if err != nil {
			return f, err
		}
		plain, err := m.take(g.Unweighted(), at)
		f.Plain = &plain
		f.Strength = new(0.0)
		for _, v := range r.task.Targets {
			*f.Strength += g.Strength(v)
		}
		return f, err
	}}
}

// checkStrength finds a floor that edits had broken before the plan was made. No strategy breaks one.
func (r *request) checkStrength(after *graph.Graph, outcome *task.Outcome) {
	const rounding = 1 + 1e-9
	keep := valueOr(r.KeepStrength, 0)
	for _, v := range r.task.Targets {
		if had := r.task.Original.Strength(v); after.Strength(v)*rounding < keep*had {
			outcome.FallShortf("The steps that were already done leave %q with %.0f%% of their strength, below %s.",
				after.ID(v), 100*after.Strength(v)/had, option.Named("KeepStrength"))
		}
	}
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

// score fills in the figures at the start, where the edits that were done end, and after so many rounds,
// evenly spaced up to the last. It returns the network after the plan.
func (r *request) score(plan *Plan, scored int, m measurement) (*graph.Graph, error) {
	meter := r.task.Meter("scoring", scored+1)
	before, err := m.take(r.task.Original, atStart)
	if err != nil {
		return nil, err
	}
	plan.Before, plan.After = before, before
	draft, edits := graph.NewDraft(r.task.Original), plan.Edits
	for i, e := range edits {
		if _, err := e.carryOut(draft, false); err != nil {
			return nil, e.failure(i, err)
		}
		rounds := edits[len(edits)-1].Round
		endsRound := i+1 == len(edits) || edits[i+1].Round != e.Round
		isDue := e.Round*scored/rounds > (e.Round-1)*scored/rounds || i+1 == plan.Done
		if !endsRound || !isDue {
			continue
		}
		meter.Add(1)
		at := midway
		if i+1 == len(edits) {
			at = atEnd
		}
		plan.After, err = m.take(draft.View(), at)
		if err != nil {
			return nil, err
		}
		plan.Rounds = append(plan.Rounds, Round{Round: e.Round, Edits: i + 1, Figures: plan.After})
	}
	meter.Finish()
	return draft.View(), nil
}

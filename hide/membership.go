package hide

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/membership"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

const (
	// leastChance is the mean chance below which a plan for a membership falls short.
	leastChance = 0.5
	// A chance further than unsettledChance from 0 and from 1 is worth a warning if the detector is not random.
	unsettledChance = 0.05
)

// Membership plans the edits at one person that most surely take them out of their community, under the detectors
// of opts.Against. It spends the budget only while that buys certainty. Nobody loses a path that they had.
//
// A run of a detector leaves the person hidden if, with them left out of both, their old community A and new one B
// have 2|A ∩ B|/(|A| + |B|) ≤ τ, or if they are alone. That depends on the seed and on the order of people,
// so the plan's figures give its chance, from runs that the search never saw.
// The plan falls short if the mean chance is below one half, in either reading of a weighted network.
func Membership(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	person := []int32{target}
	r, err := newRequest(ctx, MembershipGoal, g, person, opts, edit.Constraints{Anchors: person})
	if err != nil {
		return nil, err
	}
	settings := membership.Settings{Against: r.Against, Resolution: r.Resolution, Tau: *r.Tau, Resumes: r.resumes()}
	outcome, err := membership.Search(ctx, r.task, settings)
	if err != nil {
		return nil, err
	}
	gauge := newChanceGauge(ctx, r, outcome.Edits)
	outcome.ScoringSeconds = chanceRoundsSeconds
	plan, err := r.plan(ctx, outcome, measurement{figures: gauge.figures, seconds: gauge.roundSeconds()})
	if err != nil {
		return nil, err
	}
	r.qualifyChance(plan)
	return plan, nil
}

// qualifyChance adds the shortfall and the notes that a plan's final figures call for.
func (r *request) qualifyChance(plan *Plan) {
	worst, reading := plan.After, ""
	if plain := plan.After.Plain; plain != nil {
		reading = " by weight"
		if *plain.MeanChance < *worst.MeanChance {
			worst, reading = *plain, " without weights"
		}
	}
	var remarks task.Outcome
	switch {
	case *worst.MeanChance < leastChance:
		remarks.FallShortf("No plan was found that is likely to take %q out of their community: "+
			"the chance%s is %.0f%%, below one half. Raise %s, %s or %s.",
			plan.Targets[0], reading, math.Floor(100**worst.MeanChance),
			option.Named("Budget"), option.Named("Effort"), option.Named("Tau"))
	case !*worst.Hidden:
		remarks.Notef("Most runs leave %q hidden, but not those with this seed on the file as it is.", plan.Targets[0])
	}
	var rough, tied []community.Detector
	for _, d := range r.Against {
		chance := plan.After.Chance[d]
		if plan.After.ChanceRuns[d] < soundChanceRuns {
			rough = append(rough, d)
		}
		if !d.Random() && chance > unsettledChance && chance < 1-unsettledChance {
			tied = append(tied, d)
		}
	}
	if rough != nil {
		remarks.Notef("The chance under %s is rough, since it rests on few runs.", words.List(rough))
	}
	if tied != nil {
		remarks.Notef("Under %s the outcome turns on a choice among equals. Another tool may always choose one way, "+
			"so its share of runs may lie far from this chance.", words.List(tied))
	}
	for _, note := range remarks.Notes {
		plan.Notes = append(plan.Notes, r.word(note))
	}
	if plan.Shortfall == "" && remarks.Shortfall != nil {
		plan.Shortfall = r.word(*remarks.Shortfall)
	}
}

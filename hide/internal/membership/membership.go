// Package membership plans the edits at one person that most surely take them out of their community.
//
// A detector's answer depends on its seed and on the order of people, so one edit can often tip a single run and no
// other. The search therefore works on the chance: the share of runs, on shuffled people, in which the person's
// community is unlike the one that an independent run finds in the original network.
//
//  1. Two chains anneal. A [panel] of runs scores each set of edits, and is drawn anew at each stage, so that
//     no set lasts by luck. The set that ends each stage is a finalist.
//  2. The finalists race by successive halving (Karnin, Koren and Somekh 2013): each heat has fewer of them,
//     and a larger fresh panel.
//  3. The winner loses the edits that buy no certainty, and the rest are ordered by what they buy.
//
// Beside the chance, the score has two margins against analysts whom it does not run: a low similarity, and a low
// overlap of the person's old and new surroundings. Each edit costs a little, so the budget is spent only while it
// raises the chance or a margin.
// The plan's figures come from runs that none of this has seen.
//
// The first chain sets out from what is left of an earlier plan, and is cooler. Those steps also run in the last heat.
// If they are most of that plan, both chains set out from them, and the search is short.
package membership

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Settings are those of a plan for a membership, with every default filled in.
type Settings struct {
	Against    []community.Detector
	Resolution float64
	// Tau is the highest similarity that counts as hidden.
	Tau float64
	// Resumes says that the task's Start is most of an earlier plan.
	Resumes bool
}

// The search's budget of work. All times are estimated seconds, at an effort of 1.
const (
	// A chain has the time of runsInChain runs of each detector, within these bounds.
	runsInChain, leastSeconds, mostSeconds = 150, 0.5, 5
	// In a large network it still gets leastRuns of the quickest detector, as far as longestSeconds pay for them.
	leastRuns, longestSeconds = 60, 60
	// A chain's time would pay for wholeScores scores by its whole panel. Most sets are dropped long before that.
	wholeScores = 250
	// A chain has up to mostStages, if each then has the time of runsInStage runs of the quickest detector.
	mostStages, runsInStage = 10, 12
	// hot and cold are temperatures, in shares of runs.
	hot, cold = 0.06, 0.005
	// A search that resumes an earlier one gets resumedWork of the time. resumedHot is the cooler first temperature.
	resumedWork, resumedHot = 0.3, 0.02
	// heatShare is the time for each heat of the finals, as a share of a chain's.
	heatShare = 0.4
	// heatDivisor is by how much a heat thins the field.
	heatDivisor = 3
)

// search is one call of [Search].
type search struct {
	Settings
	ctx  context.Context
	task *task.Task
	// analysts are the detectors in each reading, the quickest first.
	analysts []*analystModel
	// surroundings are the person's in each reading of the original network.
	surroundings [][]float64
	// work is the time of one chain, which its stages share.
	work   float64
	stages int
}

// Search returns the edits with the highest mean chance that it finds, over the detectors and the readings.
func Search(ctx context.Context, t *task.Task, settings Settings) (task.Outcome, error) {
	if t.Budget == 0 {
		return task.Outcome{}, nil
	}
	s := &search{Settings: settings, ctx: ctx, task: t}
	if err := s.survey(); err != nil {
		return task.Outcome{}, err
	}
	once := 0.0
	for _, a := range s.analysts {
		// One slow detector among several is left to the finals, and does not stretch the search.
		once += min(a.quickSeconds, slowestInChain*s.analysts[0].quickSeconds)
	}
	quickest := s.analysts[0].quickSeconds
	usual := min(max(runsInChain*once, leastSeconds), mostSeconds)
	s.work = t.Work(1, max(usual, leastRuns*quickest), longestSeconds)
	if s.Resumes {
		s.work = float64(resumedWork * s.work)
	}
	s.stages = int(min(max(s.work/(runsInStage*quickest), 1), mostStages))

	meter := t.Meter("search", anneal.Chains*s.stages+1)
	defer meter.Finish()
	found := anneal.RunChains(ctx, t, func(c *anneal.Chain, number int) [][]edit.Edit {
		return s.anneal(c, number, meter)
	})
	if err := ctx.Err(); err != nil {
		return task.Outcome{}, err
	}
	winner, err := s.race(slices.Concat(found...))
	return task.Outcome{Edits: winner}, err
}

// slowestInChain is the most that a detector counts for in the length of a chain, in runs of the quickest.
const slowestInChain = 20

// anneal returns the set that ended each stage.
func (s *search) anneal(c *anneal.Chain, number int, meter *parallel.Meter) [][]edit.Edit {
	var finalists [][]edit.Edit
	panel := s.newPanel(s.work/wholeScores, s.task.ThreadsForEach(anneal.Chains))
	moves := newMover(s.task, s.analysts[0].partition)
	firstTemperature := hot
	if number == 0 && len(s.task.Start) > 0 {
		firstTemperature = resumedHot
	}
	if number == 0 || s.Resumes {
		c.Current.Edits = slices.Clone(s.task.Start)
	}
	c.Cool(anneal.Objective{Proposer: moves, Scorer: panel}, anneal.Schedule{
		Work: s.work, Stages: s.stages, Hot: firstTemperature, Cold: cold, Meter: meter,
		BeforeStage: func(stage int) {
			finalists = append(finalists, c.Snapshot().Edits)
			c.Trial.Charge(panel.draw(rng.Derive(s.task.Seed, "membership stage", number, stage)))
			moves.follow(rng.Pick(c.Random, s.analysts).partition)
		},
	})
	return append(finalists, c.Snapshot().Edits)
}

// race returns the best of the finalists, trimmed and in order.
func (s *search) race(finalists [][]edit.Edit) ([]edit.Edit, error) {
	const lastField = 3
	field, heat := distinctSets(finalists), 0
	for ; len(field) > lastField; heat++ {
		if err := s.runHeat(field, heat); err != nil {
			return nil, err
		}
		field = field[:max(len(field)/heatDivisor, lastField)]
	}

	// Trimming scores one set for each edit.
	chain := anneal.SpareChain(s.ctx, s.task)
	panel := s.newPanel(heatShare*s.work/float64(len(field[0])+1), s.task.Threads)
	panel.draw(rng.Derive(s.task.Seed, "membership trim"))
	chain.Jump(panel, field[0])
	field = append(field, chain.Trim(panel).Edits)
	if len(s.task.Start) > 0 {
		field = append(field, s.task.Start)
	}
	field = distinctSets(field)
	if err := s.runHeat(field, heat); err != nil {
		return nil, err
	}
	return s.order(chain, field[0]), nil
}

// order puts first the steps that keep the most for someone who stops early.
func (s *search) order(chain *anneal.Chain, edits []edit.Edit) []edit.Edit {
	evaluations := (len(edits)*len(edits) + 1) / 2 // the narrowest search for an order
	seconds := heatShare * s.work / float64(max(evaluations, 1))
	if seconds < s.analysts[0].quickSeconds {
		evaluations = 0
	}
	panel := s.newPanel(seconds, s.task.Threads)
	panel.draw(rng.Derive(s.task.Seed, "membership order"))
	return chain.SequenceForEarlyGain(edits, func(t *anneal.Trial) float64 {
		return panel.Score(t, anneal.Unacceptable)
	}, evaluations)
}

// runHeat sorts the field, the best first, by one fresh panel.
func (s *search) runHeat(field [][]edit.Edit, heat int) error {
	if len(field) == 1 {
		return nil
	}
	solutions := make([]anneal.Solution, len(field))
	err := parallel.For(s.ctx, s.task.Threads, anneal.Chains, func(_, lane int) error {
		trial := anneal.NewTrial(s.task.Rules)
		panel := s.newPanel(heatShare*s.work/float64(len(field)), s.task.ThreadsForEach(anneal.Chains))
		panel.draw(rng.Derive(s.task.Seed, "membership heat", heat))
		for at := lane; at < len(field); at += anneal.Chains {
			solutions[at] = anneal.Solution{Edits: field[at], Value: anneal.Unacceptable}
			if feasible := trial.Load(field[at]); feasible {
				solutions[at].Value = panel.Score(trial, anneal.Unacceptable) + panel.bonusAsGiven(trial)
			}
		}
		return nil
	})
	slices.SortStableFunc(solutions, anneal.Compare)
	for at, solution := range solutions {
		field[at] = solution.Edits
	}
	return err
}

// distinctSets drops each set that has the same edits as an earlier one.
func distinctSets(sets [][]edit.Edit) [][]edit.Edit {
	var kept [][]edit.Edit
	for _, set := range sets {
		isSame := func(other []edit.Edit) bool {
			isNew := func(e edit.Edit) bool { return !slices.Contains(other, e) }
			return len(other) == len(set) && !slices.ContainsFunc(set, isNew)
		}
		if !slices.ContainsFunc(kept, isSame) {
			kept = append(kept, set)
		}
	}
	return kept
}

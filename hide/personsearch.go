package hide

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/words"
)

// personSearch raises obscurity, with a penalty for falling below the floors on influence.
// Its chains hand in the best plans of each stage, and the best of those that passes on fresh worlds wins.
type personSearch struct {
	*planner
	floors []floor
	around *surroundings
	// samples is the number of sources that chains estimate from, or 0.
	samples int
}

type finalist struct {
	moves []move
	merit merit
	// byRule marks a plan that no search chose.
	byRule bool
}

// personChain is the objective of one chain.
type personChain struct {
	personMoves
	ranker  *ranker
	gauge   *gauge
	penalty float64
	// best is this stage's best plan that seems to keep the floors.
	best finalist
}

func (c *personChain) score(needed float64) float64 {
	m, value := c.ranker.rate(c.view)
	if c.spent += c.ranker.seconds; value < needed {
		return value
	}
	shortfall := c.gauge.shortfall((value - needed) / c.penalty)
	if shortfall == 0 && (c.best.moves == nil || m.compare(c.best.merit) > 0) {
		c.best = finalist{moves: slices.Clone(c.trial), merit: m}
	}
	return value - float64(c.penalty*shortfall)
}

func (p *planner) searchPerson() ([]move, error) {
	floors, err := p.setFloors()
	if err != nil {
		return nil, err
	}
	s := &personSearch{planner: p, floors: floors, around: p.survey(p.targets[0]), samples: p.searchSamples()}
	judge := p.newRanker(p.targets[0], p.Measures, p.Samples)
	judge.opts.Threads = p.Threads
	if judge.rate(p.g); judge.err != nil {
		return nil, judge.err
	}
	starts := s.plansByRule(judge.seconds)
	finalists := slices.Clone(starts)
	const stages = 40
	meter := parallel.NewMeter(p.Progress, "search", chains*stages)
	each := measureSeconds(p.g, p.Measures, s.samples)
	checking := min(6e-4*float64(p.g.TieCount()), 1.5) // the final checks take their time from the search
	work := p.workFor(4000*float64(p.budget), 2*each+5e-6, 4.5-checking+min(3000*max(each-4e-3, 0), 13.5))
	p.scoringSeconds = 15
	if work > 40*each || work < 1 {
		finalists = slices.Concat(append(runChains(p, func(c *chain, number int) []finalist { return s.anneal(c, number, starts, work, stages, meter) }), finalists)...)
	} else {
		p.note("The network is too large to search at this effort, so the plan is the best of %d made by rule.", len(starts))
	}
	moves := s.choose(finalists, judge)
	meter.Finish()
	return moves, nil
}

// searchSamples returns how many sources a search can afford for each evaluation, or 0 for all.
func (p *planner) searchSamples() int {
	const affordable = 6e-3
	if measureSeconds(p.g, p.Measures, 0) < 2*affordable {
		return p.Samples
	}
	samples := 64
	for samples < cmp.Or(p.Samples, p.g.Len()) && measureSeconds(p.g, p.Measures, samples+64) < affordable {
		samples += 64
	}
	return samples
}

// plansByRule starts with no edits, and then ROAM's plan if it can be carried out.
func (s *personSearch) plansByRule(secondsEach float64) []finalist {
	perRound := cmp.Or(s.PerRound, roamPerRound)
	roam, _ := s.roam(perRound, cmp.Or(s.Rounds, s.budget/perRound), cmp.Or(s.Variant, roamVariants[0]), s.Partners)
	plans := slices.Concat([][]move{{}, s.canonical(roam)}, s.openings(s.around))
	// Where a whole plan costs too much influence, a part of it may not.
	for _, plan := range plans[1:] {
		if len(plan) > 3 && secondsEach < 1 {
			plans = append(plans, plan[:len(plan)/2])
		}
	}
	check := newSketch(s.rules)
	var finalists []finalist
	for _, moves := range plans {
		if check.load(moves) {
			finalists = append(finalists, finalist{moves: moves, byRule: true})
		}
	}
	return finalists
}

func (s *personSearch) anneal(base *chain, number int, starts []finalist, work float64, stages int, meter *parallel.Meter) (finalists []finalist) {
	c := &personChain{personMoves: personMoves{base, s.around}, ranker: s.newRanker(s.targets[0], s.Measures, s.samples), penalty: 3}
	c.gauge = newGauge(base, s.floors)
	calibration := work / float64(stages) * 0.15
	c.gauge.calibrate(calibration)
	// One chain starts from nothing, unless it could take too few steps, and the other from the best plan made by rule.
	if number > 0 || work < 300*float64(s.budget)*c.ranker.seconds {
		var tried []attempt
		for _, start := range starts {
			c.jump(c, start.moves)
			tried = append(tried, attempt{start.moves, c.value})
		}
		c.current = slices.Clone(bestOf(tried).moves)
	}
	retreat := []float64{1, 1.5, 2, 3, 4, 7}
	keepBest := func() {
		if c.best.moves != nil {
			finalists, c.best = append(finalists, c.best), finalist{}
		}
	}
	// With few steps to take, there is no time to wander.
	hot := 0.5 / float64(max(s.budget, 1)) * min(work/c.ranker.seconds/float64(2000*max(s.budget, 1)), 1)
	c.cool(c, work, hot, hot/15, stages, meter, func(stage int) {
		keepBest()
		if c.gauge.shortfall(1) > 0.002 {
			c.penalty = min(c.penalty*1.4, 100)
		} else {
			c.penalty = max(c.penalty/1.2, 1)
		}
		c.ranker.opts.Seed = c.random.Uint64()
		c.gauge.calibrate(calibration)
		// The last stages back away from the floors, so that some finalist passes the final check with little to spare.
		if c.gauge.caution = 0.5; stages-stage <= len(retreat) {
			c.gauge.caution, c.penalty = retreat[len(retreat)-(stages-stage)], min(c.penalty*1.5, 100)
		}
	})
	keepBest()
	// Each finalist that fails the final check costs time, and early ones were judged by a rougher gauge.
	c.gauge.caution = -1
	finalists = slices.DeleteFunc(finalists, func(f finalist) bool { return c.load(f.moves) && c.gauge.shortfall(0) > 0 })
	return append(finalists, finalist{moves: c.current})
}

// choose returns the best finalist that keeps the floors, trimmed and in order, or else the one that comes nearest.
func (s *personSearch) choose(finalists []finalist, judge *ranker) []move {
	c := s.newChain(chains)
	checker := newChecker(c, s.floors)
	rate := func() merit { m, _ := judge.rate(c.view); return m }
	affordable := max(int(8/(judge.seconds+4e-6*float64(s.g.TieCount()))), 4)
	slices.SortStableFunc(finalists, func(a, b finalist) int { return b.merit.compare(a.merit) })
	searched := 0
	finalists = slices.DeleteFunc(finalists, func(f finalist) bool {
		if !f.byRule {
			searched++
		}
		return !f.byRule && searched > affordable
	})
	for i, f := range finalists {
		c.load(f.moves)
		finalists[i].merit = rate()
	}
	slices.SortStableFunc(finalists, func(a, b finalist) int { return cmp.Or(b.merit.compare(a.merit), len(a.moves)-len(b.moves)) })
	// Choosing by the reported worlds alone would favour a plan that is lucky in them.
	at := slices.IndexFunc(finalists, func(f finalist) bool {
		return s.ctx.Err() == nil && c.load(f.moves) && (f.byRule && checker.passes(reportedSet) || !f.byRule && checker.mightPass() && checker.passes(secondSet, reportedSet))
	})
	if at < 0 {
		return s.nearestMiss(c, finalists)
	}
	best := finalists[at]
	if 2*len(best.moves) > affordable {
		return c.sequence(best.moves)
	}
	for i := len(best.moves) - 1; i >= 0 && s.ctx.Err() == nil; i-- {
		if fewer := slices.Delete(slices.Clone(best.moves), i, i+1); c.load(fewer) && checker.mightPass() {
			if m := rate(); m.compare(best.merit) >= 0 && checker.passes(secondSet, reportedSet) {
				best, i = finalist{moves: fewer, merit: m}, len(fewer)
			}
		}
	}
	return c.byImportance(best.moves, func() float64 { _, smooth := judge.rate(c.view); return smooth })
}

func (s *personSearch) nearestMiss(c *chain, finalists []finalist) []move {
	best, bestSlack := finalists[0], math.Inf(-1)
	for _, f := range finalists {
		c.load(f.moves)
		if slack := s.slack(c.view, reportedSet, s.floors...); slack > bestSlack {
			best, bestSlack = f, slack
		}
	}
	if bestSlack < 0 {
		var asked []string
		for _, f := range s.floors {
			if c.load(best.moves); s.slack(c.view, reportedSet, f) < 0 {
				asked = append(asked, fmt.Sprintf("%.4g%% of the influence under %s (--keep-%[2]s)", 100*f.keep, f.model))
			}
		}
		s.fallShort("No plan was found that keeps %s. This one comes nearest; lower the floor or raise the budget.", words.List(asked))
	}
	return c.sequence(best.moves)
}

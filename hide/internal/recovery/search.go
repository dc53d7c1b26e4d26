package recovery

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Search finds few additions that meet the requirement.
//
// Each chain adds greedily until the requirement is met on a few random worlds, and then anneals for a smaller set.
// Few worlds misjudge influence, but they misjudge similar networks alike. So the requirement is first shifted by
// their error. A plan that still fails on the reported worlds is topped up on new ones, with a growing margin.
func Search(ctx context.Context, t *task.Task, s Settings) (task.Outcome, error) {
	p, err := newProblem(ctx, t, s)
	if err != nil {
		return task.Outcome{}, err
	}
	return p.outcome(p.search()), nil
}

func (p *problem) search() []edit.Edit {
	const (
		evaluations, mostSeconds = 6000, 3
		// An impossible requirement would draw in every addition there is.
		mostIfImpossible = 12
		mostTopUps       = 8
	)
	t := p.task
	meter := t.Meter("search", 1)
	defer meter.Finish()
	if p.isMetIn(t.Network) {
		return nil
	}
	most := t.Budget
	if p.impossible {
		most = min(most, mostIfImpossible)
	}
	p.calibrate(t.Network, 0)
	found := p.solve(nil, most, t.Work(evaluations, p.seconds, mostSeconds))
	for topUp := 1; topUp <= mostTopUps && found.Value >= anneal.Met && len(found.Edits) < most; topUp++ {
		g := edit.Applied(t.Network, found.Edits)
		if p.isMetIn(g) {
			break
		}
		for _, r := range p.requirements {
			r.searched.worlds.Seed = rng.Derive(t.Seed, "recovery", topUp)
		}
		p.calibrate(g, float64(topUp))
		found = p.solve(found.Edits, most, 0)
	}
	return edit.NewFeasibility(t.Rules).Sequence(found.Edits)
}

func (p *problem) calibrate(g *graph.Graph, margin float64) {
	for _, r := range p.requirements {
		r.calibrate(g, margin)
	}
}

// calibrate shifts the searched requirement by how the searched worlds misjudge g beside many more,
// and raises it by a margin of so many standard errors.
func (r *requirement) calibrate(g *graph.Graph, margin float64) {
	finer := r.reported
	finer.worlds.Seed = rng.Derive(r.searched.worlds.Seed, "finer")
	rough, fine := r.searched.measure(g), finer.measure(g)
	if rough.Runs == 0 {
		return // the influence is exact
	}
	if r.reported.total > 0 {
		r.searched.total = r.reported.total + rough.Mean - fine.Mean + float64(margin*fine.CI95/2)
	}
	r.searched.each = slices.Clone(r.reported.each)
	r.searched.leeway = 0
	for v, need := range r.reported.each {
		if need > 0 {
			allowance := float64((reportedLeeway - margin) * standardError(need, fine.Runs))
			r.searched.each[v] = min(max(need+rough.Each[v]-fine.Each[v]-allowance, 0), 1)
		}
	}
}

// solve returns the fewest additions found, of at most so many, that meet the searched requirement.
// With no work for annealing, it only adds greedily.
func (p *problem) solve(start []edit.Edit, most int, work float64) anneal.Solution {
	const (
		// Where adding greedily fails, annealing may use so many more edits.
		spareEdits = 6
		// The temperature is this share of what each edit achieves.
		temperatureShare = 0.1
	)
	return anneal.Best(anneal.RunChains(p.ctx, p.task, func(c *anneal.Chain, _ int) anneal.Solution {
		o := p.objective()
		c.Jump(o, start)
		deficit := -c.Current.Value
		p.addGreedily(c, o, most)
		if work == 0 || p.impossible {
			return c.Trim(o)
		}
		if c.Current.Value < anneal.Met {
			c.Proposal.Budget = min(most, len(c.Current.Edits)+spareEdits)
		}
		return c.Fewest(o, c.Current.Edits, work, temperatureShare*deficit/float64(max(len(c.Current.Edits), 1)))
	}))
}

// addGreedily adds the best of some proposals, again and again, until the requirement is met or nothing helps.
func (p *problem) addGreedily(c *anneal.Chain, o anneal.Objective, most int) {
	const (
		// A threshold may need several ties before any shows, so this many additions in a row may gain nothing.
		patience = 6
		// Each step compares as many proposals as take secondsPerStep, within these bounds.
		secondsPerStep, fewestCompared, mostCompared = 0.15, 24, 400
		mostSeconds                                  = 20
	)
	compared := int(min(max(secondsPerStep*p.task.Effort/p.seconds, fewestCompared), mostCompared))
	limit := c.Trial.Spent() + float64(mostSeconds*max(p.task.Effort, 1))
	for idle := 0; idle < patience && c.Trial.Spent() < limit && p.ctx.Err() == nil; {
		if c.Current.Value >= anneal.Met || len(c.Current.Edits) >= most {
			return
		}
		best := bestAddition(c, o, compared)
		idle++
		if best.Value > c.Current.Value+rounding {
			idle = 0
		}
		if best.Value >= c.Current.Value {
			c.Jump(o, best.Edits)
		}
	}
}

// bestAddition returns the current set with the best of about so many proposed additions.
func bestAddition(c *anneal.Chain, o anneal.Objective, compared int) anneal.Solution {
	const triesForEach = 8
	proposal := c.Proposal
	proposal.Reset(c.Current.Edits)
	for try := 0; len(proposal.Offered()) < compared && try < triesForEach*compared; try++ {
		o.Propose(proposal, edit.Nobody)
		if len(proposal.Rules.AllowedAdditions()) > 0 {
			proposal.OfferAllowed()
		}
	}
	best := anneal.Solution{Value: anneal.Unacceptable}
	for _, addition := range proposal.Offered() {
		edits := append(slices.Clone(c.Current.Edits), addition)
		if feasible := c.Trial.Load(edits); !feasible {
			continue
		}
		if value := o.Score(c.Trial, anneal.Unattainable); value > best.Value {
			best = anneal.Solution{Edits: edits, Value: value}
		}
	}
	return best
}

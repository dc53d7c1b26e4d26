// Package recovery plans the fewest additions that give a person a required influence, in all or on each person:
// the paper's problems of global and individual recovery. Both are NP-hard. [Search] is quick, and [Exact] is proven.
package recovery

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/propose"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// Settings are those of a recovery, with every default filled in. All the requirements that are set must be met.
type Settings struct {
	Model influence.Model
	// Worlds are the random worlds of the plan's figures.
	Worlds influence.Options
	// Total is the least influence in all, and Each the least on some people.
	Total float64
	Each  map[int32]float64
	// AsBefore asks for the total in the task's original network, and EachAsBefore for the influence on everyone there.
	AsBefore, EachAsBefore bool
}

// reportedLeeway is how many standard errors the estimated influence on one person may fall short by.
const reportedLeeway = 2

// problem is one recovery as it is solved.
type problem struct {
	ctx    context.Context
	task   *task.Task
	circle *propose.Circle
	// requirements has one for each reading of the network. All must be met.
	requirements []*requirement
	// seconds is the estimated cost of one measurement on the searched worlds.
	seconds float64
	// impossible is set if more influence is asked for than there are people.
	impossible bool
}

func newProblem(ctx context.Context, t *task.Task, s Settings) (*problem, error) {
	p := &problem{ctx: ctx, task: t, circle: propose.NewCircle(t)}
	for _, reading := range analyst.Readings(t.Network) {
		if err := p.require(s, reading); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *problem) require(s Settings, reading analyst.Reading) error {
	const (
		secondsPerMeasurement    = 3e-3
		fewestBlocks, mostBlocks = 2, 64
	)
	t := p.task
	reported, err := requiredBy(p.ctx, t, s)
	if err != nil {
		return err
	}
	reported.reading = reading
	before, err := analyst.Influence(p.ctx, reading.Of(t.Original), t.Target(), s.Model, reported.worlds)
	if err != nil {
		return err
	}
	if s.AsBefore {
		reported.total = max(reported.total, before.Mean)
	}
	if s.EachAsBefore {
		for v, had := range before.Each {
			reported.each[v] = max(reported.each[v], had)
		}
	}

	g, searched := reading.Of(t.Network), reported
	blocks := int(min(max(secondsPerMeasurement/cost.AnySpreadBlock(g), fewestBlocks), mostBlocks))
	searched.worlds.Seed = rng.Derive(t.Seed, "recovery")
	searched.worlds.Runs = spread.BlockSize * blocks
	searched.worlds.Threads = 1
	p.requirements = append(p.requirements, &requirement{reported, searched})
	p.impossible = p.impossible || reported.total > float64(g.Len()-1)+rounding
	if before.Runs == 0 {
		p.seconds += cost.ExactInfluence(g)
	} else {
		p.seconds += float64(cost.AnySpreadBlock(g) * float64(blocks))
	}
	return nil
}

// isMetIn reports whether g meets every requirement on the reported worlds.
func (p *problem) isMetIn(g *graph.Graph) bool {
	return !slices.ContainsFunc(p.requirements, func(r *requirement) bool { return !r.reported.isMetIn(g) })
}

// requiredBy checks the figures that the settings ask for, and returns them as a criterion.
func requiredBy(ctx context.Context, t *task.Task, s Settings) (criterion, error) {
	c := criterion{ctx: ctx, source: t.Target(), model: s.Model, worlds: s.Worlds, total: s.Total,
		leeway: reportedLeeway}
	c.worlds.Progress = nil
	if !(s.Total >= 0) {
		return c, fmt.Errorf("the required influence must be 0 or more, not %g", s.Total)
	}
	if len(s.Each) > 0 || s.EachAsBefore {
		c.worlds.Each = true
		c.each = make([]float64, t.Network.Len())
	}
	for v, chance := range s.Each {
		if err := t.Network.Check(v); err != nil {
			return c, err
		}
		if !(chance >= 0 && chance <= 1) {
			return c, errors.New("the influence on one person is a chance between 0 and 1")
		}
		if v != t.Target() {
			c.each[v] = chance
		}
	}
	return c, nil
}

// outcome judges the edits on the reported worlds.
func (p *problem) outcome(edits []edit.Edit) task.Outcome {
	g := edit.Applied(p.task.Network, edits)
	outcome := task.Outcome{Edits: edits}
	advice := "Allow more additions, or ask for less."
	if p.impossible {
		advice = fmt.Sprintf("There are only %d other people to influence.", g.Len()-1)
	}
	estimated := false
	for _, r := range p.requirements {
		reached := r.reported.measure(g)
		estimated = estimated || reached.Runs > 0
		reading := ""
		if r.reported.reading == analyst.Plain {
			reading = " without weights"
		}
		switch missed := r.reported.missed(reached); {
		case reached.Mean < r.reported.total-rounding:
			outcome.FallShortf("No additions were found that reach an influence of %.4g%s; this plan reaches %.4g. %s",
				r.reported.total, reading, reached.Mean, advice)
		case len(missed) > 0:
			outcome.FallShortf("No additions were found that reach the required influence on %s%s, such as %q. %s",
				words.Count(len(missed), "person"), reading, g.ID(missed[0]), advice)
		}
	}
	if estimated {
		outcome.Notef("Influence is estimated here, so the plan meets its goal only within the sampling error.")
	}
	return outcome
}

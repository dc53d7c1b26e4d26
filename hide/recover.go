package hide

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Requirement is the influence that [Recover] must reach. All the parts that are set must be met.
type Requirement struct {
	// Total is the least influence in all.
	Total float64
	// Each is the least influence on some people, each from 0 to 1.
	Each map[int32]float64
	// AsBefore asks for the total that the person had before the edits in Options.Done,
	// and EachAsBefore for the influence that they had on every person.
	AsBefore, EachAsBefore bool
}

// Recover plans the fewest additions that give a person the required influence under opts.Model:
// the paper's problems of global and individual recovery. With a plan's edits in opts.Done it is the
// paper's second phase, and restores no tie that they removed.
//
// Influence is exact where nothing is left to chance or the network has at most 12 people. Elsewhere it is
// estimated, and the influence on one person counts as met within two standard errors.
func Recover(ctx context.Context, g *graph.Graph, target int32, need Requirement, opts Options) (*Plan, error) {
	p, err := newPlanner(ctx, g, RecoverGoal, []int32{target}, opts)
	if err != nil {
		return nil, err
	}
	p.setUpPerson()
	p.canRemove, p.budget, p.Effort = false, valueOr(opts.Budget, math.MaxInt32), cmp.Or(p.Effort, 1)
	p.plan.Settings.Budget, p.plan.Settings.Model = opts.Budget, cmp.Or(opts.Model, influence.IC)
	r, err := p.newRecovery(need)
	if err != nil {
		return nil, err
	}
	solve := r.search
	if p.Strategy == ByExact {
		solve = r.enumerate
	}
	moves, err := solve()
	if err != nil {
		return nil, err
	}
	reached := r.reported.measure(p.with(moves))
	if reached.Runs > 0 {
		p.note("Influence is estimated here, so the plan meets its goal only within the sampling error.")
	}
	switch missed := r.reported.missed(reached); {
	case reached.Mean < r.reported.total-1e-9:
		p.fallShort("No additions were found that reach an influence of %.4g; this plan reaches %.4g.%s", r.reported.total, reached.Mean, r.hint())
	case len(missed) > 0:
		p.fallShort("No additions were found that reach the required influence on %s, such as %q.%s", words.Count(len(missed), "person"), g.ID(missed[0]), r.hint())
	}
	return p.finishPerson(moves)
}

// yardstick is a requirement as measured on one set of random worlds.
type yardstick struct {
	p      *planner
	worlds influence.Options
	total  float64
	each   []float64
	// leeway is how many standard errors the influence on one person may fall short by.
	leeway float64
}

func (y *yardstick) measure(g *graph.Graph) influence.Result {
	result, err := influenceOf(y.p.ctx, g, y.p.targets[0], y.p.plan.Settings.Model, y.worlds)
	if err != nil { // only the context can fail by now
		return influence.Result{Each: make([]float64, g.Len())}
	}
	return result
}

func (y *yardstick) gap(result influence.Result, v int) float64 {
	allowance := 1e-9
	if need := y.each[v]; result.Runs > 0 {
		allowance += float64(y.leeway * math.Sqrt(need*(1-need)/float64(result.Runs)))
	}
	return max(y.each[v]-allowance-result.Each[v], 0)
}

func (y *yardstick) missed(result influence.Result) (people []int32) {
	for v := range y.each {
		if y.gap(result, v) > 0 {
			people = append(people, int32(v))
		}
	}
	return people
}

// deficit is the influence that is still lacking.
func (y *yardstick) deficit(result influence.Result) float64 {
	sum := max(y.total-1e-9-result.Mean, 0)
	for v := range y.each {
		sum += y.gap(result, v)
	}
	return sum
}

type recovery struct {
	*planner
	reported, searched yardstick
	around             *surroundings
	seconds            float64 // of one measurement on the searched worlds
	impossible         bool
}

func (p *planner) newRecovery(need Requirement) (*recovery, error) {
	target, n := p.targets[0], p.g.Len()
	if !(need.Total >= 0) {
		return nil, fmt.Errorf("the required influence must be 0 or more, not %g", need.Total)
	}
	y := yardstick{p: p, worlds: p.checkingWorlds(0), total: need.Total, leeway: 2}
	if y.worlds.Each = len(need.Each) > 0 || need.EachAsBefore; y.worlds.Each {
		y.each = make([]float64, n)
	}
	for v, x := range need.Each {
		if err := p.g.Check(v); err != nil || !(x >= 0 && x <= 1) {
			return nil, cmp.Or(err, errors.New("the influence on one person is a chance between 0 and 1"))
		}
		if v != target {
			y.each[v] = x
		}
	}
	before, err := influenceOf(p.ctx, p.original, target, p.plan.Settings.Model, y.worlds)
	if err != nil {
		return nil, err
	}
	if need.AsBefore {
		y.total = max(y.total, before.Mean)
	}
	for v := 0; need.EachAsBefore && v < n; v++ {
		y.each[v] = max(y.each[v], before.Each[v])
	}
	r := &recovery{planner: p, reported: y, searched: y, around: p.survey(target), impossible: y.total > float64(n-1)+1e-9}
	perBlock := 1e-9 * float64(100*p.g.TieCount()+200*n)
	blocks := int(min(max(3e-3/perBlock, 2), 64))
	r.searched.worlds.Seed, r.searched.worlds.Runs, r.searched.worlds.Threads, r.searched.leeway = rng.Derive(p.Seed, "recovery"), 64*blocks, 1, 1
	if r.seconds = perBlock * float64(blocks); before.Runs == 0 {
		r.seconds = 3*perBlock + 1e-9*math.Pow(3, float64(min(n, 12)))*float64(min(max(13-n, 0), 1))
	}
	return r, nil
}

func (r *recovery) hint() string {
	if r.impossible {
		return fmt.Sprintf(" There are only %d other people to influence.", r.g.Len()-1)
	}
	return " Allow more additions, or ask for less."
}

package hide

import (
	"cmp"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/rng"
	"github.com/graphveil/graphveil/internal/spread"
)

// floor is the least influence that a plan may leave under one model.
type floor struct {
	model influence.Model
	keep  float64
	// before is the influence at the start, on the worlds of the plan's figures and on a second, independent set.
	before [2]influence.Result
}

func (p *planner) checkingWorlds(set int) influence.Options {
	worlds := p.reportedWorlds()
	if worlds.Progress = nil; set == 1 {
		worlds.Seed = rng.Derive(p.Seed, "checking worlds")
	}
	return worlds
}

func (p *planner) setFloors() ([]floor, error) {
	const usual = 0.9
	s := &p.plan.Settings
	s.KeepIC, s.KeepLT = cmp.Or(p.KeepIC, new(usual)), cmp.Or(p.KeepLT, new(usual))
	var floors []floor
	for _, f := range []floor{{model: influence.IC, keep: *s.KeepIC}, {model: influence.LT, keep: *s.KeepLT}} {
		for set := 0; set < len(f.before) && f.keep > 0; set++ {
			var err error
			if f.before[set], err = influenceOf(p.ctx, p.original, p.targets[0], f.model, p.checkingWorlds(set)); err != nil {
				return nil, err
			}
		}
		if f.before[0].Mean > 0 {
			floors = append(floors, f)
		}
	}
	return floors, nil
}

// slack returns the least, over the floors, of the influence in g as a share of the floor, less 1.
// It stops at the first that is below 0 unless told to take all.
func (p *planner) slack(g *graph.Graph, floors []floor, set int, all bool) float64 {
	least := math.Inf(1)
	for _, f := range floors {
		after, _ := influenceOf(p.ctx, g, p.targets[0], f.model, p.checkingWorlds(set)) // it can fail only as the context does
		if least = min(least, after.Mean/(f.keep*f.before[set].Mean)-1+1e-9); least < 0 && !all {
			break
		}
	}
	return least
}

// gauge tells a chain, from a few random worlds, how far a network falls below the floors.
//
// A search would soon fit itself to those worlds. So each stage draws new ones, and corrects
// them by how they misjudge the chain's current network beside many more.
type gauge struct {
	c         *chain
	floors    []floor
	worlds    *spread.Rules
	simulator spread.Simulator
	blocks    []int
	// aims are the floors on the scale of this stage's worlds, with a margin for their error.
	aims  []float64
	first int // this stage's first block
}

// newGauge gives each model about so many seconds for one reading.
func newGauge(c *chain, floors []floor, seconds float64) *gauge {
	p := c.p
	g := &gauge{c: c, floors: floors, aims: make([]float64, len(floors))}
	g.worlds = spread.NewRules(p.g, c.random.Uint64(), *p.plan.Settings.Chance, p.Chances, spread.Reading(p.Thresholds), p.FixedThresholds)
	for i := range floors {
		before := c.spent
		g.simulate(i, 0, 1)
		g.blocks = append(g.blocks, int(min(max(seconds/(c.spent-before), 1), 24)))
	}
	return g
}

// simulate returns the mean influence in the chain's view, and its standard error.
func (g *gauge) simulate(i, first, blocks int) (mean, standardError float64) {
	run, perPerson := g.simulator.Cascade, 200
	if g.floors[i].model == influence.LT {
		run, perPerson = g.simulator.Threshold, 300
	}
	var squares float64
	for block := range blocks {
		if run(g.c.p.ctx, g.c.view, g.worlds, g.c.p.targets[0], first+block) != nil {
			return 0, 0
		}
		x := float64(g.simulator.Total()) / spread.BlockSize
		mean, squares = mean+x/float64(blocks), squares+x*x/float64(blocks)
		g.c.spent += 1e-9 * float64(500+22*g.simulator.Steps()+perPerson*len(g.simulator.Reached()))
	}
	return mean, math.Sqrt(max(squares-float64(mean*mean), 0) / float64(blocks))
}

// redraw takes new worlds, and returns the shortfall of the view on the many.
func (g *gauge) redraw() (shortfall float64) {
	const many, stride = 16, 1 << 10
	g.first += stride
	for i, f := range g.floors {
		rough, _ := g.simulate(i, g.first, g.blocks[i])
		fine, fineError := g.simulate(i, g.first+g.blocks[i], many*g.blocks[i])
		aim := float64(f.keep*(f.before[0].Mean+f.before[1].Mean)/2) + float64(0.5*(fineError+float64(f.keep*f.before[0].CI95)))
		g.aims[i] = max(aim+rough-fine, aim/2)
		shortfall += max(1-fine/aim, 0)
	}
	return shortfall
}

// shortfall sums the shares by which the view misses the floors. It stops once that passes most.
func (g *gauge) shortfall(most float64) (sum float64) {
	for i := 0; i < len(g.floors) && sum <= most; i++ {
		mean, _ := g.simulate(i, g.first, g.blocks[i])
		sum += max(1-mean/g.aims[i], 0)
	}
	return sum
}

package hide

import (
	"cmp"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// floor is the least influence that a plan may leave under one model.
type floor struct {
	model influence.Model
	keep  float64
	// before is the influence at the start, on the worlds of the plan's figures and on a second, independent set.
	before [2]influence.Result
}

const reportedSet, secondSet = 0, 1

// least is the influence that the floor asks for.
func (f floor) least() float64 {
	return f.keep * (f.before[reportedSet].Mean + f.before[secondSet].Mean) / 2
}

// checkingVariance is that of the relative error in the final check.
func (f floor) checkingVariance() float64 {
	standardError := f.before[reportedSet].CI95 / 2 / f.before[reportedSet].Mean
	return float64(standardError * standardError)
}

func (p *planner) checkingWorlds(set int) influence.Options {
	worlds := p.reportedWorlds()
	if worlds.Progress = nil; set == secondSet {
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
		if f.before[reportedSet].Mean > 0 {
			floors = append(floors, f)
		}
	}
	return floors, nil
}

// slack returns the least, over the floors, of the influence in g as a share of the floor, less 1.
func (p *planner) slack(g *graph.Graph, set int, floors ...floor) float64 {
	least := math.Inf(1)
	for _, f := range floors {
		after, _ := influenceOf(p.ctx, g, p.targets[0], f.model, p.checkingWorlds(set)) // it can fail only as the context does
		least = min(least, after.Mean/(f.keep*f.before[set].Mean)-1+1e-9)
	}
	return least
}

// checker is the final check of the floors, on a chain's view. That is slow, so each result
// also sets a gauge, which then turns away the plans that would clearly fail.
type checker struct{ *gauge }

func newChecker(c *chain, floors []floor) checker {
	k := checker{newGauge(c, floors)}
	for i := range k.dials {
		k.dials[i].scale = math.MaxFloat32
	}
	return k
}

func (k checker) mightPass() bool { return k.shortfall(0) == 0 }

func (k checker) passes(sets ...int) bool {
	const benefitOfDoubt = 1.004
	for i := range k.dials {
		d, slack := &k.dials[i], math.Inf(1)
		for _, set := range sets {
			if slack >= 0 {
				slack = min(slack, k.c.p.slack(k.c.view, set, d.floor))
			}
		}
		if reading := k.read(d); reading > 0 && slack > -0.05 { // a plan that is far off says little of the others
			d.scale = benefitOfDoubt * (1 + slack) * d.least() / reading
		}
		if slack < 0 {
			// The floor that failed is the likeliest to fail next.
			k.dials[0], k.dials[i] = k.dials[i], k.dials[0]
			return false
		}
	}
	return true
}

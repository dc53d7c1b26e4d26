package hide

import (
	"cmp"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/rng"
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

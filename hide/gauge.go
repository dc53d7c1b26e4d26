package hide

import (
	"math"

	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// gauge tells a chain how far a network falls below the floors.
//
// A search would soon fit itself to any random worlds that it could afford at each step. So the gauge reads
// a mean field, which has no luck in it, and each stage corrects that by simulating the chain's current network.
type gauge struct {
	c         *chain
	dials     []dial
	worlds    *spread.Rules
	field     spread.MeanField
	simulator spread.Simulator
	block     int
	// caution is how many standard errors above its floor a reading must be.
	caution float64
}

// dial follows one floor.
type dial struct {
	floor
	waves int // how long the mean field runs
	// scale turns a reading into influence, and variance is that of its relative error.
	scale, variance float64
}

// newGauge needs the chain's view to be the planner's network.
func newGauge(c *chain, floors []floor) *gauge {
	const fewestWaves, mostWaves = 3, 10
	p := c.p
	g := &gauge{c: c, worlds: spread.NewRules(p.g, c.random.Uint64(), *p.plan.Settings.Chance, p.Chances, spread.Reading(p.Thresholds), p.FixedThresholds)}
	for _, f := range floors {
		d := dial{floor: f, scale: 1, variance: 1}
		g.field.Start(c.view, p.targets[0])
		for reached, before := 0.0, -1.0; d.waves < fewestWaves || d.waves < mostWaves && reached < f.before[reportedSet].Mean && reached > 1.01*before; d.waves++ {
			before, reached = reached, g.wave(f.model)
		}
		if f.before[reportedSet].CI95 == 0 { // where nothing is left to chance, the field is exact once it has run to the end
			d.waves = mostWaves
		}
		g.dials = append(g.dials, d)
	}
	return g
}

func (g *gauge) wave(model influence.Model) float64 {
	view := g.c.view
	if g.c.spent += 1e-9 * float64(20*view.Len()+5*view.TieCount()); model == influence.LT {
		return g.field.Threshold(view, g.worlds, g.c.p.targets[0])
	}
	return g.field.Cascade(view, g.worlds, g.c.p.targets[0])
}

// read guesses the influence in the chain's view, up to the dial's scale.
func (g *gauge) read(d *dial) (reading float64) {
	g.field.Start(g.c.view, g.c.p.targets[0])
	for range d.waves {
		reading = g.wave(d.model)
	}
	return reading
}

// simulate returns the mean influence in the chain's view over a new block of worlds.
func (g *gauge) simulate(model influence.Model) float64 {
	run, perPerson := g.simulator.Cascade, 200
	if model == influence.LT {
		run, perPerson = g.simulator.Threshold, 300
	}
	if g.block++; run(g.c.p.ctx, g.c.view, g.worlds, g.c.p.targets[0], g.block) != nil {
		return 0
	}
	g.c.spent += 1e-9 * float64(500+22*g.simulator.Steps()+perPerson*len(g.simulator.Reached()))
	return float64(g.simulator.Total()) / spread.BlockSize
}

// calibrate spends about so many seconds on new worlds, and moves each scale towards what they show.
func (g *gauge) calibrate(seconds float64) {
	const (
		drift   = 0.004 // how much a scale may change from one stage's plan to the next
		precise = 0.002
	)
	limit := g.c.spent + seconds
	for i := range g.dials {
		d := &g.dials[i]
		var sum, squares, blocks, variance float64
		for end := g.c.spent + (limit-g.c.spent)/float64(len(g.dials)-i); g.c.p.ctx.Err() == nil; {
			x := g.simulate(d.model)
			sum, squares, blocks = sum+x, squares+float64(x*x), blocks+1
			// A few blocks may agree by chance, so their spread is taken for no less than it was at the start.
			variance = max(blocks*squares/(sum*sum+1e-30)-1, d.checkingVariance()*float64(d.before[reportedSet].Runs)/spread.BlockSize) / blocks
			if g.c.spent >= end || blocks >= 8 && variance < precise*precise {
				break
			}
		}
		if reading := g.read(d); reading > 0 && sum > 0 {
			doubt := d.variance + drift*drift
			trust := doubt / (doubt + variance)
			d.scale, d.variance = d.scale+float64(trust*(sum/blocks/reading-d.scale)), doubt*(1-trust)
		}
	}
}

// shortfall sums the shares by which the view misses the floors. It stops once that passes most.
func (g *gauge) shortfall(most float64) (sum float64) {
	for i := 0; i < len(g.dials) && sum <= most; i++ {
		d := &g.dials[i]
		margin := g.caution * math.Sqrt(min(d.variance, 1e-3)+d.checkingVariance())
		aim := d.least() * (1 + float64(margin))
		sum += max(1-d.scale*g.read(d)/aim-1e-7, 0)
	}
	return sum
}

package person

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// worldSet names a set of random worlds on which floors are checked. No chain sees either.
type worldSet int

const (
	// reportedWorlds are those of the plan's figures.
	reportedWorlds worldSet = iota
	// secondWorlds are independent of those. Choosing by one set alone would favour a plan that is lucky in it.
	secondWorlds
	worldSets
)

// floor is the least influence that a plan may leave under one model, in one reading of the network.
type floor struct {
	model   influence.Model
	reading analyst.Reading
	keep    float64
	// before is the influence at the start.
	before [worldSets]influence.Result
}

// describe completes "a plan that keeps …".
func (f floor) describe() option.Text {
	name := option.Named("KeepIC")
	if f.model == influence.LT {
		name = option.Named("KeepLT")
	}
	reading := ""
	if f.reading == analyst.Plain {
		reading = " without weights"
	}
	return option.Textf("%.4g%% of the influence under %s%s (%s)", 100*f.keep, f.model, reading, name)
}

// least is the influence that the floor asks for.
func (f floor) least() float64 {
	return f.keep * (f.before[reportedWorlds].Mean + f.before[secondWorlds].Mean) / 2
}

// checkVariance is that of the relative error in the final check.
func (f floor) checkVariance() float64 {
	before := f.before[reportedWorlds]
	standardError := before.CI95 / 2 / before.Mean
	return float64(standardError * standardError)
}

// floors holds a plan to its floors by simulation, which is slow.
type floors struct {
	ctx    context.Context
	target int32
	worlds [worldSets]influence.Options
	// all leaves out a floor of 0, and a model under which the person has no influence.
	all []floor
}

func newFloors(ctx context.Context, t *task.Task, s Settings) (*floors, error) {
	reported := s.Worlds
	reported.Progress = nil
	second := reported
	second.Seed = rng.Derive(t.Seed, "checking worlds")
	fs := &floors{ctx: ctx, target: t.Target(), worlds: [worldSets]influence.Options{reported, second}}
	for _, reading := range analyst.Readings(t.Original) {
		for _, model := range influence.Models() {
			if err := fs.add(t.Original, floor{model: model, reading: reading, keep: s.Keep[model]}); err != nil {
				return nil, err
			}
		}
	}
	return fs, nil
}

// add measures the influence at the start, and keeps the floor if it asks for any.
func (fs *floors) add(original *graph.Graph, f floor) error {
	if f.keep == 0 {
		return nil
	}
	for set, worlds := range fs.worlds {
		before, err := analyst.Influence(fs.ctx, f.reading.Of(original), fs.target, f.model, worlds)
		if err != nil {
			return err
		}
		f.before[set] = before
	}
	if f.before[reportedWorlds].Mean > 0 {
		fs.all = append(fs.all, f)
	}
	return nil
}

// slack returns the share by which the influence in g lies above a floor. It is negative if the floor is broken.
func (fs *floors) slack(g *graph.Graph, set worldSet, f floor) float64 {
	const rounding = 1e-9
	// It fails only if the context ends.
	after, _ := analyst.Influence(fs.ctx, f.reading.Of(g), fs.target, f.model, fs.worlds[set])
	return after.Mean/(f.keep*f.before[set].Mean) - 1 + rounding
}

// leastSlack returns the least over all floors, on the reported worlds.
func (fs *floors) leastSlack(g *graph.Graph) float64 {
	least := math.Inf(1)
	for _, f := range fs.all {
		least = min(least, fs.slack(g, reportedWorlds, f))
	}
	return least
}

// floorCheck is the final check of the plans in one trial. Each result also calibrates a surrogate,
// which then turns away without simulation the plans that would clearly fail.
type floorCheck struct{ surrogate *influenceSurrogate }

func newFloorCheck(surrogate *influenceSurrogate) floorCheck {
	for i := range surrogate.estimates {
		surrogate.estimates[i].scale = math.MaxFloat32 // every plan might pass until one has been simulated
	}
	return floorCheck{surrogate}
}

func (c floorCheck) mightPass() bool { return c.surrogate.shortfall(0) == 0 }

// passes reports whether the trial keeps every floor on each of the sets.
func (c floorCheck) passes(sets ...worldSet) bool {
	const (
		benefitOfDoubt = 1.004
		// A plan that misses by more than this says little about the others.
		farOff = -0.05
	)
	s := c.surrogate
	for i := range s.estimates {
		e := &s.estimates[i]
		slack := math.Inf(1)
		for _, set := range sets {
			slack = min(slack, s.floors.slack(s.trial.Network(), set, e.floor))
			if slack < 0 {
				break
			}
		}
		if reading := s.read(e); reading > 0 && slack > farOff {
			e.scale = benefitOfDoubt * (1 + slack) * e.least() / reading
		}
		if slack < 0 {
			// The floor that failed is the likeliest to fail next, so it goes first.
			s.estimates[0], s.estimates[i] = s.estimates[i], s.estimates[0]
			return false
		}
	}
	return true
}

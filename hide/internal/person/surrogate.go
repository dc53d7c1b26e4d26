package person

import (
	"math"

	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// influenceSurrogate tells a chain, quickly, how far its trial falls below the floors.
//
// A search would soon fit itself to any random worlds that it could afford at each step. So the surrogate reads
// a mean field, which has no luck in it but whose level is off. Each stage corrects the level by simulating the
// chain's current network on new worlds, and merges that with the earlier corrections as a Kalman filter does.
type influenceSurrogate struct {
	floors    *floors
	trial     *anneal.Trial
	estimates []floorEstimate
	// caution is how many standard errors above its floor a reading must be.
	caution float64

	worlds    *spread.Rules
	field     spread.MeanField
	simulator spread.Simulator
	// block numbers the last block of worlds that was simulated.
	block int
}

// floorEstimate follows the influence that one floor is about.
type floorEstimate struct {
	floor
	// waves is how long the mean field runs.
	waves int
	// scale turns a reading into influence, and variance is that of its relative error.
	scale, variance float64
}

// newInfluenceSurrogate needs a chain whose trial has no edits yet.
func newInfluenceSurrogate(c *anneal.Chain, fs *floors) *influenceSurrogate {
	rules := fs.worlds[reportedWorlds].Rules
	s := &influenceSurrogate{floors: fs, trial: c.Trial}
	s.worlds = spread.NewRules(c.Trial.Network(), c.Random.Uint64(), *rules.Chance, rules.Chances,
		spread.Reading(rules.Thresholds), rules.FixedThresholds)
	for _, f := range fs.all {
		s.estimates = append(s.estimates, floorEstimate{floor: f, waves: s.wavesFor(f), scale: 1, variance: 1})
	}
	return s
}

// wavesFor runs the mean field until it reaches the true influence or levels off.
func (s *influenceSurrogate) wavesFor(f floor) int {
	s.field.Start(s.trial.Network(), s.floors.target)
	return wavesToReach(f.before[reportedWorlds], func() float64 { return s.wave(f) })
}

// wavesToReach counts the calls of wave, which runs one more of a mean field and returns its level.
func wavesToReach(truth influence.Result, wave func() float64) int {
	const (
		fewest, most = 3, 10
		leastGrowth  = 1.01
	)
	waves, reached, growing := 0, 0.0, true
	for waves < fewest || waves < most && reached < truth.Mean && growing {
		before := reached
		reached = wave()
		growing = reached > leastGrowth*before
		waves++
	}
	if truth.CI95 == 0 {
		return most // where nothing is left to chance, the field is exact once it has run to the end
	}
	return waves
}

func (s *influenceSurrogate) wave(f floor) float64 {
	g := f.reading.Of(s.trial.Network())
	s.trial.Charge(cost.MeanFieldWave(g))
	if f.model == influence.LT {
		return s.field.Threshold(g, s.worlds, s.floors.target)
	}
	return s.field.Cascade(g, s.worlds, s.floors.target)
}

// read returns the mean field's influence in the trial, which is right only up to the estimate's scale.
func (s *influenceSurrogate) read(e *floorEstimate) float64 {
	s.field.Start(s.trial.Network(), s.floors.target)
	reading := 0.0
	for range e.waves {
		reading = s.wave(e.floor)
	}
	return reading
}

// shortfall sums the shares by which the trial misses the floors. It stops once that passes most.
func (s *influenceSurrogate) shortfall(most float64) float64 {
	const (
		mostVariance = 1e-3 // an estimate that is still rough must not forbid every plan
		rounding     = 1e-7
	)
	sum := 0.0
	for i := 0; i < len(s.estimates) && sum <= most; i++ {
		e := &s.estimates[i]
		margin := float64(s.caution * math.Sqrt(min(e.variance, mostVariance)+e.checkVariance()))
		aim := e.least() * (1 + margin)
		sum += max(1-e.scale*s.read(e)/aim-rounding, 0)
	}
	return sum
}

// calibrate spends about so many seconds on new worlds, and moves each scale towards what they show.
func (s *influenceSurrogate) calibrate(seconds float64) {
	const drift = 0.004 // the relative change that a scale may show from one stage's plan to the next
	limit := s.trial.Spent() + seconds
	for i := range s.estimates {
		e := &s.estimates[i]
		share := (limit - s.trial.Spent()) / float64(len(s.estimates)-i)
		mean, variance := s.sample(e.floor, s.trial.Spent()+share)
		if reading := s.read(e); reading > 0 && mean > 0 {
			prior := e.variance + drift*drift
			gain := prior / (prior + variance)
			e.scale += float64(gain * (mean/reading - e.scale))
			e.variance = float64(prior * (1 - gain))
		}
	}
}

// sample simulates blocks of worlds until the trial's work reaches limit or the mean is precise.
// It returns the mean influence, and the variance of its relative error.
func (s *influenceSurrogate) sample(f floor, limit float64) (mean, variance float64) {
	const (
		fewestBlocks = 8
		precise      = 0.002
		notZero      = 1e-30
	)
	// A few blocks may agree by chance, so their spread is taken for no less than it was at the start.
	leastSpread := f.checkVariance() * float64(f.before[reportedWorlds].Runs) / spread.BlockSize
	var sum, squares, blocks float64
	for {
		x := s.simulateBlock(f)
		sum += x
		squares += float64(x * x)
		blocks++
		variance = max(blocks*squares/(float64(sum*sum)+notZero)-1, leastSpread) / blocks
		isPrecise := blocks >= fewestBlocks && variance < precise*precise
		if s.trial.Spent() >= limit || isPrecise || s.floors.ctx.Err() != nil {
			return sum / blocks, variance
		}
	}
}

// simulateBlock returns the trial's mean influence over a new block of worlds.
func (s *influenceSurrogate) simulateBlock(f floor) float64 {
	run, seconds := s.simulator.Cascade, cost.CascadeBlock
	if f.model == influence.LT {
		run, seconds = s.simulator.Threshold, cost.ThresholdBlock
	}
	s.block++
	if err := run(s.floors.ctx, f.reading.Of(s.trial.Network()), s.worlds, s.floors.target, s.block); err != nil {
		return 0
	}
	s.trial.Charge(seconds(s.simulator.Steps(), len(s.simulator.Reached())))
	return float64(float64(s.simulator.Total()) / spread.BlockSize)
}

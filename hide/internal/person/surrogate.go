package person

import (
	"cmp"
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// influenceSurrogate tells the chains, quickly, what share of the influence that one floor is about a plan keeps.
//
// A search would soon fit itself to any random worlds that it could afford at each step. So the chains read
// a mean field, which has no luck in it but whose level is off. Between stages the level is corrected by simulating
// the leading plan on new worlds, and merging that with the earlier corrections as a Kalman filter does.
type influenceSurrogate struct {
	simulatedFloor
	target int32
	// waves is how long the mean field runs.
	waves int
	// scale turns a reading of the mean field into a share, and variance is that of the share's error.
	scale, variance float64
	// lastShare is that of the plan with which the scale was last corrected.
	lastShare float64
	// worlds numbers the last set of worlds that was used.
	worlds, threads int
}

// newInfluenceSurrogate runs the mean field on the original until it reaches the true influence or levels off.
func newInfluenceSurrogate(f simulatedFloor, original *graph.Graph, target int32, most int) *influenceSurrogate {
	s := &influenceSurrogate{simulatedFloor: f, target: target, lastShare: 1, worlds: secondWorlds}
	var field spread.MeanField
	field.Start(original, target)
	reading, ran := 0.0, 0
	wave := func() float64 {
		ran++
		reading = s.wave(&field, original)
		return reading
	}
	s.waves = wavesToReach(f.baseline.Before, most, wave)
	for ran < s.waves {
		wave()
	}
	s.scale = 1 / cmp.Or(reading, 1)
	return s
}

// forClimb returns a copy, which calibrates on worlds of its own.
func (s *influenceSurrogate) forClimb(number, threads int) *influenceSurrogate {
	const setsPerClimb = 100
	own := *s
	own.worlds, own.threads = s.worlds+number*setsPerClimb, threads
	return &own
}

// wavesToReach counts the calls of wave, which runs one more of a mean field and returns its level.
func wavesToReach(truth influence.Result, most int, wave func() float64) int {
	const (
		fewest      = 3
		leastGrowth = 1.01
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

func (s *influenceSurrogate) wave(field *spread.MeanField, g *graph.Graph) float64 {
	if s.model == influence.LT {
		return field.Threshold(s.reading.Of(g), s.baseline.Rules(), s.target)
	}
	return field.Cascade(s.reading.Of(g), s.baseline.Rules(), s.target)
}

// read returns the mean field's influence in g.
func (s *influenceSurrogate) read(field *spread.MeanField, g *graph.Graph) (reading float64) {
	field.Start(g, s.target)
	for range s.waves {
		reading = s.wave(field, g)
	}
	return reading
}

// readingSeconds is the estimated cost of that.
func (s *influenceSurrogate) readingSeconds(g *graph.Graph) float64 {
	return float64(float64(s.waves) * cost.MeanFieldWave(s.reading.Of(g)))
}

// shortfall returns the part by which a reading misses the floor, with a margin of so many standard errors.
func (s *influenceSurrogate) shortfall(reading, caution float64) float64 {
	const (
		mostVariance = 1e-3 // an estimate that is still rough must not forbid every plan
		rounding     = 1e-7
	)
	// The final check has an error of its own.
	checkError := analyst.FloorHalfWidth / 2
	if s.baseline.Before.Runs == 0 {
		checkError = 0
	}
	margin := float64(caution * math.Sqrt(min(s.variance, mostVariance)+float64(checkError*checkError)))
	return max(1-s.scale*reading/(s.keep+margin)-rounding, 0)
}

// isFarAboveFloor holds if a reading has lost only a small part of what the floor allows.
func (s *influenceSurrogate) isFarAboveFloor(reading float64) bool {
	const part = 0.4
	return s.keep < 1 && 1-float64(s.scale*reading) < part*(1-s.keep)
}

// calibrate simulates g on new worlds, for about so many seconds, and corrects the scale by that.
// It spares a large network that where the floor is far off.
func (s *influenceSurrogate) calibrate(ctx context.Context, g *graph.Graph, reading, seconds float64) {
	const precise = 0.004
	if s.isFarAboveFloor(reading) && cost.AnySpreadBlock(g) > seconds {
		return
	}
	s.worlds++
	comparison := s.baseline.Comparison(s.worlds)
	comparison.Threads = s.threads
	share, err := comparison.Kept(ctx, g, analyst.Precision{
		HalfWidth: precise, Floor: s.keep, MostSteps: cost.SpreadStepsIn(seconds / 2), // for each network
	})
	if err == nil {
		s.correct(reading, share)
	}
}

// correct moves the scale towards what simulation has shown of a network with this reading.
func (s *influenceSurrogate) correct(reading float64, simulated analyst.Share) {
	const (
		// From one plan to the next, the mean field may be off by drift, and by a part of the change that it sees.
		drift, partOfChange = 0.004, 0.4
		deviationsTo95      = 2
	)
	if reading <= 0 || simulated.Value <= 0 {
		return
	}
	expected := float64(s.scale * reading)
	changeError, standardError := float64(partOfChange*(expected-s.lastShare)), simulated.CI95/deviationsTo95
	prior := s.variance + drift*drift + float64(changeError*changeError)
	gain := prior / (prior + float64(standardError*standardError))
	s.lastShare = expected + float64(gain*(simulated.Value-expected))
	s.scale = s.lastShare / reading
	s.variance = float64(prior * (1 - gain))
}

// usualWaves is the most that a mean field runs where each step of a chain reads it.
const usualWaves = 10

// mostWaves lets the mean field run longer where the chains only read its sensitivities, if the network's size allows.
func (s *search) mostWaves(model influence.Model) int {
	const most, mostSeconds = 20, 0.25
	if !s.canBeLocal() {
		return usualWaves
	}
	// A cascade that is stopped before it levels off seems to depend on each hub, where it would spread without any.
	fewest := 4
	if model == influence.IC {
		fewest = usualWaves
	}
	return min(max(int(mostSeconds/cost.MeanFieldWave(s.task.Network)), fewest), most)
}

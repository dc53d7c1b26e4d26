package group

import "math"

// race scores a trial by a weighted mean of several noisy parts, and gives up on a poor one early.
//
// It compares each part with the same part for the set that was last accepted. The parts not yet known are expected to
// change as the known ones did, give or take a margin that shrinks as more are known.
type race struct {
	// weights sum to 1.
	weights []float64
	// margin is how much better than the first part the rest might do, on average.
	margin float64
	// accepted and trial hold each part's value.
	accepted, trial []float64
}

func newRace(weights []float64, margin float64) *race {
	return &race{
		weights: weights, margin: margin,
		accepted: make([]float64, len(weights)), trial: make([]float64, len(weights)),
	}
}

// run calls part for each in turn, and returns their mean, or less than needed if it gave up.
// A mean of needed or more counts as accepted.
func (r *race) run(needed float64, part func(i int) float64) float64 {
	// carryOver is the share of the known parts' change that the others are expected to repeat.
	const carryOver = 0.7
	before := r.acceptedMean()
	var mean, change, known float64
	for i, weight := range r.weights {
		r.trial[i] = part(i)
		mean += float64(weight * r.trial[i])
		change += float64(weight * (r.trial[i] - r.accepted[i]))
		known += weight
		changeOfRest := float64(carryOver*change)/known + r.margin/math.Sqrt(float64(i+1))
		hoped := before + change + float64((1-known)*changeOfRest)
		if hoped < needed && i+1 < len(r.weights) {
			return hoped
		}
	}
	if mean >= needed {
		copy(r.accepted, r.trial)
	}
	return mean
}

func (r *race) acceptedMean() float64 {
	mean := 0.0
	for i, weight := range r.weights {
		mean += float64(weight * r.accepted[i])
	}
	return mean
}

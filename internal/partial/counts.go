package partial

import (
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// ClueCount is the number of clues to a contact's ties beyond the circle.
const ClueCount = 5

// Clues returns, for each of the owner's contacts in order, what hints at their ties beyond the circle: a constant,
// and the logarithms of their ties to the circle, of the typical contact's, of the circle's size,
// and of the share of the population that is outside it.
func (v *View) Clues() [][ClueCount]float64 {
	var logTies []float64
	for _, contact := range v.contacts {
		logTies = append(logTies, logOf(v.circleTies[contact]))
	}
	typical, _ := meanAndDeviation(logTies)
	outside := logOf(v.Population-len(v.contacts)) - logOf(v.Population)
	clues := make([][ClueCount]float64, len(v.contacts))
	for i := range clues {
		clues[i] = [ClueCount]float64{1, logTies[i], typical, logOf(len(v.contacts)), outside}
	}
	return clues
}

// drawTies returns how many ties each known person has in all.
func (v *View) drawTies(r *rand.Rand) []int {
	guesses := make([]float64, v.File.Len())
	v.guessUncounted(guesses, r)
	v.correctCounts(guesses, r)
	for person := range int32(len(guesses)) {
		// Someone of the fringe is a contact's contact, and so is like a contact.
		if _, counted := v.Counts[person]; !counted && !v.inCircle[person] {
			guesses[person] = guesses[rng.Pick(r, v.contacts)]
		}
	}
	ties := make([]int, len(guesses))
	for person := range int32(len(ties)) {
		shown := v.File.Degree(person)
		ties[person] = shown + rounded(v.unseenFactor*(guesses[person]-float64(shown)), 0, v.mostUnseen(person))
	}
	return ties
}

// guessUncounted predicts the ties of each contact who has no count. The errors in the prediction for those who have
// one show how far off it is for this circle, as in any model with a random effect.
func (v *View) guessUncounted(guesses []float64, r *rand.Rand) {
	m := v.model
	predicted := make([]float64, len(v.contacts))
	var errors []float64
	for i, clues := range v.Clues() {
		for j, clue := range clues {
			predicted[i] += float64(m.Unseen[j] * clue)
		}
		if count, counted := v.Counts[v.contacts[i]]; counted {
			errors = append(errors, logOf(1+count-v.circleTies[v.contacts[i]])-predicted[i])
		}
	}
	variance, precision, offset := float64(m.PersonError*m.PersonError), 1/(m.CircleError*m.CircleError), 0.0
	if errors != nil {
		const priorContacts = 4 // what the fitted PersonError counts for, beside this circle's own errors
		mean, deviation := meanAndDeviation(errors)
		count := float64(len(errors))
		squares := float64(priorContacts*variance) + float64((count-1)*deviation*deviation)
		variance = squares / (priorContacts + count - 1)
		precision += count / variance
		offset = mean * count / variance / precision
	}
	offset += normal(r) / math.Sqrt(precision)

	// A file that lists some of a contact's other contacts may well list them all.
	listsAreWhole := r.IntN(2) == 0
	for i, contact := range v.contacts {
		own := float64(math.Sqrt(variance) * normal(r))
		guesses[contact] = float64(v.circleTies[contact]) + portable.Exp(predicted[i]+offset+own) - 1
		if shown := v.File.Degree(contact); listsAreWhole && shown > v.circleTies[contact] {
			guesses[contact] = float64(shown)
		}
	}
}

// correctCounts draws the truth behind each given count. Errors make counts differ more than people do. So each is
// first pulled towards a line through the counts, by the share of the scatter about it that the errors explain.
func (v *View) correctCounts(guesses []float64, r *rand.Rand) {
	const (
		fewestForLine = 5
		// Errors explain at most this share of the scatter, so counts that agree are believed.
		mostExplained = 0.9
	)
	var counted []int32
	var logShown, logCounts []float64
	for person := range int32(len(guesses)) {
		if count, given := v.Counts[person]; given {
			counted = append(counted, person)
			logShown = append(logShown, logOf(max(v.File.Degree(person), 1)))
			logCounts = append(logCounts, logOf(max(count, 1)))
		}
	}
	deviation := float64(v.model.CountError * r.Float64())
	line, believed := logCounts, 1.0
	if len(counted) >= fewestForLine {
		var scatter float64
		line, scatter = fitLine(logShown, logCounts)
		deviation = min(deviation, mostExplained*scatter)
		if scatter > 0 {
			believed = 1 - (deviation*deviation)/(scatter*scatter)
		}
	}
	for i, person := range counted {
		doubt := float64(math.Sqrt(believed) * deviation * normal(r))
		guesses[person] = portable.Exp(line[i] + float64(believed*(logCounts[i]-line[i])) + doubt)
		if v.Counts[person] == 0 {
			guesses[person] = 0
		}
	}
}

// fitLine returns the least-squares estimate of each y from its x, and the standard deviation of the errors.
func fitLine(x, y []float64) (fitted []float64, scatter float64) {
	const noSpread = 1e-12
	meanX, _ := meanAndDeviation(x)
	meanY, _ := meanAndDeviation(y)
	var products, squares float64
	for i := range x {
		products += float64((x[i] - meanX) * (y[i] - meanY))
		squares += float64((x[i] - meanX) * (x[i] - meanX))
	}
	slope := products / (squares + noSpread)
	fitted, errors := make([]float64, len(x)), make([]float64, len(x))
	for i := range x {
		fitted[i] = meanY + float64(slope*(x[i]-meanX))
		errors[i] = y[i] - fitted[i]
	}
	_, scatter = meanAndDeviation(errors)
	return fitted, scatter
}

// Unseen describes the ties that one known person may have besides those in the file.
type Unseen struct{ Mean, Deviation float64 }

// Unseen describes them for everyone who is known. The mean of someone who has a count follows from that alone.
func (v *View) Unseen(seed uint64) []Unseen {
	const draws = 64
	r := rng.New(seed, "unseen ties")
	drawn := make([][]float64, v.File.Len())
	for range draws {
		for person, ties := range v.drawTies(r) {
			drawn[person] = append(drawn[person], float64(ties-v.File.Degree(int32(person))))
		}
	}
	unseen := make([]Unseen, len(drawn))
	for person := range int32(len(unseen)) {
		u := &unseen[person]
		u.Mean, u.Deviation = meanAndDeviation(drawn[person])
		if count, counted := v.Counts[person]; counted {
			u.Mean = float64(count - v.File.Degree(person))
		}
	}
	return unseen
}

package partial

import (
	"math"
	"math/rand/v2"

	"github.com/graphveil/graphveil/internal/base/portable"
)

// Model holds what is assumed of social networks in general.
type Model struct {
	// Unseen predicts the logarithm of one more than a contact's unseen ties, as a factor on each of [View.Clues].
	Unseen [ClueCount]float64
	// CircleError and PersonError are the standard deviations of that prediction's error:
	// the part that a whole circle shares, and each contact's own.
	CircleError, PersonError float64
	// CountError is the most that the standard deviation of a given count's logarithm may be.
	CountError float64

	// Paradox is the power of a person's ties by which their odds of being a contact rise.
	Paradox Prior
	// Shift moves the outsiders' log ties, in standard deviations of the contacts'. Widening is the logarithm of
	// a factor on that deviation.
	Shift, Widening Prior
	// Smoothing is the share of that deviation that comes from the kernel, for a sample of one contact.
	Smoothing float64
	// OwnerWeight is how many contacts the owner counts for, as evidence that there are others with as many ties.
	OwnerWeight float64

	// Closure is the logarithm of a factor on the chance that a tie closes a triangle.
	Closure Prior
	// Mixing is the log odds that any other tie ignores communities.
	Mixing Prior
	// Volume is the logarithm of a factor on the size of communities.
	Volume Prior
}

// Prior is a normal distribution, from which each draw takes its own value of a parameter.
type Prior struct{ Mean, Deviation float64 }

func (p Prior) draw(r *rand.Rand) float64 { return p.Mean + float64(p.Deviation*normal(r)) }

// Fitted returns the model that "go run ./bench partial-fit" fits to public networks. docs/partial.md names them.
func Fitted() Model {
	return Model{
		Unseen:      [ClueCount]float64{1.33, 0.71, 0.13, -0.17, 1.16},
		CircleError: 0.5, PersonError: 0.77, CountError: 0.45,
		Paradox: Prior{1.25, 0.3}, Shift: Prior{-0.15, 0.25}, Widening: Prior{0, 0.12},
		Smoothing: 0.7, OwnerWeight: 0.8,
		Closure: Prior{-0.5, 0.4}, Mixing: Prior{-1, 1}, Volume: Prior{0, 0.5},
	}
}

// normal draws from the standard normal distribution by Marsaglia's polar method.
// That of package rand gives other bits on other processors.
func normal(r *rand.Rand) float64 {
	for {
		x, y := float64(2*float64(r.Float64()))-1, float64(2*float64(r.Float64()))-1
		if s := float64(x*x) + float64(y*y); s > 0 && s < 1 {
			return float64(x * math.Sqrt(-2*portable.Log(s)/s))
		}
	}
}

// normalTail is the chance that a standard normal draw exceeds z, to within 0.3% (Börjesson and Sundberg 1979).
func normalTail(z float64) float64 {
	const a, b = 0.339, 5.510
	if z < 0 {
		return 1 - normalTail(-z)
	}
	density := portable.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
	return density / (float64((1-a)*z) + float64(a*math.Sqrt(float64(z*z)+b)))
}

// meanAndDeviation describes some values, of which there must be one. The deviation of a single one is 0.
func meanAndDeviation(values []float64) (mean, deviation float64) {
	for _, x := range values {
		mean += x
	}
	mean /= float64(len(values))
	squares := 0.0
	for _, x := range values {
		squares += float64((x - mean) * (x - mean))
	}
	return mean, math.Sqrt(squares / float64(max(len(values)-1, 1)))
}

func logOf(count int) float64 { return portable.Log(float64(count)) }

// rounded returns the whole number nearest to x within some bounds.
func rounded(x float64, least, most int) int {
	return int(math.Round(min(max(x, float64(least)), float64(most))))
}

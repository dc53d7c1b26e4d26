package partial

import (
	"math"
	"math/rand/v2"
	"sort"

	"github.com/graphveil/graphveil/internal/base/portable"
)

// degrees is the distribution of an outsider's number of ties. Its logarithm is a mixture of normal distributions,
// one for each person of the circle: a kernel estimate. That keeps the circle's own shape, whether everyone has
// about a dozen ties or a few have hundreds.
type degrees struct {
	kernels []kernel
	// width is the standard deviation of each kernel.
	width float64
	// most is the most ties that the population allows.
	most int
}

// kernel stands for the outsiders who are like one known person.
type kernel struct {
	like   int32
	centre float64
	// share is that of all outsiders, and cumulative adds the shares of the kernels before.
	share, cumulative float64
}

// drawDegrees takes the known people's ties. If the odds of being a contact rise as d^β with a person's ties d, then
// the outsiders' distribution is the contacts' times d^−β, which reweighs and moves each kernel. Random weights
// (the Bayesian bootstrap of Rubin 1981) stand for the luck in which contacts the owner happens to have.
func (v *View) drawDegrees(ties []int, r *rand.Rand) degrees {
	m, contacts := v.model, float64(len(v.contacts))
	var logTies []float64
	for _, contact := range v.contacts {
		logTies = append(logTies, logOf(ties[contact]))
	}
	mean, seen := meanAndDeviation(logTies)
	deviation := float64(drawDeviation(seen, contacts, r) * portable.Exp(m.Widening.draw(r)))

	const narrowing = -0.2 // the usual power of the sample's size in a kernel's width
	smoothed := min(m.Smoothing*portable.Pow(contacts, narrowing), 1)
	d := degrees{width: float64(smoothed * deviation), most: v.tiesPerPair() * (v.Population - 1)}
	stretch := 1.0
	if seen > 0 {
		const mostStretch = 2
		stretch = min(math.Sqrt(1-float64(smoothed*smoothed))*deviation/seen, mostStretch)
	}
	explained := float64(stretch * seen)
	d.width = math.Sqrt(max(float64(deviation*deviation)-float64(explained*explained), d.width*d.width))

	paradox := m.Paradox.draw(r)
	shift := v.shift().draw(r) + normal(r)/contacts // the bootstrap understates the luck in a handful of contacts
	origin := mean + float64(shift*deviation) - float64(paradox*d.width*d.width)
	total := 0.0
	add := func(like int32, weight float64) {
		offset := float64(stretch * (logOf(ties[like]) - mean))
		share := float64(weight * portable.Exponential(r) * portable.Exp(-paradox*offset))
		total += share
		d.kernels = append(d.kernels, kernel{like, origin + offset, share, total})
	}
	for _, contact := range v.contacts {
		add(contact, 1)
	}
	add(v.Owner, m.OwnerWeight)
	for i := range d.kernels {
		d.kernels[i].share /= total
		d.kernels[i].cumulative /= total
	}
	return d
}

// shift widens the model's doubt where the circle is a small part of the population, and so may be unlike the rest.
func (v *View) shift() Prior {
	const usualPeoplePerKnown, perLog, mostFactor = 10, 0.35, 2.5
	times := float64(v.Population) / float64(usualPeoplePerKnown*v.File.Len())
	shift := v.model.Shift
	shift.Deviation *= min(1+float64(perLog*portable.Log(max(times, 1))), mostFactor)
	return shift
}

// drawDeviation returns how much people's log ties differ, given what is seen among so many contacts.
// Both the prior and the evidence are taken as normal in the deviation's logarithm.
func drawDeviation(seen, contacts float64, r *rand.Rand) float64 {
	const (
		usual, priorPrecision = 0.7, 2.0
		// Whole numbers hide a smaller deviation than this.
		least = 0.05
	)
	evidence := float64(2 * (contacts - 1))
	precision := priorPrecision + evidence
	mean := (float64(priorPrecision*portable.Log(usual)) + float64(evidence*portable.Log(max(seen, least)))) / precision
	const most = 2 // beyond any network of people
	return min(portable.Exp(mean+float64(normal(r)/math.Sqrt(precision)/2)), most)
}

// draw returns one outsider's ties, and the known person whom they are like.
func (d degrees) draw(r *rand.Rand) (ties int, like int32) {
	chosen := r.Float64()
	k := d.kernels[sort.Search(len(d.kernels)-1, func(i int) bool { return d.kernels[i].cumulative > chosen })]
	return rounded(portable.Exp(k.centre+float64(d.width*normal(r))), 1, d.most), k.like
}

// mean is about the outsiders' mean number of ties.
func (d degrees) mean() float64 {
	sum := 0.0
	for _, k := range d.kernels {
		sum += float64(k.share * max(portable.Exp(k.centre+float64(d.width*d.width/2)), 1))
	}
	return sum
}

// shareAbove returns the share of outsiders who have more than so many ties.
func (d degrees) shareAbove(ties float64) float64 {
	if ties < 1 {
		return 1
	}
	const roundsUp = 0.5
	bound, share := portable.Log(ties+roundsUp), 0.0
	for _, k := range d.kernels {
		share += float64(k.share * normalTail((bound-k.centre)/d.width))
	}
	return min(share, 1)
}

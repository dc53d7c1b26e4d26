package cost

import (
	"github.com/graphveil/graphveil/graph"
)

// The costs of the steps of planning. Each product is rounded by itself, so that no processor fuses it with the sum
// that it joins.

// AnnealingStep estimates proposing a set of so many edits and checking that it can be carried out.
func AnnealingStep(edits int) float64 {
	const perEdit, editsInOverhead = 300 * nanosecond, 4
	return float64(perEdit * float64(edits+editsInOverhead))
}

// Proposing is the part of that which a set costs that is turned away unchecked.
const Proposing = 800 * nanosecond

// LocalScore estimates rating so many edits by the local model of one person, which looked at so many entries.
func LocalScore(steps, edits int) float64 {
	const perCall, perEdit, perStep = 1500, 150, 1.2 // nanoseconds
	return float64(nanosecond * (float64(perCall+perEdit*edits) + float64(perStep*float64(steps))))
}

// LocalReading estimates adding up the effects of so many edits on influence.
func LocalReading(edits int) float64 {
	const perEdit = 25 * nanosecond
	return float64(perEdit * float64(edits+2))
}

// PathsFromOne estimates one breadth-first search that counts the shortest paths.
func PathsFromOne(g *graph.Graph) float64 {
	const perArc, perPerson = 2, 20 // nanoseconds
	return float64(nanosecond * (float64(perArc*arcs(g)) + float64(perPerson*g.Len())))
}

// DistancesFromOne estimates one breadth-first search.
func DistancesFromOne(g *graph.Graph) float64 { return float64(nanosecond * float64(g.TieCount())) }

// RivalScan estimates finding a person's nearest rivals among everyone's scores.
func RivalScan(g *graph.Graph) float64 {
	const perPerson = 10 * nanosecond
	return float64(perPerson * float64(g.Len()))
}

// MeanFieldWave estimates one wave of the mean field of influence.
func MeanFieldWave(g *graph.Graph) float64 {
	const perPerson, perTie = 20, 5 // nanoseconds
	if g.Weighted() {
		const perPerson, perTie = 50, 11
		return float64(nanosecond * float64(perPerson*g.Len()+perTie*g.TieCount()))
	}
	return float64(nanosecond * float64(perPerson*g.Len()+perTie*g.TieCount()))
}

// CascadeBlock estimates a block of 64 cascades that looked at so many ties and reached so many people.
func CascadeBlock(ties, reached int) float64 {
	const perPerson = 200 // nanoseconds
	return spreadBlock(ties, perPerson*reached)
}

// ThresholdBlock is [CascadeBlock] for Linear Threshold. Both hold with weights too.
func ThresholdBlock(ties, reached int) float64 {
	const perPerson = 300 // nanoseconds
	return spreadBlock(ties, perPerson*reached)
}

func spreadBlock(ties, peopleNanoseconds int) float64 {
	const perBlock, perTie = 500, 22 // nanoseconds
	return float64(nanosecond * float64(perBlock+perTie*ties+peopleNanoseconds))
}

// AnySpreadBlock estimates a block of 64 worlds before it is known how far they spread.
func AnySpreadBlock(g *graph.Graph) float64 {
	const perTie, perPerson = 100, 200 // nanoseconds
	return float64(nanosecond * float64(perTie*g.TieCount()+perPerson*g.Len()))
}

// ExactInfluence estimates influence where it needs no sampling.
func ExactInfluence(g *graph.Graph) float64 {
	const blocks, mostEnumerated = 3, 12
	seconds := float64(blocks * AnySpreadBlock(g))
	if g.Len() > mostEnumerated {
		return seconds
	}
	states := 1 // each person is inactive, newly active or spent
	for range g.Len() {
		states *= 3
	}
	return seconds + float64(nanosecond*float64(states))
}

// ReportedInfluence estimates both models to the precision of a plan's figures.
func ReportedInfluence(g *graph.Graph) float64 {
	const perTie, mostSeconds = 10_000 * nanosecond, 20
	const weightedFactor = 1.5 // uneven chances make outcomes vary more, so that more runs are needed
	seconds := perTie * float64(g.TieCount())
	if g.Weighted() {
		seconds *= weightedFactor
	}
	return min(seconds, mostSeconds)
}

// RoundInfluence estimates the shares of both models that are kept after one of a plan's rounds.
func RoundInfluence(g *graph.Graph) float64 {
	const mostSeconds = 2.0 * RoundSpreadSteps * EstimateSeconds / SpreadSteps
	// However large the network, it takes a block of each model.
	twoBlocks := float64(float64(SpreadStepsAt(g, 2)) * AnySpreadBlock(g))
	return max(min(ReportedInfluence(g), mostSeconds), twoBlocks)
}

// Concealment estimates working out μ from a partition.
func Concealment(g *graph.Graph) float64 {
	const perPerson = 20 * nanosecond
	return float64(perPerson * float64(g.Len()))
}

// Informant estimates trying so many members as the informant. Eight share each pass over the ties.
func Informant(g *graph.Graph, members int) float64 {
	const perEntry, membersPerPass = 400 * nanosecond, 8
	passes := (members + membersPerPass - 1) / membersPerPass
	return float64(perEntry * float64(entries(g)) * float64(passes))
}

// Forecast estimates forecasting the figures of a group from one partition, by placing so many members anew,
// who have so many ties in all.
func Forecast(members, placed, ties int) float64 {
	const perCall, perMember, perPlacing, perTie = 100, 20, 80, 10 // nanoseconds
	return float64(nanosecond * float64(perCall+perMember*members+perPlacing*placed+perTie*ties))
}

// LinkScores estimates scoring one pair by every index and placing it among the others, given the ties of one end.
func LinkScores(ties int) float64 {
	const perPair, perTie = 800 * nanosecond, 30 * nanosecond
	return perPair + float64(perTie*float64(ties))
}

// LinkScan estimates scoring every pair that has a common contact.
func LinkScan(g *graph.Graph) float64 {
	const (
		perScan, perPath, perPair = 5000 * nanosecond, 6 * nanosecond, 150 * nanosecond
		pathsPerPair              = 1.5
	)
	paths := 0.0 // of two steps
	for v := range int32(g.Len()) {
		paths += float64(float64(g.Degree(v)*g.Degree(v)) / 2)
	}
	pairs := min(paths/pathsPerPair, float64(g.Len()*g.Len())/2)
	return perScan + float64(perPath*paths) + float64(perPair*pairs)
}

// Rebuild estimates making a network anew, with its people in another order or with some ties left out.
func Rebuild(g *graph.Graph) float64 {
	const perPerson, perTie = 200, 100 // nanoseconds
	return float64(nanosecond * float64(perPerson*g.Len()+perTie*g.TieCount()))
}

// Copy estimates making a draft of a network.
func Copy(g *graph.Graph) float64 {
	const perPerson, perTie = 10, 4 // nanoseconds
	return float64(nanosecond * float64(perPerson*g.Len()+perTie*g.TieCount()))
}

// Wiring estimates drawing a network of this size around a partial view.
func Wiring(g *graph.Graph) float64 {
	const perPerson, perTie = 500, 350 // nanoseconds
	return float64(nanosecond * float64(perPerson*g.Len()+perTie*g.TieCount()))
}

// SoftRank estimates placing one person among everyone's scores, and among a population that is not built.
func SoftRank(g *graph.Graph) float64 {
	const perPerson = 40 * nanosecond
	return float64(perPerson * float64(g.Len()))
}

package cost

import "github.com/graphveil/graphveil/graph"

// The limits on the work that an analysis does when it is not told how much to do.
const (
	// ExactPathWork is the most [PathWork] for which closeness and betweenness are exact.
	ExactPathWork = 1.5e11
	// SampledPathWork is the [PathWork] of an estimate from a sample.
	SampledPathWork = 2_000_000_000
	// SpreadSteps is the most looks at a tie that an estimate of influence makes.
	SpreadSteps = 300_000_000
	// FinalSpreadSteps and RoundSpreadSteps are the same, in each network, for the share that is kept at the end of
	// a plan and after one of its rounds.
	FinalSpreadSteps, RoundSpreadSteps = 100_000_000, 4_000_000
	// PilotSpreadWork is the most visits to a person or tie in the first batch of such an estimate.
	PilotSpreadWork = 4_000_000
)

// The time on one core that those limits are meant to allow.
const (
	ExactPathSeconds = 120 // for ExactPathWork: a minute on two cores
	EstimateSeconds  = 3   // for SampledPathWork, and for SpreadSteps
)

// SpreadStepsIn returns how many of the [SpreadSteps] take about so many seconds.
func SpreadStepsIn(seconds float64) int { return int(seconds * SpreadSteps / EstimateSeconds) }

// SpreadStepsAt converts the steps of a simulation of g into steps of that usual cost.
// In a network that is far larger than the cache, each takes several times as long.
func SpreadStepsAt(g *graph.Graph, steps int) int {
	const peopleInCache, mostFactor = 125_000, 8
	return steps * min(1+g.Len()/peopleInCache, mostFactor)
}

// entries weighs a network for work that visits all of it: a person costs as much as four ties.
func entries(g *graph.Graph) int {
	const tiesPerPerson = 4
	return g.TieCount() + tiesPerPerson*g.Len()
}

// pathEntries is entries for a search for shortest paths. With weights that takes about as long on a log,
// where most ties are pruned, and two or three times as long elsewhere.
func pathEntries(g *graph.Graph) int {
	const weightedFactor = 2
	if g.Weighted() {
		return weightedFactor * entries(g)
	}
	return entries(g)
}

// PathWork counts the entries that shortest-path searches from so many sources visit.
func PathWork(g *graph.Graph, sources int) float64 { return float64(sources) * float64(pathEntries(g)) }

// AffordableSources returns how many sources [SampledPathWork] pays for.
func AffordableSources(g *graph.Graph) int { return SampledPathWork / max(pathEntries(g), 1) }

// AffordablePilotBlocks returns how many blocks of simulated worlds [PilotSpreadWork] pays for,
// if each reaches everyone.
func AffordablePilotBlocks(g *graph.Graph) int { return PilotSpreadWork / max(g.TieCount()+g.Len(), 1) }

// IsHuge holds for a network in which a single block of simulated worlds may take seconds.
func IsHuge(g *graph.Graph) bool { return AffordablePilotBlocks(g) == 0 }

package influence

import (
	"context"
	"errors"
	"math/bits"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// ErrTooLarge is returned by [Exact] where only [Estimate] can help.
var ErrTooLarge = errors.New(
	"influence is exact only where nothing is left to chance or the network has at most 12 people",
)

// mostExact is the most people for whom summing over all sets takes a few milliseconds.
const mostExact = 12

// Exact returns the influence of source with no sampling error, Each included. That is possible
// if every chance is 0 or 1 (under [IC]) or every threshold is certain (under [LT]), in O(n + m)
// time, or if the network has at most 12 people, in O(3ⁿ) time. Otherwise it returns [ErrTooLarge].
func Exact(ctx context.Context, g *graph.Graph, source int32, model Model, rules Rules) (Result, error) {
	compiled, err := rules.compile(g, source, model, 0)
	switch {
	case err != nil:
		return Result{}, err
	case isCertain(g, source, model, compiled):
		result, err := Estimate(ctx, g, source, model, Options{Rules: rules, Runs: 1, Each: true, Threads: 1})
		result.CI95 = 0
		result.Runs = 0
		return result, err
	case g.Len() > mostExact:
		return Result{}, ErrTooLarge
	}
	result := Result{Each: sumOverFinalSets(g.Len(), source, func(w int32, active uint) float64 {
		return chanceToResist(g, model, compiled, w, active)
	})}
	for _, p := range result.Each {
		result.Mean += p
	}
	return result, nil
}

// isCertain reports whether the rules leave nothing to chance.
func isCertain(g *graph.Graph, source int32, model Model, rules *spread.Rules) bool {
	for w := range int32(g.Len()) {
		if w == source {
			continue
		}
		if model == LT {
			lowest, count := rules.Thresholds(w, len(g.In(w)))
			// A lone predecessor counts 1, whatever their weight, and so meets both 0 and 1.
			zeroOrOne := lowest == 0 && count == 2
			if count > 1 && (!zeroOrOne || rules.Spontaneous()) {
				return false
			}
			continue
		}
		for _, v := range g.In(w) {
			if p := rules.Chance(v, w); p != 0 && p != 1 {
				return false
			}
		}
	}
	return true
}

// chanceToResist returns the chance that w stays inactive beside the given set of active people.
func chanceToResist(g *graph.Graph, model Model, rules *spread.Rules, w int32, active uint) float64 {
	allFail, activePredecessors := 1.0, 0
	counted, meanIncoming := 0.0, spread.MeanOf(g.InWeights(w))
	for _, v := range g.In(w) {
		if active>>v&1 == 1 {
			weight := g.Weight(v, w)
			allFail *= 1 - rules.WeightedChance(v, w, weight, g.MeanWeight())
			activePredecessors++
			counted += weight / meanIncoming
		}
	}
	if model == IC {
		return allFail
	}
	if activePredecessors == 0 && !rules.Spontaneous() {
		return 1
	}
	lowest, count := rules.Thresholds(w, len(g.In(w)))
	highestMet := int(counted + spread.Slack)
	return 1 - float64(min(max(highestMet-lowest+1, 0), count))/float64(count)
}

// sumOverFinalSets returns each person's chance to end up active. A spread ends at set S if
// it fills S when confined to S, and everyone outside resists S. Confined to S it must end
// somewhere, so the chance to fill S is 1 less the chances to end at a smaller set.
func sumOverFinalSets(n int, source int32, resist func(w int32, active uint) float64) []float64 {
	everyone := uint(1)<<n - 1
	endsShort := make([]float64, everyone+1)
	allResist := make([]float64, everyone+1)
	each, resists := make([]float64, n), make([]float64, n)
	for set := range everyone + 1 {
		fills := 1 - endsShort[set]
		if set>>source&1 == 0 {
			continue
		}
		outside := everyone &^ set
		for rest := outside; rest != 0; rest &= rest - 1 {
			w := bits.TrailingZeros(rest)
			resists[w] = resist(int32(w), set)
		}
		allResist[0] = fills
		// This visits the subsets of outside in increasing order.
		for some := outside & -outside; some != 0; some = (some - outside) & outside {
			allResist[some] = float64(allResist[some&(some-1)] * resists[bits.TrailingZeros(some)])
			endsShort[set|some] += allResist[some]
		}
		for rest := set &^ (1 << source); rest != 0; rest &= rest - 1 {
			each[bits.TrailingZeros(rest)] += allResist[outside]
		}
	}
	for v, p := range each {
		each[v] = min(max(p, 0), 1)
	}
	return each
}

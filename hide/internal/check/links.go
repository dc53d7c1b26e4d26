package check

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/linkpred"
)

// Links are hidden ties, judged by their mean AUC over the indices. The network has no direction, and lacks them.
type Links struct{ Hidden []graph.Tie }

func (Links) scale() scale { return aucScale }

// methods takes the indices as one, since a single scan scores them all.
func (Links) methods() (planned, others []method) { return []method{"all indices"}, nil }

func (Links) seconds(g *graph.Graph, _ method) float64 {
	return 2 * (cost.LinkScan(g) + cost.Rebuild(g))
}

func (Links) isRandom() bool { return false }

func (l Links) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		hidden := l.Hidden
		if !r.asGiven {
			shuffled := edit.Shuffled(g, rng.New(r.seed, "order"))
			g, hidden = shuffled.With(nil), nil
			for _, t := range l.Hidden {
				hidden = append(hidden, graph.Tie{From: shuffled.Place(t.From), To: shuffled.Place(t.To)})
			}
		}
		exposure, err := linkpred.Expose(ctx, g, hidden)
		var byIndex []float64
		for _, index := range linkpred.Indices() {
			byIndex = append(byIndex, exposure.AUC[index])
		}
		return aucScale.mean(byIndex), err
	})
}

// likeliest returns the hidden tie whose ends share most of their contacts in g, by Salton's index.
func (l Links) likeliest(g *graph.Graph) graph.Tie {
	score := func(t graph.Tie) float64 {
		salton, _ := linkpred.Score(g, linkpred.Salton, t) // the index and the people exist
		return salton
	}
	return slices.MaxFunc(l.Hidden, func(a, b graph.Tie) int { return cmp.Compare(score(a), score(b)) })
}

// amongChanged scores each absent pair by the changes at its two ends, and returns the AUC of that.
func (l Links) amongChanged(edited *graph.Graph, changes []float64) (float64, string, error) {
	score := func(t graph.Tie) int { return int(changes[t.From] + changes[t.To]) }
	people := map[int]int64{} // by their number of changes
	for _, count := range changes {
		people[int(count)]++
	}
	// others counts the absent pairs that are not hidden, by score. Each is counted twice, once from each end.
	others := map[int]int64{}
	for a, withA := range people {
		for b, withB := range people {
			others[a+b] += withA * withB
		}
		others[2*a] -= withA
	}
	for t := range edited.Ties() {
		others[score(t)] -= 2
	}
	for _, t := range l.Hidden {
		others[score(t)] -= 2
	}

	var halfWins, pairs int64
	for _, t := range l.Hidden {
		for other, count := range others {
			pairs += count
			if other < score(t) {
				halfWins += 2 * count
			} else if other == score(t) {
				halfWins += count
			}
		}
	}
	if pairs == 0 {
		return 0, "", skip("the hidden ties are the only absent pairs")
	}
	auc := float64(halfWins) / float64(2*pairs)
	return auc, fmt.Sprintf("guessing at the pairs whose ties changed most has an AUC of %.2f", auc), nil
}

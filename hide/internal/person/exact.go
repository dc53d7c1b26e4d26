package person

import (
	"context"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/exhaustive"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

// LowestScore solves the paper's problem of disguising centrality: the edits that give the person the lowest score
// on one measure. It tries every plan, and refuses if there are too many. Degree has a direct solution.
// With weights, it is the mean of the scores in the two readings that is lowest.
func LowestScore(ctx context.Context, t *task.Task, measure centrality.Measure) (task.Outcome, error) {
	g, target := t.Network, t.Target()
	// The shortcuts below hold only without weights, and where each edit can be judged by itself.
	isPlain := !g.Weighted() && !t.Rules.JudgesSets()
	if measure == centrality.ByDegree && isPlain {
		return lowestDegree(ctx, t), nil
	}
	if _, err := centrality.Scores(ctx, g, measure, centrality.Options{Samples: 1}); err != nil {
		return task.Outcome{}, err // the measure is undefined here
	}
	readings := analyst.Readings(g)
	seconds := float64(len(readings)) * measure.Seconds(g, 0)
	enumeration := exhaustive.Enumeration{MostEdits: t.Budget, NewValue: func() exhaustive.Value {
		ranker := analyst.NewRanker(ctx, target, 0, t.Seed)
		return func(g *graph.Graph) float64 {
			sum := 0.0
			for _, reading := range readings {
				sum += ranker.Scores(reading.Of(g), measure)[target]
			}
			return -sum
		}
	}}
	if measure == centrality.ByCloseness && isPlain {
		// One person's closeness takes a single search. A shortcut never lowers it, but joining a far-off
		// component can.
		seconds = cost.DistancesFromOne(g)
		enumeration.AdditionsOnlyMend = g.Directed() || len(g.Components()) == 1
		enumeration.NewValue = func() exhaustive.Value {
			search := new(paths.Search)
			return func(g *graph.Graph) float64 { return -closenessOf(g, target, search) }
		}
	}
	candidates, err := exhaustive.Candidates(t, seconds)
	if err != nil {
		return task.Outcome{}, err
	}
	enumeration.Candidates = candidates
	edits, _ := enumeration.Best(ctx, t)
	return task.Outcome{Edits: edits}, nil
}

// closenessOf is one person's closeness, times the number of other people.
func closenessOf(g *graph.Graph, v int32, search *paths.Search) float64 {
	search.Run(g, v, g.Out)
	var sum, reciprocals float64
	for _, w := range search.Order[1:] {
		sum += float64(search.Distance[w])
		reciprocals += 1 / float64(search.Distance[w])
	}
	if reached := float64(len(search.Order) - 1); !g.Directed() && reached > 0 {
		return reached * reached / sum
	}
	return reciprocals
}

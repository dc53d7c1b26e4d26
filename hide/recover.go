package hide

import (
	"context"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/recovery"
)

// Requirement is the influence that [Recover] must reach. All the parts that are set must be met.
type Requirement struct {
	// Total is the least influence in all.
	Total float64
	// Each is the least influence on some people, each from 0 to 1.
	Each map[int32]float64
	// AsBefore asks for the total that the person had before the edits in Options.Done,
	// and EachAsBefore for the influence that they had on every person.
	AsBefore, EachAsBefore bool
}

// Recover plans the fewest additions that give a person the required influence under opts.Model:
// the paper's problems of global and individual recovery. With a plan's edits in opts.Done it is the
// paper's second phase, and restores no tie that they removed.
//
// With weights, the requirement must be met both with them and without.
//
// Influence is exact where nothing is left to chance or the network has at most 12 people. Elsewhere it is
// estimated, and the influence on one person counts as met within two standard errors.
func Recover(ctx context.Context, g *graph.Graph, target int32, need Requirement, opts Options) (*Plan, error) {
	r, err := newPersonRequest(ctx, RecoverGoal, g, target, opts)
	if err != nil {
		return nil, err
	}
	solve := recovery.Search
	if r.Strategy == ByExact {
		solve = recovery.Exact
	}
	outcome, err := solve(ctx, r.task, recovery.Settings{
		Model: r.Model, Worlds: r.influenceOptions(),
		Total: need.Total, Each: need.Each, AsBefore: need.AsBefore, EachAsBefore: need.EachAsBefore,
	})
	if err != nil {
		return nil, err
	}
	return r.personPlan(ctx, outcome, nil)
}

package analyst

import (
	"context"
	"errors"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
)

// Influence returns a person's influence: exact where it can be, and otherwise estimated on the given random worlds.
func Influence(ctx context.Context, g *graph.Graph, source int32, model influence.Model,
	worlds influence.Options) (influence.Result, error) {
	result, err := influence.Exact(ctx, g, source, model, worlds.Rules)
	if errors.Is(err, influence.ErrTooLarge) {
		return influence.Estimate(ctx, g, source, model, worlds)
	}
	return result, err
}

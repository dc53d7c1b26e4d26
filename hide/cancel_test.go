package hide_test

import (
	"context"
	"errors"
	"maps"
	"sync/atomic"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// endingContext ends once it has been asked so many times whether it has.
type endingContext struct {
	context.Context
	looksLeft atomic.Int64
}

func (c *endingContext) Err() error {
	if c.looksLeft.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyMomentGivesNoPlan(t *testing.T) {
	karate := must(samples.Open("karate"))
	circle := karate.Subgraph(append([]int32{0}, karate.Out(0)...))
	everything := maps.Clone(planners)
	everything["weighted"] = func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		o.Protect = []int32{8}
		return hide.Node(ctx, testnet.WeighAtRandom(g, 5, 1), 0, o)
	}
	everything["until"] = func(ctx context.Context, g *graph.Graph, o hide.Options) (*hide.Plan, error) {
		o.UntilRank = 2
		return hide.Node(ctx, g, 0, o)
	}
	everything["partial"] = func(ctx context.Context, _ *graph.Graph, o hide.Options) (*hide.Plan, error) {
		o.Population = 40
		return hide.Node(ctx, circle, 0, o)
	}
	for name, makePlan := range everything {
		opts := hide.Options{Threads: 1, Settings: hide.Settings{Budget: new(3), Effort: 0.005, Runs: 64,
			Against: greedy}}
		const plenty = 1 << 60
		whole := &endingContext{Context: ctx}
		whole.looksLeft.Store(plenty)
		must(makePlan(whole, karate, opts))
		for looks := int64(0); looks < plenty-whole.looksLeft.Load(); looks += 1 + looks/2 {
			ending := &endingContext{Context: ctx}
			ending.looksLeft.Store(looks)
			if _, err := makePlan(ending, karate, opts); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d looks: got %v", name, looks, err)
			}
		}
	}
}

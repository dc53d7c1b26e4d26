// Package tasktest makes tasks for the tests of the engines and the goals.
package tasktest

import (
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// New returns a task with the given budget and a small effort.
func New(t testing.TB, g *graph.Graph, budget int, c edit.Constraints, targets ...int32) *task.Task {
	t.Helper()
	rules, err := edit.NewRules(g, c)
	if err != nil {
		t.Fatal(err)
	}
	return &task.Task{
		Original: g, Network: g, Rules: rules, Targets: targets, Budget: budget, Effort: 0.05, MaxPlans: 1_000_000,
		Seed: 1,
	}
}

package hide_test

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// reach is the transitive closure, through the people in via or, if that is nil, through anyone.
func reach(g *graph.Graph, via []int32) map[graph.Tie]bool {
	reached := map[graph.Tie]bool{}
	var visit func(root, v int32)
	visit = func(root, v int32) {
		if t := (graph.Tie{From: root, To: v}); !reached[t] && (via == nil || slices.Contains(via, v)) {
			reached[t] = true
			for _, w := range g.Out(v) {
				visit(root, w)
			}
		}
	}
	for v := range int32(g.Len()) {
		visit(v, v)
	}
	return reached
}

func keepsPaths(before, after *graph.Graph, via []int32) bool {
	now := reach(after, via)
	for pair := range reach(before, via) {
		if !now[pair] {
			return false
		}
	}
	return true
}

func pairsOf(g *graph.Graph) (pairs []graph.Tie) {
	for v := range int32(g.Len()) {
		for w := range int32(g.Len()) {
			if v < w || v > w && g.Directed() {
				pairs = append(pairs, graph.Tie{From: v, To: w})
			}
		}
	}
	return pairs
}

func listed(g *graph.Graph, ties []graph.Tie, t graph.Tie) bool {
	return slices.Contains(ties, t) || !g.Directed() && slices.Contains(ties, graph.Tie{From: t.To, To: t.From})
}

func allowed(g *graph.Graph, opts hide.Options, t graph.Tie) bool {
	if slices.Contains(opts.LeaveOut, t.From) || slices.Contains(opts.LeaveOut, t.To) {
		return false
	}
	if !g.Has(t.From, t.To) && opts.Reach > 0 && !within(g, t.From, t.To, opts.Reach) {
		return false
	}
	if g.Has(t.From, t.To) {
		return !opts.NoRemovals && !listed(g, opts.NeverRemove, t)
	}
	return !opts.NoAdditions && !listed(g, opts.NeverAdd, t) && (opts.OnlyAdd == nil || listed(g, opts.OnlyAdd, t))
}

// within reports whether a walk of at most so many steps, in any direction, joins two people.
func within(g *graph.Graph, from, to int32, steps int) bool {
	return from == to || steps > 0 && slices.ContainsFunc(g.Contacts(from),
		func(v int32) bool { return within(g, v, to, steps-1) })
}

// bruteForce visits every network that up to so many allowed flips make, with their number.
func bruteForce(g *graph.Graph, opts hide.Options, most int, open func(graph.Tie) bool,
	visit func(edited *graph.Graph, edits int)) {
	draft := graph.NewDraft(g)
	var flip func(rest []graph.Tie)
	flip = func(rest []graph.Tie) {
		made := draft.Edits()
		visit(draft.View(), made)
		for i, t := range rest {
			if made < most && allowed(g, opts, t) && open(t) {
				_ = draft.Remove(t.From, t.To) || draft.Add(t.From, t.To)
				flip(rest[i+1:])
				draft.Rewind(made)
			}
		}
	}
	flip(pairsOf(g))
}

func anyConstraints(t *rapid.T, g *graph.Graph) hide.Options {
	some := rapid.SliceOfN(rapid.SampledFrom(pairsOf(g)), 0, 5)
	opts := hide.Options{Seed: rapid.Uint64().Draw(t, "plan seed"), NeverRemove: some.Draw(t, "never remove")}
	switch rapid.IntRange(0, 6).Draw(t, "kind of constraint") {
	case 1:
		opts.NeverAdd = some.Draw(t, "never add")
	case 2:
		opts.OnlyAdd = append([]graph.Tie{}, some.Draw(t, "only add")...)
	case 3:
		opts.NoAdditions = true
	case 4:
		opts.LeaveOut = []int32{int32(g.Len() - 1)}
	case 5:
		opts.Reach = rapid.IntRange(1, 3).Draw(t, "reach")
	}
	return opts
}

// walkThrough checks a plan step by step against the constraints, and calls check with the network before each step.
func walkThrough(t rapid.TB, g *graph.Graph, plan *hide.Plan, opts hide.Options,
	check func(now *graph.Graph, tie graph.Tie, add bool)) *graph.Graph {
	if plan.Settings.Budget != nil && len(plan.Edits) > *plan.Settings.Budget {
		t.Fatalf("%d edits pass the budget of %d", len(plan.Edits), *plan.Settings.Budget)
	}
	draft := graph.NewDraft(g)
	var seen []graph.Tie
	for _, e := range plan.Edits {
		tie := graph.Tie{From: must(g.Lookup(e.From)), To: must(g.Lookup(e.To))}
		if !allowed(g, opts, tie) || listed(g, seen, tie) {
			t.Fatalf("%v is forbidden, or repeats or undoes another edit of %v", e, plan.Edits)
		}
		check(draft.View(), tie, e.Op == hide.Add)
		if seen = append(seen, tie); e.Op == hide.Add && !draft.Add(tie.From, tie.To) ||
			e.Op == hide.Remove && !draft.Remove(tie.From, tie.To) {
			t.Fatalf("%v cannot be carried out", e)
		}
		if (plan.Strategy == hide.BySearch || plan.Strategy == hide.ByExact) && !keepsPaths(g, draft.View(), nil) {
			t.Fatalf("after %v of %v, someone has lost a path", e, plan.Edits)
		}
	}
	return draft.Freeze()
}

func noCheck(*graph.Graph, graph.Tie, bool) {}

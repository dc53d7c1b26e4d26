// Package link plans how to keep hidden ties from being predicted: by the heuristics [CTR] and [OTC] of Waniek, Zhou,
// Vorobeychik, Moro, Michalak and Rahwan (2019), or by [Search].
//
// The task's network is the one that the analyst sees: undirected, and without the hidden ties.
// Its targets are the people at their ends.
package link

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/words"
)

// CTR is closed-triad removal: each step removes the tie that lies in the most triangles with a hidden tie.
func CTR(ctx context.Context, t *task.Task, hidden []graph.Tie) task.Outcome {
	outcome := task.Outcome{Edits: greedily(ctx, t, hidden, rateClosedTriads)}
	outcome.NoteLostPath(t)
	noteEarlyStop(t, &outcome)
	return outcome
}

// OTC is open-triad creation: each step adds the tie whose ends have the most unshared contacts,
// but never one that gives a hidden pair a new common contact.
func OTC(ctx context.Context, t *task.Task, hidden []graph.Tie) task.Outcome {
	outcome := task.Outcome{Edits: greedily(ctx, t, hidden, rateOpenTriads)}
	noteEarlyStop(t, &outcome)
	return outcome
}

func noteEarlyStop(t *task.Task, outcome *task.Outcome) {
	if len(outcome.Edits) < t.Budget {
		outcome.Notef("The plan stops after %s, because the rule finds no other.",
			words.Count(len(outcome.Edits), "edit"))
	}
}

// rule rates the ties that it would flip in g. It may rate a tie again, with a higher worth.
type rule func(t *task.Task, g *graph.Graph, hidden []graph.Tie, rate func(tie graph.Tie, worth int))

// greedily makes, while the budget lasts, the open edit that a rule rates highest. The seed breaks ties.
func greedily(ctx context.Context, t *task.Task, hidden []graph.Tie, rateTies rule) []edit.Edit {
	const mostHarmful = 200 // each takes a ranking of everyone
	check, harmful := edit.NewFeasibility(t.Rules), map[graph.Tie]bool{}
	tieBreak := func(e edit.Edit) uint64 { return t.TieBreak(e.From) + t.TieBreak(e.To) }
	var edits []edit.Edit
	for len(edits) < t.Budget && len(harmful) < mostHarmful && ctx.Err() == nil {
		best, bestWorth := edit.Edit{}, -1
		rateTies(t, check.Network(), hidden, func(tie graph.Tie, worth int) {
			if worth < bestWorth {
				return
			}
			e, open := t.Rules.Flip(tie.From, tie.To)
			if !open || harmful[e.Tie] || e.Adds() && !check.MayAsk(e.From, e.To) {
				return
			}
			if worth > bestWorth || tieBreak(e) < tieBreak(best) {
				best, bestWorth = e, worth
			}
		})
		if bestWorth < 0 {
			break
		}
		best.Apply(check.Draft())
		if undone := check.UndoIfHarmful(); undone {
			harmful[best.Tie] = true
			continue
		}
		edits = append(edits, best)
	}
	return edits
}

func rateClosedTriads(t *task.Task, g *graph.Graph, hidden []graph.Tie, rate func(graph.Tie, int)) {
	triangles := map[graph.Tie]int{}
	for _, pair := range hidden {
		for _, common := range g.Out(pair.From) {
			if !g.Has(pair.To, common) {
				continue
			}
			for _, end := range []int32{pair.From, pair.To} {
				side := t.Rules.Pair(end, common)
				triangles[side]++
				rate(side, triangles[side])
			}
		}
	}
}

func rateOpenTriads(t *task.Task, g *graph.Graph, hidden []graph.Tie, rate func(graph.Tie, int)) {
	partners := map[int32][]int32{}
	for _, pair := range hidden {
		partners[pair.From] = append(partners[pair.From], pair.To)
		partners[pair.To] = append(partners[pair.To], pair.From)
	}
	closesHiddenTriad := func(end, contact int32) bool {
		return slices.ContainsFunc(partners[end], func(partner int32) bool { return g.Has(partner, contact) })
	}
	shared := make([]int, g.Len())
	for _, v := range t.Targets {
		clear(shared)
		for _, middle := range g.Out(v) {
			for _, w := range g.Out(middle) {
				shared[w]++
			}
		}
		for w := range int32(g.Len()) {
			if !g.Has(v, w) && !closesHiddenTriad(v, w) && !closesHiddenTriad(w, v) {
				rate(graph.Tie{From: v, To: w}, g.Degree(v)+g.Degree(w)-2*shared[w])
			}
		}
	}
}

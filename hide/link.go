package hide

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/link"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/cost"
	"github.com/graphveil/graphveil/linkpred"
)

// Link plans how to keep ties from being predicted, by edits at their ends. The network is read as
// undirected, and may hold the hidden ties or not. No plan adds or removes a hidden tie.
//
//   - [BySearch] lowers the mean AUC over the nine indices, and stops at that of guessing. Nobody loses a path
//     that the analyst saw, and the steps come in the order that keeps the most for someone who stops early.
//   - [ByCTR] removes the tie that lies in the most triangles with a hidden tie (Waniek et al. 2019).
//   - [ByOTC] adds the tie whose ends have the most unshared contacts, but never one that gives
//     a hidden pair a new common contact (the same paper).
func Link(ctx context.Context, g *graph.Graph, hidden []graph.Tie, opts Options) (*Plan, error) {
	observed, hidden, err := linkpred.Observed(g, hidden)
	if err != nil {
		return nil, err
	}
	var ends []int32
	for _, t := range hidden {
		ends = append(ends, t.From, t.To)
	}
	ends = slices.Compact(slices.Sorted(slices.Values(ends)))
	r, err := newRequest(ctx, LinkGoal, observed, ends, opts, edit.Constraints{Anchors: ends, Frozen: hidden})
	if err != nil {
		return nil, err
	}
	var outcome task.Outcome
	switch r.Strategy {
	case ByCTR:
		outcome = link.CTR(ctx, r.task, hidden)
	case ByOTC:
		outcome = link.OTC(ctx, r.task, hidden)
	default:
		outcome = link.Search(ctx, r.task, hidden, r.resumes())
	}
	if g.Directed() {
		outcome.Notes = slices.Insert(outcome.Notes, 0,
			option.Textf("Link prediction ignores direction, so each edit concerns both directions of a tie."))
	}
	plan, err := r.plan(ctx, outcome, measurement{
		figures: func(g *graph.Graph) (Figures, error) { return linkFigures(ctx, g, hidden) },
		seconds: cost.LinkScan(observed),
	})
	if err != nil {
		return nil, err
	}
	if g.Directed() {
		recordWays(plan, g)
	}
	plan.Fingerprint = fingerprint(g) // the user's network, and not the analyst's
	for _, t := range hidden {
		plan.Links = append(plan.Links, [2]string{g.ID(t.From), g.ID(t.To)})
	}
	return plan, nil
}

// HiddenIn lists the ties of g that the plan is meant to hide, each direction by itself.
// [Plan.Apply] leaves them as they are.
func (p *Plan) HiddenIn(g *graph.Graph) []graph.Tie {
	var present []graph.Tie
	for _, link := range p.Links {
		from, knowsFrom := g.Index(link[0])
		to, knowsTo := g.Index(link[1])
		if !knowsFrom || !knowsTo {
			continue
		}
		if g.Has(from, to) {
			present = append(present, graph.Tie{From: from, To: to})
		}
		if g.Directed() && g.Has(to, from) {
			present = append(present, graph.Tie{From: to, To: from})
		}
	}
	return present
}

func linkFigures(ctx context.Context, g *graph.Graph, hidden []graph.Tie) (Figures, error) {
	exposure, err := linkpred.Expose(ctx, g, hidden)
	sum := 0.0
	for _, index := range linkpred.Indices() {
		sum += exposure.AUC[index]
	}
	mean := sum / float64(len(linkpred.Indices()))
	return Figures{AUC: exposure.AUC, Precision: exposure.Precision, MeanAUC: &mean}, err
}

// recordWays notes which directions of each removed tie g has, since the plan itself knows none.
func recordWays(plan *Plan, g *graph.Graph) {
	for i, e := range plan.Edits {
		if e.Op != Remove {
			continue
		}
		from, _ := g.Index(e.From)
		to, _ := g.Index(e.To)
		forward, backward := describeTie(g, from, to), describeTie(g, to, from)
		was := forward
		switch {
		case !g.Has(to, from):
			was.Way = Forward
		case !g.Has(from, to):
			was = backward
			was.Way = Backward
		default:
			was.Way = BothWays
			was.Back = &backward
		}
		plan.Edits[i].Was = &was
	}
}

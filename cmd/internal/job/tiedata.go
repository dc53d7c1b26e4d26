package job

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
)

// A plan knows only the graph, and the file knows each tie's attributes. The two meet here: a plan stores what the
// file said of the ties that it removes, and undoing it hands that back.

// removedWay is one direction of a tie that an edit removes, with the place in the plan that describes it.
type removedWay struct {
	tie graph.Tie
	was *hide.Was
}

// waysOf returns the ties of g that a removal stands for. One that is not in g is left out.
func waysOf(g *graph.Graph, e hide.Edit) []removedWay {
	from, knownFrom := g.Index(e.From)
	to, knownTo := g.Index(e.To)
	if e.Op != hide.Remove || e.Was == nil || !knownFrom || !knownTo {
		return nil
	}
	forward, backward := graph.Tie{From: from, To: to}, graph.Tie{From: to, To: from}
	ways := []removedWay{{forward, e.Was}}
	switch {
	case e.Was.Way == hide.Backward:
		ways[0].tie = backward
	case e.Was.Back != nil && g.Directed():
		ways = append(ways, removedWay{backward, e.Was.Back})
	}
	return slices.DeleteFunc(ways, func(way removedWay) bool { return !g.Has(way.tie.From, way.tie.To) })
}

// recordRemoved stores in a plan for n the weight and attributes of each tie that it removes.
func (n *Network) recordRemoved(plan *hide.Plan) {
	if plan == nil || !n.HasTieData() {
		return
	}
	var ways []removedWay
	plan.Edits = slices.Clone(plan.Edits) // those that were done already belong to the caller
	for i := range plan.Edits {
		if e := &plan.Edits[i]; e.Op == hide.Remove {
			e.Was = copyOf(cmp.Or(e.Was, new(hide.Was)))
			ways = append(ways, waysOf(n.Graph, *e)...)
		}
	}
	ties := make([]graph.Tie, len(ways))
	for i, way := range ways {
		ties[i] = way.tie
	}
	for i, data := range n.TieData(ties) {
		was := ways[i].was
		was.Weight = cmp.Or(was.Weight, data.Weight)
		was.Attributes = data.Attributes
		was.Types = data.Types
	}
}

func copyOf(was *hide.Was) *hide.Was {
	if was == nil {
		return nil
	}
	copied := *was
	copied.Back = copyOf(was.Back)
	return &copied
}

// withRestored gives the ties that undoing a plan has brought back what they had.
func (n *Network) withRestored(plan *hide.Plan) *Network {
	data := map[graph.Tie]graphio.TieData{}
	for _, e := range slices.Backward(plan.Edits) { // the first removal of a tie saw it as the file had it
		for _, way := range waysOf(n.Graph, e) {
			tie := way.tie
			if !n.Graph.Directed() {
				tie = graph.Tie{From: min(tie.From, tie.To), To: max(tie.From, tie.To)}
			}
			data[tie] = graphio.TieData{Weight: way.was.Weight, Attributes: way.was.Attributes, Types: way.was.Types}
		}
	}
	restored := *n
	restored.Network = n.WithTieData(data)
	return &restored
}

// forgetsTieData reports whether a plan removes a tie and does not say what it held, as those of older versions do.
func forgetsTieData(plan *hide.Plan) bool {
	return slices.ContainsFunc(plan.Edits, func(e hide.Edit) bool { return e.Op == hide.Remove && e.Was == nil })
}

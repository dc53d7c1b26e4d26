package hide

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Undo returns g with the plan taken back, last edit first. A removed tie gets back the weight and the directions
// that [Edit.Was] records. Where a stored plan for hidden ties records no directions, they are worked out from
// its fingerprint; if that fails, the tie comes back both ways.
func (p *Plan) Undo(g *graph.Graph) (*graph.Graph, error) {
	draft := graph.NewDraft(g)
	var unsure []graph.Tie // brought back both ways, for want of a record
	for i, e := range slices.Backward(p.Edits) {
		undone, err := e.inverse().carryOut(draft, !p.Directed)
		if err != nil {
			return nil, e.failure(i, err)
		}
		if e.Op != Remove || p.Directed || !g.Directed() {
			continue
		}
		if e.Was == nil || e.Was.Way == "" {
			unsure = append(unsure, undone.Tie)
		} else {
			restoreWays(draft, undone.Tie, *e.Was)
		}
	}
	const mostUnsure = 12 // each triples the work
	if p.Goal == LinkGoal && len(unsure) > 0 && len(unsure) <= mostUnsure {
		invented, _ := inventedTies(newDigest(draft.View()), unsure, p.Fingerprint)
		for _, t := range invented {
			draft.Remove(t.From, t.To)
		}
	}
	return draft.Freeze(), nil
}

func (e Edit) inverse() Edit {
	switch e.Op {
	case Add:
		e.Op = Remove
	case Remove:
		e.Op = Add
		if e.Was != nil {
			// A file may give a tie a weight that analysis drops, and a weighted network has no such tie.
			e.Weight = max(e.Was.Weight, 0)
		}
		if e.Was != nil && e.Was.Back != nil {
			e.Weight += max(e.Was.Back.Weight, 0)
		}
	}
	return e
}

// restoreWays makes a tie that runs both ways what it was.
func restoreWays(draft *graph.Draft, t graph.Tie, was Was) {
	draft.Remove(t.From, t.To)
	draft.Remove(t.To, t.From)
	restore := func(from, to int32, was Was) {
		draft.AddWeighted(from, to, cmp.Or(max(was.Weight, 0), draft.View().NewTieWeight()))
	}
	switch was.Way {
	case Forward:
		restore(t.From, t.To, was)
	case Backward:
		restore(t.To, t.From, was)
	default:
		restore(t.From, t.To, was)
		restore(t.To, t.From, valueOr(was.Back, Was{}))
	}
}

// inventedTies finds which directions of some mutual ties must go for the digest to give a fingerprint.
func inventedTies(d digest, mutual []graph.Tie, fingerprint string) (invented []graph.Tie, found bool) {
	if len(mutual) == 0 {
		return nil, d.String() == fingerprint
	}
	t, rest := mutual[0], mutual[1:]
	if invented, found := inventedTies(d, rest, fingerprint); found {
		return invented, true
	}
	for _, way := range []graph.Tie{t, {From: t.To, To: t.From}} {
		if invented, found := inventedTies(d.without(way.From, way.To), rest, fingerprint); found {
			return append(invented, way), true
		}
	}
	return nil, false
}

package hide

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// Apply returns g with the plan carried out. It refuses, naming the edit, one that removes an absent tie
// or adds a present one. In a directed network, an undirected plan's edit acts on both directions.
func (p *Plan) Apply(g *graph.Graph) (*graph.Graph, error) {
	edited, _, err := carryOut(g, p.Edits, !p.Directed)
	return edited, err
}

// carryOut returns g after the edits, and the edits by the numbers of g's people.
func carryOut(g *graph.Graph, edits []Edit, bothWays bool) (*graph.Graph, []edit.Edit, error) {
	draft := graph.NewDraft(g)
	numbered := make([]edit.Edit, len(edits))
	for i, e := range edits {
		var err error
		numbered[i], err = e.carryOut(draft, bothWays)
		if err != nil {
			return nil, nil, e.failure(i, err)
		}
	}
	return draft.Freeze(), numbered, nil
}

func (e Edit) failure(place int, cause error) error {
	return fmt.Errorf("edit %d (%s %q – %q): %w", place+1, e.Op, e.From, e.To, cause)
}

func (e Edit) carryOut(draft *graph.Draft, bothWays bool) (edit.Edit, error) {
	const doesNotFit = "so the plan is for another network or was already carried out"
	g := draft.View()
	numbered, err := e.numbered(g)
	if err != nil {
		return numbered, err
	}
	tied := g.Has(numbered.From, numbered.To) || bothWays && g.Has(numbered.To, numbered.From)
	switch {
	case numbered.Adds() && tied:
		return numbered, errors.New("that tie is already there, " + doesNotFit)
	case !numbered.Adds() && !tied:
		return numbered, errors.New("that tie is not there, " + doesNotFit)
	}
	ways, weight := []edit.Edit{numbered}, cmp.Or(e.Weight, g.NewTieWeight())
	if bothWays && g.Directed() {
		ways = append(ways, numbered.Reversed())
		weight /= 2 // the two directions add up when they are read as one
	}
	for _, way := range ways {
		if way.Adds() {
			draft.AddWeighted(way.From, way.To, weight)
		} else {
			draft.Remove(way.From, way.To)
		}
	}
	return numbered, nil
}

// numbered looks the edit's people up in g.
func (e Edit) numbered(g *graph.Graph) (edit.Edit, error) {
	from, unknownFrom := g.Lookup(e.From)
	to, unknownTo := g.Lookup(e.To)
	if err := errors.Join(unknownFrom, unknownTo); err != nil {
		return edit.Edit{}, err
	}
	numbered := edit.Edit{Tie: graph.Tie{From: from, To: to}, Round: e.Round}
	switch e.Op {
	case Add:
		numbered.Op = edit.Add
	case Remove:
		numbered.Op = edit.Remove
	default:
		return numbered, errors.New(`an edit's op must be "add" or "remove"`)
	}
	if e.Weight < 0 {
		return numbered, errors.New("a weight must be a positive number")
	}
	if from == to {
		return numbered, errors.New("a tie needs two different people")
	}
	return numbered, nil
}

// named is the inverse of [Edit.numbered], for an edit of g.
func named(g *graph.Graph, e edit.Edit) Edit {
	written := Edit{Op: Remove, From: g.ID(e.From), To: g.ID(e.To), Round: e.Round}
	if e.Adds() {
		written.Op = Add
	}
	switch {
	case !g.Weighted():
	case e.Adds():
		written.Weight = g.NewTieWeight()
	default:
		written.Was = new(describeTie(g, e.From, e.To))
	}
	return written
}

func describeTie(g *graph.Graph, from, to int32) Was {
	if !g.Weighted() {
		return Was{}
	}
	return Was{Weight: g.Weight(from, to)}
}

package hide

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// MadeFor reports whether g has exactly the people and ties that the plan was made for.
func (p *Plan) MadeFor(g *graph.Graph) bool { return p.Fingerprint == fingerprint(g) }

// fingerprint adds up a hash of each person and each tie. It tells networks apart, and is no signature.
func fingerprint(g *graph.Graph) string {
	keys := make([]uint64, g.Len())
	var people, ties uint64
	for v := range keys {
		keys[v] = rng.Derive(0, g.ID(int32(v)))
		people += keys[v]
	}
	for v, key := range keys {
		for _, w := range g.Out(int32(v)) {
			ties += rng.Mix(rng.Mix(key) ^ keys[w])
		}
	}
	sum := sha256.Sum256(fmt.Append(nil, g.Directed(), g.Len(), people, g.TieCount(), ties))
	return hex.EncodeToString(sum[:12])
}

// Apply returns g with the plan carried out. It refuses, naming the edit, one that removes an absent tie
// or adds a present one. In a directed network, an undirected plan's edit acts on both directions.
func (p *Plan) Apply(g *graph.Graph) (*graph.Graph, error) {
	edited, _, err := carryOut(g, p.Edits, !p.Directed)
	return edited, err
}

// Undo returns g with the plan taken back, last edit first.
func (p *Plan) Undo(g *graph.Graph) (*graph.Graph, error) {
	draft := graph.NewDraft(g)
	for i, e := range slices.Backward(p.Edits) {
		if _, err := e.inverse().carryOut(draft, !p.Directed); err != nil {
			return nil, e.failure(i, err)
		}
	}
	return draft.Freeze(), nil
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

func (e Edit) inverse() Edit {
	switch e.Op {
	case Add:
		e.Op = Remove
	case Remove:
		e.Op = Add
	}
	return e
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
	numbered.Apply(draft)
	if bothWays {
		numbered.Reversed().Apply(draft)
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
	if from == to {
		return numbered, errors.New("a tie needs two different people")
	}
	return numbered, nil
}

// named is the inverse of [Edit.numbered].
func named(g *graph.Graph, e edit.Edit) Edit {
	op := Remove
	if e.Adds() {
		op = Add
	}
	return Edit{Op: op, From: g.ID(e.From), To: g.ID(e.To), Round: e.Round}
}

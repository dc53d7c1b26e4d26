package hide

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/file/input"
)

// planVersion is the format version of the plans that this package writes.
const planVersion = 1

// Goal says what a plan is for.
type Goal string

// The goals, each planned by the function of the same name.
const (
	NodeGoal       Goal = "node"
	GroupGoal      Goal = "group"
	MembershipGoal Goal = "membership"
	LinkGoal       Goal = "link"
	RecoverGoal    Goal = "recover"
)

// Op is the kind of an edit.
type Op string

// The kinds of edit.
const (
	Add    Op = "add"
	Remove Op = "remove"
)

// Edit adds or removes the tie between two people, given by id.
type Edit struct {
	Op   Op     `json:"op"`
	From string `json:"from"`
	To   string `json:"to"`
	// Round counts from 1. A strategy that has no rounds gives each edit its own.
	Round int `json:"round"`
}

// Plan is a list of edits, in the order in which to carry them out, with what they achieve.
// Save one with encoding/json and open it with [ReadPlan].
type Plan struct {
	Version  int      `json:"version"`
	Goal     Goal     `json:"goal"`
	Strategy Strategy `json:"strategy"`
	Seed     uint64   `json:"seed"`
	Directed bool     `json:"directed"`
	// Targets are the person, the group's members, or the people at the ends of the hidden ties.
	Targets []string `json:"targets"`
	// Links are the hidden ties.
	Links  [][2]string `json:"links,omitempty"`
	Edits  []Edit      `json:"edits"`
	Before Figures     `json:"before"`
	After  Figures     `json:"after"`
	// Rounds are the figures after each round, or after some where scoring is slow.
	Rounds []Round `json:"rounds"`
	// Estimated is set if closeness and betweenness come from sampled sources.
	Estimated bool `json:"estimated"`
	// Shortfall, if not empty, says which floor, goal or constraint could not be met. The plan is then the best found.
	Shortfall string `json:"shortfall,omitempty"`
	// Notes say why a plan stopped early, and what else a user should know.
	Notes    []string `json:"notes,omitempty"`
	Settings Settings `json:"settings"`
	// Fingerprint identifies the network's people and ties, in whatever order a file lists them.
	Fingerprint string `json:"fingerprint"`
}

// Round holds the figures once a round is done.
type Round struct {
	Round int `json:"round"`
	// Edits counts those done so far.
	Edits int `json:"edits"`
	Figures
}

// ReadPlan reads a plan saved as JSON. It refuses a version newer than it knows.
func ReadPlan(r io.Reader) (*Plan, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	// A newer version may have changed the other fields' types.
	var head struct{ Version int }
	var plan Plan
	if err = json.Unmarshal(data, &head); err == nil && head.Version > planVersion {
		return nil, fmt.Errorf("the plan has version %d, but this graphveil knows only versions up to %d; use a newer one", head.Version, planVersion)
	}
	if err == nil {
		err = json.Unmarshal(data, &plan)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, input.Errorf(input.LineOf(string(data), int(syntax.Offset)), "the plan is broken or cut off: %w", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, input.Errorf(input.LineOf(string(data), int(mismatch.Offset)), "this is not a plan: its field %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	}
	if err != nil || plan.Version < 1 || plan.Edits == nil {
		return nil, errors.New(`this is not a plan: it needs a "version" and a list of "edits"`)
	}
	return &plan, nil
}

// MadeFor reports whether g has exactly the people and ties that the plan was made for.
func (p *Plan) MadeFor(g *graph.Graph) bool { return p.Fingerprint == fingerprint(g) }

// fingerprint adds up a hash of each person and each tie. It tells networks apart, and is no signature.
func fingerprint(g *graph.Graph) string {
	keys, people, ties := make([]uint64, g.Len()), uint64(0), uint64(0)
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
func (p *Plan) Apply(g *graph.Graph) (*graph.Graph, error) { return p.carryOut(g, false) }

// Undo returns g with the plan taken back, last edit first.
func (p *Plan) Undo(g *graph.Graph) (*graph.Graph, error) { return p.carryOut(g, true) }

func (p *Plan) carryOut(g *graph.Graph, undo bool) (*graph.Graph, error) {
	draft, order := graph.NewDraft(g), slices.All(p.Edits)
	if undo {
		order = slices.Backward(p.Edits)
	}
	for i, e := range order {
		if _, err := e.carryOut(draft, undo, !p.Directed); err != nil {
			return nil, fmt.Errorf("edit %d (%s %q – %q): %w", i+1, e.Op, e.From, e.To, err)
		}
	}
	return draft.Freeze(), nil
}

func (e Edit) carryOut(draft *graph.Draft, undo, bothWays bool) (move, error) {
	g := draft.View()
	from, badFrom := g.Lookup(e.From)
	to, badTo := g.Lookup(e.To)
	if err := errors.Join(badFrom, badTo); err != nil {
		return move{}, err
	}
	m := move{Tie: graph.Tie{From: from, To: to}, add: e.Op == Add != undo, round: e.Round}
	switch tied := g.Has(from, to) || bothWays && g.Has(to, from); {
	case e.Op != Add && e.Op != Remove:
		return m, errors.New(`an edit's op must be "add" or "remove"`)
	case from == to:
		return m, errors.New("a tie needs two different people")
	case m.add && tied:
		return m, errors.New("that tie is already there, so the plan is for another network or was already carried out")
	case !m.add && !tied:
		return m, errors.New("that tie is not there, so the plan is for another network or was already carried out")
	}
	if m.apply(draft); bothWays {
		move{Tie: graph.Tie{From: to, To: from}, add: m.add}.apply(draft)
	}
	return m, nil
}

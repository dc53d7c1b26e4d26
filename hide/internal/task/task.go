// Package task says what a strategy is given and what it hands back.
package task

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Task is the part of a request that all goals share, with every default filled in. No strategy changes it.
type Task struct {
	// Original is the network before any edit, against which gains and losses are measured.
	Original *graph.Graph
	// Network is the one to edit: Original after the edits that the user has carried out already.
	Network *graph.Graph
	Rules   *edit.Rules
	Targets []int32
	// Budget is the most edits.
	Budget int
	// Start is what is left of an earlier plan, for a search to start from. It is within the budget and the rules,
	// and can be carried out in this order.
	Start []edit.Edit
	// Effort multiplies a search's work.
	Effort float64
	// MaxPlans is the most candidate plans that may be tried one by one.
	MaxPlans int

	Seed    uint64
	Threads int
	// Progress and Warn may be nil.
	Progress func(phase string, done, total int)
	Warn     func(message string)
}

// Target returns the person, in a task that has just one.
func (t *Task) Target() int32 { return t.Targets[0] }

// Random returns a generator of its own for each purpose and list of numbers.
func (t *Task) Random(purpose string, numbers ...int) *rand.Rand {
	return rng.New(t.Seed, purpose, numbers...)
}

// Meter starts a phase of progress.
func (t *Task) Meter(phase string, total int) *parallel.Meter {
	return parallel.NewMeter(t.Progress, phase, total)
}

// Work returns the estimated seconds that one chain of a search may spend: at an effort of 1,
// enough for so many evaluations, but no more than mostSeconds.
func (t *Task) Work(evaluations, secondsEach, mostSeconds float64) float64 {
	return float64(t.Effort * min(evaluations*secondsEach, mostSeconds))
}

// TieBreak returns a random number for a person. It comes from their id, so the order of a file's rows does not matter.
func (t *Task) TieBreak(v int32) uint64 { return rng.Derive(t.Seed, t.Network.ID(v)) }

// Degree returns a person's number of ties in the network to edit, as a key for [Task.SortedBy].
func (t *Task) Degree(v int32) float64 { return float64(t.Network.Degree(v)) }

// SortedBy returns a copy of people with the highest key first. It calls key once for each, in order.
func (t *Task) SortedBy(people []int32, key func(int32) float64) []int32 {
	type entry struct {
		person   int32
		key      float64
		tieBreak uint64
	}
	entries := make([]entry, len(people))
	for i, v := range people {
		entries[i] = entry{v, key(v), t.TieBreak(v)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(b.key, a.key), cmp.Compare(a.tieBreak, b.tieBreak))
	})
	sorted := make([]int32, len(people))
	for i, e := range entries {
		sorted[i] = e.person
	}
	return sorted
}

// Outcome is what a strategy found.
type Outcome struct {
	// Edits are in the order in which to carry them out.
	Edits []edit.Edit
	// Notes say why it stopped early, and what else a user should know.
	Notes []option.Text
	// Shortfall, if not nil, says which floor or goal was not met.
	Shortfall *option.Text
	// EditsNeeded, if not 0, is about how many edits would move a rank, where these move none.
	EditsNeeded int
	// ScoringSeconds, if not 0, is the estimated time that a search has left over for the figures of each round.
	ScoringSeconds float64
}

// FallShortf records what was not met, unless something else has been.
func (o *Outcome) FallShortf(format string, args ...any) {
	if o.Shortfall == nil {
		o.Shortfall = new(option.Textf(format, args...))
	}
}

// Notef adds a note, which may mention options.
func (o *Outcome) Notef(format string, args ...any) {
	o.Notes = append(o.Notes, option.Textf(format, args...))
}

// NoteLostPath says so if the edits of a heuristic leave two people who were tied unable to reach each other,
// and reports whether they do.
func (o *Outcome) NoteLostPath(t *Task) bool {
	e, found := o.FirstParting(t, (*edit.Feasibility).Reaches)
	if found {
		o.Notef("This plan cuts someone off: %q can no longer reach %q by any path.",
			t.Network.ID(e.From), t.Network.ID(e.To))
	}
	return found
}

// FirstParting returns the first removal whose ends no longer reach each other once all the edits are made.
func (o *Outcome) FirstParting(t *Task, reaches func(f *edit.Feasibility, from, to int32) bool) (edit.Edit, bool) {
	check := edit.NewFeasibility(t.Rules)
	for _, e := range o.Edits {
		e.Apply(check.Draft())
	}
	for _, e := range o.Edits {
		if !e.Adds() && !reaches(check, e.From, e.To) {
			return e, true
		}
	}
	return edit.Edit{}, false
}

// Rounds is the shape of a heuristic that works in rounds.
type Rounds struct {
	// Count is the number of rounds, and Size the number of edits in each: the paper's b.
	Count, Size int
}

// NoteNoRound says so if the budget allows some edits, but not a whole round.
func (o *Outcome) NoteNoRound(t *Task, rounds Rounds) {
	if rounds.Count == 0 && t.Budget > 0 {
		o.Notef("A budget of %d holds no whole round of %d edits.", t.Budget, rounds.Size)
	}
}

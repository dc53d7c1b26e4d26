// Package anneal is the search engine: simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over sets of edits.
// It knows no goal. A goal supplies a [Proposer], which suggests edits, and a [Scorer], which rates a network.
//
// A [Chain] holds a current set of edits. Each step makes a neighbouring set, by dropping some edits, adding
// proposed ones, or both; checks that the set can be carried out; and scores it. A better set is always accepted.
// One that is worse by d is accepted with chance exp(−d/T), so at a high temperature T the chain wanders,
// and as T falls it settles.
//
// The chain draws how much worse it would accept before it scores, and tells the scorer. A scorer can then
// give up as soon as a set is clearly too poor, which most are.
//
// Work is counted in the estimated seconds of package cost, never by a clock, and the number of chains is fixed.
// So a search gives the same plan on any machine and any number of threads.
package anneal

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Proposer suggests edits that might help.
type Proposer interface {
	// Propose offers edits that belong together, or none. Unless near is [edit.Nobody],
	// an edit of that person's was just dropped, and another of theirs may serve better.
	Propose(p *Proposal, near int32)
}

// Scorer rates sets of edits.
type Scorer interface {
	// Score rates the trial, and charges it for the work. Higher is better. It may give up, and return
	// less than needed, once it is unlikely to reach that. A score of needed or more is always accepted.
	Score(t *Trial, needed float64) float64
}

// Screener is a [Scorer] that can turn a set away before the check that it can be carried out, which takes long
// beside a quick score.
type Screener interface {
	// Screen reports whether the edits, which the trial does not hold yet, may reach the score that is needed.
	// If so, the next call is of Score or of Refused, for the same edits.
	Screen(t *Trial, edits []edit.Edit, needed float64) bool
	// Refused says that the edits cannot be carried out.
	Refused(edits []edit.Edit)
}

// Objective is one chain's view of a goal.
type Objective struct {
	Proposer
	Scorer
}

// Trial is the set of edits that is being scored.
type Trial struct {
	feasibility *edit.Feasibility
	edits       []edit.Edit
	spent       float64
	// guardSeconds is charged for each set that gets as far as the guard.
	guardSeconds float64
}

// NewTrial returns a trial with no edits.
func NewTrial(rules *edit.Rules) *Trial {
	return &Trial{feasibility: edit.NewFeasibility(rules), guardSeconds: rules.GuardSeconds()}
}

// Load makes the edits the trial's own, and reports whether they can be carried out and harm nobody.
func (t *Trial) Load(edits []edit.Edit) bool {
	if feasible := t.LoadHarmless(edits); !feasible {
		return false
	}
	t.Charge(t.guardSeconds)
	return len(edits) == 0 || t.feasibility.Harmless()
}

// LoadHarmless is [Trial.Load] without the slow check that they harm nobody, for edits where that is known or moot.
func (t *Trial) LoadHarmless(edits []edit.Edit) bool {
	t.edits = append(t.edits[:0], edits...)
	return t.feasibility.Load(t.edits)
}

// Edits returns the edits, in a slice that the next [Trial.Load] overwrites.
func (t *Trial) Edits() []edit.Edit { return t.edits }

// Network returns the task's network after the edits.
func (t *Trial) Network() *graph.Graph { return t.feasibility.Network() }

// In returns another network of the same people after the edits, so that a scorer can rate several.
func (t *Trial) In(replica *edit.Replica) *graph.Graph { return replica.With(t.edits) }

// Charge counts estimated seconds of work.
func (t *Trial) Charge(seconds float64) { t.spent += seconds }

// Spent returns all that has been charged.
func (t *Trial) Spent() float64 { return t.spent }

// Solution is a set of edits and its score.
type Solution struct {
	Edits []edit.Edit
	Value float64
}

// Compare orders solutions with the better first: by the higher value, and then by the fewer edits.
func Compare(a, b Solution) int {
	return cmp.Or(cmp.Compare(b.Value, a.Value), len(a.Edits)-len(b.Edits))
}

// Best returns the first of the best solutions.
func Best(solutions []Solution) Solution { return slices.MinFunc(solutions, Compare) }

// Recorder is a scorer that remembers the best set that was accepted.
type Recorder struct {
	Scorer
	Best Solution
}

// NewRecorder wraps a scorer.
func NewRecorder(s Scorer) *Recorder {
	return &Recorder{Scorer: s, Best: Solution{Value: Unacceptable}}
}

// Score implements [Scorer].
func (r *Recorder) Score(t *Trial, needed float64) float64 {
	value := r.Scorer.Score(t, needed)
	if value >= needed && value > r.Best.Value {
		r.Best = Solution{slices.Clone(t.edits), value}
	}
	return value
}

// Chains is the number of independent chains in a search.
const Chains = 2

// RunChains runs the chains side by side, and returns what each found.
// If ctx ends, so do the chains, and the caller must discard what they return.
func RunChains[T any](ctx context.Context, t *task.Task, run func(c *Chain, number int) T) []T {
	found := make([]T, Chains)
	_ = parallel.For(ctx, t.Threads, Chains, func(_, number int) error {
		found[number] = run(NewChain(ctx, t, t.Random("chain", number)), number)
		return nil
	})
	return found
}

// SpareChain returns a chain that shares no random draw with those of [RunChains], for judging what they found.
func SpareChain(ctx context.Context, t *task.Task) *Chain {
	return NewChain(ctx, t, t.Random("chain", Chains))
}

package exhaustive

import (
	"context"
	"slices"
	"sync"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Value rates a network; higher is better.
type Value func(*graph.Graph) float64

// Enumeration is a search through every feasible set of candidates, the smaller sets first.
type Enumeration struct {
	// Candidates lists the removals before the additions.
	Candidates []edit.Edit
	// MostEdits is the size of the largest sets.
	MostEdits int
	// Ceiling is a value that nothing can beat, so that the search can stop there.
	Ceiling float64
	// AdditionsOnlyMend says that an addition can help only by restoring a path that a removal broke.
	AdditionsOnlyMend bool
	// NewValue is called once for each thread, so that a value may keep scratch memory.
	NewValue func() Value
}

type solution struct {
	edits []edit.Edit
	value float64
}

// Best returns, of the sets with the highest value, the first in the order of enumeration, and that value.
// Its edits are in an order in which to carry them out. If ctx ends, the caller must discard them.
func (e Enumeration) Best(ctx context.Context, t *task.Task) ([]edit.Edit, float64) {
	workers := make([]*worker, parallel.Workers(t.Threads, len(e.Candidates)))
	for i := range workers {
		workers[i] = &worker{Enumeration: e, ctx: ctx, feasibility: edit.NewFeasibility(t.Rules), value: e.NewValue()}
		workers[i].removals = countRemovals(e.Candidates)
	}
	best := solution{value: workers[0].value(t.Network)}
	largest := min(e.MostEdits, len(e.Candidates))
	meter := t.Meter("exact", largest*len(e.Candidates))
	for size := 1; size <= largest && best.value < e.Ceiling; size++ {
		for _, found := range e.improve(ctx, workers, best, size, meter) {
			if found.edits != nil && clearlyAbove(found.value, best.value) {
				best = found
			}
		}
	}
	meter.Finish()
	return workers[0].feasibility.Sequence(best.edits), best.value
}

// improve returns, for each candidate, the best set of the given size that starts with it, or else the best so far.
func (e Enumeration) improve(ctx context.Context, workers []*worker, best solution, size int,
	meter *parallel.Meter) []solution {
	found := make([]solution, len(e.Candidates))
	var mu sync.Mutex
	firstAtCeiling := len(found) // later candidates cannot win
	_ = parallel.For(ctx, len(workers), len(found), func(number, first int) error {
		w := workers[number]
		w.best = best
		mu.Lock()
		needed := first <= firstAtCeiling
		mu.Unlock()
		if needed {
			w.choose(first, size)
		}
		found[first] = w.best
		if w.best.value >= e.Ceiling {
			mu.Lock()
			firstAtCeiling = min(firstAtCeiling, first)
			mu.Unlock()
		}
		meter.Add(1)
		return nil
	})
	return found
}

func countRemovals(candidates []edit.Edit) int {
	if first := slices.IndexFunc(candidates, edit.Edit.Adds); first >= 0 {
		return first
	}
	return len(candidates)
}

// clearlyAbove ignores differences that rounding could make.
func clearlyAbove(a, b float64) bool { return a > b+1e-12 }

// worker is one thread's depth-first walk through the sets.
type worker struct {
	Enumeration
	ctx         context.Context
	feasibility *edit.Feasibility
	value       Value
	removals    int
	chosen      []edit.Edit
	best        solution
}

// choose takes the candidate at the given place, and then tries every way to fill the set from those after it.
func (w *worker) choose(at, size int) {
	w.chosen = append(w.chosen, w.Candidates[at])
	defer func() { w.chosen = w.chosen[:len(w.chosen)-1] }()
	if len(w.chosen) == size {
		w.rateChosen()
		return
	}
	end := w.endOfUseful()
	for next := at + 1; next < end && w.best.value < w.Ceiling && w.ctx.Err() == nil; next++ {
		w.choose(next, size)
	}
}

func (w *worker) rateChosen() {
	if feasible := w.feasibility.Load(w.chosen); !feasible {
		return
	}
	if value := w.value(w.feasibility.Network()); clearlyAbove(value, w.best.value) && w.feasibility.Harmless() {
		w.best = solution{slices.Clone(w.chosen), value}
	}
}

// endOfUseful returns the place past the last candidate that could help those chosen.
func (w *worker) endOfUseful() int {
	noAdditions := w.removals == len(w.Candidates)
	if !noAdditions && !w.AdditionsOnlyMend {
		return len(w.Candidates)
	}
	feasible := w.feasibility.Load(w.chosen)
	switch {
	case feasible:
		return w.removals
	case noAdditions:
		return 0 // nothing can mend the lost path
	}
	return len(w.Candidates)
}

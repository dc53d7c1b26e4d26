package hide

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/kernel/paths"
)

const defaultMaxPlans = 50_000_000

// countPlans returns the number of sets of up to most of the given number of moves.
func countPlans(moves float64, most int) float64 {
	total, sets := 1.0, 1.0
	for size := 1.0; size <= min(float64(most), moves) && !math.IsInf(total, 0); size++ {
		sets = math.Round(sets * (moves - size + 1) / size)
		total += sets
	}
	return total
}

func (p *planner) maxPlans() float64 { return float64(cmp.Or(p.MaxPlans, defaultMaxPlans)) }

func (p *planner) tooManyPlans(count float64) error {
	figure := fmt.Sprintf("%.0f", count)
	if count > 1e15 {
		figure = fmt.Sprintf("about %.2g", min(count, 1e308))
	}
	return fmt.Errorf("the exact strategy would have to try %s candidate plans, and the limit is %.0f; lower --budget, narrow the edits "+
		"with --only-add or --never-add, raise --max-plans, or use --strategy search", figure, p.maxPlans())
}

// candidates lists every open move, removals first, unless they make too many plans.
func (p *planner) candidates(secondsEach float64) ([]move, error) {
	if p.budget == 0 {
		return nil, nil
	}
	removals := p.removals()
	additions, count := p.additions(p.budget, math.Pow(p.maxPlans(), 1/float64(min(p.budget, 2)))*2)
	plans := countPlans(count+float64(len(removals)), p.budget)
	if plans > p.maxPlans() {
		return nil, p.tooManyPlans(plans)
	}
	p.warnIfSlow(plans*secondsEach, fmt.Sprintf("Trying %.0f plans", plans), "Use --strategy search for a quick answer.")
	return append(removals, additions...), nil
}

// enumeration tries every set of up to so many candidates, the smaller sets first.
type enumeration struct {
	*planner
	candidates []move
	most       int
	// ceiling is a value that nothing can beat.
	ceiling float64
	// additionsOnlyMend says that an addition can help only by restoring a path.
	additionsOnlyMend bool
	// newValue returns one worker's way to rate a network; higher is better.
	newValue func() func(*graph.Graph) float64
}

// best returns, of the sets with the highest value, the first in that order.
func (e enumeration) best() attempt {
	workers := make([]*enumerator, parallel.Workers(e.Threads, len(e.candidates)))
	for i := range workers {
		workers[i] = &enumerator{enumeration: e, sketch: newSketch(e.rules), value: e.newValue()}
	}
	best := attempt{nil, workers[0].value(e.g)}
	most := min(e.most, len(e.candidates))
	meter := parallel.NewMeter(e.Progress, "exact", most*len(e.candidates))
	for size := 1; size <= most && best.value < e.ceiling; size++ {
		found := make([]attempt, len(e.candidates))
		var mu sync.Mutex
		perfect := len(found)                                                             // the first job known to reach the ceiling; later ones cannot win
		_ = parallel.For(e.ctx, len(workers), len(found), func(worker, first int) error { // the planner looks at the context
			w := workers[worker]
			mu.Lock()
			needless := first > perfect
			mu.Unlock()
			if w.found, w.chosen = best, w.chosen[:0]; !needless {
				w.choose(first, size)
			}
			if found[first] = w.found; w.found.value >= e.ceiling {
				mu.Lock()
				perfect = min(perfect, first)
				mu.Unlock()
			}
			meter.Add(1)
			return nil
		})
		for _, a := range found {
			if a.moves != nil && clearlyAbove(a.value, best.value) {
				best = a
			}
		}
	}
	meter.Finish()
	best.moves = workers[0].sequence(best.moves)
	return best
}

func clearlyAbove(a, b float64) bool { return a > b+1e-12 }

type enumerator struct {
	enumeration
	sketch *sketch
	value  func(*graph.Graph) float64
	chosen []move
	found  attempt
}

func (w *enumerator) sequence(moves []move) []move { return w.sketch.sequence(moves) }

// choose takes the candidate at the given place, and then every way to take the rest from those after it.
func (w *enumerator) choose(at, size int) {
	w.chosen = append(w.chosen, w.candidates[at])
	defer func() { w.chosen = w.chosen[:len(w.chosen)-1] }()
	if len(w.chosen) == size {
		if w.sketch.load(w.chosen) {
			if value := w.value(w.sketch.view); clearlyAbove(value, w.found.value) {
				w.found = attempt{slices.Clone(w.chosen), value}
			}
		}
		return
	}
	end := len(w.candidates)
	if !w.candidates[end-1].add && !w.sketch.load(w.chosen) {
		return // nothing can mend the lost path
	}
	if w.additionsOnlyMend && w.sketch.load(w.chosen) {
		end, _ = slices.BinarySearchFunc(w.candidates, true, func(m move, _ bool) int { return map[bool]int{false: -1, true: 1}[m.add] })
	}
	for next := at + 1; next < end && w.found.value < w.ceiling && w.ctx.Err() == nil; next++ {
		w.choose(next, size)
	}
}

// lowestScore solves the paper's problem of disguising centrality.
func (p *planner) lowestScore() ([]move, error) {
	target, measure := p.targets[0], p.Measures[0]
	if measure == centrality.ByDegree {
		return p.lowestDegree(), nil
	}
	if _, err := centrality.Scores(p.ctx, p.g, measure, centrality.Options{Samples: 1}); err != nil {
		return nil, err
	}
	seconds := measureSeconds(p.g, p.Measures, 0)
	if measure == centrality.ByCloseness {
		seconds = 1e-9 * float64(p.g.TieCount())
	}
	candidates, err := p.candidates(seconds)
	if err != nil {
		return nil, err
	}
	return enumeration{
		planner: p, candidates: candidates, most: p.budget,
		// A shortcut never lowers closeness, but joining a far-off component can.
		additionsOnlyMend: measure == centrality.ByCloseness && (p.g.Directed() || len(p.g.Components()) == 1),
		newValue: func() func(*graph.Graph) float64 {
			if measure == centrality.ByCloseness {
				search := new(paths.Search)
				return func(g *graph.Graph) float64 { return -closenessOf(g, target, search) }
			}
			r := p.newRanker(target, p.Measures, 0)
			return func(g *graph.Graph) float64 { return -r.scores(g, measure)[target] }
		},
	}.best().moves, nil
}

// closenessOf is one person's closeness, but for a constant factor, from a single search.
func closenessOf(g *graph.Graph, v int32, search *paths.Search) float64 {
	search.Run(g, v, g.Out)
	var sum, reciprocals float64
	for _, w := range search.Order[1:] {
		sum += float64(search.Distance[w])
		reciprocals += 1 / float64(search.Distance[w])
	}
	if reached := float64(len(search.Order) - 1); !g.Directed() && reached > 0 {
		return reached * reached / sum
	}
	return reciprocals
}

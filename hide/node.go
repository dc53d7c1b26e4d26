package hide

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Node plans how a person can stand out less.
//
//   - [BySearch] raises their obscurity as far as the budget allows, and keeps both floors on influence.
//     Wherever ROAM's plan meets the constraints, it is no worse than that.
//   - [ByROAM] is the paper's heuristic; see [ROAM].
//   - [ByExact] finds the lowest score on one measure, with no floor. Degree is solved at any size.
//     The other measures try every plan, and refuse at once if there are more than opts.MaxPlans.
//
// Under search and exact, nobody loses a path that they had.
func Node(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	p, err := newPlanner(ctx, g, NodeGoal, []int32{target}, opts)
	if err != nil {
		return nil, err
	}
	p.setUpPerson()
	p.setBudget(min(max(g.Degree(target), 6), 30), cmp.Or(opts.PerRound, roamPerRound))
	var moves []move
	switch p.Strategy {
	case ByROAM:
		moves = p.planROAM()
	case ByExact:
		moves, err = p.lowestScore()
	default:
		moves, err = p.searchPerson()
	}
	if err != nil {
		return nil, err
	}
	return p.finishPerson(moves)
}

// setUpPerson fills in the settings that [Node] and [Recover] share.
func (p *planner) setUpPerson() {
	if p.Measures = distinct(p.Measures); p.Measures == nil {
		p.Measures = centrality.DefaultMeasures()
	}
	s := &p.plan.Settings
	s.Measures, s.Runs = p.Measures, p.Runs
	s.Chance, s.Thresholds = cmp.Or(p.Chance, new(influence.DefaultChance)), cmp.Or(p.Thresholds, influence.Contact)
	if p.plan.Estimated = p.centralityOptions(0).Estimated(p.g, centrality.ByCloseness); p.plan.Estimated {
		s.Samples = p.Samples
	}
	if p.Strategy == ByExact || p.plan.Goal == RecoverGoal {
		s.Moves = cmp.Or(p.Moves, AnyMoves)
	} else if p.Strategy == BySearch {
		s.Moves = cmp.Or(p.Moves, LocalMoves)
	}
	if s.Moves == LocalMoves {
		p.actor = p.targets[0]
	}
}

func (p *planner) finishPerson(moves []move) (*Plan, error) {
	seconds := measureSeconds(p.g, centrality.DefaultMeasures(), p.Samples) + min(1e-5*float64(p.g.TieCount()), 20)
	return p.finish(moves, seconds, func(g *graph.Graph) (Figures, error) { return personFigures(p.ctx, g, p.targets[0], p.Options) })
}

// measureSeconds guesses how long the measures take on one core.
func measureSeconds(g *graph.Graph, measures []centrality.Measure, samples int) (seconds float64) {
	n, arcs := float64(g.Len()), float64(g.TieCount())
	if !g.Directed() {
		arcs *= 2
	}
	sources, cacheMisses := n, 1+min(n/50_000, 2)
	if samples > 0 && samples < g.Len() {
		sources, seconds = float64(samples), 3e-9*(arcs+4*n)
	}
	for _, m := range measures {
		seconds += 2e-7 + 1e-9*cacheMisses*map[centrality.Measure]float64{
			centrality.ByDegree: 20 * n, centrality.ByCloseness: math.Ceil(sources/256) * (10*arcs + 250*n), centrality.ByBetweenness: math.Ceil(sources/64) * (30*arcs + 650*n),
			centrality.ByEigenvector: 90 * (arcs + 8*n), centrality.ByPageRank: 40 * (arcs + 8*n),
		}[m]
	}
	return seconds
}

// MostExposed returns the person with the lowest sum of ranks by degree, closeness and betweenness.
// The seed breaks ties.
func MostExposed(ctx context.Context, g *graph.Graph, opts Options) (int32, error) {
	if g.Len() == 0 {
		return 0, errors.New("the network has no people")
	}
	sums := make([]int, g.Len())
	for _, m := range centrality.DefaultMeasures() {
		scores, err := centrality.Scores(ctx, g, m, centrality.Options{Samples: opts.Samples, Seed: opts.Seed, Threads: opts.Threads, Progress: opts.Progress})
		if err != nil {
			return 0, err
		}
		for v, rank := range centrality.Ranks(scores) {
			sums[v] += rank
		}
	}
	best := int32(0)
	for v := range int32(g.Len()) {
		if sums[v] < sums[best] || sums[v] == sums[best] && rng.Derive(opts.Seed, g.ID(v)) < rng.Derive(opts.Seed, g.ID(best)) {
			best = v
		}
	}
	return best, nil
}

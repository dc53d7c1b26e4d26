package hide

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/person"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/cost"
)

// Node plans how a person can stand out less.
//
//   - [BySearch] raises their obscurity as far as the budget allows, and keeps both floors on influence.
//     Wherever ROAM's plan meets the constraints, it is no worse than that. The steps come in the order
//     that keeps the most for someone who stops early. With opts.UntilRank it seeks the fewest edits instead.
//   - [ByROAM] is the paper's heuristic; see [ROAM].
//   - [ByExact] finds the lowest score on one measure, with no floor. Degree is solved at any size.
//     The other measures try every plan, and refuse at once if there are more than opts.MaxPlans.
//
// Under search and exact, nobody loses a path that they had.
//
// With opts.Population, g is only a partial view. The edits then involve its people alone, the floors hold on average
// over whole networks that agree with it, and the figures give each rank as a range: see [Figures.Likely].
func Node(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	r, err := newPersonRequest(ctx, NodeGoal, g, target, opts)
	if err != nil {
		return nil, err
	}
	if r.partial != nil {
		return r.partialNode(ctx)
	}
	var outcome task.Outcome
	switch r.Strategy {
	case ByROAM:
		outcome = person.ROAM(ctx, r.task, r.roamSettings())
	case ByExact:
		outcome, err = person.LowestScore(ctx, r.task, r.Measures[0])
	default:
		search := person.Search
		if r.UntilRank > 0 {
			search = person.UntilRank
		}
		outcome, err = search(ctx, r.task, r.personSettings())
	}
	if err != nil {
		return nil, err
	}
	return r.personPlan(ctx, outcome)
}

// ROAM is [Node] with the heuristic "Remove One, Add Many" of Waniek et al.
//
// A round of b edits picks v0, the target's contact with the most ties, introduces v0 to the b−1 contacts
// with the fewest ties who are not yet tied to v0, and then ends the target's tie to v0. In a directed
// network v0 is a successor, and the new ties run to v0 from predecessors. It never removes the
// target's last tie, and in an undirected network it passes over a v0 whose loss would split a component.
func ROAM(ctx context.Context, g *graph.Graph, target int32, opts Options) (*Plan, error) {
	opts.Strategy = ByROAM
	return Node(ctx, g, target, opts)
}

func newPersonRequest(ctx context.Context, goal Goal, g *graph.Graph, target int32, opts Options) (*request, error) {
	return newRequest(ctx, goal, g, []int32{target}, opts,
		edit.Constraints{Actor: &target, AdditionsOnly: goal == RecoverGoal})
}

func (r *request) personSettings() person.Settings {
	return person.Settings{
		UntilRank: r.UntilRank,
		Measures:  r.Measures, Samples: r.Samples, Worlds: r.influenceOptions(), ROAM: r.roamSettings(),
		Keep: map[influence.Model]float64{influence.IC: *r.KeepIC, influence.LT: *r.KeepLT},
	}
}

func (r *request) roamSettings() person.ROAMSettings {
	preferences := map[string]person.Preference{"max": person.MostTies, "min": person.FewestTies}
	drop, introduce, _ := strings.Cut(r.Variant, "-")
	return person.ROAMSettings{
		Rounds: r.rounds(), Drop: preferences[drop], Introduce: preferences[introduce],
		Successors: r.Partners == successors,
	}
}

func (r *request) personPlan(ctx context.Context, outcome task.Outcome) (*Plan, error) {
	g := r.task.Network
	plan, err := r.plan(ctx, outcome, measurement{
		figures: func(g *graph.Graph) (Figures, error) { return personFigures(ctx, g, r.task.Target(), r.Options) },
		seconds: analyst.RankingSeconds(g, centrality.DefaultMeasures(), r.Samples) + cost.ReportedInfluence(g),
	})
	if err != nil {
		return nil, err
	}
	plan.Estimated = r.estimated(g)
	return plan, nil
}

// personFigures gives the default measures whether or not they are chosen. Only the chosen count towards obscurity.
func personFigures(ctx context.Context, g *graph.Graph, target int32, opts Options) (Figures, error) {
	var f Figures
	var ranks []int
	for _, m := range centrality.KnownMeasures() {
		chosen := slices.Contains(opts.Measures, m)
		if !chosen && !slices.Contains(centrality.DefaultMeasures(), m) {
			continue
		}
		scores, err := opts.Cache.memo().Scores(ctx, g, m, opts.centralityOptions(target))
		if err != nil {
			return f, err
		}
		rank := centrality.Rank(scores, target)
		f.setStanding(m, &centrality.Standing{Score: scores[target], Rank: rank})
		if chosen {
			ranks = append(ranks, rank)
		}
	}
	f.Obscurity = obscurity(ranks)
	ic, err := analyst.Influence(ctx, g, target, influence.IC, opts.influenceOptions())
	if err != nil {
		return f, err
	}
	lt, err := analyst.Influence(ctx, g, target, influence.LT, opts.influenceOptions())
	ic.Each, lt.Each = nil, nil
	f.IC, f.LT = &ic, &lt
	return f, err
}

// obscurity is the geometric mean of the ranks, rounded so that equal ranks give a whole number.
func obscurity(ranks []int) float64 {
	const decimals = 1e10
	logs := 0.0
	for _, rank := range ranks {
		logs += portable.Log(float64(rank))
	}
	return math.Round(portable.Exp(logs/float64(len(ranks)))*decimals) / decimals
}

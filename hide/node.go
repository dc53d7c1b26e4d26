package hide

import (
	"context"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/person"
	"github.com/graphveil/graphveil/influence"
)

// Node plans how a person can stand out less.
//
//   - [BySearch] raises their obscurity as far as the budget allows, and keeps both floors on influence.
//     Wherever ROAM's plan meets the constraints, it is no worse than that; in a large network, by a model of
//     the ranks unless the two are close. The steps come in the order that keeps the most for someone who stops
//     early. With opts.UntilRank it seeks the fewest edits instead.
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
	switch r.Strategy {
	case ByROAM:
		return r.planWithoutFloors(ctx, person.ROAM(ctx, r.task, r.roamSettings()))
	case ByExact:
		outcome, err := person.LowestScore(ctx, r.task, r.Measures[0])
		if err != nil {
			return nil, err
		}
		return r.planWithoutFloors(ctx, outcome)
	}
	return r.searchForNode(ctx)
}

func (r *request) searchForNode(ctx context.Context) (plan *Plan, err error) {
	settings := r.personSettings()
	settings.Baselines, err = r.baselines(ctx, settings.Keep)
	if err != nil {
		return nil, err
	}
	search := person.Search
	if r.UntilRank > 0 {
		search = person.UntilRank
	}
	outcome, err := search(ctx, r.task, settings)
	if err != nil {
		return nil, err
	}
	noteDoubtfulFloors(ctx, r.task, settings.Baselines, &outcome)
	return r.personPlan(ctx, outcome, settings.Baselines)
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
		UntilRank: r.UntilRank, Memo: r.Cache.memo(),
		Measures: r.Measures, Samples: r.Samples, Worlds: r.influenceOptions(), ROAM: r.roamSettings(),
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

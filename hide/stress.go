package hide

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/person"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Fragility is what [Stress] finds. A search may miss a shorter or a better plan, so its counts of edits
// are upper bounds and its concealments lower bounds.
type Fragility struct {
	Version  int                  `json:"version"`
	Top      int                  `json:"top"`
	Budget   int                  `json:"budget"`
	Measures []centrality.Measure `json:"measures"`
	// Estimated is set if closeness and betweenness come from sampled sources.
	Estimated bool                                     `json:"estimated"`
	People    []PersonFragility                        `json:"people"`
	Detectors map[community.Detector]DetectorFragility `json:"detectors"`
}

// PersonFragility says how easily one person leaves the top, by each measure.
type PersonFragility struct {
	ID    string                     `json:"id"`
	Ranks map[centrality.Measure]int `json:"ranks"`
	// PlainRanks are those without weights, if the network has any. They must then leave the top in both readings.
	PlainRanks map[centrality.Measure]int `json:"plain_ranks,omitempty"`
	// Edits is 0 where they are outside the top already, and nil where no plan within the budget was found.
	Edits map[centrality.Measure]*int `json:"edits"`
	// Plans holds a plan for each count above 0.
	Plans map[centrality.Measure]*Plan `json:"plans"`
}

// DetectorFragility says how well a detector's own communities can hide from it.
type DetectorFragility struct {
	// Mu is the mean concealment that the plans reach.
	Mu float64 `json:"mu"`
	// Plans are for the communities at the quartiles of size, each with the whole budget.
	Plans []*Plan `json:"plans"`
}

// Stress finds how few edits overturn an analyst's findings. It takes the top people, those with the
// lowest sum of ranks, and for each measure seeks the fewest of their own moves that rank them below the top.
// For each detector, it seeks the concealment that its communities can buy with the budget, 12 by default.
// It sets no floor on influence.
func Stress(ctx context.Context, g *graph.Graph, top int, opts Options) (*Fragility, error) {
	if top < 1 {
		return nil, fmt.Errorf("the top must hold at least 1 person, not %d", top)
	}
	progress := opts.Progress
	opts.Progress = nil // one phase stands for all the plans
	opts.Strategy = BySearch
	opts.Budget = cmp.Or(opts.Budget, new(usualBudget))
	opts.ScoredRounds = 1
	opts.UntilRank = 0
	if err := opts.Check(NodeGoal); err != nil {
		return nil, err
	}
	opts.Measures = opts.measures()
	opts.Against = opts.detectors(g)
	everyone, err := rankEveryone(ctx, opts.Cache, g, opts.Measures, opts.centralityOptions())
	if err != nil {
		return nil, err
	}
	people := everyone.mostExposed(top)
	var plain *ranking
	if g.Weighted() {
		unweighted, err := rankEveryone(ctx, opts.Cache, g.Unweighted(), opts.Measures, opts.centralityOptions())
		if err != nil {
			return nil, err
		}
		plain = &unweighted
	}
	f := &Fragility{
		Version: planVersion, Top: top, Budget: *opts.Budget, Measures: opts.Measures,
		Estimated: opts.estimated(g), Detectors: map[community.Detector]DetectorFragility{},
	}
	meter := parallel.NewMeter(progress, "stress", len(people)*len(opts.Measures)+len(opts.Against))
	for _, v := range people {
		fragility := PersonFragility{ID: g.ID(v), Ranks: everyone.of(v)}
		if plain != nil {
			fragility.PlainRanks = plain.of(v)
		}
		if err := fragility.findEdits(ctx, g, v, top, opts, meter); err != nil {
			return nil, err
		}
		f.People = append(f.People, fragility)
	}
	for _, d := range opts.Against {
		f.Detectors[d], err = stressDetector(ctx, g, d, opts)
		if err != nil {
			return nil, err
		}
		meter.Add(1)
	}
	meter.Finish()
	return f, nil
}

func (f *PersonFragility) findEdits(ctx context.Context, g *graph.Graph, v int32, top int, opts Options,
	meter *parallel.Meter) error {
	f.Edits, f.Plans = map[centrality.Measure]*int{}, map[centrality.Measure]*Plan{}
	for _, m := range opts.Measures {
		f.Edits[m] = new(0)
		if f.Ranks[m] <= top || f.PlainRanks != nil && f.PlainRanks[m] <= top {
			plan, err := leaveTop(ctx, g, v, m, top, opts)
			if err != nil {
				return err
			}
			f.Edits[m] = nil
			if plan != nil {
				f.Edits[m] = new(len(plan.Edits))
				f.Plans[m] = plan
			}
		}
		meter.Add(1)
	}
	return nil
}

// leaveTop returns nil if it finds no plan.
func leaveTop(ctx context.Context, g *graph.Graph, target int32, m centrality.Measure, top int,
	opts Options) (*Plan, error) {
	opts.Measures = []centrality.Measure{m}
	r, err := newPersonRequest(ctx, NodeGoal, g, target, opts)
	if err != nil || top >= g.Len() {
		return nil, err
	}
	edits, found := person.LeaveTop(ctx, r.task, m, r.Samples, top)
	if !found {
		return nil, ctx.Err()
	}
	plan, err := r.planWithoutFloors(ctx, task.Outcome{Edits: edits})
	if err != nil {
		return nil, err
	}
	plan.Settings.KeepIC, plan.Settings.KeepLT = nil, nil
	return plan, nil
}

func stressDetector(ctx context.Context, g *graph.Graph, d community.Detector,
	opts Options) (DetectorFragility, error) {
	const effortShare = 0.15 // there are three plans for each detector
	f := DetectorFragility{Plans: []*Plan{}}
	found, err := community.Detect(ctx, g, d, opts.detectorOptions())
	if err != nil {
		return f, err
	}
	groups := slices.DeleteFunc(found.Partition.Communities(),
		func(c []int32) bool { return len(c) < 2 || len(c) == g.Len() })
	if len(groups) == 0 {
		return f, nil
	}
	opts.Against = []community.Detector{d}
	opts.Aim = AimMu
	opts.Effort = effortShare * cmp.Or(opts.Effort, 1)
	quartiles := slices.Compact([]int{len(groups) / 4, len(groups) / 2, 3 * len(groups) / 4})
	for _, at := range quartiles {
		plan, err := Group(ctx, g, groups[at], opts)
		if err != nil {
			return f, err
		}
		f.Mu += *plan.After.Mean / float64(len(quartiles))
		f.Plans = append(f.Plans, plan)
	}
	return f, nil
}

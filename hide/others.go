package hide

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Bystander is someone other than a target who ends among the ten most exposed,
// and whose obscurity has at least halved or who has become first on a measure.
type Bystander struct {
	ID string `json:"id"`
	// Before and After are their ranks, by the plan's measures or else the default ones.
	Before map[centrality.Measure]int `json:"before"`
	After  map[centrality.Measure]int `json:"after"`
	// Plain is set, in a weighted plan, if only an analyst who ignores weights sees this. The ranks are then theirs.
	Plain bool `json:"plain,omitempty"`
}

// bystanderTop is how many people count as the most exposed.
const bystanderTop = 10

// findBystanders compares two networks of the same people. The list is never nil, and has the most exposed first.
func findBystanders(ctx context.Context, cache *Cache, before, after *graph.Graph, targets []int32,
	measures []centrality.Measure, opts centrality.Options) ([]Bystander, error) {
	rank := func(g *graph.Graph) (ranking, error) { return rankEveryone(ctx, cache, g, measures, opts) }
	return bystandersBy(rank, before, after, targets, measures)
}

// bystandersBy is [findBystanders] for any way of ranking.
func bystandersBy(rank func(*graph.Graph) (ranking, error), before, after *graph.Graph, targets []int32,
	measures []centrality.Measure) ([]Bystander, error) {
	found, passedOver := []Bystander{}, slices.Clone(targets)
	for _, reading := range analyst.Readings(before) {
		was, err := rank(reading.Of(before))
		if err != nil {
			return nil, err
		}
		now, err := rank(reading.Of(after))
		if err != nil {
			return nil, err
		}
		for _, v := range now.mostExposed(bystanderTop) {
			b := Bystander{ID: before.ID(v), Before: was.of(v), After: now.of(v), Plain: reading == analyst.Plain}
			if !slices.Contains(passedOver, v) && b.isNotablyMoreExposed(measures) {
				found = append(found, b)
				passedOver = append(passedOver, v)
			}
		}
	}
	return found, nil
}

func (b Bystander) isNotablyMoreExposed(measures []centrality.Measure) bool {
	const rounding = 1e-9
	var before, after []int
	for _, m := range measures {
		if b.After[m] == 1 && b.Before[m] > 1 {
			return true
		}
		before, after = append(before, b.Before[m]), append(after, b.After[m])
	}
	return obscurity(before)/obscurity(after) >= 2-rounding
}

// othersOptions say how people other than the targets are ranked. A plan for a person ranks them as it does
// that person. Any other plan has no option for that, and samples where exact ranks would take long.
func (r *request) othersOptions() centrality.Options {
	const mostExactSeconds = 5
	opts, g := r.centralityOptions(), r.task.Original
	opts.Progress = nil
	if r.goal == NodeGoal || r.goal == RecoverGoal {
		opts.Exact = r.task.Targets
	} else if opts.Samples == 0 && analyst.RankingSeconds(g, r.measures(), 0) > mostExactSeconds {
		opts.Samples = centrality.DefaultSamples(g)
	}
	return opts
}

// newGuard returns nil if no rank needs guarding.
func (r *request) newGuard(ctx context.Context) (*analyst.RankGuard, error) {
	var watched []analyst.Watched
	for _, v := range r.Protect {
		watched = append(watched, analyst.Watched{Person: v, Ignoring: r.task.Targets, Since: r.task.Original})
	}
	if r.goal == RecoverGoal && r.KeepRanks {
		watched = append(watched, analyst.Watched{Person: r.task.Target(), Since: r.task.Network})
	}
	if watched == nil {
		return nil, nil
	}
	return analyst.NewRankGuard(ctx, r.measures(), r.othersOptions(), watched)
}

// reviewOthers names the plan's bystanders, and falls short if someone who is protected has become more exposed.
func (r *request) reviewOthers(ctx context.Context, plan *Plan, after *graph.Graph, outcome *task.Outcome) error {
	plan.Bystanders = []Bystander{}
	if len(plan.Edits) == 0 {
		return nil
	}
	review := r.reviewEveryone
	if r.partial != nil {
		review = r.reviewKnown
	}
	// No strategy harms them, but edits that were done before the plan may have.
	harmed, err := review(ctx, plan, after)
	if len(harmed) > 0 {
		outcome.FallShortf("No plan was found that leaves %s no more exposed than before (%s).",
			words.List(ids(after, harmed)), option.Named("Protect"))
		return err
	}
	for _, b := range plan.Bystanders {
		if slices.Contains(plan.Lists.Protect, b.ID) {
			plan.Notes = append(plan.Notes, fmt.Sprintf("Protecting %s keeps them from passing anyone but a target. "+
				"They still move up where a target falls below them.", b.ID))
		}
	}
	return err
}

// reviewEveryone fills in the bystanders, and returns the protected people who are harmed.
func (r *request) reviewEveryone(ctx context.Context, plan *Plan, after *graph.Graph) (harmed []int32, err error) {
	plan.Bystanders, err = findBystanders(ctx, r.Cache, r.task.Original, after, r.task.Targets, r.measures(),
		r.othersOptions())
	if err != nil || r.guard == nil {
		return nil, err
	}
	return r.guard.Harmed(after)
}

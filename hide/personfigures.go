package hide

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/portable"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/cost"
)

// fewSources is the size of sample below which a plan warns of its ranks. Much of a person's betweenness comes from the
// few sources that are near them, and a small sample mostly misses those. The "estimates" benchmark shows the effect.
const fewSources = 2048

// baselines measures the person's influence before any edit, for a search with these floors.
func (r *request) baselines(ctx context.Context, floors map[influence.Model]float64) ([]*analyst.Baseline, error) {
	wait := r.rankAhead(ctx, r.task.Original)
	defer wait()
	return analyst.NewBaselines(ctx, analyst.BaselineRequest{
		Original: r.task.Original, Source: r.task.Target(), Worlds: r.influenceOptions(), Floors: floors,
	})
}

func (r *request) rankAhead(ctx context.Context, g *graph.Graph) (wait func()) {
	return r.Cache.memo().RankAhead(ctx, g, r.Measures, r.centralityOptions(r.task.Target()))
}

// planWithoutFloors is [request.personPlan] for a strategy that needed no baselines.
func (r *request) planWithoutFloors(ctx context.Context, outcome task.Outcome) (*Plan, error) {
	planned := edit.Applied(r.task.Network, outcome.Edits)
	wait := r.rankAhead(ctx, planned)
	baselines, err := analyst.NewBaselines(ctx, analyst.BaselineRequest{
		Original: r.task.Original, Source: r.task.Target(), Worlds: r.influenceOptions(), Planned: planned,
	})
	wait()
	if err != nil {
		return nil, err
	}
	return r.personPlan(ctx, outcome, baselines)
}

// personPlan writes up a plan for a person. With baselines, influence is scored as the share of them that is kept.
// Without, it is estimated anew in each network.
func (r *request) personPlan(ctx context.Context, outcome task.Outcome, baselines []*analyst.Baseline) (*Plan, error) {
	g := r.task.Network
	influenceSeconds := cost.ReportedInfluence(g)
	if slices.ContainsFunc(baselines, (*analyst.Baseline).Compares) {
		influenceSeconds = cost.RoundInfluence(g)
	}
	if r.estimated(g) && r.Samples < fewSources {
		outcome.Notef("The ranks come from only %s. They can be off twofold or more, and betweenness tends to show "+
			"a person as better hidden than they are.", words.Count(r.Samples, "sampled source"))
	}
	plan, err := r.plan(ctx, outcome, measurement{
		figuresAt: func(g *graph.Graph, at moment) (Figures, error) {
			f, err := r.standings(ctx, g)
			if err != nil {
				return f, err
			}
			if baselines == nil {
				return f, r.estimateInfluence(ctx, g, &f)
			}
			return f, shareInfluence(ctx, g, at, baselines, &f)
		},
		seconds: analyst.RankingSeconds(g, centrality.DefaultMeasures(), r.Samples) + influenceSeconds,
	})
	if err != nil {
		return nil, err
	}
	plan.Estimated = r.estimated(g)
	return plan, nil
}

// standings gives the default measures whether or not they are chosen. Only the chosen count towards obscurity.
func (r *request) standings(ctx context.Context, g *graph.Graph) (Figures, error) {
	var f Figures
	var ranks []int
	target := r.task.Target()
	for _, m := range centrality.KnownMeasures() {
		chosen := slices.Contains(r.Measures, m)
		if !chosen && !slices.Contains(centrality.DefaultMeasures(), m) {
			continue
		}
		scores, err := r.Cache.memo().Scores(ctx, g, m, r.centralityOptions(target))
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
	return f, nil
}

func (r *request) estimateInfluence(ctx context.Context, g *graph.Graph, f *Figures) error {
	for _, model := range influence.Models() {
		result, err := analyst.Influence(ctx, g, r.task.Target(), model, r.influenceOptions())
		if err != nil {
			return err
		}
		f.setInfluence(model, result)
	}
	return nil
}

// shareInfluence takes the baselines of the reading that g is in.
func shareInfluence(ctx context.Context, g *graph.Graph, at moment, baselines []*analyst.Baseline, f *Figures) error {
	for _, b := range baselines {
		if !b.Serves(g) {
			continue
		}
		if at == atStart {
			f.setInfluence(b.Model, b.Before)
			continue
		}
		estimate := b.Round
		if at == atEnd {
			estimate = b.Final
		}
		after, err := estimate(ctx, g)
		if err != nil {
			return err
		}
		f.setInfluence(b.Model, after.Result)
		if b.Before.Mean > 0 {
			f.setKept(b.Model, KeptShare{Share: after.Kept.Value, CI95: after.Kept.CI95})
		}
	}
	return nil
}

// noteDoubtfulFloors says so where simulation reached its cap with an interval that reaches well below a floor.
func noteDoubtfulFloors(ctx context.Context, t *task.Task, baselines []*analyst.Baseline, outcome *task.Outcome) {
	const notable = 2 * analyst.FloorHalfWidth
	if len(outcome.Edits) == 0 || outcome.Shortfall != nil {
		return
	}
	lowest := func(s analyst.Share) float64 { return s.Value - s.CI95 }
	after := edit.Applied(t.Network, outcome.Edits)
	for _, b := range baselines {
		if b.Floor == 0 || !b.Compares() {
			continue
		}
		// An error here ends the plan's figures too.
		if final, err := b.Final(ctx, after); err == nil && lowest(final.Kept) < b.Floor-notable {
			outcome.Notef("The share of influence kept under %s may be as low as %.0f%%, which is below its floor. "+
				"Set %s to simulate for longer.", b.Model, 100*lowest(final.Kept), option.Named("Runs"))
		}
	}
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

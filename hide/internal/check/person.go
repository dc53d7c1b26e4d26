package check

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/cost"
)

// Person is judged by obscurity: the geometric mean of their ranks.
type Person struct {
	Target   int32
	Measures []centrality.Measure
	// Samples is as in [centrality.Options].
	Samples int
}

func (Person) scale() scale { return obscurityScale }

// methods takes the others from the standard measures, which tell people apart. By a coarse one such as coreness,
// nearly everyone may share the first rank, and that singles nobody out.
func (p Person) methods() (planned, others []method) {
	return plannedAndOthers(p.Measures, centrality.Measures())
}

func (p Person) seconds(g *graph.Graph, m method) float64 {
	return 2 * (analyst.RankingSeconds(g, []centrality.Measure{centrality.Measure(m)}, p.Samples) + cost.Rebuild(g))
}

func (p Person) isRandom() bool { return false }

func (p Person) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		target := p.Target
		if !r.asGiven {
			shuffled := edit.Shuffled(g, rng.New(r.seed, "order"))
			g, target = shuffled.With(nil), shuffled.Place(target)
		}
		opts := centrality.Options{Samples: p.Samples, Exact: []int32{target}, Seed: r.seed, Threads: r.threads}
		scores, err := centrality.Scores(ctx, g, centrality.Measure(r.method), opts)
		if err != nil {
			return 0, err
		}
		return float64(centrality.Rank(scores, target)), nil
	})
}

func (p Person) amongChanged(edited *graph.Graph, changes []float64) (float64, string, error) {
	rank := centrality.Rank(changes, p.Target)
	return float64(rank), placeByChanges(edited, changes, p.Target), nil
}

func placeByChanges(g *graph.Graph, changes []float64, v int32) string {
	return fmt.Sprintf("%s comes %s by the number of ties that changed",
		g.ID(v), words.Ordinal(centrality.Rank(changes, v)))
}

// Influence is judged by a person's influence. It is the goal of a recovery that hides nobody.
type Influence struct {
	Target int32
	Model  influence.Model
	Rules  influence.Rules
}

func (Influence) scale() scale { return influenceScale }

func (i Influence) methods() (planned, others []method) {
	return plannedAndOthers([]influence.Model{i.Model}, influence.Models())
}

func (Influence) seconds(g *graph.Graph, _ method) float64 { return cost.ReportedInfluence(g) }

func (Influence) isRandom() bool { return false }

func (i Influence) measure(ctx context.Context, s scene, r run) (before, after float64, err error) {
	worlds := influence.Options{Rules: i.Rules, Seed: r.seed, Threads: r.threads}
	return inBoth(s, func(g *graph.Graph) (float64, error) {
		result, err := analyst.Influence(ctx, g, i.Target, influence.Model(r.method), worlds)
		return result.Mean, err
	})
}

func (Influence) amongChanged(*graph.Graph, []float64) (float64, string, error) {
	return 0, "", skip("the plan hides nobody")
}

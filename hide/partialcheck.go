package hide

import (
	"cmp"
	"context"
	"fmt"
	"maps"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/check"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/partial"
)

// settleView decides whether the network is a partial view, and with which population and counts.
// What the caller gives comes before what the plan has stored.
func (c *checking) settleView(g *graph.Graph, opts CheckOptions) error {
	// A file with this share of a plan's population, if it is not the plan's own, is taken for the whole network.
	const wholeShare = 0.8
	made := &c.made
	isAnother := c.plan.Partial != nil && g.Len() > c.plan.Partial.Known
	if isAnother && opts.Population == 0 && float64(g.Len()) >= wholeShare*float64(made.Population) {
		made.Population, made.Counts = 0, nil
	}
	counts := map[int32]int{}
	for v, count := range made.Counts {
		counts[v] = max(count, g.Degree(v)) // the file may have grown since
	}
	maps.Copy(counts, opts.Counts)
	made.Population, made.Counts = cmp.Or(opts.Population, made.Population), counts
	asked := Options{Settings: Settings{Population: made.Population}, Counts: counts}
	return asked.Check(c.plan.Goal)
}

// drawWholes turns the subject's goal into one for a partial view, and returns the draws that the trials use.
func (c *checking) drawWholes(ctx context.Context, opts CheckOptions) (*partial.Sample, error) {
	const (
		seconds, fewest, most                = 0.1, 24, 100
		quickSeconds, quickFewest, quickMost = 0.02, 9, 60
	)
	s := &c.subject
	how := partial.ForFigures(rng.Derive(s.Seed, "check"), s.Threads)
	how.Seconds, how.Fewest, how.Most = seconds*cmp.Or(opts.Effort, 1), fewest, most
	if opts.Quick {
		how.Seconds, how.Fewest, how.Most = quickSeconds, quickFewest, quickMost
	}
	fresh, err := c.made.drawWholes(ctx, cmp.Or(s.Weighted, s.Network), &c.targets[0], how)
	if err != nil {
		return nil, err
	}
	goal := check.PartialPerson{
		Person: check.Person{Target: c.targets[0], Measures: c.made.measures()},
		Fresh:  fresh,
		Redraw: func(factor float64) (*partial.Sample, error) { return fresh.Scaled(factor).Sample(ctx, how) },
	}
	if !opts.Quick {
		goal.Planned, err = fresh.View.Sample(ctx, partial.ForFigures(c.plan.Seed, s.Threads))
	}
	s.Goal = goal
	return fresh, err
}

func (c *checking) peopleInSteps() []int32 {
	var people []int32
	for _, step := range c.subject.Steps {
		people = append(people, step.From, step.To)
	}
	return people
}

// reviewPartial is [checking.review] on a partial view.
func (c *checking) reviewPartial(ctx context.Context, fresh *partial.Sample, found *Assessment) error {
	asPlanned := *fresh
	if !c.subject.Network.Weighted() {
		asPlanned = *fresh.Unweighted()
	}
	var err error
	found.Bystanders, err = likelyBystanders(ctx, &asPlanned, c.edited, c.targets, c.made.measures(), c.subject.Seed)
	if err != nil {
		return err
	}
	found.Missed, err = c.missedLikelyInfluence(ctx, &asPlanned)
	if err != nil {
		return err
	}
	strength, err := c.missedStrength(ctx)
	found.Missed = append(found.Missed, strength...)
	if err != nil || len(c.made.Protect) == 0 {
		return err
	}
	watch, err := asPlanned.Watch(ctx, c.made.measures(), c.made.Protect, c.targets[0], checkedTolerance)
	if err != nil {
		return err
	}
	harmed, err := watch.Harmed(c.edited)
	if len(harmed) > 0 {
		found.Missed = append(found.Missed, fmt.Sprintf(
			"The plan was to protect %s, and probably leaves them more exposed.",
			words.List(ids(c.edited, harmed))))
	}
	return err
}

// missedLikelyInfluence finds the floors that lie beyond what the luck of two samples, this and the plan's, explains.
func (c *checking) missedLikelyInfluence(ctx context.Context, s *partial.Sample) ([]string, error) {
	const standardErrors, rounding = 3, 1e-9
	floors := map[influence.Model]*float64{influence.IC: c.made.KeepIC, influence.LT: c.made.KeepLT}
	figures := likelyFigures{ctx: ctx, sample: s, target: c.targets[0], opts: c.made}
	missed := []string{}
	for _, model := range influence.Models() {
		floor := valueOr(floors[model], 0)
		if floor == 0 {
			continue
		}
		before, after, err := figures.reach(c.edited, model)
		if err != nil {
			return nil, err
		}
		if share, doubt := after.Kept(before); share+float64(standardErrors*doubt)+rounding < floor {
			missed = append(missed, fmt.Sprintf(
				"%s keeps %.0f%% of their influence under %s on average, where the plan was to keep %.0f%%.",
				c.plan.Targets[0], 100*share, model, 100*floor))
		}
	}
	return missed, nil
}

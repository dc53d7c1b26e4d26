package hide

import (
	"context"
	"fmt"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// review works out a plan's bystanders, and which of the floors and goals in its settings it misses.
func (c *checking) review(ctx context.Context, found *Assessment) error {
	var err error
	found.Bystanders, err = findBystanders(ctx, c.made.Cache, c.subject.Network, c.edited, c.targets, c.made.measures(),
		c.ranking())
	if err != nil {
		return err
	}
	type review func(context.Context) ([]string, error)
	for _, missed := range []review{c.missedRank, c.missedInfluence, c.missedStrength, c.missedProtection} {
		sentences, err := missed(ctx)
		if err != nil {
			return err
		}
		found.Missed = append(found.Missed, sentences...)
	}
	return nil
}

func (c *checking) isForPerson() bool { return c.plan.Goal == NodeGoal || c.plan.Goal == RecoverGoal }

func (c *checking) ranking() centrality.Options {
	opts := centrality.Options{
		Samples: c.samples(), Seed: rng.Derive(c.subject.Seed, "check ranks"), Threads: c.subject.Threads,
	}
	if c.isForPerson() {
		opts.Exact = c.targets
	}
	return opts
}

// missedInfluence measures on fresh worlds. A floor is missed if it lies beyond the 95% intervals.
func (c *checking) missedInfluence(ctx context.Context) ([]string, error) {
	floors := map[influence.Model]float64{}
	switch {
	case c.plan.Goal == NodeGoal:
		floors[influence.IC] = valueOr(c.made.KeepIC, 0)
		floors[influence.LT] = valueOr(c.made.KeepLT, 0)
	case c.followsPlan():
		floors[c.made.resolved(RecoverGoal, c.edited, c.targets).Model] = 1
	}
	worlds := influence.Options{
		Rules: c.made.influenceOptions().Rules,
		Seed:  rng.Derive(c.subject.Seed, "check worlds"), Threads: c.subject.Threads,
	}
	var missed []string
	for _, model := range influence.Models() {
		if floors[model] == 0 {
			continue
		}
		before, err := analyst.Influence(ctx, c.subject.Network, c.targets[0], model, worlds)
		if err != nil {
			return nil, err
		}
		after, err := analyst.Influence(ctx, c.edited, c.targets[0], model, worlds)
		if err != nil {
			return nil, err
		}
		const rounding = 1e-9
		if after.Mean+after.CI95+rounding < floors[model]*(before.Mean-before.CI95) {
			missed = append(missed, fmt.Sprintf(
				"%s keeps %.0f%% of their influence under %s, where the plan was to keep %.0f%%.",
				c.plan.Targets[0], 100*after.Mean/before.Mean, model, 100*floors[model]))
		}
	}
	return missed, nil
}

func (c *checking) missedStrength(context.Context) ([]string, error) {
	const rounding = 1 + 1e-9
	keep := valueOr(c.made.KeepStrength, 0)
	var missed []string
	for _, v := range c.targets {
		had, has := c.subject.Network.Strength(v), c.edited.Strength(v)
		if has*rounding < keep*had {
			missed = append(missed, fmt.Sprintf("%s keeps %.0f%% of their strength, where the plan was to keep %.0f%%.",
				c.edited.ID(v), 100*has/had, 100*keep))
		}
	}
	return missed, nil
}

// missedRank holds a plan to the rank that it was to reach, in each reading.
func (c *checking) missedRank(ctx context.Context) ([]string, error) {
	if c.plan.Goal != NodeGoal || c.made.UntilRank == 0 {
		return nil, nil
	}
	for _, reading := range analyst.Readings(c.edited) {
		everyone, err := rankEveryone(ctx, c.made.Cache, reading.Of(c.edited), c.made.measures(), c.ranking())
		if err != nil {
			return nil, err
		}
		ranks := everyone.of(c.targets[0])
		for _, m := range c.made.measures() {
			if ranks[m] < c.made.UntilRank {
				return []string{fmt.Sprintf("%s is %s by %s, where the plan was to reach %s.",
					c.plan.Targets[0], words.Ordinal(ranks[m]), m, words.Ordinal(c.made.UntilRank))}, nil
			}
		}
	}
	return nil, nil
}

// missedProtection finds protected people who have become more exposed.
func (c *checking) missedProtection(ctx context.Context) ([]string, error) {
	var watched []analyst.Watched
	for _, v := range c.made.Protect {
		watched = append(watched, analyst.Watched{Person: v, Ignoring: c.targets, Since: c.subject.Network})
	}
	if watched == nil {
		return nil, nil
	}
	guard, err := analyst.NewRankGuard(ctx, c.made.measures(), c.ranking(), watched)
	if err != nil {
		return nil, err
	}
	harmed, err := guard.Harmed(c.edited)
	if len(harmed) == 0 {
		return nil, err
	}
	names := words.List(ids(c.edited, harmed))
	return []string{fmt.Sprintf("The plan was to protect %s, and leaves them more exposed.", names)}, err
}

package hide

import (
	"cmp"
	"context"
	"fmt"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/check"
)

// CheckOptions say how to try a plan. The zero value is the default.
type CheckOptions struct {
	// WithWeights, if not nil, is the same network with the weights that the plan was made without.
	// It is not needed if the network itself has them.
	WithWeights *graph.Graph
	// Partition, if not nil, is what an outside analyst found after a plan for a group or a membership,
	// and PartitionBefore what they found before it. A membership needs both.
	Partition, PartitionBefore community.Partition
	// Population and Counts are as in [Options], for a plan for a person. They replace those that the plan has stored.
	// Without them, a plan from a partial view is tried on such a view, unless the network is about the
	// whole population.
	Population int
	Counts     map[int32]int
	// Quick makes only the trials that fit into about a second, with fewer runs. It takes the plan's word for its
	// floors and bystanders, so it is for a plan that has just been made.
	Quick bool
	// Effort multiplies the time that trials may take; 0 means 1.
	Effort float64

	// Seed is where the trials' own seeds come from. They differ from a plan's even if this is the plan's seed.
	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Progress, if not nil, is called as work proceeds, one call at a time.
	Progress func(phase string, done, total int)
}

// Verdict sums up a plan's trials.
type Verdict string

// The verdicts.
const (
	// Holds means that every trial that counts and has a meaning was made in full, and holds.
	Holds Verdict = "holds"
	// Weakens means that the plan gains something, but some trial does not hold or was too slow.
	Weakens Verdict = "weakens"
	// Fails means that in fresh runs the plan gains little or leaves its target exposed,
	// or that it misses a goal of its own.
	Fails Verdict = "fails"
)

// Assessment is what [Check] found.
type Assessment struct {
	// Figure names what the trials measure: "obscurity" for a person, "found" for a group, "chance" for a membership,
	// "auc" for ties, and "influence" for a recovery that follows no plan to hide.
	Figure  string         `json:"figure"`
	Trials  []Trial        `json:"trials"`
	Skipped []SkippedTrial `json:"skipped"`
	// Missed says, in a sentence for each, which of its own floors and goals the plan does not meet.
	Missed     []string    `json:"missed"`
	Bystanders []Bystander `json:"bystanders"`
	Verdict    Verdict     `json:"verdict"`
	// Reason is a clause that says why.
	Reason string `json:"reason"`
	// Quick is as in [CheckOptions].
	Quick bool `json:"quick,omitempty"`
	// Partial is nil unless the network was taken as a partial view. Each rank is then the middle over many draws.
	Partial *PartialView `json:"partial,omitempty"`
}

// Trial holds a plan's figure, without the plan and with it, under one change of circumstances.
type Trial struct {
	// Name is for programs, and Title for people.
	Name   string  `json:"name"`
	Title  string  `json:"title"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
	Holds  bool    `json:"holds"`
	// Counts is false for a trial that describes what no plan can promise.
	Counts   bool   `json:"counts"`
	Sentence string `json:"sentence"`
	// LeftOut are the measures or detectors that could not be run, each with its reason.
	LeftOut []string `json:"left_out,omitempty"`
}

// SkippedTrial is one that was too slow, or that has no meaning for the plan.
type SkippedTrial struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Reason  string `json:"reason"`
	TooSlow bool   `json:"too_slow"`
}

// Check tries a plan against what it was not made for: other seeds, orders of people, measures, detectors and readings,
// a record with gaps, and a plan that is carried out only in part. g is the network before the plan.
//
// Every figure is worked out from g, and none is taken from the plan. A plan that does not fit g is an error.
func Check(ctx context.Context, g *graph.Graph, plan *Plan, opts CheckOptions) (*Assessment, error) {
	c, err := newChecking(g, plan, opts)
	if err != nil {
		return nil, err
	}
	found := &Assessment{
		Figure: check.Figure(c.subject.Goal), Quick: opts.Quick,
		Trials: []Trial{}, Skipped: []SkippedTrial{}, Missed: []string{},
		Bystanders: append([]Bystander{}, plan.Bystanders...),
	}
	review := c.review
	if c.made.Population > 0 {
		fresh, err := c.drawWholes(ctx, opts)
		if err != nil {
			return nil, err
		}
		found.Partial = new(describeView(fresh, c.peopleInSteps()))
		review = func(ctx context.Context, found *Assessment) error { return c.reviewPartial(ctx, fresh, found) }
	}
	if !opts.Quick {
		if err := review(ctx, found); err != nil {
			return nil, err
		}
	}
	// A plan that owns up to a shortfall is believed, since it does not record all that was asked of it.
	if plan.Shortfall != "" && len(found.Missed) == 0 {
		found.Missed = append(found.Missed, fmt.Sprintf("The plan itself says that it fell short: %s", plan.Shortfall))
	}

	outcome, err := check.Run(ctx, &c.subject, found.Missed)
	if err != nil {
		return nil, err
	}
	found.Verdict, found.Reason = Verdict(outcome.Verdict), outcome.Reason
	for _, r := range outcome.Results {
		if r.Skipped != "" {
			found.Skipped = append(found.Skipped, SkippedTrial{r.Name, r.Title, r.Skipped, r.TooSlow})
			continue
		}
		found.Trials = append(found.Trials, Trial{
			Name: r.Name, Title: r.Title, Before: r.Before, After: r.After,
			Holds: r.Holds, Counts: r.Counts, Sentence: r.Sentence, LeftOut: r.LeftOut,
		})
	}
	return found, nil
}

func (o CheckOptions) limits() check.Limits {
	if o.Quick {
		return check.QuickLimits
	}
	return check.FullLimits(cmp.Or(o.Effort, 1))
}

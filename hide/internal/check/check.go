// Package check tries a plan against what it was not made for.
//
// A trial changes one thing: the analyst's method, what the analyst has on record, or how much of the plan is carried
// out. [trials] lists them. Each yields scenes, which are pairs of networks without the plan and with it, and a [Goal]
// turns a scene into the goal's own figure. A [scale] says which figures are good enough, and [Run] draws the verdict.
//
// Only the first trial uses the plan's seed and the file's order of people, and it can only count against the plan.
// The yardstick for all the others is the second, which repeats it with other seeds on shuffled people.
//
// Time is counted in the estimated seconds of package cost, so the result is the same on any machine.
package check

import (
	"context"
	"errors"
	"fmt"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// Subject is a plan that fits its network, with all that its trials need.
type Subject struct {
	Goal Goal
	// Network is the one before the plan, read as the plan read it.
	Network *graph.Graph
	// Weighted, if not nil, is the same network with the weights that the plan ignored.
	Weighted *graph.Graph
	Steps    []Step
	// Rules say which steps need others before them.
	Rules *edit.Rules
	// PlanSeed and Resolution are those that the plan was made with.
	PlanSeed   uint64
	Resolution float64
	// PartitionBefore and PartitionAfter, if not nil, are an outside analyst's.
	PartitionBefore, PartitionAfter community.Partition

	Limits   Limits
	Seed     uint64
	Threads  int
	Progress func(phase string, done, total int)
}

// Step is an edit, with the weight of the tie that it adds, or 0 for the usual one.
type Step struct {
	edit.Edit
	Weight float64
}

// Result is the outcome of one trial.
type Result struct {
	Name, Title string
	// Counts is false for a trial that describes what no plan can promise.
	Counts bool
	// Skipped, if not empty, says why the trial was not made. TooSlow tells that reason from the others.
	Skipped string
	TooSlow bool

	Before, After float64
	Holds         bool
	Sentence      string
	// LeftOut are the methods that were too slow, or undefined on this network.
	LeftOut []string
	// incomplete is set if the plan was made against one of those.
	incomplete bool
}

// skip is the error of a trial that has no meaning for a plan.
type skip string

func (s skip) Error() string { return string(s) }

// Errors that a trial returns in place of figures.
var (
	errTooSlow = errors.New("it is too slow at this size")
	// errUnasked leaves a trial out without a word.
	errUnasked = errors.New("not asked for")
)

// checker makes the trials of one subject, in order.
type checker struct {
	*Subject
	ctx   context.Context
	scale scale
	// edited is the network after the whole plan.
	edited *graph.Graph
	// trial is the one under way.
	trial trial
	// secondsLeft is what remains of the limit for all trials.
	secondsLeft float64
	// baseline is nil until that trial has been made.
	baseline *figures
}

// Outcome is what all the trials show.
type Outcome struct {
	Results []Result
	Verdict Verdict
	// Reason completes the sentence "The plan holds: …", or likewise for the other verdicts.
	Reason string
}

// Run makes every trial. Missed lists, in sentences, the goals of its own that the plan does not meet.
func Run(ctx context.Context, s *Subject, missed []string) (Outcome, error) {
	c := &checker{
		Subject: s, ctx: ctx, scale: s.Goal.scale(),
		edited: carriedOut(s.Network, s.Steps), secondsLeft: s.Limits.Total,
	}
	meter := parallel.NewMeter(s.Progress, "check", len(trials))
	defer meter.Finish()

	// The baseline is measured first, since every trial is held against it.
	measured, failures := make([]figures, len(trials)), make([]error, len(trials))
	for _, baselineOnly := range []bool{true, false} {
		for i, t := range trials {
			if (t.name == baselineTrial) != baselineOnly {
				continue
			}
			c.trial = t
			measured[i], failures[i] = t.run(c)
			if baselineOnly && failures[i] == nil {
				c.baseline = &measured[i]
			}
			meter.Add(1)
		}
	}

	var outcome Outcome
	for i, t := range trials {
		result := Result{Name: t.name, Title: t.title, Counts: !t.shownOnly}
		_, meaningless := errors.AsType[skip](failures[i])
		switch err := failures[i]; {
		case err == nil:
			c.grade(&result, measured[i])
		case errors.Is(err, errUnasked):
			continue
		case meaningless || errors.Is(err, errTooSlow):
			result.Skipped = err.Error()
			result.TooSlow = !meaningless
		default:
			return Outcome{}, fmt.Errorf("the trial %q: %w", t.title, err)
		}
		outcome.Results = append(outcome.Results, result)
	}
	outcome.Verdict, outcome.Reason = c.verdict(outcome.Results, missed)
	return outcome, ctx.Err()
}

// carriedOut returns g after the steps. It passes over one that does not fit, as in a record that lacks its tie.
func carriedOut(g *graph.Graph, steps []Step) *graph.Graph {
	draft := graph.NewDraft(g)
	for _, step := range steps {
		if step.Adds() && step.Weight > 0 {
			draft.AddWeighted(step.From, step.To, step.Weight)
		} else {
			step.Apply(draft)
		}
	}
	return draft.View()
}

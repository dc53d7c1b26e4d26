package job

import (
	"context"
	"errors"
	"fmt"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// CheckRequest asks whether a plan holds against what it was not made for.
type CheckRequest struct {
	Plan *SavedPlan
	// Partition and PartitionBefore, if given, have id,community lines: what an outside analyst found
	// after the plan, and before it.
	Partition, PartitionBefore File
	// Partial replaces what the plan has stored of a partial view.
	Partial Partial
	// Quick and Effort are as in [hide.CheckOptions].
	Quick  bool
	Effort float64
}

// Check tries a plan on the network before it.
func (r Runner) Check(ctx context.Context, n *Network, request CheckRequest) (*hide.Assessment, error) {
	opts := hide.CheckOptions{Quick: request.Quick, Effort: request.Effort, Seed: r.Seed, Threads: r.Threads}
	if !request.Quick {
		opts.Progress = r.Progress
	}
	var err error
	opts.Population = request.Partial.Population
	opts.Counts, err = n.counts(ctx, request.Partial)
	if err == nil && request.Partition.Given() {
		opts.Partition, err = n.partition(ctx, request.Partition)
	}
	if err == nil && request.PartitionBefore.Given() {
		opts.PartitionBefore, err = n.partition(ctx, request.PartitionBefore)
	}
	if err != nil {
		return nil, err
	}
	weighted, badWeights := n.WithWeights()
	if badWeights == nil {
		opts.WithWeights = weighted.Graph
	}

	plan := request.Plan
	found, err := hide.Check(ctx, n.Graph, plan.Plan, opts)
	if _, wrongOption := errors.AsType[*option.Error](err); wrongOption {
		return nil, &UsageError{err}
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be checked on %s, which must be the network before it: %w",
			plan.Name, n.Name, err)
	}
	for i, skipped := range found.Skipped {
		if skipped.Name == "weights" && badWeights != nil {
			found.Skipped[i].Reason = "the file's weights cannot be read: " + badWeights.Error()
		}
	}
	if plan.Partial != nil && found.Partial == nil {
		r.notef("The plan was made from a partial view. This file has about the whole population, so it is " +
			"taken as whole.")
	} else if plan.Fingerprint != "" && !plan.MadeFor(n.Graph) {
		r.notef("The plan was made for a network that differs from this one. The trials are made on this one.")
	}
	return found, nil
}

// QuickCheck makes the quick trials of a plan that has just been made.
func (r Runner) QuickCheck(ctx context.Context, n *Network, plan *hide.Plan) (*hide.Assessment, error) {
	return r.Check(ctx, n, CheckRequest{Plan: &SavedPlan{plan, "the plan"}, Quick: true})
}

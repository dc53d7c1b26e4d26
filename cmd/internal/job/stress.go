package job

import (
	"context"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// StressRequest asks how few edits would overturn an analyst's findings.
type StressRequest struct {
	// Top is the number of people who count as the top.
	Top int
	// Options and Samples are as in [PlanRequest].
	Options hide.Options
	Samples *int
}

// Check returns an error if the request is wrong whatever the network.
func (request StressRequest) Check() error { return request.Options.Check(hide.NodeGoal) }

// Stress tries to overturn each finding.
func (r Runner) Stress(ctx context.Context, n *Network, request StressRequest) (*hide.Fragility, error) {
	opts := r.hideOptions(request.Options)
	r.noteIdleWeights(n, opts)
	var err error
	opts.Samples, err = r.settleSamples(n.Graph, request.Samples, centrality.DefaultMeasures())
	if err != nil {
		return nil, err
	}
	r.noteDetectors(n.Graph, opts.Against, option.Named("Against"))
	r.noteResolution(opts.Resolution, opts.Against)
	return hide.Stress(ctx, n.Graph, request.Top, opts)
}

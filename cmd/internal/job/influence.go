package job

import (
	"context"

	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/option"
)

// SpreadFiles give the rules of influence that differ from tie to tie, or from person to person.
type SpreadFiles struct {
	// Chances has id,id,p lines, and Thresholds id,t lines.
	Chances, Thresholds File
}

func (f SpreadFiles) read(ctx context.Context, n *Network) (map[graph.Tie]float64, map[int32]int, error) {
	chances, err := readList(ctx, n, f.Chances, lists.Reader.Chances)
	if err != nil {
		return nil, nil, err
	}
	thresholds, err := readList(ctx, n, f.Thresholds, lists.Reader.Thresholds)
	return chances, thresholds, err
}

// InfluenceRequest asks how far a person reaches.
type InfluenceRequest struct {
	Target string
	// Model is the only one to use. If it is empty, all are.
	Model influence.Model
	// Options go to the library as they are, but for the lists in Spread and the runner's own.
	Options influence.Options
	Spread  SpreadFiles
}

// Reach is a person's influence under some models.
type Reach struct {
	Target  int32
	Models  []influence.Model
	ByModel map[influence.Model]*influence.Result
}

// usualPrecision is the half-width of the interval, as a share of the mean, at which simulation stops by default.
const usualPrecision = 0.01

// Influence estimates a person's influence.
func (r Runner) Influence(ctx context.Context, n *Network, request InfluenceRequest) (*Reach, error) {
	target, err := n.person(request.Target)
	if err != nil {
		return nil, err
	}
	opts := request.Options
	opts.Seed = r.Seed
	opts.Threads = r.Threads
	opts.Progress = r.Progress
	opts.Chances, opts.FixedThresholds, err = request.Spread.read(ctx, n)
	if err != nil {
		return nil, err
	}

	reach := &Reach{Target: target, Models: influence.Models(), ByModel: map[influence.Model]*influence.Result{}}
	if request.Model != "" {
		reach.Models = []influence.Model{request.Model}
	}
	for _, model := range reach.Models {
		result, err := influence.Estimate(ctx, n.Graph, target, model, opts)
		if err != nil {
			return nil, err
		}
		if opts.Runs == 0 && result.CI95 > usualPrecision*result.Mean {
			r.notef("Under %s the simulation reached its cap at %d runs, before the interval was within 1%%. "+
				"Pass %s for more.", model, result.Runs, option.Named("Runs"))
		}
		reach.ByModel[model] = &result
	}
	return reach, nil
}

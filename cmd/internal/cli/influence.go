package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
)

func (a *app) influenceCommand() *cobra.Command {
	var in inputFlags
	var request job.InfluenceRequest
	cmd := &cobra.Command{
		Use:   "influence FILE --node ID",
		Short: "Show how far a person reaches",
		Long: "Estimate how many others become active if this person alone starts active, with a 95% interval.\n\n" +
			report.ModelGlossary(),
		Example: `  graphveil influence sample:lesmis --node Valjean
  graphveil influence friends.csv --node Ana --model ic --p 0.3 --each`,
		Args: takes("FILE"),
	}
	opts := &request.Options
	cmd.Flags().StringVar(&request.Target, "node", "", "the person's `id`")
	require(cmd, "node")
	oneOf(cmd, &request.Model, "model", "one `model` of %s (default both)", influence.Models()...)
	cmd.Flags().BoolVar(&opts.Each, "each", false, "show the influence on every other person")
	a.spreadFlags(cmd, &opts.Chance, &opts.Thresholds, &opts.Runs, &request.Spread)
	in.add(cmd)
	cmd.RunE = a.onNetwork(&in, func(ctx context.Context, network *job.Network) error {
		reach, err := a.jobs().Influence(ctx, network, request)
		if err != nil {
			return err
		}
		g := network.Graph
		document := influenceDocument{
			Node: g.ID(reach.Target),
			IC:   influenceByID(g, reach, influence.IC),
			LT:   influenceByID(g, reach, influence.LT),
		}
		return show(a, document, func() { a.showReach(g, reach) })
	})
	return cmd
}

type influenceDocument struct {
	Node string          `json:"node"`
	IC   *modelInfluence `json:"ic,omitempty"`
	LT   *modelInfluence `json:"lt,omitempty"`
}

type modelInfluence struct {
	influence.Result
	ByID map[string]float64 `json:"each,omitempty"`
}

// influenceByID returns nil for a model that was not used.
func influenceByID(g *graph.Graph, reach *job.Reach, model influence.Model) *modelInfluence {
	result := reach.ByModel[model]
	if result == nil {
		return nil
	}
	byID := map[string]float64{}
	for v, chance := range result.Each {
		if int32(v) != reach.Target {
			byID[g.ID(int32(v))] = chance
		}
	}
	return &modelInfluence{*result, byID}
}

func (a *app) showReach(g *graph.Graph, reach *job.Reach) {
	a.say("Of the %d others, %s reaches on average:", g.Len()-1, g.ID(reach.Target))
	for _, model := range reach.Models {
		result := reach.ByModel[model]
		a.say("  %s under %s (%d runs)", report.Influence(result), report.ModelName(model), result.Runs)
	}
	if t := report.ReachTable(g, reach); len(t.Rows) > 0 {
		a.say("")
		a.table(t)
	}
}

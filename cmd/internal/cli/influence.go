package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/influence"
)

type reach struct {
	influence.Result
	ByID map[string]float64 `json:"each,omitempty"`
}

type reaches struct {
	Node string `json:"node"`
	IC   *reach `json:"ic,omitempty"`
	LT   *reach `json:"lt,omitempty"`
}

func (a *app) influenceCommand() *cobra.Command {
	var in inputFlags
	var spread spreadFlags
	var node string
	var only influence.Model
	var each bool
	cmd := &cobra.Command{
		Use: "influence FILE --node ID", Short: "Show how far a person reaches", Args: takes("FILE"),
		Long:    "Estimate how many others become active if this person alone starts active, with a 95% interval.\n\n" + report.ModelGlossary(),
		Example: "  graphveil influence sample:lesmis --node Valjean\n  graphveil influence friends.csv --node Ana --model ic --p 0.3 --each",
		RunE: a.action(func(ctx context.Context, args []string) error {
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			v, err := s.person(node)
			if err = cmp.Or(err, spread.load(ctx, s.list)); err != nil {
				return err
			}
			models := slices.DeleteFunc(influence.Models(), func(m influence.Model) bool { return only != "" && m != only })
			found := map[influence.Model]*reach{}
			for _, model := range models {
				result, err := influence.Estimate(ctx, s.Graph, v, model, influence.Options{Rules: spread.rules, Runs: spread.runs, Each: each, Seed: a.seed, Threads: a.threads, Progress: a.progress.report})
				if err != nil {
					return err
				}
				if spread.runs == 0 && result.CI95 > 0.01*result.Mean {
					a.notef("Under %s the simulation reached its cap at %d runs, before the interval was within 1%%. Pass --runs for more.", model, result.Runs)
				}
				found[model] = &reach{result, map[string]float64{}}
				for w, chance := range result.Each {
					if int32(w) != v {
						found[model].ByID[s.Graph.ID(int32(w))] = chance
					}
				}
			}
			return show(a, reaches{s.Graph.ID(v), found[influence.IC], found[influence.LT]}, func() { a.showReach(s.Graph, v, models, found) })
		}),
	}
	cmd.Flags().StringVar(&node, "node", "", "the person's `id`")
	oneOf(cmd, &only, "model", "one `model` of %s (default both)", influence.Models()...)
	cmd.Flags().BoolVar(&each, "each", false, "show the influence on every other person")
	require(cmd, "node")
	spread.add(cmd)
	in.add(cmd)
	return cmd
}

func (a *app) showReach(g *graph.Graph, v int32, models []influence.Model, found map[influence.Model]*reach) {
	a.say("Of the %d others, %s reaches on average:", g.Len()-1, g.ID(v))
	t := report.Table{Header: []string{"person"}}
	for _, model := range models {
		a.say("  %s under %s (%d runs)", report.Influence(&found[model].Result), report.ModelName(model), found[model].Runs)
		t.Header = append(t.Header, "chance under "+string(model))
	}
	first := found[models[0]].Each
	var people []int32
	for w := range int32(len(first)) {
		if w != v {
			people = append(people, w)
		}
	}
	slices.SortStableFunc(people, func(x, y int32) int { return cmp.Compare(first[y], first[x]) })
	for _, w := range people {
		row := []string{g.ID(w)}
		for _, model := range models {
			row = append(row, fmt.Sprintf("%.3f", found[model].Each[w]))
		}
		t.Rows = append(t.Rows, row)
	}
	if t.Rows != nil {
		a.say("")
		a.table(t)
	}
}

package cli

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report"
)

type rankedPerson struct {
	ID          string               `json:"id"`
	Degree      *centrality.Standing `json:"degree,omitempty"`
	Closeness   *centrality.Standing `json:"closeness,omitempty"`
	Betweenness *centrality.Standing `json:"betweenness,omitempty"`
	Eigenvector *centrality.Standing `json:"eigenvector,omitempty"`
	PageRank    *centrality.Standing `json:"pagerank,omitempty"`
}

type ranking struct {
	Nodes     []rankedPerson `json:"nodes"`
	Estimated bool           `json:"estimated"`
}

func (a *app) rankCommand() *cobra.Command {
	var in inputFlags
	var by rankFlags
	var node string
	var top int
	cmd := &cobra.Command{
		Use: "rank FILE", Short: "Show who stands out", Args: takes("FILE"),
		Long:    "Rank people by centrality, the most exposed first. Rank 1 is the highest score.\n\n" + report.MeasureGlossary(),
		Example: "  graphveil rank sample:lesmis --top 5\n  graphveil rank friends.csv --node Ana --measures degree,pagerank",
	}
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		s, err := a.read(ctx, &in, args[0])
		if err != nil {
			return err
		}
		if by.measures == nil {
			by.measures = centrality.DefaultMeasures()
		}
		opts := centrality.Options{Seed: a.seed, Threads: a.threads, Progress: a.progress.report}
		if cmd.Flags().Changed("node") {
			v, err := s.person(node)
			if opts.Exact = []int32{v}; err != nil {
				return err
			}
		}
		if opts.Samples, err = a.settleSamples(&by, s.Graph, by.measures); err != nil {
			return err
		}
		ranks, err := report.RankEveryone(ctx, s.Graph, by.measures, opts)
		if err != nil {
			return err
		}
		people := ranks.Order
		if opts.Exact != nil {
			people = opts.Exact
		} else if top > 0 {
			people = people[:min(top, len(people))]
		} else if !a.json && len(people) > 20 {
			a.notef("These are the top 20 of %d. Pass --top for more.", len(people))
			people = people[:20]
		}
		return a.showRanks(s, ranks, people)
	})
	cmd.Flags().StringVar(&node, "node", "", "show only the person with this `id`")
	positive(cmd, &top, "top", "show only this `number` of people (default 20, or everyone with --json)")
	by.add(cmd)
	in.add(cmd)
	return cmd
}

func (a *app) showRanks(s *source, ranks *report.Ranks, people []int32) error {
	result := ranking{Estimated: slices.Contains(ranks.Estimated, true)}
	for _, v := range people {
		result.Nodes = append(result.Nodes, rankedPerson{s.Graph.ID(v), ranks.Of(v, centrality.ByDegree), ranks.Of(v, centrality.ByCloseness),
			ranks.Of(v, centrality.ByBetweenness), ranks.Of(v, centrality.ByEigenvector), ranks.Of(v, centrality.ByPageRank)})
	}
	return show(a, result, func() {
		t := report.Table{Header: []string{"person"}}
		for i, m := range ranks.Measures {
			t.Header = append(t.Header, report.MeasureLabel(m, ranks.Estimated[i]))
		}
		for _, v := range people {
			row := []string{s.Graph.ID(v)}
			for _, m := range ranks.Measures {
				row = append(row, report.Standing(ranks.Of(v, m)))
			}
			t.Rows = append(t.Rows, row)
		}
		a.table(t)
	})
}

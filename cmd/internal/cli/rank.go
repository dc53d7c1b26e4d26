package cli

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

// defaultTop is the number of people that a table of ranks lists unless told otherwise.
const defaultTop = 20

func (a *app) rankCommand() *cobra.Command {
	var in inputFlags
	var request job.RankRequest
	var top int
	cmd := &cobra.Command{
		Use:   "rank FILE",
		Short: "Show who stands out",
		Long: "Rank people by centrality, the most exposed first. Rank 1 is the highest score.\n\n" +
			report.MeasureGlossary(),
		Example: `  graphveil rank sample:lesmis --top 5
  graphveil rank friends.csv --node Ana --measures degree,pagerank
  graphveil rank my-circle.csv --population 300 --counts-file counts.csv`,
		Args: takes("FILE"),
	}
	optionalString(cmd, &request.Target, "node", "show only the person with this `id`")
	positive(cmd, &top, "top",
		fmt.Sprintf("show only this `number` of people (default %d, or everyone with --json)", defaultTop))
	rankFlags(cmd, &request.Measures, &request.Samples)
	a.partialFlags(cmd, &in, &request.Partial, hide.NodeGoal)
	in.add(cmd)
	cmd.RunE = a.onNetwork(&in, func(ctx context.Context, network *job.Network) error {
		ranking, err := a.jobs().Rank(ctx, network, request)
		if err != nil {
			return err
		}
		if top == 0 && !a.json && len(ranking.Listed) > defaultTop {
			a.notef("These are the top %d of %d. Pass --top for more.", defaultTop, len(ranking.Listed))
			top = defaultTop
		}
		if top > 0 && top < len(ranking.Listed) {
			ranking.Listed = ranking.Listed[:top]
		}
		g := network.Graph
		return show(a, newRankDocument(g, ranking), func() { a.showRanks(g, ranking, request.Target) })
	})
	return cmd
}

type rankDocument struct {
	Nodes     []rankedPerson    `json:"nodes"`
	Estimated bool              `json:"estimated"`
	Partial   *hide.PartialView `json:"partial,omitempty"`
}

func newRankDocument(g *graph.Graph, ranking *job.Ranking) rankDocument {
	document := rankDocument{Partial: ranking.Partial}
	var columns []job.RankColumn // in the usual order, whatever the order of --measures
	for _, m := range centrality.KnownMeasures() {
		for _, column := range ranking.Columns {
			if column.Measure == m {
				columns = append(columns, column)
				document.Estimated = document.Estimated || column.Estimated
			}
		}
	}
	for _, v := range ranking.Listed {
		document.Nodes = append(document.Nodes, rankedPerson{g.ID(v), v, columns})
	}
	return document
}

// rankedPerson is written as an object with the id first, and then a field for each measure.
type rankedPerson struct {
	id      string
	number  int32
	columns []job.RankColumn
}

func (p rankedPerson) MarshalJSON() ([]byte, error) {
	id, err := json.Marshal(p.id)
	if err != nil {
		return nil, err
	}
	object := fmt.Appendf(nil, `{"id":%s`, id)
	for _, column := range p.columns {
		standing, err := json.Marshal(column.Of(p.number))
		if err != nil {
			return nil, err
		}
		object = fmt.Appendf(object, `,"%s":%s`, column.Measure, standing)
	}
	if likely := likelyOf(p.columns, p.number); len(likely) > 0 {
		ranges, err := json.Marshal(likely)
		if err != nil {
			return nil, err
		}
		object = fmt.Appendf(object, `,"likely":%s`, ranges)
	}
	return append(object, '}'), nil
}

package cli

import (
	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

// partialFlags say that the file is only one person's view. Goals that cannot use them still take them, unlisted,
// so that they can say why not.
func (a *app) partialFlags(cmd *cobra.Command, in *inputFlags, view *job.Partial, goal hide.Goal) {
	in.partial, in.goal = view, goal
	positive(cmd, &view.Population, "population",
		"the file is only one person's circle, in a network of about this `number` of people")
	a.fileFlag(cmd, &view.CountsFile, "counts-file",
		"with --population, a `file` of id,ties lines: about how many ties each person has in all")
	if goal != hide.NodeGoal {
		cmd.Flags().Lookup("population").Hidden = true
		cmd.Flags().Lookup("counts-file").Hidden = true
	}
}

// noteCircle asks whether the file is one person's circle, unless the user or a plan has said so.
func (a *app) noteCircle(in *inputFlags, network *job.Network) {
	goal := in.goal
	if in.ForPlan != nil && goal != "" {
		goal = in.ForPlan.Goal
	}
	isSaid := in.partial != nil && in.partial.Given() || in.ForPlan != nil && in.ForPlan.Partial != nil
	if isSaid || a.quiet {
		return
	}
	if note, found := network.CircleNote(goal); found {
		a.note(note.Word(asFlag))
	}
}

// showRanks prints the table, and what it rests on if that is a partial view.
func (a *app) showRanks(g *graph.Graph, ranking *job.Ranking, target *string) {
	view := ranking.Partial
	if view == nil {
		a.table(report.RankTable(g, ranking))
		return
	}
	a.say("%s The middle is in brackets.", report.PartialNotice(view))
	a.say("")
	a.table(report.RankTable(g, ranking))
	a.say("")
	person, _ := g.Index(view.Owner)
	if target != nil {
		person = ranking.Listed[0]
	}
	var measures []centrality.Measure
	for _, column := range ranking.Columns {
		measures = append(measures, column.Measure)
	}
	likely := likelyOf(ranking.Columns, person)
	a.say("%s", report.LikelyRanks(g.ID(person), "is probably", measures, likely, view.Population))
	a.sayWorthAsking(view)
}

func (a *app) sayWorthAsking(view *hide.PartialView) {
	if view != nil && len(view.WorthAsking) > 0 {
		a.say("%s", report.WorthAsking(view))
	}
}

// likelyOf returns a person's ranges. It is empty unless the ranks come from a partial view.
func likelyOf(columns []job.RankColumn, person int32) map[centrality.Measure]hide.Range {
	likely := map[centrality.Measure]hide.Range{}
	for _, column := range columns {
		if column.Likely != nil {
			likely[column.Measure] = column.Likely[person]
		}
	}
	return likely
}

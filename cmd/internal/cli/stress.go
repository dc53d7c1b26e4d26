package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
)

func (a *app) stressCommand() *cobra.Command {
	var in inputFlags
	var by rankFlags
	var opts hide.Options
	var reportPath string
	var force bool
	top := 5
	cmd := &cobra.Command{
		Use: "stress FILE", Short: "Show how few edits overturn an analyst's findings", Args: takes("FILE"),
		Long: `For each of the top people and each measure, find the fewest edits that take them out of the top.
For each detector, find the concealment that its communities can buy with the budget.
The counts are upper bounds: a better plan may exist. With --json, each comes with its plan.`,
		Example: "  graphveil stress sample:florentine --top 3 --budget 4\n  graphveil stress calls.csv --measures all --report stress.html",
		RunE: a.action(func(ctx context.Context, args []string) error {
			if err := cmp.Or(opts.Check(hide.NodeGoal), guard(force, []string{reportPath}, args[0])); err != nil {
				return err
			}
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			opts.Measures, opts.Seed, opts.Threads, opts.Progress = by.measures, a.seed, a.threads, a.progress.report
			if opts.Samples, err = a.settleSamples(&by, s.Graph, centrality.DefaultMeasures()); err != nil {
				return err
			}
			a.noteDetectors(s.Graph, opts.Against, "--against")
			found, err := hide.Stress(ctx, s.Graph, top, opts)
			if err == nil {
				err = show(a, found, func() { a.showFragility(report.DescribeFragility(found)) })
			}
			if err != nil || reportPath == "" {
				return err
			}
			return a.writeReport(ctx, reportPath, s, report.Findings{Fragility: found})
		}),
	}
	positive(cmd, &top, "top", "the `number` of people who count as the top (default 5)")
	optionalInt(cmd, &opts.Budget, "budget", "the largest `number` of edits in each plan (default 12)")
	positive(cmd, &opts.Effort, "effort", "a `factor` on the search's work (default 1)")
	oneOf(cmd, &opts.Moves, "moves", "the `edits` that are open to a person: %s (default local, their own)", hide.LocalMoves, hide.AnyMoves)
	someOf(cmd, &opts.Against, "against", "detector", "a `list` from %s, or all (default those that are quick at this size)", community.Detectors())
	cmd.Flags().StringVar(&reportPath, "report", "", "write a self-contained HTML report to this `file`")
	cmd.Flags().BoolVar(&force, "force", false, "allow an output to replace an input")
	by.add(cmd)
	in.add(cmd)
	return cmd
}

func (a *app) showFragility(f report.Fragility) {
	for _, t := range f.Tables {
		a.say("%s", t.Caption)
		a.say("")
		a.table(t)
		a.say("")
	}
	for _, sentence := range f.Summary {
		a.say("%s", sentence)
	}
}

package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

func (a *app) stressCommand() *cobra.Command {
	var in inputFlags
	var reportPath string
	var force bool
	request := job.StressRequest{Top: 5}
	cmd := &cobra.Command{
		Use:   "stress FILE",
		Short: "Show how few edits overturn an analyst's findings",
		Long: `For each of the top people and each measure, find the fewest edits that take them out of the top.
For each detector, find the concealment that its communities can buy with the budget.
The counts are upper bounds: a better plan may exist. With --json, each comes with its plan.`,
		Example: `  graphveil stress sample:florentine --top 3 --budget 4
  graphveil stress calls.csv --measures all --report stress.html`,
		Args: takes("FILE"),
	}
	opts := &request.Options
	positive(cmd, &request.Top, "top", "the `number` of people who count as the top (default 5)")
	optionalInt(cmd, &opts.Budget, "budget", "the largest `number` of edits in each plan (default 12)")
	effortFlag(cmd, opts)
	oneOf(cmd, &opts.Moves, "moves", "the `edits` that are open to a person: %s (default local, their own)",
		hide.LocalMoves, hide.AnyMoves)
	detectorsFlag(cmd, &opts.Against, "against", quickDetectors)
	resolutionFlag(cmd, &opts.Resolution)
	weightFlags(cmd, opts)
	rankFlags(cmd, &opts.Measures, &request.Samples)
	reportFlags(cmd, &reportPath, &force)
	in.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := request.Check(); err != nil {
			return err
		}
		if err := a.checkOutputs(args, force, reportPath); err != nil {
			return err
		}
		network, err := a.open(ctx, &in, a.networkFile(args[0]))
		if err != nil {
			return err
		}
		found, err := a.jobs().Stress(ctx, network, request)
		if err != nil {
			return err
		}
		if err := show(a, found, func() { a.showFragility(report.DescribeFragility(found)) }); err != nil {
			return err
		}
		return a.writeReport(ctx, reportPath, network, report.Findings{Fragility: found})
	})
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

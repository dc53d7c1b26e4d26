package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

func (a *app) checkCommand() *cobra.Command {
	var in inputFlags
	var request job.CheckRequest
	var reportPath string
	var force bool
	cmd := &cobra.Command{
		Use:   "check FILE PLAN",
		Short: "Try a plan against what it was not made for",
		Long: `Try a saved plan with other seeds, orders of people, measures, detectors and resolutions, with
weights and without, with ties missing, with additions refused, and half done. FILE is the network
before the plan. Every figure is worked out afresh.

  holds     every trial that counts was made, and holds
  weakens   the plan gains something, but some trial does not hold, or was too slow
  fails     in fresh runs it gains little or leaves its target exposed, or it misses a goal of its own

The exit status is 0 for all three.`,
		Example: `  graphveil check friends.csv plan.json
  graphveil check friends.csv club-plan.json --partition gephi-after.csv --report check.html`,
		Args: takes("FILE", "PLAN"),
	}
	a.fileFlag(cmd, &request.Partition, "partition",
		"a `file` of id,community lines: what another tool finds after the plan")
	a.fileFlag(cmd, &request.PartitionBefore, "partition-before",
		"a `file` of what that tool finds before the plan; a membership needs it")
	positive(cmd, &request.Effort, "effort", "a `factor` on the time that trials may take (default 1)")
	a.partialFlags(cmd, &in, &request.Partial, hide.NodeGoal)
	reportFlags(cmd, &reportPath, &force)
	in.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := a.checkOutputs(args, force, reportPath); err != nil {
			return err
		}
		network, plan, err := a.openWithPlan(ctx, &in, args[0], args[1])
		if err != nil {
			return err
		}
		request.Plan = plan
		found, err := a.jobs().Check(ctx, network, request)
		if err != nil {
			return err
		}
		findings := report.Findings{Check: found}
		if reportPath != "" {
			findings.Partial, err = network.PartialChecked(ctx, request, found)
		}
		saveErr := cmp.Or(err, a.writeReport(ctx, reportPath, network, findings))
		if saveErr == nil && reportPath != "" && plan.HiddenIn(network.Graph) != nil {
			a.warn(reportPath + " draws the network with the hidden ties. Keep it as secret as they are.")
		}
		return cmp.Or(saveErr, show(a, found, func() { a.showCheck(report.DescribeCheck(found)) }))
	})
	return cmd
}

func (a *app) showCheck(view report.CheckView) {
	a.say("%s", view.Table.Caption)
	a.say("")
	a.table(view.Table)
	for _, paragraph := range [][]string{view.Sentences, view.Notes, view.Missed, view.Bystanders, {view.Summary}} {
		if len(paragraph) > 0 {
			a.say("")
		}
		for _, sentence := range paragraph {
			a.say("%s", sentence)
		}
	}
}

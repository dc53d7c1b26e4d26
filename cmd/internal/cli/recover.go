package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

func (a *app) recoverCommand() *cobra.Command {
	var planFile job.File
	cmd := &cobra.Command{
		Use:   "recover FILE --node ID --model ic|lt (--total X | --each-file F | --plan PLAN)",
		Short: "Plan the fewest additions that restore influence",
		Long: `Plan the fewest additions that give a person a required influence, in all or on each person.

With --plan, FILE is the network before that plan. The result is that plan followed by additions
that win back the influence it lost, and that restore no tie it removed. The chances, thresholds
and lists that the plan was made with still hold, except where a flag gives another.`,
		Example: `  graphveil recover sample:florentine --node Pazzi --model ic --total 0.8
  graphveil recover friends.csv --node Ana --model lt --plan plan.json --out both.json`,
		Args: takes("FILE"),
	}
	p := a.newPlanning(cmd, hide.RecoverGoal, "no cap")
	need := &p.request.Recovery
	p.personFlags()
	optionalString(cmd, &p.request.Target, "node", "the person's `id` (with --plan, its target by default)")
	oneOf(cmd, &p.request.Options.Model, "model", "one `model` of %s", influence.Models()...)
	cmd.Flags().Float64Var(&need.Total, "total", 0, "the required `influence` in all")
	a.fileFlag(cmd, &need.Each, "each-file", "a `file` of id,influence lines: the required influence on each person")
	a.fileFlag(cmd, &planFile, "plan", "a saved `plan` whose loss of influence to win back")
	cmd.Flags().BoolVar(&need.EachAsBefore, "each", false,
		"with --plan, win back the influence on every person, not only the total")
	cmd.Flags().BoolVar(&p.request.Options.KeepRanks, "keep-ranks", false,
		"give back none of the ranks that the person has, which with --plan are those that it won")
	require(cmd, "model")
	cmd.MarkFlagsOneRequired("total", "each-file", "plan")
	cmd.MarkFlagsMutuallyExclusive("total", "each-file", "plan")
	cmd.MarkFlagsOneRequired("node", "plan")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if need.EachAsBefore && !planFile.Given() {
			return job.Usagef("--each goes with --plan; to name the influence on each person, pass --each-file")
		}
		if planFile.Given() {
			earlier, err := job.ReadPlan(planFile)
			if err != nil {
				return err
			}
			need.Earlier = earlier
			p.in.ForPlan = earlier
		}
		return p.run(ctx, args)
	})
	return cmd
}

package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/words"
)

func (a *app) applyCommand() *cobra.Command {
	var in inputFlags
	var out outputFlags
	var request job.ApplyRequest
	cmd := &cobra.Command{
		Use:   "apply FILE PLAN --out F",
		Short: "Write the network with a plan carried out",
		Long: `Write the network with a plan carried out, or with --undo taken back.
Ids, weights and attributes are kept, and a note names any that the format cannot hold. A tie that is
brought back gets what it had. One that is added has weight 1, or in a weighted plan the plan's.`,
		Example: `  graphveil apply friends.gexf plan.json --out after.gexf
  graphveil apply after.gexf plan.json --undo --out before.gexf`,
		Args: takes("FILE", "PLAN"),
	}
	cmd.Flags().BoolVar(&request.Undo, "undo", false, "take the plan back")
	cmd.Flags().BoolVar(&request.WithoutHidden, "without-hidden", false,
		"also leave out the ties that a plan for hidden ties is about")
	in.add(cmd)
	out.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := a.checkOutputs(args, out.force, out.path); err != nil {
			return err
		}
		network, plan, err := a.openWithPlan(ctx, &in, args[0], args[1])
		if err != nil {
			return err
		}
		request.Plan = plan
		edited, err := a.jobs().Apply(network, request)
		if err != nil {
			return err
		}
		if held := len(plan.HiddenIn(edited.Graph)); held > 0 {
			a.warn("The written network still holds " + words.Count(held, "hidden tie") +
				", in plain sight of whoever gets the file. Pass --without-hidden to leave hidden ties out.")
		}
		return a.write(ctx, &out, edited)
	})
	return cmd
}

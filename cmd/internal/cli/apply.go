package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
)

func (a *app) applyCommand() *cobra.Command {
	var in inputFlags
	var out outputFlags
	var undo bool
	cmd := &cobra.Command{
		Use: "apply FILE PLAN --out F", Short: "Write the network with a plan carried out", Args: takes("FILE", "PLAN"),
		Long:    "Write the network with a plan carried out, or with --undo taken back.\nLabels, weights and attributes are kept. A tie that is added, or brought back, has weight 1.",
		Example: "  graphveil apply friends.gexf plan.json --out after.gexf\n  graphveil apply after.gexf plan.json --undo --out before.gexf",
		RunE: a.action(func(ctx context.Context, args []string) error {
			if err := guard(out.force, []string{out.path}, args...); err != nil {
				return err
			}
			plan, err := readPlan(args[1])
			if err != nil {
				return err
			}
			s, err := a.readFor(ctx, plan, &in, args[0])
			if err != nil {
				return err
			}
			carryOut := plan.Apply
			if undo {
				carryOut = plan.Undo
			}
			edited, err := carryOut(s.Graph)
			if err != nil {
				return fmt.Errorf("%s does not fit %s: %w", args[1], s.name, err)
			}
			if plan.Fingerprint != "" && !plan.MadeFor(s.Graph) && !plan.MadeFor(edited) {
				a.note("The plan was made for a network that differs from this one, so its figures may not hold here.")
			}
			return a.write(ctx, &out, s.WithGraph(edited))
		}),
	}
	cmd.Flags().BoolVar(&undo, "undo", false, "take the plan back")
	in.add(cmd)
	out.add(cmd)
	return cmd
}

package cli

import (
	"context"

	"github.com/spf13/cobra"
)

func (a *app) convertCommand() *cobra.Command {
	var in inputFlags
	var out outputFlags
	cmd := &cobra.Command{
		Use:   "convert FILE --out F",
		Short: "Write a network in another format",
		Example: `  graphveil convert friends.xlsx --out friends.gexf
  graphveil convert sample:karate --out - --to csv`,
		Args: takes("FILE"),
	}
	in.add(cmd)
	out.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := a.checkOutputs(args, out.force, out.path); err != nil {
			return err
		}
		network, err := a.open(ctx, &in, a.networkFile(args[0]))
		if err != nil {
			return err
		}
		return a.write(ctx, &out, network)
	})
	return cmd
}

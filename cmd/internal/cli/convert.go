package cli

import (
	"context"

	"github.com/spf13/cobra"
)

func (a *app) convertCommand() *cobra.Command {
	var in inputFlags
	var out outputFlags
	cmd := &cobra.Command{
		Use: "convert FILE --out F", Short: "Write a network in another format", Args: takes("FILE"),
		Example: "  graphveil convert friends.xlsx --out friends.gexf\n  graphveil convert sample:karate --out - --to csv",
		RunE: a.action(func(ctx context.Context, args []string) error {
			if err := guard(out.force, []string{out.path}, args[0]); err != nil {
				return err
			}
			s, err := a.read(ctx, &in, args[0])
			if err != nil {
				return err
			}
			return a.write(ctx, &out, s.Network)
		}),
	}
	in.add(cmd)
	out.add(cmd)
	return cmd
}

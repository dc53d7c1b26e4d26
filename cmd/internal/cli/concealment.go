package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
)

func (a *app) concealmentCommand() *cobra.Command {
	var in inputFlags
	var group *job.People
	var request job.ConcealmentRequest
	cmd := &cobra.Command{
		Use:   "concealment FILE --members-file F",
		Short: "Show how hidden a group is",
		Long: "Show how well a group escapes each community detector, or a partition that another tool made.\n\n" +
			report.ConcealmentGlossary(),
		Example: `  graphveil concealment sample:lesmis --members Myriel,Napoleon,Cravatte
  graphveil concealment friends.csv --members-file club.txt --partition gephi-nodes.csv`,
		Args: takes("FILE"),
	}
	a.memberFlags(cmd, &group)
	detectorsFlag(cmd, &request.Options.Against, "detector", quickDetectors)
	a.fileFlag(cmd, &request.Partition, "partition", "a `file` of id,community lines, in place of a detector")
	alphaFlag(cmd, &request.Options)
	resolutionFlag(cmd, &request.Options.Resolution)
	in.add(cmd)
	cmd.MarkFlagsOneRequired("members", "members-file")
	cmd.MarkFlagsMutuallyExclusive("detector", "partition")
	cmd.RunE = a.onNetwork(&in, func(ctx context.Context, network *job.Network) error {
		request.Members = *group
		found, err := a.jobs().Concealment(ctx, network, request)
		if err != nil {
			return err
		}
		return show(a, found.Figures, func() {
			a.table(report.ConcealmentTable(found.Figures))
			a.say("")
			a.say("%s", report.ConcealmentSummary(found.Figures))
		})
	})
	return cmd
}

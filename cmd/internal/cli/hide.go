package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
)

func (a *app) hideCommand() *cobra.Command {
	return parent("hide", "Plan how to hide a person, a group, a membership or a tie",
		a.hideNodeCommand(), a.hideGroupCommand(), a.hideMembershipCommand(), a.hideLinkCommand())
}

func (a *app) hideNodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "node FILE",
		Short: "Plan how a person can stand out less",
		Long: `Plan the edits that lower a person's centrality while keeping their influence.

  search   the most obscurity for the budget, with moves that the person can make
  roam     the rule of thumb of Waniek et al.: Remove One, Add Many
  exact    the lowest score on one measure, by trying every plan; for degree or small networks

` + report.Caveat,
		Example: `  graphveil hide node sample:lesmis --node Valjean --budget 9 --out plan.json
  graphveil hide node friends.csv --node Ana --never-remove family.csv --keep-ic 1
  graphveil hide node my-circle.csv --population 300 --counts-file counts.csv
  graphveil hide node friends.csv --strategy roam --rounds 10 --report plan.html`,
		Args: takes("FILE"),
	}
	cmd.RunE = a.action(a.nodePlanning(cmd).run)
	return cmd
}

// nodePlanning adds the flags that "hide node" and "demo" share.
func (a *app) nodePlanning(cmd *cobra.Command) *planning {
	p := a.newPlanning(cmd, hide.NodeGoal, "the person's number of ties, kept between 6 and 30; 3 for exact")
	opts := &p.request.Options
	optionalString(cmd, &p.request.Target, "node", "the person's `id` (default the most exposed)")
	positive(cmd, &opts.UntilRank, "until-rank",
		"seek the fewest edits that give the person this `rank` or a less exposed one on every measure; only "+
			"--budget caps them")
	optionalFloat(cmd, &opts.KeepIC, "keep-ic",
		"the least `share` of influence to keep under Independent Cascade (default 0.9; 0 for none)")
	optionalFloat(cmd, &opts.KeepLT, "keep-lt",
		"the least `share` of influence to keep under Linear Threshold (default 0.9; 0 for none)")
	oneOf(cmd, &opts.Variant, "variant", "ROAM's `choices` of whom to drop and whom to introduce: %s (default max-min)",
		"max-min", "max-max", "min-min", "min-max")
	oneOf(cmd, &opts.Partners, "partners",
		"the `people` whom ROAM introduces in a directed network: %s (default predecessors)",
		"predecessors", "successors")
	p.personFlags()
	p.roundFlags("3")
	return p
}

// demoBudget is enough edits to move the demo's target a long way.
const demoBudget = 25

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Hide the main character of Les Misérables",
		Long:  fmt.Sprintf(`Run "hide node" on an embedded sample, with %d edits unless told otherwise.`, demoBudget),
		Example: `  graphveil demo
  graphveil demo --strategy roam --report demo.html`,
		Args: takes(),
	}
	p := a.nodePlanning(cmd)
	cmd.RunE = a.action(func(ctx context.Context, _ []string) error {
		sample := samples.All()[0]
		opts := &p.request.Options
		if opts.Budget == nil && opts.Rounds == 0 && opts.UntilRank == 0 && opts.Strategy != hide.ByExact {
			opts.Budget = new(demoBudget)
			a.notef("%s (%s). For your own network, run: graphveil hide node FILE --node NAME",
				sample.About, sample.Credit)
		}
		return p.run(ctx, []string{samples.Prefix + sample.Name})
	})
	return cmd
}

func (a *app) hideGroupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "group FILE",
		Short: "Plan how a group can escape community detection",
		Long: `Plan the edits, each with a member at one end, that hide a group from community detectors.
Without members, it takes the community of median size.

  search     a high μ and a low found for the budget, over several detectors at once
  dice       the rule of thumb of Waniek et al.: Disconnect Internally, Connect Externally
  safeness   the greedy rule of Fionda and Pirrò
  exact      the highest μ, by trying every plan; for small networks

` + report.ConcealmentGlossary(),
		Example: `  graphveil hide group sample:lesmis --members Myriel,Napoleon,Cravatte,Count --budget 6
  graphveil hide group friends.csv --members-file club.txt --keep-connected --against louvain,infomap`,
		Args: takes("FILE"),
	}
	p := a.newPlanning(cmd, hide.GroupGoal, "the group's size, rounded up to whole rounds; 3 for exact")
	opts := &p.request.Options
	a.memberFlags(cmd, &p.request.Members)
	detectorsFlag(cmd, &opts.Against, "against", fmt.Sprintf("%s; %s for exact", quickDetectors, job.DefaultDetector))
	cmd.Flags().BoolVar(&opts.KeepConnected, "keep-connected", false,
		"keep members able to reach each other through members alone")
	oneOf(cmd, &opts.Aim, "aim", "the `figure` that search works for: %s (default both)",
		hide.AimBoth, hide.AimMu, hide.AimFound)
	optionalInt(cmd, &opts.Internal, "internal", "the `number` of removals in a round of DICE, d (default 2)")
	alphaFlag(cmd, opts)
	resolutionFlag(cmd, &opts.Resolution)
	p.roundFlags("4")
	cmd.RunE = a.action(p.run)
	return cmd
}

func (a *app) hideMembershipCommand() *cobra.Command {
	var detector community.Detector
	cmd := &cobra.Command{
		Use:   "membership FILE --node ID",
		Short: "Plan how a person can leave their community",
		Long: `Plan the edits at one person after which detectors most surely put them among other people.
A run leaves them hidden if their new community resembles the old one by at most --tau. Runs differ
with the seed and the order of people, so the plan gives the chance of that, and spends the budget
only while it buys certainty. It exits with 3 if the mean chance is below one half.`,
		Example: `  graphveil hide membership sample:lesmis --node Cosette --budget 6
  graphveil hide membership friends.csv --node Ana --against louvain,leiden,infomap`,
		Args: takes("FILE"),
	}
	p := a.newPlanning(cmd, hide.MembershipGoal, "12")
	opts := &p.request.Options
	optionalString(cmd, &p.request.Target, "node", "the person's `id`")
	require(cmd, "node")
	detectorsFlag(cmd, &opts.Against, "against", quickDetectors)
	oneOf(cmd, &detector, "detector", "plan against this one `detector` alone: %s", community.Detectors()...)
	cmd.MarkFlagsMutuallyExclusive("against", "detector")
	resolutionFlag(cmd, &opts.Resolution)
	optionalFloat(cmd, &opts.Tau, "tau",
		"the highest `similarity` to the old community that counts as hidden (default 0.5)")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if detector != "" {
			opts.Against = []community.Detector{detector}
		}
		return p.run(ctx, args)
	})
	return cmd
}

func (a *app) hideLinkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "link FILE --links-file F",
		Short: "Plan how to keep ties from being predicted",
		Long: `Plan the edits that keep an analyst from guessing ties that they cannot see. FILE may hold
the hidden ties or not. The AUC is 1 where they stand out from all other absent pairs, and 0.5 where
guessing does as well.

  search   the lowest mean AUC over nine indices for the budget
  ctr      remove the tie in most triangles with a hidden tie
  otc      add the tie whose ends have the most unshared contacts`,
		Example: "  graphveil hide link friends.csv --links-file secret.csv --budget 10",
		Args:    takes("FILE"),
	}
	p := a.newPlanning(cmd, hide.LinkGoal, "12")
	a.fileFlag(cmd, &p.request.Links.File, "links-file", "a `file` of id,id lines: the ties to hide")
	require(cmd, "links-file")
	cmd.RunE = a.action(p.run)
	return cmd
}

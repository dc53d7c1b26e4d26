package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/samples"
)

func (a *app) hideCommand() *cobra.Command {
	node := &cobra.Command{
		Use: "node FILE", Short: "Plan how a person can stand out less", Args: takes("FILE"),
		Long: `Plan the edits that lower a person's centrality while keeping their influence.

  search   the most obscurity for the budget, with moves that the person can make
  roam     the rule of thumb of Waniek et al.: Remove One, Add Many
  exact    the lowest score on one measure, by trying every plan; for degree or small networks

` + report.Caveat,
		Example: `  graphveil hide node sample:lesmis --node Valjean --budget 9 --out plan.json
  graphveil hide node friends.csv --node Ana --never-remove family.csv --keep-ic 1
  graphveil hide node friends.csv --strategy roam --rounds 10 --report plan.html`,
	}
	a.hideNode(node, func(args []string, _ *hide.Options) string { return args[0] })
	return parent("hide", "Plan how to hide a person, a group, a membership or a tie", node, a.hideGroupCommand(), a.hideMembershipCommand(), a.hideLinkCommand())
}

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "demo", Short: "Hide the main character of Les Misérables", Args: takes(), Example: "  graphveil demo\n  graphveil demo --strategy roam --report demo.html",
		Long: "Run \"hide node\" on an embedded sample, with 25 edits unless told otherwise.",
	}
	a.hideNode(cmd, func(_ []string, opts *hide.Options) string {
		if sample := samples.All()[0]; opts.Budget == nil && opts.Rounds == 0 && opts.Strategy != hide.ByExact {
			opts.Budget = new(25)
			a.notef("%s (%s). For your own network, run: graphveil hide node FILE --node NAME", sample.About, sample.Credit)
		}
		return samples.Prefix + samples.All()[0].Name
	})
	return cmd
}

func (a *app) hideNode(cmd *cobra.Command, file func(args []string, opts *hide.Options) string) {
	var node string
	p := a.planCommand(hide.NodeGoal, cmd, "the person's number of ties, kept between 6 and 30; 3 for exact")
	cmd.Flags().StringVar(&node, "node", "", "the person's `id` (default the most exposed)")
	optionalFloat(cmd, &p.opts.KeepIC, "keep-ic", "the least `share` of influence to keep under Independent Cascade (default 0.9; 0 for none)")
	optionalFloat(cmd, &p.opts.KeepLT, "keep-lt", "the least `share` of influence to keep under Linear Threshold (default 0.9; 0 for none)")
	oneOf(cmd, &p.opts.Variant, "variant", "ROAM's `choices` of whom to drop and whom to introduce: %s (default max-min)", "max-min", "max-max", "min-min", "min-max")
	oneOf(cmd, &p.opts.Partners, "partners", "the `people` whom ROAM introduces in a directed network: %s (default predecessors)", "predecessors", "successors")
	p.roundFlags("3")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		return p.run(ctx, file(args, &p.opts), func(s *source) (_ *hide.Plan, err error) {
			var target int32
			if cmd.Flags().Changed("node") {
				target, err = s.person(node)
			} else if target, err = hide.MostExposed(ctx, s.Graph, p.opts); err == nil {
				a.notef("%s is the most exposed person. Pass --node to hide someone else.", s.Graph.ID(target))
			}
			if err != nil {
				return nil, err
			}
			return hide.Node(ctx, s.Graph, target, p.opts)
		})
	})
}

func (a *app) hideGroupCommand() *cobra.Command {
	var group memberFlags
	cmd := &cobra.Command{
		Use: "group FILE", Short: "Plan how a group can escape community detection", Args: takes("FILE"),
		Long: `Plan the edits, each with a member at one end, that hide a group from community detectors.
Without members, it takes the community of median size.

  search     the highest mean concealment for the budget, over several detectors at once
  dice       the rule of thumb of Waniek et al.: Disconnect Internally, Connect Externally
  safeness   the greedy rule of Fionda and Pirrò
  exact      the highest concealment, by trying every plan; for small networks

` + report.ConcealmentGlossary(),
		Example: `  graphveil hide group sample:lesmis --members Myriel,Napoleon,Cravatte,Count --budget 6
  graphveil hide group friends.csv --members-file club.txt --keep-connected --against louvain,infomap`,
	}
	p := a.planCommand(hide.GroupGoal, cmd, "the group's size, rounded up to whole rounds; 3 for exact")
	group.add(cmd)
	p.inputs = []*string{&group.file}
	someOf(cmd, &p.opts.Against, "against", "detector", "a `list` from %s, or all (default those that are quick at this size; louvain for exact)", community.Detectors())
	cmd.Flags().BoolVar(&p.opts.KeepConnected, "keep-connected", false, "keep members able to reach each other through members alone")
	optionalInt(cmd, &p.opts.Internal, "internal", "the `number` of removals in a round of DICE, d (default 2)")
	alphaFlag(cmd, &p.opts)
	p.roundFlags("4")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		return p.run(ctx, args[0], func(s *source) (_ *hide.Plan, err error) {
			if p.opts.Against != nil || p.opts.Strategy != hide.ByExact {
				a.noteDetectors(s.Graph, p.opts.Against, "--against")
			}
			var members []int32
			if group.given() {
				members, err = group.load(ctx, s)
			} else if members, err = hide.MedianCommunity(ctx, s.Graph, p.opts); err == nil {
				a.note("The group is the community of median size. Pass --members or --members-file to hide another.")
			}
			if err != nil {
				return nil, err
			}
			return hide.Group(ctx, s.Graph, members, p.opts)
		})
	})
	return cmd
}

func (a *app) hideMembershipCommand() *cobra.Command {
	var node string
	detector := community.Louvain
	cmd := &cobra.Command{
		Use: "membership FILE --node ID", Short: "Plan how a person can leave their community", Args: takes("FILE"),
		Long:    "Plan the fewest edits at one person after which a detector puts them among other people.\nThey count as hidden once their new community resembles the old one by at most --tau.",
		Example: "  graphveil hide membership sample:lesmis --node Cosette --detector greedy",
	}
	p := a.planCommand(hide.MembershipGoal, cmd, "12")
	cmd.Flags().StringVar(&node, "node", "", "the person's `id`")
	oneOf(cmd, &detector, "detector", "one `detector` of %s (default louvain)", community.Detectors()...)
	optionalFloat(cmd, &p.opts.Tau, "tau", "the highest `similarity` to the old community that counts as hidden (default 0.5)")
	require(cmd, "node")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		p.opts.Against = []community.Detector{detector}
		return p.run(ctx, args[0], func(s *source) (*hide.Plan, error) {
			target, err := s.person(node)
			if err != nil {
				return nil, err
			}
			a.noteDetectors(s.Graph, p.opts.Against, "--detector")
			return hide.Membership(ctx, s.Graph, target, p.opts)
		})
	})
	return cmd
}

func (a *app) hideLinkCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use: "link FILE --links-file F", Short: "Plan how to keep ties from being predicted", Args: takes("FILE"),
		Long: `Plan the edits that keep an analyst from guessing ties that they cannot see. FILE may hold
the hidden ties or not. The AUC is 1 where they stand out from all other absent pairs, and 0.5 where guessing does as well.

  search   the lowest mean AUC over nine indices for the budget
  ctr      remove the tie in most triangles with a hidden tie
  otc      add the tie whose ends have the most unshared contacts`,
		Example: "  graphveil hide link friends.csv --links-file secret.csv --budget 10",
	}
	p := a.planCommand(hide.LinkGoal, cmd, "12")
	cmd.Flags().StringVar(&path, "links-file", "", "a `file` of id,id lines: the ties to hide")
	p.inputs = []*string{&path}
	require(cmd, "links-file")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		return p.run(ctx, args[0], func(s *source) (*hide.Plan, error) {
			hidden, err := s.list.Pairs(ctx, path)
			if err != nil {
				return nil, err
			}
			if len(hidden) == 0 {
				return nil, fmt.Errorf("%s: the list of ties to hide is empty; give at least one id,id line", path)
			}
			return hide.Link(ctx, s.Graph, hidden, p.opts)
		})
	})
	return cmd
}

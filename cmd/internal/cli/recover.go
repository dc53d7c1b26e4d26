package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
)

func (a *app) recoverCommand() *cobra.Command {
	var node, eachFile, planFile string
	var each bool
	var need hide.Requirement
	cmd := &cobra.Command{
		Use: "recover FILE --node ID --model ic|lt (--total X | --each-file F | --plan PLAN)", Short: "Plan the fewest additions that restore influence", Args: takes("FILE"),
		Long: `Plan the fewest additions that give a person a required influence, in all or on each person.

With --plan, FILE is the network before that plan. The result is that plan followed by additions
that win back the influence it lost, and that restore no tie it removed.`,
		Example: "  graphveil recover sample:florentine --node Pazzi --model ic --total 0.8\n  graphveil recover friends.csv --node Ana --model lt --plan plan.json --out both.json",
	}
	p := a.planCommand(hide.RecoverGoal, cmd, "no cap")
	p.inputs = []*string{&eachFile, &planFile}
	flags := cmd.Flags()
	flags.StringVar(&node, "node", "", "the person's `id` (with --plan, its target by default)")
	oneOf(cmd, &p.opts.Model, "model", "one `model` of %s", influence.Models()...)
	flags.Float64Var(&need.Total, "total", 0, "the required `influence` in all")
	flags.StringVar(&eachFile, "each-file", "", "a `file` of id,influence lines: the required influence on each person")
	flags.StringVar(&planFile, "plan", "", "a saved `plan` whose loss of influence to win back")
	flags.BoolVar(&each, "each", false, "with --plan, win back the influence on every person, not only the total")
	require(cmd, "model")
	cmd.MarkFlagsOneRequired("total", "each-file", "plan")
	cmd.MarkFlagsMutuallyExclusive("total", "each-file", "plan")
	cmd.MarkFlagsOneRequired("node", "plan")
	cmd.RunE = a.action(func(ctx context.Context, args []string) (err error) {
		if each && planFile == "" {
			return usagef("--each goes with --plan; to name the influence on each person, pass --each-file")
		}
		if planFile != "" {
			if p.earlier, err = readPlan(planFile); err != nil {
				return err
			}
			if node == "" && len(p.earlier.Targets) != 1 {
				return usagef("%s is not for one person; pass --node", planFile)
			} else if node == "" {
				node = p.earlier.Targets[0]
			}
			// Influence is judged as the plan judged it, unless a flag says otherwise.
			rules, was := &p.spread.rules, p.earlier.Settings
			rules.Chance, rules.Thresholds = cmp.Or(rules.Chance, was.Chance), cmp.Or(rules.Thresholds, was.Thresholds)
			p.opts.Done, need.AsBefore, need.EachAsBefore = p.earlier.Edits, !each, each
		}
		return p.run(ctx, args[0], func(s *source) (*hide.Plan, error) {
			target, err := s.person(node)
			if err == nil && eachFile != "" {
				need.Each, err = s.list.Influences(ctx, eachFile)
			}
			if err == nil && p.earlier != nil {
				if _, err = p.earlier.Apply(s.Graph); err != nil {
					err = fmt.Errorf("%s does not fit %s, which must be the network before it: %w", planFile, s.name, err)
				}
			}
			if err != nil {
				return nil, err
			}
			return hide.Recover(ctx, s.Graph, target, need, p.opts)
		})
	})
	return cmd
}

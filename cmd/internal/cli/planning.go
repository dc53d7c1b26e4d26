package cli

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

// planning is what the commands that make a plan share.
type planning struct {
	*app
	cmd     *cobra.Command
	in      inputFlags
	request job.PlanRequest

	planPath, reportPath string
	force                bool
	startFrom            job.File
}

// newPlanning adds the flags that every goal takes.
func (a *app) newPlanning(cmd *cobra.Command, goal hide.Goal, defaultBudget string) *planning {
	p := &planning{app: a, cmd: cmd, request: job.PlanRequest{Goal: goal}}
	opts := &p.request.Options
	oneOf(cmd, &opts.Strategy, "strategy", "the `way` to plan: %s (default search)", goal.Strategies()...)
	optionalInt(cmd, &opts.Budget, "budget", "the largest `number` of edits (default "+defaultBudget+")")
	effortFlag(cmd, opts)
	if goal != hide.RecoverGoal {
		a.fileFlag(cmd, &p.startFrom, "start-from",
			"a saved `plan` from whose steps the search starts, and so ends sooner; its limits do not carry over")
	}
	if slices.Contains(goal.Strategies(), hide.ByExact) {
		positive(cmd, &opts.MaxPlans, "max-plans",
			"the largest `number` of candidate plans for the exact strategy (default 50 million)")
	}
	a.tiesFlag(cmd, &p.request.NeverRemove, "never-remove", "a `file` of ties that must stay, or all")
	a.tiesFlag(cmd, &p.request.NeverAdd, "never-add", "a `file` of ties that may not be added, or all")
	a.tiesFlag(cmd, &p.request.OnlyAdd, "only-add", "a `file` of the only ties that may be added")
	peopleFlag(cmd, &p.request.LeaveOut, "leave-out",
		"`ids` of people whom no edit may involve, with commas between them")
	peopleFlag(cmd, &p.request.Protect, "protect", "`ids` of people none of whose ranks may become more exposed")
	optionalInt(cmd, &opts.MostAsks, "most-asks",
		"the largest `number` of new ties that may involve any one other person")
	positive(cmd, &opts.Reach, "reach", "add ties only between people who start at most this `number` of steps apart")
	weightFlags(cmd, opts)
	a.partialFlags(cmd, &p.in, &p.request.Partial, goal)
	cmd.Flags().StringVar(&p.planPath, "out", "", "save the plan in this `file`")
	reportFlags(cmd, &p.reportPath, &p.force)
	p.in.add(cmd)
	return p
}

// personFlags are for the goals whose figures are a person's ranks and influence.
func (p *planning) personFlags() {
	opts := &p.request.Options
	oneOf(p.cmd, &opts.Moves, "moves",
		"the `edits` that are open: %s (default local, the person's own, but any for exact and recover)",
		hide.LocalMoves, hide.AnyMoves)
	rankFlags(p.cmd, &opts.Measures, &p.request.Samples)
	p.spreadFlags(p.cmd, &opts.Chance, &opts.Thresholds, &opts.Runs, &p.request.Spread)
}

// roundFlags are for the goals whose heuristic works in rounds.
func (p *planning) roundFlags(defaultPerRound string) {
	opts := &p.request.Options
	positive(p.cmd, &opts.PerRound, "per-round", "the `number` of edits in a round, b (default "+defaultPerRound+")")
	positive(p.cmd, &opts.Rounds, "rounds", "the `number` of rounds (default as many as the budget holds)")
}

// run reads the network, makes the plan, and saves and shows it.
func (p *planning) run(ctx context.Context, args []string) error {
	if err := p.request.Check(); err != nil {
		return err
	}
	if err := p.checkOutputs(args, p.force, p.planPath, p.reportPath); err != nil {
		return err
	}
	p.noteUnusedFlags()
	if p.startFrom.Given() {
		earlier, err := job.ReadPlan(p.startFrom)
		if err != nil {
			return err
		}
		p.request.StartFrom = earlier
	}
	network, err := p.open(ctx, &p.in, p.networkFile(args[0]))
	if err != nil {
		return err
	}
	plans, err := p.jobs().Plan(ctx, network, p.request)
	if err != nil {
		return err
	}

	// Saving comes first, since a reader that stops early ends the program. The plan is shown even if saving fails.
	plan := plans.Plan
	saveErr := p.save(network, plan)
	findings, checkErr := p.withQuickCheck(ctx, network, plan)
	reportErr := p.writeReport(ctx, p.reportPath, network, findings)
	showErr := show(p.app, plan, func() { p.showPlan(describePlan(network, findings)) })
	if err := cmp.Or(saveErr, checkErr, reportErr, showErr); err != nil {
		return err
	}
	p.note(plan.Notes...)
	p.warnOfSecret(plan, p.planPath, p.reportPath)
	if p.json && plan.Goal == hide.LinkGoal && p.planPath == "" {
		p.note("The plan names the hidden ties, so keep it as secret as they are.")
	}
	if plan.Shortfall != "" {
		return shortfall(plan.Shortfall)
	}
	return nil
}

// strategyFlags are the flags that only some strategies use.
var strategyFlags = []struct {
	name   string
	usedBy []hide.Strategy
}{
	{"keep-ic", []hide.Strategy{hide.BySearch}},
	{"keep-lt", []hide.Strategy{hide.BySearch}},
	{"keep-strength", []hide.Strategy{hide.BySearch, hide.ByExact}},
	{"start-from", []hide.Strategy{hide.BySearch}},
	{"effort", []hide.Strategy{hide.BySearch}},
	{"moves", []hide.Strategy{hide.BySearch, hide.ByExact}},
	{"max-plans", []hide.Strategy{hide.ByExact}},
	{"variant", []hide.Strategy{hide.BySearch, hide.ByROAM}},
	{"partners", []hide.Strategy{hide.BySearch, hide.ByROAM}},
	{"internal", []hide.Strategy{hide.ByDICE}},
}

func (p *planning) noteUnusedFlags() {
	strategy := cmp.Or(p.request.Options.Strategy, hide.BySearch)
	for _, flag := range strategyFlags {
		if p.cmd.Flags().Changed(flag.name) && !slices.Contains(flag.usedBy, strategy) {
			p.notef("--%s has no effect with --strategy %s.", flag.name, strategy)
		}
	}
}

func (p *planning) save(network *job.Network, plan *hide.Plan) error {
	if p.planPath == "" {
		return nil
	}
	return network.WriteFile(p.planPath, func(w io.Writer) error { return job.WriteJSON(w, plan) })
}

// warnOfSecret warns that the files written for a plan for hidden ties give those away. An empty path is no file.
func (a *app) warnOfSecret(plan *hide.Plan, paths ...string) {
	for _, path := range paths {
		if path != "" && plan.Goal == hide.LinkGoal {
			a.warn(path + " names the hidden ties. Keep it as secret as they are.")
		}
	}
}

// withQuickCheck makes the quick trials, unless the plan has no steps or nothing would show them.
func (p *planning) withQuickCheck(ctx context.Context, network *job.Network, plan *hide.Plan) (report.Findings, error) {
	if len(plan.Edits) == 0 || p.json && p.reportPath == "" {
		return report.Findings{Plan: plan}, nil
	}
	found, err := p.jobs().QuickCheck(ctx, network, plan)
	return report.Findings{Plan: plan, Check: found}, err
}

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

// planning is what the commands that make a plan share.
type planning struct {
	*app
	cmd  *cobra.Command
	goal hide.Goal
	opts hide.Options
	in   inputFlags
	// For a person.
	by     rankFlags
	spread spreadFlags
	// earlier is the plan that recover continues, and inputs are further files that must not be overwritten.
	earlier *hide.Plan
	inputs  []*string

	neverRemove, neverAdd, onlyAdd string
	out, reportPath                string
	force                          bool
}

// planCommand adds the flags that a goal takes.
func (a *app) planCommand(goal hide.Goal, cmd *cobra.Command, budget string) *planning {
	p := &planning{app: a, cmd: cmd, goal: goal}
	flags := cmd.Flags()
	oneOf(cmd, &p.opts.Strategy, "strategy", "the `way` to plan: %s (default search)", goal.Strategies()...)
	optionalInt(cmd, &p.opts.Budget, "budget", "the largest `number` of edits (default "+budget+")")
	positive(cmd, &p.opts.Effort, "effort", "a `factor` on the search's work (default 1)")
	flags.StringVar(&p.neverRemove, "never-remove", "", "a `file` of ties that must stay, or all")
	flags.StringVar(&p.neverAdd, "never-add", "", "a `file` of ties that may not be added, or all")
	flags.StringVar(&p.onlyAdd, "only-add", "", "a `file` of the only ties that may be added")
	flags.StringVar(&p.out, "out", "", "save the plan in this `file`")
	flags.StringVar(&p.reportPath, "report", "", "write a self-contained HTML report to this `file`")
	flags.BoolVar(&p.force, "force", false, "allow an output to replace an input")
	if slices.Contains(goal.Strategies(), hide.ByExact) {
		positive(cmd, &p.opts.MaxPlans, "max-plans", "the largest `number` of candidate plans for the exact strategy (default 50 million)")
	}
	if goal == hide.NodeGoal || goal == hide.RecoverGoal {
		oneOf(cmd, &p.opts.Moves, "moves", "the `edits` that are open: %s (default local, the person's own, but any for exact and recover)", hide.LocalMoves, hide.AnyMoves)
		p.by.add(cmd)
		p.spread.add(cmd)
	}
	p.in.add(cmd)
	return p
}

func (p *planning) roundFlags(usual string) {
	positive(p.cmd, &p.opts.PerRound, "per-round", "the `number` of edits in a round, b (default "+usual+")")
	positive(p.cmd, &p.opts.Rounds, "rounds", "the `number` of rounds (default as many as the budget holds)")
}

// run reads the network and the lists, makes the plan, and shows and saves it.
func (p *planning) run(ctx context.Context, file string, makePlan func(*source) (*hide.Plan, error)) error {
	inputs := []string{file, p.neverRemove, p.neverAdd, p.onlyAdd, p.spread.chancesFile, p.spread.thresholdsFile}
	for _, path := range p.inputs {
		inputs = append(inputs, *path)
	}
	p.opts.Measures, p.opts.Chance, p.opts.Thresholds, p.opts.Runs = p.by.measures, p.spread.rules.Chance, p.spread.rules.Thresholds, p.spread.runs
	if p.goal == hide.NodeGoal && p.opts.Strategy == hide.ByExact && len(p.opts.Measures) != 1 {
		return usagef("%w", p.opts.Check(p.goal))
	}
	if err := cmp.Or(p.opts.Check(p.goal), guard(p.force, []string{p.out, p.reportPath}, inputs...)); err != nil {
		return err
	}
	p.noteUnusedFlags()
	s, err := p.readFor(ctx, p.earlier, &p.in, file)
	if err == nil {
		err = p.loadOptions(ctx, s)
	}
	if err != nil {
		return err
	}
	plan, err := makePlan(s)
	if err != nil {
		return err
	}
	// Saving comes first, since a reader that stops early ends the program. The plan is shown even if it fails.
	if err := cmp.Or(p.save(ctx, s, plan), show(p.app, plan, func() { p.showPlan(plan) })); err != nil {
		return err
	}
	if p.note(plan.Notes...); plan.Shortfall != "" {
		return exitError{exitShortfall, errors.New(plan.Shortfall)}
	}
	return nil
}

func (p *planning) noteUnusedFlags() {
	strategy := cmp.Or(p.opts.Strategy, hide.BySearch)
	for _, flag := range [][2]string{
		{"keep-ic", "search"}, {"keep-lt", "search"}, {"effort", "search"}, {"moves", "search exact"}, {"max-plans", "exact"},
		{"variant", "roam search"}, {"partners", "roam search"}, {"internal", "dice"},
	} {
		if p.cmd.Flags().Changed(flag[0]) && !strings.Contains(flag[1], string(strategy)) {
			p.notef("--%s has no effect with --strategy %s.", flag[0], strategy)
		}
	}
}

func (p *planning) loadOptions(ctx context.Context, s *source) (err error) {
	o := &p.opts
	o.Seed, o.Threads, o.Progress, o.Warn = p.seed, p.threads, p.progress.report, func(warning string) { p.note(warning) }
	o.NoRemovals, o.NoAdditions = p.neverRemove == "all", p.neverAdd == "all"
	for _, list := range []struct {
		path  string
		pairs *[]graph.Tie
	}{{p.neverRemove, &o.NeverRemove}, {p.neverAdd, &o.NeverAdd}, {p.onlyAdd, &o.OnlyAdd}} {
		if list.path != "" && list.path != "all" && err == nil {
			*list.pairs, err = s.list.Pairs(ctx, list.path)
		}
	}
	if err != nil || p.goal != hide.NodeGoal && p.goal != hide.RecoverGoal {
		return err
	}
	if err := p.spread.load(ctx, s.list); err != nil {
		return err
	}
	o.Chances, o.FixedThresholds = p.spread.rules.Chances, p.spread.rules.FixedThresholds
	o.Samples, err = p.settleSamples(&p.by, s.Graph, centrality.DefaultMeasures())
	return err
}

func (p *planning) save(ctx context.Context, s *source, plan *hide.Plan) error {
	if p.out != "" {
		if err := atomicfile.Write(p.out, func(w io.Writer) error { return writeJSON(w, plan) }); err != nil {
			return err
		}
	}
	if p.reportPath == "" {
		return nil
	}
	return p.writeReport(ctx, p.reportPath, s, report.Findings{Plan: plan})
}

func (a *app) writeReport(ctx context.Context, path string, s *source, findings report.Findings) error {
	scene, err := report.NewScene(ctx, s.name, s.Network, a.seed, a.threads)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return scene.WriteReport(ctx, w, findings) })
}

func (a *app) showPlan(plan *hide.Plan) {
	a.say("%s", report.Title(plan))
	steps, width := report.Steps(plan), 0
	for _, step := range steps {
		width = min(max(width, text.StringWidthWithoutEscSequences(words.Printable(step.Text))), 64)
	}
	digits := len(fmt.Sprint(len(steps)))
	for i, step := range steps {
		if i == 0 {
			a.say("")
		}
		line := fmt.Sprintf("%d. %s", i+1, words.Printable(step.Text))
		if step.Effect != "" {
			line = text.Pad(line, width+digits+2, ' ') + "  → " + step.Effect
		}
		a.say("%s", line)
	}
	if plan.Goal == hide.NodeGoal && len(plan.Rounds) > 0 {
		a.say("")
		a.say("Ranks are by %s; rank 1 is the most exposed. Influence is the share kept by cascade, then by threshold.", words.List(plan.Settings.Measures))
	}
	a.say("")
	a.table(report.BeforeAndAfter(plan))
	a.say("")
	a.say("%s", report.Verdict(plan))
}

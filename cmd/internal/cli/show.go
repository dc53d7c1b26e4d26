package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jedib0t/go-pretty/v6/text"
	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

func (a *app) showCommand() *cobra.Command {
	var in inputFlags
	var reportPath string
	var force bool
	cmd := &cobra.Command{
		Use:   "show FILE PLAN",
		Short: "Show a saved plan's steps and figures again",
		Long: `Show a saved plan as it was shown when it was made, or write its report. FILE is the network before
the plan. The figures are the plan's own, unless it lacks some or was made for another network.
With --json, it gives the same sentences and tables, and a drawing of the people near the edits.`,
		Example: `  graphveil show friends.csv plan.json
  graphveil show friends.csv plan.json --report plan.html`,
		Args: takes("FILE", "PLAN"),
	}
	reportFlags(cmd, &reportPath, &force)
	in.add(cmd)
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := a.checkOutputs(args, force, reportPath); err != nil {
			return err
		}
		network, saved, err := a.openWithPlan(ctx, &in, args[0], args[1])
		if err != nil {
			return err
		}
		if !cmd.Flags().Changed("seed") {
			a.seed = saved.Seed
		}
		return a.showSaved(ctx, network, saved, reportPath)
	})
	return cmd
}

func (a *app) showSaved(ctx context.Context, network *job.Network, saved *job.SavedPlan, reportPath string) error {
	plan, doubts, err := a.jobs().WithFigures(ctx, network, saved)
	if err != nil {
		return err
	}
	a.warn(doubts...)
	findings := report.Findings{Plan: plan}
	if len(plan.Edits) > 0 {
		findings.Check, err = a.jobs().QuickCheck(ctx, network, plan)
	}
	if err != nil {
		return err
	}

	reportErr := a.writeReport(ctx, reportPath, network, findings)
	shown := describePlan(network, findings)
	if a.json {
		shown.Drawing, err = report.DrawNearEdits(ctx, a.jobs(), network, plan)
	}
	if err := cmp.Or(err, show(a, shown, func() { a.showPlan(shown) }), reportErr); err != nil {
		return err
	}
	a.note(saved.Notes...)
	a.warnOfSecret(plan, reportPath)
	if plan.Shortfall != "" {
		a.warn(plan.Shortfall)
	}
	return nil
}

// shownPlan is a plan in words, in the order in which they are printed.
type shownPlan struct {
	Title   string         `json:"title"`
	Preface string         `json:"preface"`
	Steps   []report.Step  `json:"steps"`
	Key     string         `json:"key"`
	Tables  []report.Table `json:"tables"`
	// Summary has the verdict, the bystanders and the outcome of the quick trials.
	Summary []string `json:"summary"`

	// Only JSON has these.
	Caveat  string            `json:"caveat"`
	Drawing *report.NearEdits `json:"drawing"`
}

func describePlan(network *job.Network, findings report.Findings) shownPlan {
	plan := findings.Plan
	return shownPlan{
		Title:   report.Title(plan),
		Preface: report.Preface(plan),
		Steps:   report.Steps(plan, network.Graph),
		Key:     report.Key(plan),
		Tables:  report.BeforeAndAfter(plan),
		Summary: summaryOf(plan, findings.Check),
		Caveat:  report.Caveat,
	}
}

// summaryOf takes the outcome of the quick trials, or nil.
func summaryOf(plan *hide.Plan, trials *hide.Assessment) []string {
	summary := slices.Concat([]string{report.Verdict(plan)}, report.BystandersIn(plan.Partial, plan.Bystanders))
	if plan.Partial != nil && len(plan.Partial.WorthAsking) > 0 {
		summary = append(summary, report.WorthAsking(plan.Partial))
	}
	if trials != nil {
		summary = append(summary, report.CheckSummary(trials))
	}
	return summary
}

func (a *app) showPlan(plan shownPlan) {
	a.say("%s", plan.Title)
	if plan.Preface != "" {
		a.say("%s", plan.Preface)
	}
	if len(plan.Steps) > 0 {
		a.say("")
		a.showSteps(plan.Steps)
	}
	if plan.Key != "" {
		a.say("")
		a.say("%s", plan.Key)
	}
	for _, table := range plan.Tables {
		a.say("")
		if table.Caption != "" {
			a.say("%s", table.Caption)
		}
		a.table(table)
	}
	a.say("")
	for _, sentence := range plan.Summary {
		a.say("%s", sentence)
	}
}

// showSteps numbers the steps, and lines up their effects.
func (a *app) showSteps(steps []report.Step) {
	const mostWidth = 64 // one long name does not push every effect off the screen
	width := 0
	for _, step := range steps {
		width = max(width, text.StringWidthWithoutEscSequences(words.Printable(step.Text)))
	}
	width = len(fmt.Sprintf("%d. ", len(steps))) + min(width, mostWidth)
	for i, step := range steps {
		line := fmt.Sprintf("%d. %s", i+1, words.Printable(step.Text))
		if step.Effect != "" {
			line = text.Pad(line, width, ' ') + "  → " + step.Effect
		}
		a.say("%s", line)
	}
}

package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// Title says what a plan is for, and its size.
func Title(plan *hide.Plan) string {
	const mostNames = 6
	who := words.List(plan.Targets)
	if len(plan.Targets) > mostNames {
		who = fmt.Sprintf("%s and %d more", strings.Join(plan.Targets[:mostNames-1], ", "), len(plan.Targets)-mostNames+1)
	}
	aim := map[hide.Goal]string{
		hide.NodeGoal: "hide " + who, hide.GroupGoal: "hide the group of " + who, hide.RecoverGoal: "restore the influence of " + who,
		hide.MembershipGoal: "take " + who + " out of their community", hide.LinkGoal: "keep " + words.Count(len(plan.Links), "tie") + " from being predicted",
	}[plan.Goal]
	return fmt.Sprintf("Plan to %s: %s, by %s.", aim, words.Count(len(plan.Edits), "step"), StrategyName(plan.Strategy))
}

// StrategyName spells a strategy as a sentence does.
func StrategyName(s hide.Strategy) string {
	switch s {
	case hide.BySearch:
		return "search"
	case hide.ByExact:
		return "exact solution"
	case hide.BySafeness:
		return "Safeness"
	}
	return strings.ToUpper(string(s))
}

// Step is an edit in plain words.
type Step struct {
	hide.Edit
	Text string `json:"text"`
	// Effect gives the figures once the step is done, if it ends a round that was scored.
	Effect string `json:"effect"`
}

// Steps puts each edit into words.
func Steps(plan *hide.Plan) []Step {
	steps := make([]Step, len(plan.Edits))
	for i, e := range plan.Edits {
		own := slices.Contains(plan.Targets, e.From)
		format := "Introduce %s to %s."
		switch {
		case e.Op == hide.Remove && plan.Directed:
			format = "End the tie from %s to %s."
		case e.Op == hide.Remove:
			format = "End the tie between %s and %s."
		case own && plan.Directed:
			format = "Have %s start a tie to %s."
		case own:
			format = "Have %s befriend %s."
		case plan.Directed:
			format = "Introduce %s to %s, for a tie from the first to the second."
		}
		steps[i] = Step{Edit: e, Text: fmt.Sprintf(format, e.From, e.To)}
	}
	for _, round := range plan.Rounds {
		steps[round.Edits-1].Effect = effect(plan, round.Figures)
	}
	return steps
}

func effect(plan *hide.Plan, f hide.Figures) string {
	switch plan.Goal {
	case hide.GroupGoal:
		return fmt.Sprintf("mean μ %.3f", *f.Mean)
	case hide.MembershipGoal:
		return fmt.Sprintf("similarity %.2f", *f.Similarity)
	case hide.LinkGoal:
		return fmt.Sprintf("mean AUC %.3f", *f.MeanAUC)
	case hide.RecoverGoal:
		return fmt.Sprintf("influence %.2f", f.Influence(plan.Settings.Model).Mean)
	}
	var ranks []string
	for _, m := range plan.Settings.Measures {
		ranks = append(ranks, strconv.Itoa(f.Standing(m).Rank))
	}
	label := map[bool]string{true: "estimated ranks", false: "ranks"}[plan.Estimated]
	return fmt.Sprintf("%s %s; influence %s, %s", label, strings.Join(ranks, ", "), kept(plan, f, influence.IC), kept(plan, f, influence.LT))
}

// kept returns the influence in f as a share of that before the plan.
func kept(plan *hide.Plan, f hide.Figures, model influence.Model) string {
	if plan.Before.Influence(model).Mean == 0 {
		return "–"
	}
	return fmt.Sprintf("%.0f%%", 100*f.Influence(model).Mean/plan.Before.Influence(model).Mean)
}

// Verdict says what a plan achieves, and says so plainly when that is little.
func Verdict(plan *hide.Plan) string {
	before, after := plan.Before, plan.After
	const more = " A larger budget or fewer constraints may do more."
	switch plan.Goal {
	case hide.GroupGoal:
		change := fmt.Sprintf("mean concealment goes from %.2f to %.2f, on a scale from 0 to 1.", *before.Mean, *after.Mean)
		if *after.Mean-*before.Mean < 0.05 {
			return "This plan achieves little: the group's " + change + more
		}
		return "The group's " + change
	case hide.MembershipGoal:
		if !*after.Hidden {
			return fmt.Sprintf("This plan achieves little: %s still puts %s in much the same community.", plan.Settings.Against[0], plan.Targets[0])
		} else if len(plan.Edits) == 0 {
			return "No edit is needed."
		}
		return fmt.Sprintf("%s no longer puts %s with their old community. Another detector still may.", plan.Settings.Against[0], plan.Targets[0])
	case hide.LinkGoal:
		change := fmt.Sprintf("mean AUC goes from %.3f to %.3f, where guessing gives 0.5.", *before.MeanAUC, *after.MeanAUC)
		if *before.MeanAUC-*after.MeanAUC < 0.02 && *after.MeanAUC > 0.5 {
			return "This plan achieves little: the " + change + more
		}
		return "The " + change
	case hide.RecoverGoal:
		model, outcome := plan.Settings.Model, "which meets the goal"
		if plan.Shortfall != "" {
			outcome = "but the goal is not met"
		}
		return fmt.Sprintf("Under %s, the influence of %s goes from %.2f to %.2f, %s.", ModelName(model), plan.Targets[0], before.Influence(model).Mean, after.Influence(model).Mean, outcome)
	}
	var still []string
	for _, m := range plan.Settings.Measures {
		if after.Standing(m).Rank == 1 {
			still = append(still, string(m))
		}
	}
	verdict := fmt.Sprintf("The typical rank of %s goes from %.1f to %.1f.", plan.Targets[0], before.Obscurity, after.Obscurity)
	switch ic, lt := kept(plan, after, influence.IC), kept(plan, after, influence.LT); {
	case before.IC.Mean > 0 && before.LT.Mean > 0:
		verdict += fmt.Sprintf(" They keep %s of their influence by cascade and %s by threshold.", ic, lt)
	case before.IC.Mean > 0:
		verdict += fmt.Sprintf(" They keep %s of their influence by cascade, and had none by threshold.", ic)
	case before.LT.Mean > 0:
		verdict += fmt.Sprintf(" They keep %s of their influence by threshold, and had none by cascade.", lt)
	}
	if still != nil {
		verdict += " They are still first by " + words.List(still) + "."
	}
	if after.Obscurity < 1.3*before.Obscurity {
		return "This plan achieves little. " + verdict + more
	}
	return verdict
}

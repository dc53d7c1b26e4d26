package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// goalWording is how the plans for one goal are shown. Each goal's has a file of its own.
type goalWording struct {
	// aim completes "Plan to …".
	aim func(*hide.Plan) string
	// effect gives the figures after a step, in a few words.
	effect  func(*hide.Plan, hide.Figures) string
	verdict func(*hide.Plan) string
	table   func(*hide.Plan) Table
	charts  func(*hide.Plan) []Chart
	// terms explain the table and the charts.
	terms []Term
}

var goalWordings = map[hide.Goal]goalWording{
	hide.NodeGoal:       nodeWording,
	hide.RecoverGoal:    recoveryWording,
	hide.GroupGoal:      groupWording,
	hide.MembershipGoal: membershipWording,
	hide.LinkGoal:       linkWording,
}

// tryMore ends the verdict on a plan that achieves little.
const tryMore = " A larger budget or fewer constraints may do more."

// Title says what a plan is for, and its size.
func Title(plan *hide.Plan) string {
	return fmt.Sprintf("Plan to %s: %s, by %s.",
		goalWordings[plan.Goal].aim(plan), words.Count(len(plan.Edits), "step"), StrategyName(plan.Strategy))
}

// Verdict says what a plan achieves, and says so plainly when that is little.
func Verdict(plan *hide.Plan) string { return goalWordings[plan.Goal].verdict(plan) }

// BeforeAndAfter lists a plan's figures.
func BeforeAndAfter(plan *hide.Plan) Table { return goalWordings[plan.Goal].table(plan) }

// targets names the plan's targets, or the first few of many.
func targets(plan *hide.Plan) string {
	const mostNames = 6
	if len(plan.Targets) <= mostNames {
		return words.List(plan.Targets)
	}
	named := plan.Targets[:mostNames-1]
	return fmt.Sprintf("%s and %d more", strings.Join(named, ", "), len(plan.Targets)-len(named))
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
	for i, edit := range plan.Edits {
		steps[i] = Step{Edit: edit, Text: fmt.Sprintf(stepFormat(plan, edit), edit.From, edit.To)}
	}
	for _, round := range plan.Rounds {
		steps[round.Edits-1].Effect = goalWordings[plan.Goal].effect(plan, round.Figures)
	}
	return steps
}

func stepFormat(plan *hide.Plan, edit hide.Edit) string {
	byTarget := slices.Contains(plan.Targets, edit.From)
	switch {
	case edit.Op == hide.Remove && plan.Directed:
		return "End the tie from %s to %s."
	case edit.Op == hide.Remove:
		return "End the tie between %s and %s."
	case byTarget && plan.Directed:
		return "Have %s start a tie to %s."
	case byTarget:
		return "Have %s befriend %s."
	case plan.Directed:
		return "Introduce %s to %s, for a tie from the first to the second."
	}
	return "Introduce %s to %s."
}

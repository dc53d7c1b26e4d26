package report

import (
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// goalWording is how the plans for one goal are shown. Each goal's has a file of its own.
type goalWording struct {
	// aim completes "Plan to …".
	aim func(*hide.Plan) string
	// effect gives the figures after a step, in a few words.
	effect func(*hide.Plan, hide.Figures) string
	// warning, if not nil, gives what must be read before the steps, or "".
	warning func(*hide.Plan) string
	// key, if not nil, explains the effects.
	key     func(*hide.Plan) string
	verdict func(*hide.Plan) string
	table   func(*hide.Plan) Table
	charts  func(*hide.Plan) []Chart
	// terms explain the table and the charts.
	terms []Term
	// cautions are shown with every such plan, in the page and in a report.
	cautions []string
}

var goalWordings = map[hide.Goal]goalWording{
	hide.NodeGoal:       nodeWording,
	hide.RecoverGoal:    recoveryWording,
	hide.GroupGoal:      groupWording,
	hide.MembershipGoal: membershipWording,
	hide.LinkGoal:       linkWording,
}

func wordingOf(plan *hide.Plan) goalWording {
	if plan.Partial != nil {
		return partialWording
	}
	return goalWordings[plan.Goal]
}

// tryMore ends the verdict on a plan that achieves little.
const tryMore = " A larger budget or fewer constraints may do more."

// Title says what a plan is for, and its size.
func Title(plan *hide.Plan) string {
	return fmt.Sprintf("Plan to %s: %s, by %s.",
		wordingOf(plan).aim(plan), words.Count(len(plan.Edits), "step"), StrategyName(plan.Strategy))
}

// Preface says what a reader must know before following any step, or is empty.
func Preface(plan *hide.Plan) string {
	if warning := wordingOf(plan).warning; warning != nil {
		return warning(plan)
	}
	return ""
}

// Key explains the figures beside the steps, or is empty if they need no explanation.
func Key(plan *hide.Plan) string {
	if key := wordingOf(plan).key; key != nil && len(plan.Rounds) > 0 {
		return key(plan)
	}
	return ""
}

// targets names the plan's targets, or the first few of many.
func targets(plan *hide.Plan) string {
	const mostNames = 6
	if len(plan.Targets) <= mostNames {
		return words.List(plan.Targets)
	}
	named := plan.Targets[:mostNames-1]
	return fmt.Sprintf("%s and %d more", strings.Join(named, ", "), len(plan.Targets)-len(named))
}

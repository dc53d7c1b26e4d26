package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// methods explain each strategy to someone who has never heard of it.
var methods = map[hide.Strategy]string{
	hide.BySearch: "Search tries a great many plans, and keeps the best.",
	hide.ByExact:  "An exact solution is the best of all possible plans, by one figure.",
	hide.ByROAM: "ROAM, “Remove One, Add Many”, is a published rule of thumb: introduce your best-connected contact " +
		"to a few others, and then end your own tie to them.",
	hide.ByDICE: "DICE, “Disconnect Internally, Connect Externally”, is a published rule of thumb: at random, " +
		"end ties within the group and make ties to outsiders.",
	hide.BySafeness: "Safeness is a published rule of thumb: each step is the one that most loosens a member's place " +
		"in the group.",
	hide.ByCTR: "CTR, “closed-triad removal”, is a published rule of thumb: end ties to the contacts " +
		"whom the two people share.",
	hide.ByOTC: "OTC, “open-triad creation”, is a published rule of thumb: make new ties, " +
		"so that other pairs look likelier than the hidden one.",
}

// stepKeys explain the figures beside the steps, for the goals whose [Key] is empty.
var stepKeys = map[hide.Goal]string{
	hide.GroupGoal: "μ is how well the group is concealed (1 is best). Found is how well a community matches it, " +
		"and informant the share whom one known member gives away (0 is best).",
	hide.LinkGoal:    "AUC is how well the ties can be guessed: 1 is surely, and 0.5 is no better than chance.",
	hide.RecoverGoal: "Influence is the number of people whom news from them would reach, on average.",
}

func stepKey(plan *hide.Plan) string { return cmp.Or(Key(plan), stepKeys[plan.Goal]) }

// asFollowed takes a recovery that follows a plan to hide for such a plan, so that its steps still show the ranks.
func asFollowed(plan *hide.Plan) *hide.Plan {
	if plan.Goal != hide.RecoverGoal || plan.Done == 0 {
		return plan
	}
	hiding := *plan
	hiding.Goal = hide.NodeGoal
	return &hiding
}

// FirstSteps lists the places of so many steps from the start.
func FirstSteps(count int) []int {
	places := make([]int, max(count, 0))
	for i := range places {
		places[i] = i
	}
	return places
}

// SoFar says what the steps that are done have achieved.
type SoFar struct {
	// Before and Now give the figures in the words of [Step.Effect].
	Before     string   `json:"before"`
	Now        string   `json:"now"`
	Bystanders []string `json:"bystanders"`
}

// DescribeSoFar takes a plan of just the steps that are done.
func DescribeSoFar(done *hide.Plan) *SoFar {
	done = asFollowed(done)
	soFar := &SoFar{Before: effect(done, done.Before), Now: effect(done, done.After), Bystanders: []string{}}
	if len(done.Bystanders) > 0 {
		soFar.Bystanders = Bystanders(done.Bystanders)
	}
	return soFar
}

// Outlook says what plans of several lengths would achieve.
type Outlook struct {
	Rows []OutlookRow `json:"rows"`
	Key  string       `json:"key"`
}

// OutlookRow is one plan, or the network as it stands if Budget is 0.
type OutlookRow struct {
	Budget int    `json:"budget"`
	Steps  string `json:"steps"`
	Effect string `json:"effect"`
}

// DescribeOutlook takes at least one plan, the shortest first.
func DescribeOutlook(plans []*hide.Plan) Outlook {
	first := plans[0]
	outlook := Outlook{Rows: []OutlookRow{{Steps: "Today", Effect: effect(first, first.Before)}}}
	for _, plan := range plans {
		budget := *plan.Settings.Budget + plan.Done
		row := OutlookRow{Budget: budget, Steps: words.Count(budget, "step"), Effect: effect(plan, plan.After)}
		if len(plan.Edits) < budget {
			row.Steps += fmt.Sprintf(" (%d used)", len(plan.Edits))
		}
		if plan.Shortfall != "" {
			row.Effect += "; falls short of the limits"
		}
		outlook.Rows = append(outlook.Rows, row)
	}
	const rough = "These come from quick searches, so a full plan may differ."
	outlook.Key = strings.TrimSpace(stepKey(plans[len(plans)-1]) + " " + rough)
	return outlook
}

// Loss is influence that a plan costs a person.
type Loss struct {
	Model influence.Model `json:"model"`
	Text  string          `json:"text"`
}

// Losses lists the models under which a person's plan costs them influence, in either reading. It is never nil.
func Losses(plan *hide.Plan) []Loss {
	// A smaller loss is within the error of the simulations.
	const notableLoss = 0.02
	losses := []Loss{}
	if plan.Goal != hide.NodeGoal {
		return losses
	}
	readings := slices.DeleteFunc([]*hide.Plan{plan, plainReading(plan)}, func(p *hide.Plan) bool { return p == nil })
	for _, model := range influence.Models() {
		lost := 0.0
		for _, reading := range readings {
			if before := reading.Before.Influence(model).Mean; before > 0 {
				lost = max(lost, 1-reading.After.Influence(model).Mean/before)
			}
		}
		if lost >= notableLoss {
			losses = append(losses, Loss{model, fmt.Sprintf("%.0f%% by %s", 100*lost, modelWords[model].short)})
		}
	}
	return losses
}

package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// notableObscurity is the least factor by which a plan must raise obscurity not to be told that it achieves little.
const notableObscurity = 1.3

var personTerms = append([]Term{obscurityTerm}, modelTerms()...)

var nodeWording = goalWording{
	aim:     func(plan *hide.Plan) string { return "hide " + targets(plan) },
	effect:  nodeEffect,
	warning: nodeWarning,
	key:     nodeKey,
	verdict: nodeVerdict,
	table:   personTable,
	charts:  func(plan *hide.Plan) []Chart { return []Chart{rankChart(plan), keptChart(plan)} },
	terms:   personTerms,
}

var recoveryWording = goalWording{
	aim: func(plan *hide.Plan) string { return "restore the influence of " + targets(plan) },
	effect: func(plan *hide.Plan, f hide.Figures) string {
		return fmt.Sprintf("influence %.2f", f.Influence(plan.Settings.Model).Mean)
	},
	verdict: recoveryVerdict,
	table:   personTable,
	charts:  func(plan *hide.Plan) []Chart { return []Chart{rankChart(plan), reachChart(plan)} },
	terms:   personTerms,
}

func nodeEffect(plan *hide.Plan, f hide.Figures) string {
	var ranks []string
	for _, m := range plan.Settings.Measures {
		ranks = append(ranks, strconv.Itoa(f.Standing(m).Rank))
	}
	label := "ranks"
	if plan.Estimated {
		label = "estimated ranks"
	}
	return fmt.Sprintf("%s %s; influence %s, %s",
		label, strings.Join(ranks, ", "), kept(plan, f, influence.IC), kept(plan, f, influence.LT))
}

// movesNoRank reports whether the person is as exposed after the plan as before, by each measure and in each reading.
func movesNoRank(plan *hide.Plan) bool {
	if plain := plainReading(plan); plain != nil && !movesNoRank(plain) {
		return false
	}
	return !slices.ContainsFunc(plan.Settings.Measures, func(m centrality.Measure) bool {
		return plan.After.Standing(m).Rank > plan.Before.Standing(m).Rank
	})
}

func nodeWarning(plan *hide.Plan) string {
	// The exact strategy is asked for the lowest score, and a plan that has reached its rank needs nothing.
	isContent := plan.Strategy == hide.ByExact || plan.Settings.UntilRank > 0 && plan.Shortfall == ""
	if isContent || !movesNoRank(plan) || len(plan.Edits) == 0 && plan.EditsNeeded == 0 {
		return ""
	}
	return fmt.Sprintf("This plan moves no rank: after it %s stands out just as much.%s", plan.Targets[0],
		noRankAdvice(plan))
}

// noRankAdvice follows the sentence that a plan moves no rank. It starts with a space, unless it is empty.
func noRankAdvice(plan *hide.Plan) (warning string) {
	if len(plan.Edits) > 0 {
		warning += " Its steps are no progress by themselves, so end no tie for their sake."
	}
	if plan.EditsNeeded > 0 {
		warning += fmt.Sprintf(" It would take about %s to move a rank, and perhaps some loss of influence.",
			words.Count(plan.EditsNeeded, "edit"))
	}
	return warning
}

func nodeKey(plan *hide.Plan) string {
	return fmt.Sprintf("Ranks are by %s; rank 1 is the most exposed. Influence is the share kept by cascade, "+
		"then by threshold.",
		words.List(plan.Settings.Measures))
}

// kept returns the influence in f as a share of that before the plan.
func kept(plan *hide.Plan, f hide.Figures, model influence.Model) string {
	before := plan.Before.Influence(model).Mean
	if before == 0 {
		return "–"
	}
	return fmt.Sprintf("%.0f%%", 100*f.Influence(model).Mean/before)
}

func nodeVerdict(plan *hide.Plan) string {
	before, after := plan.Before, plan.After
	verdict := fmt.Sprintf("The typical rank of %s goes from %.1f to %.1f.",
		plan.Targets[0], before.Obscurity, after.Obscurity)
	verdict += influenceKept(plan, "They keep")

	if rank := plan.Settings.UntilRank; rank > 0 && plan.Shortfall == "" {
		return fmt.Sprintf("%s They are %s or less exposed by every measure.", verdict, words.Ordinal(rank))
	}
	var stillFirst []centrality.Measure
	for _, m := range plan.Settings.Measures {
		if after.Standing(m).Rank == 1 {
			stillFirst = append(stillFirst, m)
		}
	}
	if stillFirst != nil {
		verdict += " They are still first by " + words.List(stillFirst) + "."
	}
	if after.Obscurity < notableObscurity*before.Obscurity {
		return "This plan achieves little. " + verdict + tryMore
	}
	return verdict
}

// influenceKept is a sentence with a space before it, or is empty if the person had no influence.
func influenceKept(plan *hide.Plan, theyKeep string) string {
	before := plan.Before
	ic, lt := kept(plan, plan.After, influence.IC), kept(plan, plan.After, influence.LT)
	switch {
	case before.IC.Mean > 0 && before.LT.Mean > 0:
		return fmt.Sprintf(" %s %s of their influence by cascade and %s by threshold.", theyKeep, ic, lt)
	case before.IC.Mean > 0:
		return fmt.Sprintf(" %s %s of their influence by cascade, and had none by threshold.", theyKeep, ic)
	case before.LT.Mean > 0:
		return fmt.Sprintf(" %s %s of their influence by threshold, and had none by cascade.", theyKeep, lt)
	}
	return ""
}

func recoveryVerdict(plan *hide.Plan) string {
	outcome := "which meets the goal"
	if plan.Shortfall != "" {
		outcome = "but the goal is not met"
	}
	model := plan.Settings.Model
	start := figuresAtStart(plan)
	verdict := fmt.Sprintf("Under %s, the influence of %s goes from %.2f to %.2f, %s.",
		ModelName(model), plan.Targets[0], start.Influence(model).Mean, plan.After.Influence(model).Mean, outcome)
	if plan.Done > 0 {
		verdict += fmt.Sprintf(" It was %.2f before the earlier plan, which is the first %s. Their typical rank, "+
			"%.1f after that plan, is now %.1f.",
			plan.Before.Influence(model).Mean, words.Count(plan.Done, "step"), start.Obscurity, plan.After.Obscurity)
	}
	return verdict
}

// figuresAtStart are those once the edits that were done before the plan was made are done.
func figuresAtStart(plan *hide.Plan) hide.Figures {
	for _, round := range plan.Rounds {
		if round.Edits == plan.Done {
			return round.Figures
		}
	}
	return plan.Before
}

func personTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"", "before", "after"}}
	for _, m := range centrality.KnownMeasures() {
		if before.Standing(m) != nil {
			t.Add(measureLabel(m, plan.Estimated), standing(*before.Standing(m)), standing(*after.Standing(m)))
		}
	}
	t.Add("obscurity", fmt.Sprintf("%.2f", before.Obscurity), fmt.Sprintf("%.2f", after.Obscurity))
	for _, model := range influence.Models() {
		label := "influence by " + modelWords[model].label
		t.Add(label, Influence(before.Influence(model)), Influence(after.Influence(model)))
		if kept, measured := after.Kept[model]; measured && kept.CI95 > 0 {
			t.Add("  share kept", "", fmt.Sprintf("%.1f%% ± %.1f", 100*kept.Share, 100*kept.CI95))
		}
	}
	return t
}

func rankChart(plan *hide.Plan) Chart {
	chart := Chart{Title: "Rank (1 is the most exposed)", Ranks: true}
	if plan.Estimated {
		chart.Title = "Estimated rank (1 is the most exposed)"
	}
	for _, m := range plan.Settings.Measures {
		chart.add(plan, string(m), func(f hide.Figures) float64 { return float64(f.Standing(m).Rank) })
	}
	return chart
}

// keptChart shows influence as a share of that at the start, unless there was none.
func keptChart(plan *hide.Plan) Chart {
	if plan.Before.IC.Mean == 0 || plan.Before.LT.Mean == 0 {
		return reachChart(plan)
	}
	chart := Chart{Title: "Influence kept", Unit: "%"}
	for _, model := range influence.Models() {
		scale := 100 / plan.Before.Influence(model).Mean
		chart.add(plan,
			modelWords[model].short, func(f hide.Figures) float64 { return scale * f.Influence(model).Mean })
	}
	return chart
}

func reachChart(plan *hide.Plan) Chart {
	chart := Chart{Title: "People reached"}
	for _, model := range influence.Models() {
		chart.add(plan, modelWords[model].short, func(f hide.Figures) float64 { return f.Influence(model).Mean })
	}
	return chart
}

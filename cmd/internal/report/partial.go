package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// This file words ranks and plans that come from a partial view. No rank there is certain, so each is a range.

var partialWording = goalWording{
	aim:     nodeWording.aim,
	effect:  partialEffect,
	warning: partialWarning,
	key:     partialKey,
	verdict: partialVerdict,
	table:   partialTable,
	charts:  func(plan *hide.Plan) []Chart { return []Chart{rangeChart(plan), keptChart(plan)} },
	terms:   append([]Term{rangeTerm}, personTerms...),
}

var rangeTerm = Term{"range", "Most of the network is not known, so graphveil makes many guesses at it. " +
	"In eight of ten guesses the rank lies within the range, and half are on either side of its middle."}

// shortened rounds each rank down to three digits, since more would claim a precision that no guess has.
func shortened(r hide.Range) hide.Range {
	const fourDigits = 1000
	short := func(rank int) int {
		unit := 1
		for rank/unit >= fourDigits {
			unit *= 10
		}
		return rank / unit * unit
	}
	return hide.Range{Low: short(r.Low), Mid: short(r.Mid), High: short(r.High)}
}

// between words a range as a sentence does.
func between(r hide.Range) string {
	r = shortened(r)
	if r.Low == r.High {
		return words.Ordinal(r.Low)
	}
	return fmt.Sprintf("between %s and %s", words.Ordinal(r.Low), words.Ordinal(r.High))
}

// span words a range for a table, with its middle.
func span(r hide.Range) string {
	r = shortened(r)
	if r.Low == r.High {
		return words.Ordinal(r.Low)
	}
	return fmt.Sprintf("%s to %s (%s)", words.Ordinal(r.Low), words.Ordinal(r.High), words.Ordinal(r.Mid))
}

// LikelyRanks says in a sentence where a person probably stands by some measures, after a verb such as "is probably".
func LikelyRanks(id, verb string, measures []centrality.Measure, likely map[centrality.Measure]hide.Range,
	population int) string {
	var places []string
	for i, m := range measures {
		place := between(likely[m])
		if i == 0 {
			place += fmt.Sprintf(" of about %d", population)
		}
		places = append(places, fmt.Sprintf("%s by %s", place, m))
	}
	if last := len(places) - 1; last > 1 {
		places[last-1] += "," // each place has an "and" of its own
	}
	return fmt.Sprintf("%s %s %s.", id, verb, words.List(places))
}

// PartialNotice says what figures from a partial view rest on.
func PartialNotice(view *hide.PartialView) string {
	counts := "no counts of ties"
	if view.Counted > 0 {
		counts = "counts of ties for " + words.Count(view.Counted, "person")
	}
	return fmt.Sprintf("This is the view of %s: %d of about %d people, with %s. "+
		"Each rank is a range, which covers 80%% of %d guesses at the rest.",
		view.Owner, view.Known, view.Population, counts, view.Draws)
}

// WorthAsking says whose counts to find out, or is empty.
func WorthAsking(view *hide.PartialView) string {
	switch len(view.WorthAsking) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("It would help most to know better how many ties %s has.", view.WorthAsking[0])
	}
	return fmt.Sprintf("It would help most to know better how many ties %s have.", words.List(view.WorthAsking))
}

// BystandersIn is [Bystanders] for findings that may come from a partial view, which says nothing of outsiders.
func BystandersIn(view *hide.PartialView, bystanders []hide.Bystander) []string {
	sentences := Bystanders(bystanders)
	if view == nil || bystanders == nil {
		return sentences
	}
	if len(bystanders) == 0 {
		return []string{"Nobody else in the file is likely to become notably more exposed."}
	}
	return append(sentences, "Those are middle ranks over the guesses, and cover only the people in the file.")
}

func partialEffect(plan *hide.Plan, f hide.Figures) string {
	var ranks []string
	for _, m := range plan.Settings.Measures {
		r := shortened(f.Likely[m])
		text := fmt.Sprint(r.Low)
		if r.High > r.Low {
			text += fmt.Sprintf("–%d", r.High)
		}
		ranks = append(ranks, text)
	}
	return fmt.Sprintf("likely ranks %s; influence %s, %s",
		strings.Join(ranks, ", "), kept(plan, f, influence.IC), kept(plan, f, influence.LT))
}

func partialWarning(plan *hide.Plan) string {
	notice := PartialNotice(plan.Partial)
	hasReachedGoal := plan.Settings.UntilRank > 0 && plan.Shortfall == ""
	if hasReachedGoal || !movesNoRank(plan) || len(plan.Edits) == 0 && plan.EditsNeeded == 0 {
		return notice
	}
	return fmt.Sprintf("%s This plan probably moves no rank: in most guesses %s stands out just as much after it.%s",
		notice, plan.Targets[0], noRankAdvice(plan))
}

func partialKey(plan *hide.Plan) string {
	return fmt.Sprintf("Ranks are by %s; rank 1 is the most exposed. "+
		"Influence is the average share kept by cascade, then by threshold.", words.List(plan.Settings.Measures))
}

func partialVerdict(plan *hide.Plan) string {
	before, after, measures := plan.Before, plan.After, plan.Settings.Measures
	verdict := LikelyRanks(plan.Targets[0], "probably ends", measures, after.Likely, plan.Partial.Population)
	verdict += fmt.Sprintf(" Their typical rank goes from about %s to about %s.",
		roughly(before.Obscurity), roughly(after.Obscurity))
	verdict += influenceKept(plan, "On average they keep")

	if rank := plan.Settings.UntilRank; rank > 0 && plan.Shortfall == "" {
		return fmt.Sprintf(
			"%s By each measure they are more likely than not to be %s or less exposed, which is no promise.",
			verdict, words.Ordinal(rank))
	}
	isBelowFirst := func(m centrality.Measure) bool { return after.Likely[m].Low > 1 }
	mayBeFirst := slices.DeleteFunc(slices.Clone(measures), isBelowFirst)
	if len(mayBeFirst) > 0 {
		verdict += " They may still be first by " + words.List(mayBeFirst) + "."
	}
	if after.Obscurity < notableObscurity*before.Obscurity {
		return "This plan probably achieves little. " + verdict + tryMore
	}
	return verdict
}

// roughly gives an uncertain figure to two digits.
func roughly(x float64) string {
	if x < 10 {
		return fmt.Sprintf("%.2g", x)
	}
	unit := math.Pow10(int(math.Log10(x)) - 1)
	return fmt.Sprintf("%.0f", math.Round(x/unit)*unit)
}

func partialTable(plan *hide.Plan) Table {
	before, after := plan.Before, plan.After
	t := Table{Header: []string{"probably (middle)", "before", "after"}}
	for _, m := range centrality.KnownMeasures() {
		if was, measured := before.Likely[m]; measured {
			t.Add(string(m), span(was), span(after.Likely[m]))
		}
	}
	t.Add("obscurity", "about "+roughly(before.Obscurity), "about "+roughly(after.Obscurity))
	for _, model := range influence.Models() {
		t.Add("influence by "+modelWords[model].label,
			"about "+roughly(before.Influence(model).Mean), kept(plan, after, model)+" of that")
	}
	return t
}

func rangeChart(plan *hide.Plan) Chart {
	chart := rankChart(plan)
	chart.Title = "Likely rank, with its range (1 is the most exposed)"
	for i, m := range plan.Settings.Measures {
		ranges := [][2]int{{plan.Before.Likely[m].Low, plan.Before.Likely[m].High}}
		for _, round := range plan.Rounds {
			ranges = append(ranges, [2]int{round.Likely[m].Low, round.Likely[m].High})
		}
		chart.Series[i].Ranges = ranges
	}
	return chart
}

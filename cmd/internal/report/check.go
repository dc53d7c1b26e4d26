package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/words"
)

// CheckView is a plan's trials in words.
type CheckView struct {
	// Verdict is holds, weakens or fails, and Summary says so in a sentence.
	Verdict hide.Verdict `json:"verdict"`
	Summary string       `json:"summary"`
	// Table has a row for each trial that was made, and Sentences a sentence for each row.
	Table     Table    `json:"table"`
	Sentences []string `json:"sentences"`
	// Notes say what was skipped, and what does not count.
	Notes []string `json:"notes"`
	// Missed are the goals of its own that the plan does not meet. Like Bystanders, it is empty after a quick check,
	// since the plan's own view tells both.
	Missed     []string `json:"missed"`
	Bystanders []string `json:"bystanders"`
}

// checkFigures words each kind of figure, and gives the format and the factor of its numbers.
var checkFigures = map[string]struct {
	caption, format string
	factor          float64
}{
	"obscurity": {"Obscurity: the typical rank, where higher is better hidden", "%.1f", 1},
	"influence": {"Influence: the people reached", "%.2f", 1},
	"found":     {"Found: how well a community matches the group, where 1 is wholly exposed", "%.2f", 1},
	"chance":    {"The share of runs that leave the person hidden", "%.0f%%", 100},
	"auc":       {"Mean AUC: 1 if the ties stand out, and 0.5 if guessing does as well", "%.2f", 1},
}

// DescribeCheck puts an assessment into words.
func DescribeCheck(a *hide.Assessment) CheckView {
	kind := checkFigures[a.Figure]
	number := func(x float64) string { return fmt.Sprintf(kind.format, kind.factor*x) }
	view := CheckView{
		Verdict: a.Verdict, Summary: CheckSummary(a),
		Table:     Table{Caption: kind.caption, Header: []string{"trial", "before", "after", "holds"}},
		Sentences: []string{}, Notes: skipNotes(a.Skipped), Missed: []string{}, Bystanders: []string{},
	}
	for _, t := range a.Trials {
		holds := yesOrNo(t.Holds)
		if !t.Counts {
			holds = "(" + holds + ")"
		}
		view.Table.Add(t.Title, number(t.Before), number(t.After), holds)
		view.Sentences = append(view.Sentences, t.Sentence)
	}
	if slices.ContainsFunc(a.Trials, func(t hide.Trial) bool { return !t.Counts }) {
		view.Notes = append(view.Notes, "An answer in brackets shows what no plan can promise, and does not count.")
	}
	if a.Partial != nil {
		view.Notes = append(view.Notes, fmt.Sprintf("This is the view of %s: %d of about %d people. Each figure "+
			"comes from the middle ranks over %d guesses at the rest, so the real network may differ.",
			a.Partial.Owner, a.Partial.Known, a.Partial.Population, a.Partial.Draws))
	}
	if !a.Quick {
		view.Missed, view.Bystanders = a.Missed, BystandersIn(a.Partial, a.Bystanders)
	}
	return view
}

// skipNotes has a sentence for each reason.
func skipNotes(skipped []hide.SkippedTrial) []string {
	var reasons []string
	titles := map[string][]string{}
	for _, s := range skipped {
		if titles[s.Reason] == nil {
			reasons = append(reasons, s.Reason)
		}
		titles[s.Reason] = append(titles[s.Reason], s.Title)
	}
	notes := []string{}
	for _, reason := range reasons {
		notes = append(notes, fmt.Sprintf("Not tried (%s): %s.", strings.Join(titles[reason], "; "), reason))
	}
	return notes
}

// CheckSummary gives the verdict in one line. A quick check gives none unless the plan fails, and counts its trials.
func CheckSummary(a *hide.Assessment) string {
	if !a.Quick {
		return fmt.Sprintf("The plan %s: %s.", a.Verdict, a.Reason)
	}
	const more = " For all trials, run graphveil check."
	made := 0
	var broken []string
	for _, t := range a.Trials {
		if !t.Counts {
			continue
		}
		made++
		if !t.Holds {
			broken = append(broken, t.Title)
		}
	}
	switch {
	case a.Verdict == hide.Fails:
		return "Quick check: the plan fails, since " + a.Reason + "." + more
	case made == 0:
		return "Quick check: no trial is quick at this size." + more
	case len(broken) == 0:
		return fmt.Sprintf("Quick check: it holds in %d of %s.", made, words.Count(made, "quick trial")) + more
	}
	return fmt.Sprintf("Quick check: it holds in %d of %s (not in: %s).",
		made-len(broken), words.Count(made, "quick trial"), strings.Join(broken, "; ")) + more
}

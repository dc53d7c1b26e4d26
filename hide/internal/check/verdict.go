package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/base/words"
)

// Verdict sums the trials up.
type Verdict string

// The verdicts.
const (
	Holds   Verdict = "holds"
	Weakens Verdict = "weakens"
	Fails   Verdict = "fails"
)

// grade fills in a result from what its trial measured.
func (c *checker) grade(r *Result, f figures) {
	r.Before, r.After = f.before, f.after
	r.LeftOut, r.incomplete = f.leftOut, f.incomplete
	fault := c.fault(f)
	r.Holds = fault == ""
	r.Sentence = f.lead + ", " + cmp.Or(f.finding, c.scale.change(f.before, f.after))
	if fault != "" && f.finding == "" {
		r.Sentence += "; " + fault
	}
	r.Sentence += "."
	if len(f.leftOut) > 0 {
		r.Sentence += " Left out: " + strings.Join(f.leftOut, ", ") + "."
	}
}

// fault says why a trial does not hold, or is empty if it does.
func (c *checker) fault(f figures) string {
	s, gain := c.scale, c.scale.gain(f.before, f.after)
	if f.suspected || !s.reaches(f.after, s.hidden) {
		return s.stillSeen
	}
	// A mean can hide the one method that sees through the plan.
	if len(f.parts) > 1 && s.level != nil {
		worst := slices.MinFunc(f.parts, func(a, b part) int { return cmp.Compare(s.better*a.after, s.better*b.after) })
		if !s.reaches(worst.after, s.exposed) {
			return fmt.Sprintf("but by %s %s", worst.method, s.level(worst.after))
		}
	}
	switch {
	case gain <= -s.notable:
		return "that is worse than without the plan"
	case !c.gainsNotably() && gain < s.notable:
		return "that is little or no gain"
	case !c.gainsNotably():
		return "but the plan gains little by its own methods"
	case s.relative && gain < keptShare*s.gain(c.baseline.before, c.baseline.after):
		return "that is under a third of the plan's gain"
	}
	return ""
}

func (c *checker) gainsNotably() bool {
	return c.baseline != nil && c.scale.gain(c.baseline.before, c.baseline.after)+rounding >= c.scale.notable
}

// verdict applies the rule that docs/check.md states.
func (c *checker) verdict(results []Result, missed []string) (Verdict, string) {
	const inFreshRuns = "with other seeds and orders, "
	switch {
	case len(c.Steps) == 0:
		return Fails, "it has no steps"
	case c.baseline != nil && !c.scale.reaches(c.baseline.after, c.scale.exposed):
		return Fails, inFreshRuns + c.scale.stillSeen
	case c.baseline != nil && !c.gainsNotably():
		return Fails, inFreshRuns + "it gains little or nothing"
	case len(missed) > 0:
		return Fails, "it misses a goal of its own"
	}
	made := 0
	var broken, untried []string
	for _, r := range results {
		if !r.Counts {
			continue
		}
		if r.TooSlow || r.incomplete {
			untried = append(untried, r.Title)
		}
		if r.Skipped == "" {
			made++
			if !r.Holds {
				broken = append(broken, r.Title)
			}
		}
	}
	switch {
	case len(broken) > 0:
		return Weakens, fmt.Sprintf("it does not hold in %d of %s (%s)",
			len(broken), words.Count(made, "trial"), strings.Join(broken, "; "))
	case len(untried) > 0:
		return Weakens, fmt.Sprintf("no trial went against it, but %d could not be made in full (%s)",
			len(untried), strings.Join(untried, "; "))
	}
	return Holds, fmt.Sprintf("it stands up in all %d trials that count", made)
}

package report

import (
	"fmt"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// ModelName returns a model's full name.
func ModelName(m influence.Model) string { return modelWords[m].full }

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

// measureLabel returns a measure's name, marked if sampling has made it an estimate.
func measureLabel(m centrality.Measure, sampling bool) string {
	if sampling && m.Describe().Sampled {
		return string(m) + " (estimated)"
	}
	return string(m)
}

// standing returns a rank with its score.
func standing(s centrality.Standing) string {
	return fmt.Sprintf("%s (%.4g)", words.Ordinal(s.Rank), s.Score)
}

// Influence returns a mean with its interval.
func Influence(r *influence.Result) string {
	if r.Runs == 0 {
		return fmt.Sprintf("%.2f (exact)", r.Mean)
	}
	if r.Mean < 1 {
		return fmt.Sprintf("%.3f ± %.3f", r.Mean, r.CI95)
	}
	return fmt.Sprintf("%.2f ± %.2f", r.Mean, r.CI95)
}

// Size describes a network in a few words.
func Size(info job.Info) string {
	tie := "undirected tie"
	if info.Directed {
		tie = "directed tie"
	}
	return fmt.Sprintf("%s and %s in %s",
		words.Count(info.Nodes, "person"), words.Count(info.Edges, tie), words.Count(info.Components, "component"))
}

func decimals(x float64) string { return fmt.Sprintf("%.3f", x) }

func fromTo(before, after float64) string { return decimals(before) + " → " + decimals(after) }

func yesOrNo(so bool) string {
	if so {
		return "yes"
	}
	return "no"
}

// Package person plans how one person can stand out less: by the heuristic [ROAM], by [Search] or [UntilRank],
// by [SearchPartial] where only their surroundings are known, by trying every plan for the [LowestScore] on one
// measure, or with the fewest edits that [LeaveTop].
package person

import (
	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
)

// Settings are those of a plan for a person, with every default filled in.
type Settings struct {
	Measures []centrality.Measure
	// Samples is the number of sources that the plan's figures come from, or 0 for all.
	Samples int
	// Keep is the least share of the person's influence that a search keeps under each model.
	Keep map[influence.Model]float64
	// Worlds are the random worlds of the plan's figures, on which no search runs.
	Worlds influence.Options
	// Baselines are the influence before any edit, unless the network is a partial view.
	Baselines []*analyst.Baseline
	// Memo, if not nil, shares rankings with the plan's figures.
	Memo *analyst.Memo
	// UntilRank, if positive, is the rank to reach on every measure, with the fewest edits.
	UntilRank int
	// ROAM is the heuristic, whose plan is also one start of a search.
	ROAM ROAMSettings
}

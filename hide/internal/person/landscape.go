package person

import (
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// landscape is what the chains of one search climb. There are two: [wholeLandscape] measures each edited network, and
// [localLandscape] works from the edits alone.
type landscape interface {
	// forClimb returns the landscape for one of a run's climbs, which has this task.
	forClimb(t *task.Task) landscape
	// newEvaluator returns one for a chain, to which no rank beyond the goal counts, unless that is 0.
	newEvaluator(goal int) evaluator
	// evaluationSeconds is about what rating one plan costs.
	evaluationSeconds() float64
	// focus makes the evaluators' readings of the mean field exact for one plan, given the network after it.
	focus(edits []edit.Edit, g *graph.Graph)
	// anchor is called between stages, with the leading plan and the network after it. It may fit the ranks
	// to that plan, and draw new samples. Progress says how much of the run is done, from 0 to 1.
	anchor(edits []edit.Edit, g *graph.Graph, progress float64)
	// shape says how a run divides its work.
	shape(budget int, effort float64) runShape
	// proposer suggests edits that the evaluators can rate.
	proposer() anneal.Proposer
}

// evaluator rates one plan after another for one chain, and charges the trial for the work.
type evaluator interface {
	// covers reports whether it can rate edits that end in those of a new proposal.
	covers(edits []edit.Edit) bool
	// needsNetwork reports whether the edits must have been loaded into the trial.
	needsNetwork() bool
	// rate returns the merit of the edits, and the smooth value. It may give up, and return less than needed.
	rate(t *anneal.Trial, edits []edit.Edit, needed float64) (m merit, smooth float64)
	// read returns the mean field's influence after the edits, for the search's surrogate at the given place.
	read(t *anneal.Trial, edits []edit.Edit, surrogate int) float64
	// accept says that the edits that were last rated are now the chain's own.
	accept()
}

// runShape is how one run divides its work. Times are estimated seconds.
type runShape struct {
	// A run is some climbs that share nothing, each by a population of so many chains.
	climbs, chains, stages int
	// anchors is the number of stages that start by anchoring the landscape and calibrating the surrogates.
	anchors int
	// walking is the time of all chains together, and calibrating that of all simulations.
	walking, calibrating float64
	// judging is the time of the finals' rankings.
	judging float64
	// evaluations is about how many plans all chains can rate.
	evaluations float64
}

// newLandscape returns the quickest that can rate the starts of a run, and all that the task allows.
func (s *search) newLandscape(t *task.Task, starts [][]edit.Edit) landscape {
	if s.canBeLocal() && t.Budget > 0 {
		// It fails only if the context ends, and the other then does no work either.
		if local, err := newLocalLandscape(s, t, starts); err == nil {
			return local
		}
	}
	return newWholeLandscape(s)
}

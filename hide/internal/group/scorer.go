package group

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// panelScorer is one chain's scorer: the weighted mean of μ over a panel.
type panelScorer struct {
	task        *task.Task
	settings    Settings
	panel       panel
	random      *rand.Rand
	partitioner *analyst.Partitioner
	// forecast, if not nil, is added to the score with the weight [forecastWeight].
	forecast *forecastScorer
	// onAccept, if not nil, is given one of the partitions of each accepted set.
	onAccept func(community.Partition)

	// shuffled is the network for the runs that are marked so, and shuffledGroup the members' numbers in it.
	shuffled      *edit.Replica
	shuffledGroup []int32
	// acceptedMu is each run's μ for the current set, and trialMu for the trial.
	acceptedMu, trialMu []float64
}

func newPanelScorer(ctx context.Context, t *task.Task, s Settings, p panel, random *rand.Rand) *panelScorer {
	partitioner := analyst.NewQuickPartitioner(ctx)
	partitioner.Resolution = s.Resolution
	return &panelScorer{
		task: t, settings: s, panel: slices.Clone(p), random: random, partitioner: partitioner,
		acceptedMu: make([]float64, len(p)), trialMu: make([]float64, len(p)),
	}
}

// redraw gives the runs new seeds, and the people a new order.
func (s *panelScorer) redraw() {
	for i := range s.panel {
		s.panel[i].seed = s.random.Uint64()
	}
	if slices.ContainsFunc(s.panel, func(run detectorRun) bool { return run.shuffled }) {
		s.shuffled = edit.Shuffled(s.task.Network, s.random)
		s.shuffledGroup = s.shuffled.Places(s.task.Targets)
	}
}

// thinOutsiders drops some ties among outsiders from the shuffled network. That shifts the borders of their
// communities as another detector's would be, so that a plan cannot lean on exactly where these ones draw them.
func (s *panelScorer) thinOutsiders() {
	const share, fewestTiesLeft = 0.15, 2
	if s.shuffled == nil || len(s.settings.Against) == 1 {
		return
	}
	thinned := s.shuffled.With(nil)
	canSpare := func(v int32) bool { return thinned.Degree(s.shuffled.Place(v)) > fewestTiesLeft }
	for tie := range s.task.Network.Ties() {
		if s.task.Rules.IsAnchor(tie.From) || s.task.Rules.IsAnchor(tie.To) {
			continue
		}
		if drawn := s.random.Float64() < share; drawn && canSpare(tie.From) && canSpare(tie.To) {
			s.shuffled.Apply(edit.Removal(tie.From, tie.To))
		}
	}
	s.shuffled.Settle()
}

const (
	forecastWeight = 0.3
	// maxGain bounds what a run that has not been made yet is expected to add to its μ for the current set.
	maxGain = 0.03
	// No set is given up before this fraction of the runs has been made.
	fewestRunsShare = 3
)

// Score implements [anneal.Scorer].
func (s *panelScorer) Score(t *anneal.Trial, needed float64) float64 {
	value := 0.0
	if s.forecast != nil {
		value = float64(forecastWeight * s.forecast.Score(t, anneal.Unacceptable))
	}
	// remaining is the most that the runs not yet made are expected to add.
	remaining := 0.0
	for i := range s.panel {
		remaining += s.mostExpected(i)
	}
	if value+remaining < needed-maxGain {
		return value + remaining
	}

	var shuffled *graph.Graph
	if s.shuffled != nil {
		shuffled = t.In(s.shuffled)
	}
	// The partition to propose from is that of the last unshuffled run up to a random one.
	var guide community.Partition
	lastGuide := s.random.IntN(len(s.panel))
	for i, run := range s.panel {
		g, group := t.Network(), s.task.Targets
		if run.shuffled {
			g, group = shuffled, s.shuffledGroup
		}
		partition := s.partitioner.Detect(g, run.detector, run.seed)
		if partition == nil {
			return anneal.Unacceptable
		}
		if !run.shuffled && (guide == nil || i <= lastGuide) {
			guide = partition
		}
		t.Charge(run.seconds)
		s.trialMu[i] = analyst.Mu(partition, group, s.settings.Alpha)
		value += float64(run.weight * s.trialMu[i])
		remaining -= s.mostExpected(i)
		if value+remaining < needed && i >= len(s.panel)/fewestRunsShare {
			return min(value+remaining, math.Nextafter(needed, -1))
		}
	}
	if value >= needed {
		copy(s.acceptedMu, s.trialMu)
		if s.onAccept != nil {
			s.onAccept(guide)
		}
	}
	return value
}

func (s *panelScorer) mostExpected(run int) float64 {
	return float64(s.panel[run].weight * (s.acceptedMu[run] + maxGain))
}

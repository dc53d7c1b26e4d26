package group

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
)

// ensemble rates a trial by the mean of the forecasts from many partitions: those of each of the panel's detectors,
// in each reading, on several seeds and orders of people. A plan that suits them all does not lean on any one border.
// It is not safe for concurrent use.
type ensemble struct {
	settings   Settings
	forecasts  []*forecast
	partitions []community.Partition
	race       *race
	// isEdited marks the members at the ends of the trial's edits.
	isEdited []bool
	// usualSeconds estimates the cost of a trial.
	usualSeconds float64
}

const (
	// An ensemble has about so many partitions, unless finding them takes more than this fraction of a chain's work.
	usualPartitions, partitionsShare = 16, 12
	// forecastMargin is the margin of its race.
	forecastMargin = 0.02
)

// newEnsemble returns nil if the context ends.
func (s *search) newEnsemble(random *rand.Rand) *ensemble {
	kinds := s.panel.kinds()
	rounds := min((usualPartitions+len(kinds)-1)/len(kinds), max(int(s.work/partitionsShare/kinds.seconds()), 1))
	if len(kinds) == len(s.panel) && !s.settings.isGeneral() {
		rounds = 1 // each would find the same
	}
	e := &ensemble{settings: s.settings, isEdited: make([]bool, len(s.task.Targets))}
	partitioner := analyst.NewQuickPartitioner(s.ctx)
	for round := range rounds {
		for _, run := range kinds {
			run.seed = random.Uint64()
			partition := s.partitionFor(partitioner, run, round, random)
			if partition == nil {
				return nil
			}
			e.partitions = append(e.partitions, partition)
			e.forecasts = append(e.forecasts, newForecast(s.task.Network, s.task.Targets, run, partition))
		}
	}
	const forecastsPerTrial = 4 // most trials are given up after a few
	e.usualSeconds = float64(forecastsPerTrial * e.forecasts[0].seconds())
	e.race = newRace(slices.Repeat([]float64{1 / float64(len(e.forecasts))}, len(e.forecasts)), forecastMargin)
	return e
}

// partitionFor makes a run: in the first round on all the ties, and later on a shuffled and thinned network.
func (s *search) partitionFor(partitioner *analyst.Partitioner, run detectorRun, round int,
	random *rand.Rand) community.Partition {
	g := s.task.Network
	if round == 0 && run.order == 0 {
		return run.detect(partitioner, g)
	}
	replica := edit.Shuffled(g, random)
	if round > 0 && s.settings.isGeneral() {
		thinOutsiders(s.task, replica, random)
	}
	shuffled := run.detect(partitioner, replica.With(nil))
	if shuffled == nil {
		return nil
	}
	partition := make(community.Partition, g.Len())
	for v := range int32(g.Len()) {
		partition[v] = shuffled[replica.Place(v)]
	}
	return partition
}

// thinOutsiders drops some ties among outsiders from a replica. That shifts the borders of their
// communities as another detector's would be, so that a plan cannot lean on exactly where these ones draw them.
func thinOutsiders(t *task.Task, replica *edit.Replica, random *rand.Rand) {
	const share, fewestTiesLeft = 0.15, 2
	thinned := replica.With(nil)
	canSpare := func(v int32) bool { return thinned.Degree(replica.Place(v)) > fewestTiesLeft }
	for tie := range t.Network.Ties() {
		if t.Rules.IsAnchor(tie.From) || t.Rules.IsAnchor(tie.To) {
			continue
		}
		if drawn := random.Float64() < share; drawn && canSpare(tie.From) && canSpare(tie.To) {
			replica.Apply(edit.Removal(tie.From, tie.To))
		}
	}
	replica.Settle()
}

// Score implements [anneal.Scorer].
func (e *ensemble) Score(t *anneal.Trial, needed float64) float64 {
	clear(e.isEdited)
	for _, change := range t.Edits() {
		for _, v := range [2]int32{change.From, change.To} {
			if place, isMember := e.forecasts[0].placeOf(v); isMember {
				e.isEdited[place] = true
			}
		}
	}
	return e.race.run(needed, func(i int) float64 {
		f := e.forecasts[i]
		value := e.settings.Aim.value(f.figures(t.Network(), e.isEdited, e.settings.Alpha))
		t.Charge(f.seconds())
		return value
	})
}

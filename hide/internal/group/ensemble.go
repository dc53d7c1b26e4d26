package group

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
	"github.com/graphveil/graphveil/hide/internal/task"
	"github.com/graphveil/graphveil/internal/base/parallel"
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
func (s *search) newEnsemble(random *rand.Rand, threads int) *ensemble {
	kinds := s.panel.kinds()
	rounds := min((usualPartitions+len(kinds)-1)/len(kinds), max(int(s.work/partitionsShare/kinds.seconds()), 1))
	if len(kinds) == len(s.panel) && !s.settings.isGeneral() {
		rounds = 1 // each would find the same
	}
	e := &ensemble{settings: s.settings, isEdited: make([]bool, len(s.task.Targets))}
	workspaces := make([]community.Workspace, parallel.Workers(threads, len(kinds)))
	for round := range rounds {
		// The draws are made in turn, and the runs then side by side.
		runs := make([]drawnRun, len(kinds))
		for i, kind := range kinds {
			runs[i] = s.drawRun(kind, round, random)
		}
		partitions, forecasts := make([]community.Partition, len(runs)), make([]*forecast, len(runs))
		err := parallel.For(s.ctx, threads, len(runs), func(thread, i int) error {
			partitions[i] = s.partitionOf(runs[i], &workspaces[thread])
			if partitions[i] == nil {
				return s.ctx.Err()
			}
			forecasts[i] = newForecast(s.task.Network, s.task.Targets, runs[i].detectorRun, partitions[i])
			return nil
		})
		if err != nil {
			return nil
		}
		e.partitions = append(e.partitions, partitions...)
		e.forecasts = append(e.forecasts, forecasts...)
	}
	const forecastsPerTrial = 4 // most trials are given up after a few
	e.usualSeconds = float64(forecastsPerTrial * e.forecasts[0].seconds())
	e.race = newRace(slices.Repeat([]float64{1 / float64(len(e.forecasts))}, len(e.forecasts)), forecastMargin)
	return e
}

// drawnRun is a run with its seed, and the replica to make it on, or nil for the network itself.
type drawnRun struct {
	detectorRun
	replica *edit.Replica
}

// drawRun draws a run: in the first round on all the ties, and later on a shuffled and thinned network.
func (s *search) drawRun(kind detectorRun, round int, random *rand.Rand) drawnRun {
	run := drawnRun{detectorRun: kind}
	run.seed = random.Uint64()
	if round == 0 && run.order == 0 {
		return run
	}
	run.replica = edit.Shuffled(s.task.Network, random)
	if round > 0 && s.settings.isGeneral() {
		thinOutsiders(s.task, run.replica, random)
	}
	return run
}

// partitionOf makes a run, and gives the people their own numbers back. It returns nil if the context has ended.
func (s *search) partitionOf(run drawnRun, workspace *community.Workspace) community.Partition {
	if run.replica == nil {
		return run.on(s.task.Network).Detect(s.ctx, workspace)
	}
	shuffled := run.on(run.replica.With(nil)).Detect(s.ctx, workspace)
	if shuffled == nil {
		return nil
	}
	partition := make(community.Partition, len(shuffled))
	for v := range int32(len(partition)) {
		partition[v] = shuffled[run.replica.Place(v)]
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

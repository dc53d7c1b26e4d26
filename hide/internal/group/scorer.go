package group

import (
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/anneal"
	"github.com/graphveil/graphveil/hide/internal/edit"
)

// panelScorer is one chain's scorer: the mean of the aim's value over a panel, blended with the forecasts.
type panelScorer struct {
	search *search
	panel  panel
	random *rand.Rand
	queue  *analyst.RunQueue
	race   *race
	// forecasts, if not nil, make up [search.forecastShare] of the score.
	forecasts *ensemble
	// onAccept, if not nil, is given one of the partitions of each accepted set.
	onAccept func(community.Partition)

	// shuffled has an entry for each order of people but the network's own.
	shuffled []shuffledNetwork
}

// shuffledNetwork is the network with its people in another order.
type shuffledNetwork struct {
	replica *edit.Replica
	members []int32
	// edited is the replica after the trial's edits, or nil until a run needs it.
	edited *graph.Graph
}

// detectorMargin is the margin of a panel's race. Runs differ more than forecasts do.
const detectorMargin = 0.05

func (s *search) newPanelScorer(p panel, forecasts *ensemble, random *rand.Rand, threads int) *panelScorer {
	if s.forecastShare == 0 {
		forecasts = nil
	}
	scorer := &panelScorer{
		search: s, panel: slices.Clone(p), random: random,
		queue: analyst.NewRunQueue(s.ctx, threads, p.secondsOfEach()),
		race:  newRace(p.weights(), detectorMargin), forecasts: forecasts,
	}
	scorer.redraw(false)
	return scorer
}

// redraw gives the runs new seeds, and the people new orders. It may also thin the ties of every other order.
func (s *panelScorer) redraw(thin bool) {
	t := s.search.task
	for i := range s.panel {
		s.panel[i].seed = s.random.Uint64()
	}
	s.shuffled = make([]shuffledNetwork, s.panel.orders()-1)
	for i := range s.shuffled {
		replica := edit.Shuffled(t.Network, s.random)
		if thin && i%2 == 1 {
			thinOutsiders(t, replica, s.random)
		}
		s.shuffled[i] = shuffledNetwork{replica: replica, members: replica.Places(t.Targets)}
	}
}

// Score implements [anneal.Scorer].
func (s *panelScorer) Score(t *anneal.Trial, needed float64) float64 {
	if s.forecasts == nil {
		return s.detect(t, needed)
	}
	share := s.search.forecastShare
	foreseen := float64(share * s.forecasts.Score(t, anneal.Unacceptable))
	neededOfPanel := (needed - foreseen) / (1 - share)
	if neededOfPanel > s.race.acceptedMean()+detectorMargin {
		return anneal.Unacceptable // the runs are most unlikely to make up for so poor a forecast
	}
	detected := s.detect(t, neededOfPanel)
	if detected < neededOfPanel {
		return anneal.Unacceptable
	}
	return foreseen + float64((1-share)*detected)
}

// detect is [panelScorer.Score] by the runs alone.
func (s *panelScorer) detect(t *anneal.Trial, needed float64) float64 {
	for i := range s.shuffled {
		s.shuffled[i].edited = nil
	}
	// The partition to propose from is that of the last unshuffled run up to a random one.
	var guide community.Partition
	lastGuide := s.random.IntN(len(s.panel))
	s.queue.Begin(needed == anneal.Unacceptable, func(i int) analyst.Run {
		return s.panel[i].on(s.network(t, s.panel[i].order))
	})
	value := s.race.run(needed, func(i int) float64 {
		run, group := s.panel[i], s.search.task.Targets
		if run.order > 0 {
			group = s.shuffled[run.order-1].members
		}
		t.Charge(run.seconds)
		partition := s.queue.Next()
		if partition == nil {
			return 0 // the context has ended, and the plan will be discarded
		}
		if run.order == 0 && (guide == nil || i <= lastGuide) {
			guide = partition
		}
		return s.search.settings.valueIn(partition, group)
	})
	if value >= needed && s.onAccept != nil && guide != nil {
		s.onAccept(guide)
	}
	return value
}

// network returns the trial's, with the people in one of the orders.
func (s *panelScorer) network(t *anneal.Trial, order int) *graph.Graph {
	if order == 0 {
		return t.Network()
	}
	shuffled := &s.shuffled[order-1]
	if shuffled.edited == nil {
		shuffled.edited = t.In(shuffled.replica)
	}
	return shuffled.edited
}

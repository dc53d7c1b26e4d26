package membership

import (
	"cmp"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/hide/internal/fresh"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// analystModel is one detector in one reading, with what it finds in the original network. It never changes.
type analystModel struct {
	detector community.Detector
	reading  analyst.Reading
	// seconds is the cost of a run, and quickSeconds that of a single trial of the detector's stand-in.
	seconds, quickSeconds float64
	// partition is what the task's own seed finds with the people in their own order.
	partition community.Partition
	// old holds the person's peers in fresh runs.
	old []fresh.Peers
}

// survey runs each detector on the original network.
func (s *search) survey() error {
	const secondsEach, mostRuns = 0.05, 32
	t := s.task
	for _, reading := range analyst.Readings(t.Original) {
		g := reading.Of(t.Original)
		s.surroundings = append(s.surroundings, new(walker).surroundings(g, t.Target()))
		for _, d := range s.Against {
			standIn := d.Describe().StandIn
			a := &analystModel{
				detector: d, reading: reading, seconds: d.Seconds(g),
				quickSeconds: standIn.Seconds(g) / float64(standIn.Describe().Trials),
			}
			found, err := community.Detect(s.ctx, g, d,
				community.Options{Seed: t.Seed, Resolution: s.Resolution, Threads: t.Threads})
			if err != nil {
				return err
			}
			a.partition = found.Partition
			a.old, err = fresh.PeersOf(s.ctx, g, t.Target(), fresh.Runs{
				Detector: d, Resolution: s.Resolution, Count: int(min(secondsEach/a.seconds, mostRuns)),
				Seed: rng.Derive(t.Seed, "membership survey"), Threads: t.Threads,
			})
			if err != nil {
				return err
			}
			a.old = append(a.old, fresh.PeersIn(a.partition, t.Target()))
			s.analysts = append(s.analysts, a)
		}
	}
	slices.SortStableFunc(s.analysts, func(a, b *analystModel) int {
		return cmp.Compare(a.quickSeconds, b.quickSeconds)
	})
	return nil
}

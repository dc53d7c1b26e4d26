package partial

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/portable"
)

// Watch tells whether edits make some known people more exposed, on average over a sample's draws: by each measure,
// with weights and without, and with one other person left out of the count.
type Watch struct {
	ctx      context.Context
	sample   *Sample
	measures []centrality.Measure
	// people are those who are watched, and last the one who is left out.
	people []int32
	// least holds the lowest mean log rank allowed, in the order of [Watch.logRanks].
	least []float64
}

// Watch allows each mean log rank to fall by so much, since a sample is never exact.
func (s *Sample) Watch(ctx context.Context, measures []centrality.Measure, watched []int32, leftOut int32,
	tolerance float64) (*Watch, error) {
	w := &Watch{ctx: ctx, sample: s, measures: measures, people: append(slices.Clone(watched), leftOut)}
	var err error
	w.least, err = w.logRanks(s.File)
	for i := range w.least {
		w.least[i] -= tolerance
	}
	return w, err
}

// logRanks returns, for each reading, for each measure, the mean log rank of each watched person.
func (w *Watch) logRanks(edited *graph.Graph) ([]float64, error) {
	var means []float64
	for _, g := range slices.Compact([]*graph.Graph{edited, edited.Unweighted()}) {
		standings, err := w.sample.Standings(w.ctx, g, w.measures, w.people)
		if err != nil {
			return nil, err
		}
		for _, byPerson := range standings {
			leftOut := byPerson[len(byPerson)-1]
			for _, watched := range byPerson[:len(byPerson)-1] {
				sum := 0.0
				for draw, rank := range watched.Ranks {
					if leftOut.Ranks[draw] < rank {
						rank = max(rank-1, 1)
					}
					sum += portable.Log(rank)
				}
				means = append(means, sum/float64(len(watched.Ranks)))
			}
		}
	}
	return means, nil
}

// Harmed lists the watched people who are more exposed, once the file has been edited, than they may be.
func (w *Watch) Harmed(edited *graph.Graph) ([]int32, error) {
	means, err := w.logRanks(edited)
	var harmed []int32
	for at, mean := range means {
		person := w.people[at%(len(w.people)-1)]
		if mean < w.least[at] && !slices.Contains(harmed, person) {
			harmed = append(harmed, person)
		}
	}
	return harmed, err
}

// NewCheck returns a function that reports whether nobody is harmed.
func (w *Watch) NewCheck() func(*graph.Graph) bool {
	return func(edited *graph.Graph) bool {
		harmed, err := w.Harmed(edited)
		return err == nil && len(harmed) == 0
	}
}

// Seconds is the estimated cost of one check.
func (w *Watch) Seconds() float64 { return w.sample.AllRankingSeconds(w.measures) }

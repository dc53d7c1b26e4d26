package partial

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/cost"
)

// Sample is a set of draws. It never changes, and is safe for concurrent use.
type Sample struct {
	*View
	Wholes []*Whole
	// Sources is how many closeness and betweenness are estimated from, in a draw with more people.
	Sources int
	// Record, if not nil, turns each changed network into what the analyst has of it.
	Record func(*graph.Graph) *graph.Graph

	threads int
}

// Sampling says how to make a sample.
type Sampling struct {
	Seed uint64
	Size Size
	// Sources is as in [Sample].
	Sources int
	// There are as many draws as can be ranked by the default measures in so many estimated Seconds,
	// from Fewest to Most.
	Seconds      float64
	Fewest, Most int
	Threads      int
}

// ForFigures is the sampling behind the ranges that users see. No search may look at its ranks.
func ForFigures(seed uint64, threads int) Sampling {
	return Sampling{
		Seed: rng.Derive(seed, "reported draws"), Size: FiguresSize, Sources: 256,
		Seconds: 0.2, Fewest: 40, Most: 200, Threads: threads,
	}
}

// Sample draws some whole networks.
func (v *View) Sample(ctx context.Context, how Sampling) (*Sample, error) {
	s := &Sample{View: v, Sources: how.Sources, threads: how.Threads}
	drawUpTo := func(count int) error {
		drawn := len(s.Wholes)
		s.Wholes = append(s.Wholes, make([]*Whole, count-drawn)...)
		return parallel.For(ctx, how.Threads, count-drawn, func(_, i int) error {
			s.Wholes[drawn+i] = v.Draw(rng.Derive(how.Seed, "draw", drawn+i), how.Size)
			return nil
		})
	}
	if err := drawUpTo(how.Fewest); err != nil {
		return nil, err
	}
	each := s.RankingSeconds(centrality.DefaultMeasures(), false) / float64(how.Fewest)
	return s, drawUpTo(rounded(how.Seconds/each, how.Fewest, how.Most))
}

// First returns a sample of the first so many draws, or of all if there are fewer.
func (s *Sample) First(count int) *Sample {
	fewer := *s
	fewer.Wholes = s.Wholes[:min(count, len(s.Wholes))]
	return &fewer
}

// Unweighted returns the same draws with their weights forgotten.
func (s *Sample) Unweighted() *Sample {
	plain, view := *s, *s.View
	view.File = view.File.Unweighted()
	plain.View = &view // each draw loses its weights when it is given the changes to a file without any
	return &plain
}

// RankingSeconds estimates one ranking of all the draws, with or without any weights that they have.
func (s *Sample) RankingSeconds(measures []centrality.Measure, weighted bool) float64 {
	seconds := 0.0
	for _, w := range s.Wholes {
		g := w.Graph
		if !weighted {
			g = g.Unweighted()
		}
		seconds += cost.Sampling(g, s.Sources) + cost.Copy(g)
		for _, m := range measures {
			seconds += m.Seconds(g, s.Sources)
		}
	}
	return seconds
}

// AllRankingSeconds is [Sample.RankingSeconds] for every reading: with weights, if there are any, and without.
func (s *Sample) AllRankingSeconds(measures []centrality.Measure) float64 {
	seconds := s.RankingSeconds(measures, false)
	if s.File.Weighted() {
		seconds += s.RankingSeconds(measures, true)
	}
	return seconds
}

// each calls do with each draw after the changes that turn the file into an edited copy.
func (s *Sample) each(ctx context.Context, edited *graph.Graph, do func(worker, draw int, g *graph.Graph) error) error {
	changes := s.ChangesTo(edited)
	return parallel.For(ctx, s.threads, len(s.Wholes), func(worker, draw int) error {
		g := s.Wholes[draw].After(changes)
		if s.Record != nil {
			g = s.Record(g)
		}
		return do(worker, draw, g)
	})
}

// Standing holds one person's rank and score by one measure, in each draw on which it is defined.
type Standing struct{ Ranks, Scores []float64 }

// Standings ranks some known people in each draw, once the file has been edited. It has a list for each measure,
// with an entry for each of the people. A measure that is defined on no draw is an error.
func (s *Sample) Standings(ctx context.Context, edited *graph.Graph, measures []centrality.Measure,
	people []int32) ([][]Standing, error) {
	type column struct{ ranks, scores []float64 }
	columns := make([]column, len(s.Wholes)*len(measures))
	workspaces := make([]centrality.Workspace, parallel.Workers(s.threads, len(s.Wholes)))
	err := s.each(ctx, edited, func(worker, draw int, g *graph.Graph) error {
		w := s.Wholes[draw]
		opts := centrality.Options{Samples: s.Sources, Seed: w.Seed, Threads: 1, Workspace: &workspaces[worker]}
		for i, m := range measures {
			scores, err := centrality.Scores(ctx, g, m, opts)
			if errors.Is(err, centrality.ErrNoCycle) {
				continue
			}
			if err != nil {
				return err
			}
			c := &columns[draw*len(measures)+i]
			c.ranks, c.scores = w.Field(g, m, scores).standings(people)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	standings := make([][]Standing, len(measures))
	for i := range measures {
		standings[i] = make([]Standing, len(people))
		for draw := range s.Wholes {
			c := columns[draw*len(measures)+i]
			for at := range c.ranks {
				standing := &standings[i][at]
				standing.Ranks = append(standing.Ranks, c.ranks[at])
				standing.Scores = append(standing.Scores, c.scores[at])
			}
		}
		if len(people) > 0 && standings[i][0].Ranks == nil {
			return nil, centrality.ErrNoCycle
		}
	}
	return standings, nil
}

func (f *Field) standings(people []int32) (ranks, scores []float64) {
	rank := f.Rank
	if len(people) > 1 {
		all := f.ranks()
		rank = func(person int32) float64 { return all[person] }
	}
	for _, person := range people {
		ranks = append(ranks, rank(person))
		scores = append(scores, f.score(person))
	}
	return ranks, scores
}

// Range returns the 10th, 50th and 90th percentile of the rank. The outer two are rounded outwards.
func (s Standing) Range() (low, mid, high int) {
	const tenth = 10
	ranks := slices.Sorted(slices.Values(s.Ranks))
	last := len(ranks) - 1
	whole := func(place int) int { return int(math.Round(ranks[place])) }
	return whole(last / tenth), whole(last / 2), whole(last - last/tenth)
}

// RankAt returns the rank than which this share of the draws are more exposed.
func (s Standing) RankAt(share float64) int {
	ranks := slices.Sorted(slices.Values(s.Ranks))
	return int(math.Round(ranks[int(share*float64(len(ranks)-1))]))
}

// Score returns the median score.
func (s Standing) Score() float64 { return median(s.Scores) }

// median takes the lower of two middle values.
func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[(len(values)-1)/2] }

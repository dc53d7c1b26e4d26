package analyst

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
)

// RankGuard keeps some people's ranks from becoming more exposed, by each measure and in each reading.
// It serves as the guard of a plan's rules.
type RankGuard struct {
	ctx      context.Context
	measures []centrality.Measure
	options  centrality.Options
	watched  []Watched
	seconds  float64
	// least holds the lowest rank number allowed, in the order of [RankGuard.ranks].
	least []int
}

// Watched is one person whose ranks are guarded.
type Watched struct {
	Person int32
	// Ignoring are people who do not count towards the rank.
	Ignoring []int32
	// Since is the network whose ranks must be kept.
	Since *graph.Graph
}

// NewRankGuard ranks with the samples and the seed of the options.
func NewRankGuard(ctx context.Context, measures []centrality.Measure, opts centrality.Options,
	watched []Watched) (*RankGuard, error) {
	opts.Progress = nil
	guard := &RankGuard{ctx: ctx, measures: measures, options: opts, watched: watched}
	ranksIn := map[*graph.Graph][]int{}
	for i, w := range watched {
		if ranksIn[w.Since] == nil {
			ranks, err := guard.ranks(w.Since, opts)
			if err != nil {
				return nil, err
			}
			ranksIn[w.Since] = ranks
		}
		ranks := ranksIn[w.Since]
		if guard.least == nil {
			guard.least = make([]int, len(ranks))
		}
		for at := i; at < len(ranks); at += len(watched) {
			guard.least[at] = ranks[at]
		}
	}
	guard.seconds = AllRankingSeconds(watched[0].Since, measures, opts.Samples)
	return guard, nil
}

// ranks returns, for each reading, for each measure, the rank of each watched person.
func (guard *RankGuard) ranks(g *graph.Graph, opts centrality.Options) ([]int, error) {
	var ranks []int
	for _, reading := range Readings(g) {
		for _, m := range guard.measures {
			scores, err := centrality.Scores(guard.ctx, reading.Of(g), m, opts)
			if err != nil {
				return nil, err
			}
			for _, w := range guard.watched {
				ranks = append(ranks, rankIgnoring(scores, w.Person, w.Ignoring))
			}
		}
	}
	return ranks, nil
}

func rankIgnoring(scores []float64, person int32, ignored []int32) int {
	among := []float64{scores[person]}
	for _, v := range ignored {
		among = append(among, scores[v])
	}
	ignoredAbove := centrality.Rank(among, 0) - 1
	return centrality.Rank(scores, person) - ignoredAbove
}

// Harmed lists the watched people who are more exposed in g than they may be.
func (guard *RankGuard) Harmed(g *graph.Graph) ([]int32, error) {
	return guard.harmed(g, guard.options)
}

func (guard *RankGuard) harmed(g *graph.Graph, opts centrality.Options) ([]int32, error) {
	ranks, err := guard.ranks(g, opts)
	var harmed []int32
	for at, rank := range ranks {
		person := guard.watched[at%len(guard.watched)].Person
		if rank < guard.least[at] && !slices.Contains(harmed, person) {
			harmed = append(harmed, person)
		}
	}
	return harmed, err
}

// NewCheck returns a function, for one thread, that reports whether nobody is harmed in a network.
func (guard *RankGuard) NewCheck() func(*graph.Graph) bool {
	opts := guard.options
	opts.Threads, opts.Workspace = 1, new(centrality.Workspace)
	return func(g *graph.Graph) bool {
		harmed, err := guard.harmed(g, opts)
		return err == nil && len(harmed) == 0
	}
}

// Seconds is the estimated cost of one check.
func (guard *RankGuard) Seconds() float64 { return guard.seconds }

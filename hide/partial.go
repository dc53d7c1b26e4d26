package hide

import (
	"context"
	"errors"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/partial"
)

// Range says where a rank probably lies: its 10th, 50th and 90th percentile over whole networks that agree with
// a partial view. Low is the most exposed.
type Range struct {
	Low  int `json:"low"`
	Mid  int `json:"mid"`
	High int `json:"high"`
}

// PartialView says what lies behind figures that come from one person's surroundings. See [Settings.Population].
type PartialView struct {
	// Owner is the person whose ties were taken to be all in the file.
	Owner      string `json:"owner"`
	Population int    `json:"population"`
	// Known counts the people in the file, and Counted those others than the owner who have a count.
	Known   int `json:"known"`
	Counted int `json:"counted"`
	// Draws counts the whole networks that the figures come from.
	Draws int `json:"draws"`
	// WorthAsking are the one or two contacts whose number of ties it would help most to know, the better first.
	WorthAsking []string `json:"worth_asking"`
}

// BuiltAround returns the person whose own circle g seems to be, and whether there is one. If g is indeed only a part
// of a network, its ranks mean nothing: see [Settings.Population]. A whole network can have the same shape, so ask.
//
// It finds someone who is tied to everyone else, unless g is a dense group in which several are. It also finds someone
// with a close-knit circle whose contacts are tied to everyone else, if none of those are tied to each other.
func BuiltAround(g *graph.Graph) (owner int32, found bool) { return partial.BuiltAround(g) }

// LikelyRanks are the ranks of the people of a partial view, within the whole population.
type LikelyRanks struct {
	PartialView
	// Ranks and Scores have an entry for each person of the view, by number. A score is the median over the draws.
	Ranks  map[centrality.Measure][]Range
	Scores map[centrality.Measure][]float64
	// Notes say which counts were not taken as given.
	Notes []string
}

// RankPartial ranks the people of g, which is one person's view of a network of opts.Population people.
// It also takes the measures, counts, seed, threads and wording of the options. It gives the same ranges as a plan
// with those options gives before its edits.
//
// If person is not nil, the view is taken for theirs, unless g is plainly built around someone else.
func RankPartial(ctx context.Context, g *graph.Graph, person *int32, opts Options) (*LikelyRanks, error) {
	if err := opts.Check(NodeGoal); err != nil {
		return nil, err
	}
	if opts.Population == 0 {
		return nil, option.Errorf("ranking a partial view needs %s", option.Named("Population"))
	}
	sample, err := opts.drawWholes(ctx, g, person, partial.ForFigures(opts.Seed, opts.Threads))
	if err != nil {
		return nil, err
	}
	likely, err := rankKnown(ctx, sample, g, opts.measures())
	if err != nil {
		return nil, err
	}
	likely.PartialView = describeView(sample, nil)
	for _, note := range sample.Notes {
		likely.Notes = append(likely.Notes, opts.word(note))
	}
	return likely, nil
}

// checkPartial refuses what a partial view cannot do.
func (o Options) checkPartial(goal Goal) error {
	population := option.Named("Population")
	switch {
	case o.Population == 0 && len(o.Counts) > 0:
		return option.Errorf(
			"%s goes with %s: about how many people the whole network has", option.Named("Counts"), population)
	case o.Population == 0:
		return nil
	case goal == GroupGoal:
		return option.Errorf("%s is for hiding one person. A group's figures need the whole network. DICE does not: "+
			"without %s, %s gives steps that hold for any network, though its figures are only of the file",
			population, population, option.Set("Strategy", ByDICE))
	case goal != NodeGoal:
		return option.Errorf("%s is for hiding one person. The figures of this goal need the whole network; "+
			"of the other plans, only the steps of DICE, for a group, do not", population)
	case o.Strategy == ByExact:
		return option.Errorf("no plan is exactly the best for a network that is not known; with %s, use %s or %s",
			population, option.Set("Strategy", BySearch), option.Set("Strategy", ByROAM))
	}
	return nil
}

// ViewOwner returns the person whose view g is taken to be, if it is someone's and nobody is named.
func ViewOwner(g *graph.Graph, counts map[int32]int) (int32, error) {
	if g.Len() == 0 {
		return 0, errors.New("the network has no people")
	}
	return partial.Owner(g, counts, nil), nil
}

// drawWholes draws whole networks around g. person, if not nil, is the one whom the user asked about.
func (o Options) drawWholes(ctx context.Context, g *graph.Graph, person *int32,
	how partial.Sampling) (*partial.Sample, error) {
	owner, err := ViewOwner(g, o.Counts)
	if err != nil {
		return nil, err
	}
	if person != nil {
		if err := g.Check(*person); err != nil {
			return nil, err
		}
		owner = partial.Owner(g, o.Counts, person)
	}
	known := partial.Knowledge{Owner: owner, Population: o.Population, Counts: o.Counts}
	view, err := partial.New(ctx, g, known, partial.Fitted())
	if err != nil {
		return nil, err
	}
	return view.Sample(ctx, how)
}

// describeView takes the people who are in a plan's steps.
func describeView(s *partial.Sample, involved []int32) PartialView {
	return PartialView{
		Owner: s.File.ID(s.Owner), Population: s.Population, Known: s.File.Len(), Counted: len(s.Counts),
		Draws: len(s.Wholes), WorthAsking: append([]string{}, ids(s.File, s.WorthAsking(involved))...),
	}
}

// rankKnown fills in the ranks and scores of everyone in the file, once it has been edited.
func rankKnown(ctx context.Context, s *partial.Sample, edited *graph.Graph,
	measures []centrality.Measure) (*LikelyRanks, error) {
	everyone := make([]int32, edited.Len())
	for v := range everyone {
		everyone[v] = int32(v)
	}
	standings, err := s.Standings(ctx, edited, measures, everyone)
	if err != nil {
		return nil, err
	}
	likely := &LikelyRanks{Ranks: map[centrality.Measure][]Range{}, Scores: map[centrality.Measure][]float64{}}
	for i, m := range measures {
		for _, standing := range standings[i] {
			likely.Ranks[m] = append(likely.Ranks[m], rangeOf(standing))
			likely.Scores[m] = append(likely.Scores[m], standing.Score())
		}
	}
	return likely, nil
}

func rangeOf(s partial.Standing) Range {
	low, mid, high := s.Range()
	return Range{low, mid, high}
}

// likelyBystanders is [findBystanders] among the known people, by their middle ranks in the whole population.
// Someone counts as among the most exposed if few known people are more so, and their typical rank is within the top.
func likelyBystanders(ctx context.Context, s *partial.Sample, after *graph.Graph, targets []int32,
	measures []centrality.Measure, seed uint64) ([]Bystander, error) {
	middleRanks := func(g *graph.Graph) (ranking, error) {
		r := ranking{g: g, seed: seed, measures: measures}
		likely, err := rankKnown(ctx, s, g, measures)
		if err != nil {
			return r, err
		}
		for _, m := range measures {
			middles := make([]int, g.Len())
			for v, span := range likely.Ranks[m] {
				middles[v] = span.Mid
			}
			r.ranks = append(r.ranks, middles)
		}
		return r, nil
	}
	found, err := bystandersBy(middleRanks, s.File, after, targets, measures)
	return slices.DeleteFunc(found, func(b Bystander) bool {
		var ranks []int
		for _, m := range measures {
			ranks = append(ranks, b.After[m])
		}
		return obscurity(ranks) > bystanderTop
	}), err
}

package job

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job/lists"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Partial says that a network is only one person's view of a larger one. The zero value says that it is whole.
type Partial struct {
	// Population is about how many people the whole network has.
	Population int
	// Counts and CountsFile, of id,ties lines, say about how many ties some people have in all. Counts come first.
	Counts     map[string]int
	CountsFile File
}

// PartialOf returns what a plan was told of the whole network.
func PartialOf(plan *hide.Plan) Partial {
	return Partial{Population: plan.Settings.Population, Counts: plan.Lists.Counts}
}

// Given reports whether the network is said to be partial.
func (p Partial) Given() bool { return p.Population != 0 }

// Check returns an error if a goal cannot be planned on such a view, whatever the network.
func (p Partial) Check(goal hide.Goal, strategy hide.Strategy) error {
	opts := hide.Options{Settings: hide.Settings{Population: p.Population}}
	if p.CountsFile.Given() || len(p.Counts) > 0 {
		opts.Counts = map[int32]int{0: 0} // only whether there are any matters here
	}
	if strategy == hide.ByExact && goal == hide.NodeGoal && p.Given() {
		opts.Strategy = strategy
	}
	if err := opts.Check(goal); err != nil {
		return &UsageError{err}
	}
	return nil
}

// counts looks the people up. It returns nil if no count is given.
func (n *Network) counts(ctx context.Context, given Partial) (map[int32]int, error) {
	counts, err := readList(ctx, n, given.CountsFile,
		func(r lists.Reader, ctx context.Context, source io.Reader) (map[int32]int, error) {
			return r.Counts(ctx, source, n.Graph.Degree)
		})
	if err != nil || len(given.Counts) == 0 {
		return counts, err
	}
	if counts == nil {
		counts = map[int32]int{}
	}
	for _, id := range slices.Sorted(maps.Keys(given.Counts)) {
		v, err := n.person(id)
		if err != nil {
			return nil, err
		}
		counts[v] = given.Counts[id]
	}
	return counts, nil
}

// BuiltAround returns the id of the person whose own circle the network seems to be, and whether there is one.
// A whole network can look the same, so put it to the user as a question. See [hide.BuiltAround].
func (n *Network) BuiltAround() (owner string, found bool) {
	v, found := hide.BuiltAround(n.Graph)
	if !found {
		return "", false
	}
	return n.Graph.ID(v), true
}

// CircleNote asks whether the network is one person's circle, if it seems to be, and says what would follow.
// goal is that of the plan to be made, [hide.NodeGoal] for ranks, or "" for any other job.
func (n *Network) CircleNote(goal hide.Goal) (note option.Text, found bool) {
	v, found := hide.BuiltAround(n.Graph)
	if !found {
		return note, false
	}
	owner, whom := n.Graph.ID(v), "is tied to them"
	if len(n.Graph.Contacts(v)) < n.Graph.Len()-1 {
		whom = "is tied to them or to a contact of theirs"
	}
	question := option.Textf("Is this only the circle of %s? Everyone else in it %s.", owner, whom)
	population, counts := option.Named("Population"), option.Named("Counts")
	var advice option.Text
	switch goal {
	case hide.NodeGoal:
		advice = option.Textf(
			"If the real network is larger, its ranks here mean nothing, since the owner of a circle "+
				"comes first in it. Then pass %s, about how many people there are in all, and if you can %s, "+
				"about how many ties each contact has.", population, counts)
	case "":
		advice = option.Textf(
			"If the real network is larger, no figure from this file holds for it. Ranks, plans for one "+
				"person and their checks can allow for that, with %s and %s. The other figures need the whole network.",
			population, counts)
	default:
		advice = option.Textf(
			"If the real network is larger, the figures of this plan do not hold: they need the whole "+
				"network. DICE does not, so for a group the steps of %s can still be followed. A plan to hide "+
				"one person can allow for the rest, with %s.", option.Set("Strategy", hide.ByDICE), population)
	}
	return option.Join([]option.Text{question, advice}, " "), true
}

// readPartial fills in the population and the counts, and notes the options that then have no effect.
func (t *task) readPartial(ctx context.Context) error {
	var err error
	t.opts.Population = t.request.Partial.Population
	t.opts.Counts, err = t.network.counts(ctx, t.request.Partial)
	t.noteIdleSamples(t.request.Samples)
	return err
}

func (r Runner) noteIdleSamples(samples *int) {
	if samples != nil {
		r.notef("%s has no effect with %s.", option.Named("Samples"), option.Named("Population"))
	}
}

// viewOwner is the default target on a partial view, whose own ranks say nothing of who is the most exposed.
func (t *task) viewOwner() (int32, error) {
	owner, err := hide.ViewOwner(t.network.Graph, t.opts.Counts)
	if err == nil {
		t.notef("The file is taken for the circle of %s. Pass %s to hide someone else.",
			t.network.Graph.ID(owner), option.Named("Target"))
	}
	return owner, err
}

// rankPartial is [Runner.Rank] on a partial view.
func (r Runner) rankPartial(ctx context.Context, n *Network, request RankRequest) (*Ranking, error) {
	if err := request.Partial.Check(hide.NodeGoal, ""); err != nil {
		return nil, err
	}
	r.noteIdleSamples(request.Samples)
	opts := r.hideOptions(hide.Options{})
	opts.Population, opts.Measures = request.Partial.Population, orElse(request.Measures, centrality.DefaultMeasures())
	var err error
	opts.Counts, err = n.counts(ctx, request.Partial)
	if err != nil {
		return nil, err
	}
	ranking := &Ranking{}
	var person *int32
	if request.Target != nil {
		target, err := n.person(*request.Target)
		if err != nil {
			return nil, err
		}
		person, ranking.Listed = &target, []int32{target}
	}

	likely, err := hide.RankPartial(ctx, n.Graph, person, opts)
	if request.SkipUndefined && errors.Is(err, centrality.ErrNoCycle) {
		isUndefined := func(m centrality.Measure) bool { return m == centrality.ByEigenvector }
		opts.Measures = slices.DeleteFunc(slices.Clone(opts.Measures), isUndefined)
		likely, err = hide.RankPartial(ctx, n.Graph, person, opts)
	}
	if err != nil {
		return nil, err
	}
	for _, note := range likely.Notes {
		r.notef("%s", note)
	}
	ranking.Partial = &likely.PartialView
	for _, m := range opts.Measures {
		column := RankColumn{Measure: m, Estimated: true, Scores: likely.Scores[m], Likely: likely.Ranks[m]}
		for _, span := range column.Likely {
			column.Ranks = append(column.Ranks, span.Mid)
		}
		ranking.Columns = append(ranking.Columns, column)
	}
	if person == nil {
		ranking.Listed = r.ByExposure(n.Graph, ranking.Columns)
	}
	return ranking, nil
}

// PartialChecked returns the view on which a plan was checked, with the counts read, or the zero value if the network
// was taken as whole.
func (n *Network) PartialChecked(ctx context.Context, request CheckRequest, found *hide.Assessment) (Partial, error) {
	if found.Partial == nil {
		return Partial{}, nil
	}
	view := Partial{Population: found.Partial.Population, Counts: map[string]int{}}
	for id, count := range request.Plan.Lists.Counts {
		v, _ := n.Graph.Index(id) // the check has looked them up
		view.Counts[id] = max(count, n.Graph.Degree(v))
	}
	given, err := n.counts(ctx, request.Partial)
	for v, count := range given {
		view.Counts[n.Graph.ID(v)] = count
	}
	return view, err
}

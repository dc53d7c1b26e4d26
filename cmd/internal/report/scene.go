package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// Scene is a network with all that it takes to draw it. It never changes, and is safe for concurrent use.
type Scene struct {
	Network *job.Network
	// Samples is the number of sources that the sampled measures are estimated from, or 0.
	Samples int
	// Whole is what is known of the whole, if the network is only a part.
	Whole job.Partial
	// OwnView, if not empty, names the person whose own surroundings the network seems to be.
	// You is the id of the user, if it is known. Whoever makes the scene may set both, before any use.
	OwnView, You string

	seed   uint64
	notes  []string
	doubts []string
	// partial is nil unless the ranks are within a larger population.
	partial *hide.PartialView
	columns []job.RankColumn
	// byExposure lists everyone, the most exposed first.
	byExposure []int32
	// communities are the largest first, and communityOf gives each person's place among them.
	communities [][]string
	communityOf []int32
	// drawing is nil if the network is too large to draw whole.
	drawing *Drawing
}

const (
	// Past these sizes a drawing shows only some people's surroundings.
	mostDrawnPeople = 6000
	mostDrawnTies   = 120_000
	// Such a drawing has so many people near its focus, and so many of the most exposed.
	nearPeople    = 1200
	exposedPeople = 20
	// patienceSeconds is the longest that exact ranks may take. Someone is waiting for a picture,
	// so estimates start sooner here than in a command.
	patienceSeconds = 5
)

// NewScene ranks everyone by every measure, finds the communities, and lays the network out if it is small enough.
// spell words the options in the notes on how the network was read.
func NewScene(ctx context.Context, jobs job.Runner, n *job.Network, spell func(option.Ref) string) (*Scene, error) {
	return NewPartialScene(ctx, jobs, n, spell, job.Partial{}, nil)
}

// NewSceneFor is [NewScene] for the network as some findings took it: whole, or as a partial view.
func NewSceneFor(ctx context.Context, jobs job.Runner, n *job.Network, spell func(option.Ref) string,
	f Findings) (*Scene, error) {
	switch {
	case f.Plan != nil && f.Plan.Partial != nil:
		return NewPartialScene(ctx, jobs, n, spell, job.PartialOf(f.Plan), &f.Plan.Partial.Owner)
	case f.Check != nil && f.Check.Partial != nil:
		return NewPartialScene(ctx, jobs, n, spell, f.Partial, &f.Check.Partial.Owner)
	}
	return NewScene(ctx, jobs, n, spell)
}

// NewPartialScene is [NewScene] with ranks within the whole population, if a view is given. owner may be nil.
func NewPartialScene(ctx context.Context, jobs job.Runner, n *job.Network, spell func(option.Ref) string,
	view job.Partial, owner *string) (*Scene, error) {
	// The user asked for none of this work, so it is done in silence.
	jobs.Progress = nil
	jobs.Note = nil

	g := n.Graph
	s := &Scene{Network: n, Whole: view, seed: jobs.Seed, notes: n.NotesIn(spell), doubts: n.DoubtsIn(spell)}
	if job.ExactSeconds(g) > patienceSeconds {
		s.Samples = centrality.DefaultSamples(g)
	}
	request := job.RankRequest{Measures: centrality.KnownMeasures(), Samples: &s.Samples, SkipUndefined: true}
	request.Partial, request.Target = view, owner
	ranking, err := jobs.Rank(ctx, n, request)
	if err != nil {
		return nil, err
	}
	s.partial = ranking.Partial
	s.columns = ranking.Columns
	// Only the default measures decide the order, so that the first person is a plan's default target.
	isExtra := func(c job.RankColumn) bool { return !slices.Contains(centrality.DefaultMeasures(), c.Measure) }
	s.byExposure = jobs.ByExposure(g, slices.DeleteFunc(slices.Clone(s.columns), isExtra))

	found, err := jobs.Communities(ctx, n, job.CommunitiesRequest{})
	if err != nil {
		return nil, err
	}
	s.communities = found.IDs
	s.communityOf = make([]int32, g.Len())
	for number, members := range found.Members {
		for _, v := range members {
			s.communityOf[v] = int32(number)
		}
	}
	if g.Len() <= mostDrawnPeople && g.TieCount() <= mostDrawnTies {
		s.drawing, err = s.draw(ctx, s.byExposure)
	}
	return s, err
}

// isPart reports whether the network is known, or seems, to be only a part of the real one.
func (s *Scene) isPart() bool { return s.Whole.Given() || s.OwnView != "" }

// Community lists everyone in the community with this number, or nobody if there is none.
func (s *Scene) Community(number int) []string {
	if number < 0 || number >= len(s.communities) {
		return []string{}
	}
	return s.communities[number]
}

// Drawing returns the whole network or, if that is too large, the given people and those nearest to them.
func (s *Scene) Drawing(ctx context.Context, focus []string) (*Drawing, error) {
	if s.drawing != nil {
		return s.drawing, nil
	}
	people, err := s.surroundings(focus[:min(len(focus), mostDrawnPeople)])
	if err != nil {
		return nil, err
	}
	d, err := s.draw(ctx, people)
	if err != nil {
		return nil, err
	}
	g := s.Network.Graph
	d.Partial = fmt.Sprintf("This network is too large to draw whole. These are %d of its %d people: "+
		"the surroundings of %s, and the most exposed. Ranks and plans use the whole network.",
		len(people), g.Len(), g.ID(people[0]))
	return d, nil
}

// surroundings lists the focus, then people near it, and then the most exposed.
// With no focus, it starts from the most exposed person.
func (s *Scene) surroundings(focus []string) ([]int32, error) {
	people, err := lookUp(s.Network, focus)
	if err != nil {
		return nil, err
	}
	if len(people) == 0 {
		people = s.byExposure[:1]
	}
	g := s.Network.Graph
	people = widen(g, people, nearPeople)
	for _, v := range s.byExposure[:min(g.Len(), exposedPeople)] {
		if !slices.Contains(people, v) {
			people = append(people, v)
		}
	}
	return people, nil
}

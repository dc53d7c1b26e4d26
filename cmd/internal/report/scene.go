package report

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/layout"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

// Scene is a network with all that it takes to draw it. It never changes, and is safe for concurrent use.
type Scene struct {
	Name    string
	Network *graphio.Network
	// Samples is the number of sources that closeness and betweenness are estimated from, or 0.
	Samples int

	seed      uint64
	ranks     *Ranks
	partition []int32  // numbered from the largest community
	whole     *Drawing // nil if the network is too large to draw
}

// Past these sizes a drawing shows only some people's surroundings.
const (
	mostDrawnPeople = 6000
	mostDrawnTies   = 120_000
	surroundings    = 1200
)

// Drawing is a network, or a part of one, as the page draws it.
type Drawing struct {
	Name     string         `json:"name"`
	Size     string         `json:"size"`
	Format   graphio.Format `json:"format"`
	Directed bool           `json:"directed"`
	Notes    []string       `json:"notes"`
	// Partial says which part is drawn, if not all is.
	Partial  string   `json:"partial"`
	Measures []Term   `json:"measures"`
	People   []Person `json:"people"`
	// Ties holds the two ends of each tie in turn, as places in People.
	Ties []int32 `json:"ties"`
}

// Person is someone in a drawing, with a score and a rank for each of its measures.
type Person struct {
	ID        string    `json:"id"`
	X         float32   `json:"x"`
	Y         float32   `json:"y"`
	Community int32     `json:"community"`
	Ranks     []int     `json:"ranks"`
	Scores    []float32 `json:"scores"`
}

// NewScene ranks everyone, finds the communities, and lays the network out if it is small enough.
func NewScene(ctx context.Context, name string, network *graphio.Network, seed uint64, threads int) (*Scene, error) {
	g := network.Graph
	s := &Scene{Name: filepath.Base(name), Network: network, seed: seed}
	// Someone is waiting, so estimates start sooner here than on the command line.
	if float64(g.Len())*float64(g.TieCount()) > 5e9 {
		s.Samples = centrality.DefaultSamples(g)
	}
	measures := centrality.Measures()
	if _, err := centrality.Eigenvector(ctx, g, centrality.Options{}); errors.Is(err, centrality.ErrNoCycle) {
		measures = slices.DeleteFunc(measures, func(m centrality.Measure) bool { return m == centrality.ByEigenvector })
	}
	var err error
	if s.ranks, err = RankEveryone(ctx, g, measures, centrality.Options{Samples: s.Samples, Seed: seed, Threads: threads}); err != nil {
		return nil, err
	}
	found, err := community.Detect(ctx, g, community.Louvain, community.Options{Seed: seed, Threads: threads})
	if err != nil {
		return nil, err
	}
	s.partition = make([]int32, g.Len())
	for number, members := range found.Partition.Communities() {
		for _, v := range members {
			s.partition[v] = int32(number)
		}
	}
	if g.Len() <= mostDrawnPeople && g.TieCount() <= mostDrawnTies {
		s.whole, err = s.draw(ctx, s.ranks.Order)
	}
	return s, err
}

// Community lists everyone in the community with this number.
func (s *Scene) Community(number int32) (ids []string) {
	for v, c := range s.partition {
		if c == number {
			ids = append(ids, s.Network.Graph.ID(int32(v)))
		}
	}
	return ids
}

// Drawing returns the whole network or, if that is too large, the given people and those nearest the first of them.
func (s *Scene) Drawing(ctx context.Context, focus []string) (*Drawing, error) {
	if s.whole != nil {
		return s.whole, nil
	}
	g, shown := s.Network.Graph, map[int32]bool{}
	var people []int32
	show := func(v int32) {
		if !shown[v] {
			shown[v], people = true, append(people, v)
		}
	}
	for _, id := range focus[:min(len(focus), mostDrawnPeople)] {
		v, err := s.Network.Lookup(id)
		if err != nil {
			return nil, err
		}
		show(v)
	}
	if people == nil {
		show(s.ranks.Order[0])
	}
	for head := 0; head < len(people) && len(people) < surroundings; head++ {
		contacts := g.Contacts(people[head])
		slices.SortStableFunc(contacts, func(a, b int32) int { return g.Degree(b) - g.Degree(a) })
		for _, w := range contacts[:min(len(contacts), surroundings-len(people))] {
			show(w)
		}
	}
	centre := g.ID(people[0])
	for _, v := range s.ranks.Order[:min(g.Len(), 20)] {
		show(v)
	}
	d, err := s.draw(ctx, people)
	if err == nil {
		d.Partial = fmt.Sprintf("This network is too large to draw whole. These are %d of its %d people: the surroundings of %s, and the most exposed. Ranks and plans use the whole network.", len(people), g.Len(), centre)
	}
	return d, err
}

func (s *Scene) draw(ctx context.Context, people []int32) (*Drawing, error) {
	g := s.Network.Graph
	part := g.Subgraph(people)
	d := &Drawing{Name: s.Name, Size: Size(g.Len(), g.TieCount(), len(g.Components()), g.Directed()), Format: s.Network.Format, Directed: g.Directed(), Ties: flatTies(part)}
	d.Notes = append([]string{}, s.Network.Notes...)
	for i, m := range s.ranks.Measures {
		d.Measures = append(d.Measures, Term{MeasureLabel(m, s.ranks.Estimated[i]), measureTerms[slices.Index(centrality.Measures(), m)].Meaning})
	}
	groups := make(community.Partition, len(people))
	for i, v := range people {
		groups[i] = s.partition[v]
	}
	points, err := layout.Place(ctx, part, groups.Communities(), s.seed)
	if err != nil {
		return nil, err
	}
	round := func(x float64) float32 { return float32(math.Round(x*100) / 100) }
	for i, v := range people {
		person := Person{ID: g.ID(v), X: round(points[i].X), Y: round(points[i].Y), Community: s.partition[v]}
		for _, m := range s.ranks.Measures {
			standing := s.ranks.Of(v, m)
			person.Ranks, person.Scores = append(person.Ranks, standing.Rank), append(person.Scores, float32(standing.Score))
		}
		d.People = append(d.People, person)
	}
	return d, nil
}

func flatTies(g *graph.Graph) []int32 {
	ends := make([]int32, 0, 2*g.TieCount())
	for t := range g.Ties() {
		ends = append(ends, t.From, t.To)
	}
	return ends
}

package report

import (
	"context"
	"math"
	"path/filepath"
	"slices"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report/layout"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graphio"
)

// Drawing is a network, or a part of one, as the viewer draws it.
type Drawing struct {
	Name     string         `json:"name"`
	Size     string         `json:"size"`
	Format   graphio.Format `json:"format"`
	Directed bool           `json:"directed"`
	Notes    []string       `json:"notes"`
	// Doubts are those of the notes that tell of a guess which could be wrong.
	Doubts []string `json:"doubts"`
	// Partial says which part is drawn, if not all is.
	Partial string `json:"partial"`
	// Circle, if not empty, says that the network is itself one person's view, and what its ranks rest on.
	Circle   string         `json:"circle,omitempty"`
	Measures []DrawnMeasure `json:"measures"`
	People   []Person       `json:"people"`
	// Ties holds the two ends of each tie in turn, as places in People.
	Ties []int32 `json:"ties"`
	// Weights has each tie's, in the file's own units, if weights are counted.
	Weights []float32 `json:"weights,omitempty"`
}

// DrawnMeasure is a measure that a drawing's people are ranked by.
type DrawnMeasure struct {
	Term
	// ID is what a request calls the measure. Its name may say besides that it is an estimate.
	ID centrality.Measure `json:"id"`
	// Default is set if plans are made against it unless the user says otherwise.
	Default bool `json:"default"`
}

// Person is someone in a drawing, with a score and a rank for each of its measures.
type Person struct {
	ID        string    `json:"id"`
	X         float32   `json:"x"`
	Y         float32   `json:"y"`
	Community int32     `json:"community"`
	Ranks     []int     `json:"ranks"`
	Scores    []float32 `json:"scores"`
	// Ranges, in one person's view, holds the low and high end of each rank.
	Ranges [][2]int `json:"ranges,omitempty"`
}

// draw lays out some people and the ties among them.
func (s *Scene) draw(ctx context.Context, people []int32) (*Drawing, error) {
	part := s.Network.Graph.Subgraph(people)
	partition := make(community.Partition, len(people))
	for i, v := range people {
		partition[i] = s.communityOf[v]
	}
	points, err := layout.Place(ctx, part, partition.Communities(), s.seed)
	if err != nil {
		return nil, err
	}

	info := s.Network.Info()
	d := &Drawing{
		Name:     filepath.Base(s.Network.Name),
		Size:     Size(info),
		Format:   info.Format,
		Directed: info.Directed,
		Notes:    s.notes,
		Doubts:   s.doubts,
		Ties:     make([]int32, 0, 2*part.TieCount()),
	}
	if s.partial != nil {
		d.Circle = PartialNotice(s.partial)
	}
	for _, column := range s.columns {
		m := column.Measure
		term := Term{columnLabel(column), m.Describe().Meaning}
		d.Measures = append(d.Measures, DrawnMeasure{term, m, slices.Contains(centrality.DefaultMeasures(), m)})
	}
	for i, v := range people {
		d.People = append(d.People, s.person(v, points[i]))
	}
	for t := range part.Ties() {
		d.Ties = append(d.Ties, t.From, t.To)
		if part.Weighted() {
			d.Weights = append(d.Weights, float32(min(part.Weight(t.From, t.To), math.MaxFloat32)))
		}
	}
	return d, nil
}

func (s *Scene) person(v int32, at layout.Point) Person {
	p := Person{ID: s.Network.Graph.ID(v), X: twoDecimals(at.X), Y: twoDecimals(at.Y), Community: s.communityOf[v]}
	for _, column := range s.columns {
		p.Ranks = append(p.Ranks, column.Ranks[v])
		p.Scores = append(p.Scores, float32(column.Scores[v]))
		if column.Likely != nil {
			p.Ranges = append(p.Ranges, [2]int{column.Likely[v].Low, column.Likely[v].High})
		}
	}
	return p
}

// twoDecimals keeps a coordinate short in JSON.
func twoDecimals(x float64) float32 { return float32(math.Round(x*100) / 100) }

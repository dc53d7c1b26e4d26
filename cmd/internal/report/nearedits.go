package report

import (
	"context"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report/layout"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
)

// NearEdits is a small drawing of the people whom a plan concerns and of those nearest to them, before the plan.
// Unlike a [Scene] it ranks nobody, so it is quick in a network of any size.
type NearEdits struct {
	People []PlacedPerson `json:"people"`
	// Ties are pairs of places in People.
	Ties [][2]int32 `json:"ties"`
	// LeftOut counts the people who are not drawn.
	LeftOut int `json:"left_out"`
}

// PlacedPerson is someone in a [NearEdits].
type PlacedPerson struct {
	ID string  `json:"id"`
	X  float32 `json:"x"`
	Y  float32 `json:"y"`
}

// mostNearEdits is about as many people as a still picture can show. Those in the plan are drawn even past it.
const mostNearEdits = 120

// DrawNearEdits lays out the targets, the ends of the edits, and then their contacts, the nearest first.
func DrawNearEdits(ctx context.Context, jobs job.Runner, n *job.Network, plan *hide.Plan) (*NearEdits, error) {
	concerned := slices.Clone(plan.Targets)
	for _, e := range plan.Edits {
		concerned = append(concerned, e.From, e.To)
	}
	focus, err := lookUp(n, concerned)
	if err != nil {
		return nil, err
	}
	people := widen(n.Graph, focus, mostNearEdits)
	part := n.Graph.Subgraph(people)
	opts := community.Options{Seed: jobs.Seed, Threads: jobs.Threads}
	found, err := community.Detect(ctx, part, job.DefaultDetector, opts)
	if err != nil {
		return nil, err
	}
	points, err := layout.Place(ctx, part, found.Partition.Communities(), jobs.Seed)
	if err != nil {
		return nil, err
	}

	drawing := &NearEdits{Ties: [][2]int32{}, LeftOut: n.Graph.Len() - len(people)}
	for v, at := range points {
		drawing.People = append(drawing.People, PlacedPerson{part.ID(int32(v)), twoDecimals(at.X), twoDecimals(at.Y)})
	}
	for t := range part.Ties() {
		drawing.Ties = append(drawing.Ties, [2]int32{t.From, t.To})
	}
	return drawing, nil
}

func lookUp(n *job.Network, ids []string) ([]int32, error) {
	var people []int32
	for _, id := range ids {
		v, err := n.Lookup(id)
		if err != nil {
			return nil, err
		}
		people = append(people, v)
	}
	return people, nil
}

// widen lists each of the focus once, and then the people near it until there are most in all.
// Its breadth-first search takes hubs first.
func widen(g *graph.Graph, focus []int32, most int) []int32 {
	var people []int32
	included := map[int32]bool{}
	include := func(more []int32) {
		for _, v := range more {
			if !included[v] {
				included[v] = true
				people = append(people, v)
			}
		}
	}
	include(focus)
	for next := 0; next < len(people) && len(people) < most; next++ {
		contacts := g.Contacts(people[next])
		slices.SortStableFunc(contacts, func(a, b int32) int { return g.Degree(b) - g.Degree(a) })
		include(contacts[:min(len(contacts), most-len(people))])
	}
	return people
}

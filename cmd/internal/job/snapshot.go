package job

import (
	"encoding/json"

	"github.com/graphveil/graphveil/graph"
)

// Snapshot is a network's people, ties and weights, and nothing else of its file. As JSON it is node-link data.
type Snapshot struct {
	Directed bool           `json:"directed"`
	Nodes    []SnapshotNode `json:"nodes"`
	Links    []SnapshotLink `json:"links"`
}

// SnapshotNode is a person.
type SnapshotNode struct {
	ID string `json:"id"`
}

// SnapshotLink is a tie. Its weight is 0 if the network has none.
type SnapshotLink struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Weight float64 `json:"weight,omitempty"`
}

// Snapshot has the file's weights even if they are not counted, so that they still can be.
func (n *Network) Snapshot() Snapshot {
	g := n.Graph
	// Weights that are broken, or that would drop a tie, are left out.
	if weighted, err := n.WithWeights(); err == nil && weighted.Graph.TieCount() == g.TieCount() {
		g = weighted.Graph
	}
	return snapshotOf(g)
}

func snapshotOf(g *graph.Graph) Snapshot {
	s := Snapshot{Directed: g.Directed(), Links: []SnapshotLink{}}
	for v := range int32(g.Len()) {
		s.Nodes = append(s.Nodes, SnapshotNode{g.ID(v)})
	}
	for t := range g.Ties() {
		link := SnapshotLink{Source: g.ID(t.From), Target: g.ID(t.To)}
		if g.Weighted() {
			link.Weight = g.Weight(t.From, t.To)
		}
		s.Links = append(s.Links, link)
	}
	return s
}

// File returns the snapshot as a file that opens with its people in the same order. Read it as graphio.JSON.
func (s Snapshot) File(name string) (File, error) {
	data, err := json.Marshal(s)
	return InMemory(name, data), err
}

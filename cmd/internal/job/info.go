package job

import "github.com/graphveil/graphveil/graphio"

// Info is enough of a network to tell whether it was read rightly.
type Info struct {
	Nodes      int            `json:"nodes"`
	Edges      int            `json:"edges"`
	Directed   bool           `json:"directed"`
	Components int            `json:"components"`
	Format     graphio.Format `json:"format"`
	FirstTies  [][2]string    `json:"first_ties"`
	// Layout is what the rows of a table were read as, or "" for another file.
	Layout graphio.Layout `json:"layout"`
	// Weighted says that weights are counted, and HasWeights that the file has weights or repeats.
	Weighted   bool `json:"weighted"`
	HasWeights bool `json:"has_weights"`
	// BuiltAround is the person whose own circle the file seems to be, if there is one.
	BuiltAround *string `json:"built_around,omitempty"`
}

// firstTies is the most ties that an [Info] lists.
const firstTies = 5

// Info describes the network.
func (n *Network) Info() Info {
	g := n.Graph
	info := Info{
		Nodes:      g.Len(),
		Edges:      g.TieCount(),
		Directed:   g.Directed(),
		Components: len(g.Components()),
		Format:     n.Format,
		FirstTies:  [][2]string{},
		Layout:     n.Layout,
		Weighted:   g.Weighted(),
		HasWeights: n.HasWeights(),
	}
	if owner, found := n.BuiltAround(); found {
		info.BuiltAround = &owner
	}
	for t := range g.Ties() {
		info.FirstTies = append(info.FirstTies, [2]string{g.ID(t.From), g.ID(t.To)})
		if len(info.FirstTies) == firstTies {
			break
		}
	}
	return info
}

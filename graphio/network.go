package graphio

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Network is a graph with what its file said besides: labels, weights and attributes, which [Write] keeps.
type Network struct {
	Graph *graph.Graph
	// Format is the one that the network was read from.
	Format Format
	// Notes say, in sentences, what reading assumed and what it dropped.
	Notes []string
	// Doubts are those of the notes that tell of a guess which could be wrong. Show them with any result.
	Doubts []string
	// Layout is what the rows of a table were read as. It is empty for other files.
	Layout Layout

	notes  []option.Text // the notes of reading, with the options that they mention
	extras *attribute.Extras
	file   string // its name in errors
	// weighing is nil unless the file has weights or repeats.
	weighing *builder.Weighing
	// assembled says that the graph came from [Assemble] with its weights.
	assembled bool
	// aliases gives the id that stands for each of [ReadOptions.Same].
	aliases map[string]string
}

// WordNotes returns [Network.Notes] with a front end's own words for the options that they mention.
// spell is given the name of a field of [ReadOptions], and the value suggested for it or "".
// The values are "Directed" and "Undirected" for Direction, and "WithHeader" and "NoHeader" for Header.
func (n *Network) WordNotes(spell func(name, value string) string) []string {
	return n.word(n.Notes, spell)
}

// WordDoubts is like [Network.WordNotes], for [Network.Doubts].
func (n *Network) WordDoubts(spell func(name, value string) string) []string {
	return n.word(n.Doubts, spell)
}

func (n *Network) word(sentences []string, spell func(name, value string) string) []string {
	worded := slices.Clone(sentences)
	for _, note := range n.notes {
		if at := slices.Index(sentences, note.String()); at >= 0 {
			worded[at] = note.Word(func(r option.Ref) string { return spell(r.Name, r.Value) })
		}
	}
	return worded
}

// New wraps a graph that came from no file.
func New(g *graph.Graph) *Network { return &Network{Graph: g} }

// WithGraph returns the network with its graph replaced, as by an edited copy or a subgraph.
// People and ties that remain keep their attributes.
func (n *Network) WithGraph(g *graph.Graph) *Network {
	replaced := *n
	replaced.Graph = g
	return &replaced
}

// Lookup finds a person by their id, or else by the file's own id for them or their attribute "email".
// Its error suggests the nearest ids.
func (n *Network) Lookup(name string) (int32, error) {
	name = input.Clean(name)
	if kept, merged := n.aliases[name]; merged {
		name = kept
	}
	if _, known := n.Graph.Index(name); !known && n.extras != nil {
		for v, id := range n.extras.OwnIDs {
			if id == name {
				return n.Graph.Lookup(n.extras.Original.ID(int32(v)))
			}
		}
		name = n.withEmail(name)
	}
	return n.Graph.Lookup(name)
}

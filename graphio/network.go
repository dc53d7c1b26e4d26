package graphio

import (
	"slices"

	"github.com/graphveil/graphveil/graph"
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

	notes  []option.Text // the notes of reading, with the options that they mention
	extras *extras
}

// WordNotes returns [Network.Notes] with a front end's own words for the options that they mention.
// spell is given the name of a field of [ReadOptions], and the value suggested for it or "".
// The values are "Directed" and "Undirected" for Direction, and "WithHeader" and "NoHeader" for Header.
func (n *Network) WordNotes(spell func(name, value string) string) []string {
	worded := slices.Clone(n.Notes)
	for _, note := range n.notes {
		if at := slices.Index(n.Notes, note.String()); at >= 0 {
			worded[at] = note.Word(func(r option.Ref) string { return spell(r.Name, r.Value) })
		}
	}
	return worded
}

// extras are numbered as the people and ties were when read.
type extras struct {
	original     *graph.Graph
	ownIDs       []string // the file's own ids, where names took their place
	people, ties attributes
	listed       []graph.Tie // the ties that the rows of attributes belong to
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

// Lookup finds a person by their id, or else by the file's own id for them.
// Its error suggests the nearest ids.
func (n *Network) Lookup(name string) (int32, error) {
	name = input.Clean(name)
	if _, known := n.Graph.Index(name); !known && n.extras != nil {
		for v, id := range n.extras.ownIDs {
			if id == name {
				return n.Graph.Lookup(n.extras.original.ID(int32(v)))
			}
		}
	}
	return n.Graph.Lookup(name)
}

// attributes is a sparse table of text, with a row for each person or listed tie.
type attributes struct {
	names   []string
	columns map[string]int32
	cells   []cell
}

type cell struct {
	row, column int32
	value       string
}

const weightName = "weight"

func (a *attributes) set(row int, name, value string) {
	if value == "" || name == "" {
		return
	}
	column, known := a.columns[name]
	if !known {
		if a.columns == nil {
			a.columns = map[string]int32{}
		}
		column = int32(len(a.names))
		a.columns[name], a.names = column, append(a.names, name)
	}
	a.cells = append(a.cells, cell{int32(row), column, value})
}

// values returns one column in full.
func (a *attributes) values(column, rows int) []string {
	values := make([]string, rows)
	for _, c := range a.cells {
		if int(c.column) == column {
			values[c.row] = c.value
		}
	}
	return values
}

// drop empties one column.
func (a *attributes) drop(column int) {
	kept := a.cells[:0]
	for _, c := range a.cells {
		if int(c.column) != column {
			kept = append(kept, c)
		}
	}
	a.cells = kept
}

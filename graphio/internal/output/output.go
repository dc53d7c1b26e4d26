// Package output is the view of a network that every writer works from.
//
// The graph may have been edited since it was read, while attributes are numbered as in the file. The view joins
// the two by id, and yields each person and each tie with its values. It settles what is the same for all formats:
//
//	people.go   whether people go by their names or by the file's own ids
//	ties.go     the weight of each tie
//	columns.go  the name and the kind of each attribute
//	notes.go    the sentences that name what a format cannot hold
//	traces.go   what in a written file shows that it was edited
//	rows.go     the table of ties that CSV and workbooks share
package output

import (
	"bufio"
	"context"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
)

// Capacity says what a format has room for.
type Capacity struct {
	// Described says that it stores people's attributes, and OwnIDs that any text can be a person's id beside them.
	Described, OwnIDs bool
	// Labelled says that its writer gives everyone a label, which a reader takes for the name.
	Labelled bool
	// TieIDs says that it has a place for a tie's own id.
	TieIDs bool
}

// Options are what a view needs to know of the caller's choices and of the format.
type Options struct {
	Capacity
	// Verbatim leaves out the apostrophe that keeps a spreadsheet from running a cell as a formula.
	Verbatim bool
	// SameFormat says that the network was read from the format that is being written.
	SameFormat bool
}

// View is a network on its way into a file. An error in writing surfaces when the caller flushes W.
type View struct {
	Options
	W     *bufio.Writer
	Graph *graph.Graph
	// People, Ties and Network are their attributes, which a writer may rename to suit its format.
	// The network's are in row 0.
	People, Ties, Network Columns
	// NameColumn is the column of People that holds the names that they go by, or -1.
	NameColumn int
	// WeightColumn is the column of Ties that holds their weights, or -1. All its values are numbers.
	WeightColumn int

	ctx    context.Context
	extras *attribute.Extras
	index  attribute.TieIndex
	// ownIDs are the file's own ids of the graph's people, if those are not their names.
	ownIDs     []string
	usesOwnIDs bool
	givenRows  map[graph.Tie]int32
	notes      []string
	// leftOutOfTies names the attributes of ties that the format did not write.
	leftOutOfTies []string
	// firstNames are the names of People, Ties and Network before any was renamed.
	firstNames [3][]string
}

// New returns the view of g. The extras are nil if it came from no file.
func New(ctx context.Context, w *bufio.Writer, g *graph.Graph, extras *attribute.Extras, opts Options) *View {
	if extras == nil {
		extras = &attribute.Extras{Original: g}
	}
	o := &View{Options: opts, W: w, Graph: g, ctx: ctx, extras: extras, index: extras.IndexTies(g)}
	o.Network = newColumns(extras.Network.Copy(0))
	o.arrangePeople()
	o.arrangeTies()
	for i, c := range o.allColumns() {
		o.firstNames[i] = slices.Clone(c.Names)
	}
	o.protectIDs()
	return o
}

func (o *View) allColumns() []*Columns { return []*Columns{&o.People, &o.Ties, &o.Network} }

// Print writes the pieces with nothing between them.
func (o *View) Print(pieces ...string) {
	for _, piece := range pieces {
		o.W.WriteString(piece)
	}
}

// Package output is the view of a network that every writer works from.
//
// The graph may have been edited since it was read, while attributes are numbered as in the file. The view joins
// the two by id, and yields each person and each tie with a value for every column.
package output

import (
	"bufio"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Options are what a view needs to know of the caller's choices and of the format.
type Options struct {
	// Verbatim leaves out the apostrophe that keeps a spreadsheet from running a cell as a formula.
	Verbatim bool
	// Unlabelled says that the format stores people's attributes but adds no label to them,
	// so that an attribute called "name" would be read back as the id.
	Unlabelled bool
}

// View is a network on its way into a file. An error in writing surfaces when the caller flushes W.
type View struct {
	Options
	W     *bufio.Writer
	Graph *graph.Graph
	// People and Ties are their attributes, which a writer may rename to suit its format.
	People, Ties Columns
	// Notes say what the format could not hold.
	Notes []string

	ctx      context.Context
	original *graph.Graph
	rowOf    map[graph.Tie]int32 // the row of attributes of each tie, as it was first listed
}

// noRow is the row of a person or tie that the file did not have. Its values are empty.
const noRow = -1

// New returns the view of g. The extras are nil if it came from no file.
func New(ctx context.Context, w *bufio.Writer, g *graph.Graph, extras *attribute.Extras, opts Options) *View {
	if extras == nil {
		extras = &attribute.Extras{Original: g}
	}
	o := &View{
		Options: opts, W: w, Graph: g,
		People: newColumns(&extras.People), Ties: newColumns(&extras.Ties),
		ctx: ctx, original: extras.Original, rowOf: map[graph.Tie]int32{},
	}
	for row, t := range slices.Backward(extras.Listed) {
		if !g.Directed() {
			t = graph.Tie{From: min(t.From, t.To), To: max(t.From, t.To)}
		}
		o.rowOf[t] = int32(row)
	}
	o.Ties.Reserve("source", "target")
	o.addWeightColumn()
	o.protectIDs()
	return o
}

// protectIDs renames labels that were no use as ids, but that would become them when the file is read back,
// as happens once the people who shared a label are gone.
func (o *View) protectIDs() {
	for word := range strings.FieldsSeq(attribute.NameWords) {
		column := table.Column(o.People.Names, word)
		if column < 0 {
			continue
		}
		var labels []string
		for _, values := range o.EachPerson() {
			labels = append(labels, values[column])
		}
		// Where the writer adds the ids as labels, those win over any other name.
		idsAreLabels := !o.Unlabelled && table.Column(o.People.Names, "label") < 0
		if !idsAreLabels && lex.CleanAndDistinct(labels) {
			o.People.Reserve(word)
		}
	}
}

// Print writes the pieces with nothing between them.
func (o *View) Print(pieces ...string) {
	for _, piece := range pieces {
		o.W.WriteString(piece)
	}
}

// EachPerson yields everyone, with a value for each column of People. The values last until the next person.
func (o *View) EachPerson() iter.Seq2[int32, []string] {
	return func(yield func(int32, []string) bool) {
		for v := range int32(o.Graph.Len()) {
			if o.ctx.Err() != nil || !yield(v, o.People.row(o.personRow(v))) {
				return
			}
		}
	}
}

// EachTie yields every tie, with a value for each column of Ties. A missing weight is 1.
func (o *View) EachTie() iter.Seq2[graph.Tie, []string] {
	return func(yield func(graph.Tie, []string) bool) {
		weight := o.Ties.FindNumeric(attribute.Weight)
		for t := range o.Graph.Ties() {
			var values []string
			if len(o.Ties.Names) > 0 {
				values = o.Ties.row(o.tieRow(t))
			}
			if o.Graph.Weighted() {
				values[weight] = spellWeight(o.Graph.Weight(t.From, t.To))
			} else if weight >= 0 && values[weight] == "" {
				values[weight] = "1"
			}
			if o.ctx.Err() != nil || !yield(t, values) {
				return
			}
		}
	}
}

// personRow returns the number that v had when read.
func (o *View) personRow(v int32) int32 {
	if number, known := o.original.Index(o.Graph.ID(v)); known {
		return number
	}
	return noRow
}

func (o *View) tieRow(t graph.Tie) int32 {
	from, to := o.personRow(t.From), o.personRow(t.To)
	if row, listed := o.rowOf[graph.Tie{From: from, To: to}]; listed {
		return row
	}
	// In a directed network, only a tie that was read as running both ways takes its reverse's row.
	row, listed := o.rowOf[graph.Tie{From: to, To: from}]
	if listed && (!o.Graph.Directed() || o.original.Has(from, to)) {
		return row
	}
	return noRow
}

// NoteLeftOut names the attributes that a format cannot hold. The format is worded to start a sentence.
func (o *View) NoteLeftOut(format string, ofPeople, ofTies []string) {
	const note = "%s cannot hold %s attributes, so %q were left out. GraphML holds them."
	if len(ofPeople) > 0 {
		o.Notes = append(o.Notes, fmt.Sprintf(note, format, "people's", ofPeople))
	}
	if len(ofTies) > 0 {
		o.Notes = append(o.Notes, fmt.Sprintf(note, format, "ties'", ofTies))
	}
}

package graphio

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/file/table"
)

// output is what every writer works from. An error in writing surfaces when w is flushed.
type output struct {
	ctx          context.Context
	w            *bufio.Writer
	g            *graph.Graph
	opts         WriteOptions
	notes        []string
	people, ties columns

	extras *extras
	rowOf  map[graph.Tie]int32 // the row of attributes of each tie as it was read
}

// kind is the narrowest type that holds all of a column's values. The names are GraphML's.
type kind string

const (
	integer kind = "long"
	decimal kind = "double"
	boolean kind = "boolean"
	text    kind = "string"
)

var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d{1,2})?$`)

// isPlainNumber reports whether every format reads value as a number, and none loses a leading zero.
func isPlainNumber(value string) bool {
	return smallNumber(value) >= 0 || plainNumber.MatchString(value)
}

func kindOf(value string) kind {
	switch {
	case value == "true" || value == "false":
		return boolean
	case !isPlainNumber(value):
		return text
	case strings.ContainsAny(value, ".eE"):
		return decimal
	case len(value) > 18:
		return text
	}
	return integer
}

func (k kind) widen(other kind) kind {
	switch {
	case k == "" || k == other:
		return other
	case k == integer && other == decimal || k == decimal && other == integer:
		return decimal
	}
	return text
}

// columns are attributes arranged for writing row by row.
type columns struct {
	names  []string
	kinds  []kind
	cells  []cell // by row
	values []string
}

func newColumns(a *attributes) columns {
	c := columns{cells: slices.Clone(a.cells)}
	renumbered := map[int32]int32{}
	for i, x := range c.cells {
		column, seen := renumbered[x.column]
		if !seen {
			column = int32(len(c.names))
			renumbered[x.column], c.names, c.kinds = column, append(c.names, a.names[x.column]), append(c.kinds, "")
		}
		c.cells[i].column, c.kinds[column] = column, c.kinds[column].widen(kindOf(x.value))
	}
	slices.SortStableFunc(c.cells, func(a, b cell) int { return cmp.Compare(a.row, b.row) })
	c.values = make([]string, len(c.names))
	return c
}

// row returns a value for each column, which last until the next call. Row -1 is empty.
func (c *columns) row(row int32) []string {
	clear(c.values)
	at, _ := slices.BinarySearchFunc(c.cells, row, func(x cell, row int32) int { return cmp.Compare(x.row, row) })
	for ; at < len(c.cells) && c.cells[at].row == row; at++ {
		c.values[c.cells[at].column] = c.cells[at].value
	}
	return c.values
}

func (c *columns) find(name string) int { return slices.Index(c.names, name) }

// number returns the column with this name if it holds numbers, or else -1.
func (c *columns) number(name string) int {
	if at := c.find(name); at >= 0 && (c.kinds[at] == integer || c.kinds[at] == decimal) {
		return at
	}
	return -1
}

// except lists the columns' names, but for those given.
func (c *columns) except(names ...string) []string {
	return slices.DeleteFunc(slices.Clone(c.names), func(name string) bool { return slices.Contains(names, name) })
}

// reserve renames the columns that have a name which the format needs for itself.
func (c *columns) reserve(names ...string) {
	for i, name := range c.names {
		if slices.Contains(names, table.Fold(name)) {
			c.rename(i, "original_"+name)
		}
	}
}

func (c *columns) rename(column int, name string) {
	for other := c.find(name); other >= 0 && other != column; other = c.find(name) {
		name += "_"
	}
	c.names[column] = name
}

func newOutput(ctx context.Context, w *bufio.Writer, n *Network, opts WriteOptions) *output {
	o := &output{ctx: ctx, w: w, g: n.Graph, opts: opts, extras: cmp.Or(n.extras, &extras{original: n.Graph}), rowOf: map[graph.Tie]int32{}}
	o.people, o.ties = newColumns(&o.extras.people), newColumns(&o.extras.ties)
	for row, t := range slices.Backward(o.extras.listed) {
		if !o.g.Directed() {
			t = graph.Tie{From: min(t.From, t.To), To: max(t.From, t.To)}
		}
		o.rowOf[t] = int32(row)
	}
	o.ties.reserve("source", "target")
	// Labels that were no use as ids must not become them when the file is read back.
	for word := range strings.FieldsSeq(nameWords) {
		if column := table.Column(o.people.names, word); column >= 0 {
			var labels []string
			for _, values := range o.eachPerson() {
				labels = append(labels, values[column])
			}
			if cleanAndDistinct(labels) && (word == "label" || table.Column(o.people.names, "label") >= 0 || opts.Format == XLSX || opts.Format == JSON || opts.Format == DOT) {
				o.people.reserve(word)
			}
		}
	}
	return o
}

func (o *output) print(pieces ...string) {
	for _, piece := range pieces {
		o.w.WriteString(piece)
	}
}

// original returns the number that v had when read, or -1.
func (o *output) original(v int32) int32 {
	if number, known := o.extras.original.Index(o.g.ID(v)); known {
		return number
	}
	return -1
}

// eachPerson yields everyone with a value for each of o.people.
func (o *output) eachPerson() iter.Seq2[int32, []string] {
	return func(yield func(int32, []string) bool) {
		for v := range int32(o.g.Len()) {
			if o.ctx.Err() != nil || !yield(v, o.people.row(o.original(v))) {
				return
			}
		}
	}
}

// eachTie yields every tie with a value for each of o.ties.
func (o *output) eachTie() iter.Seq2[graph.Tie, []string] {
	return func(yield func(graph.Tie, []string) bool) {
		weight := o.ties.number(weightName)
		for t := range o.g.Ties() {
			var values []string
			if len(o.ties.names) > 0 {
				values = o.ties.row(o.tieRow(t))
			}
			if weight >= 0 && values[weight] == "" {
				values[weight] = "1"
			}
			if o.ctx.Err() != nil || !yield(t, values) {
				return
			}
		}
	}
}

func (o *output) tieRow(t graph.Tie) int32 {
	from, to := o.original(t.From), o.original(t.To)
	if row, listed := o.rowOf[graph.Tie{From: from, To: to}]; listed {
		return row
	}
	// In a directed network, only a tie that was read as running both ways takes its reverse's row.
	if row, listed := o.rowOf[graph.Tie{From: to, To: from}]; listed && (!o.g.Directed() || o.extras.original.Has(from, to)) {
		return row
	}
	return -1
}

// tieRows yields a table of ties under its header, and then, if asked, a row for each person with no tie.
func (o *output) tieRows(withAlone bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		header, direction := []string{"source", "target"}, []string{}
		// A lone column of numbers would read back as weights, and one called type as directions.
		ambiguous := len(o.ties.names) == 1 && o.ties.names[0] != weightName || table.Column(o.ties.names, "type direction directed") >= 0
		if o.g.Directed() || ambiguous {
			o.ties.reserve("type")
			header, direction = append(header, "type"), []string{"Undirected"}
			if o.g.Directed() {
				direction[0] = "Directed"
			}
		}
		row := append(header, o.ties.names...)
		more := yield(row)
		for t, values := range o.eachTie() {
			row = append(append(append(row[:0], o.g.ID(t.From), o.g.ID(t.To)), direction...), values...)
			if more = more && yield(row); !more {
				return
			}
		}
		for v := int32(0); withAlone && more && int(v) < o.g.Len(); v++ {
			if o.g.Degree(v) == 0 {
				more = yield(slices.Concat([]string{o.g.ID(v), ""}, direction, o.ties.row(-1)))
			}
		}
	}
}

func (o *output) noteLeftOut(format string, ofPeople, ofTies []string) {
	if len(ofPeople) > 0 {
		o.notes = append(o.notes, fmt.Sprintf("%s cannot hold people's attributes, so %q were left out. GraphML holds them.", format, ofPeople))
	}
	if len(ofTies) > 0 {
		o.notes = append(o.notes, fmt.Sprintf("%s cannot hold ties' attributes, so %q were left out. GraphML holds them.", format, ofTies))
	}
}

package nodelink

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

type writer struct {
	*output.View
	ids []string // as JSON
	// notFinite names the attributes in which a number had to become null.
	notFinite []string
}

// Write writes node-link JSON as NetworkX does, with a person or a tie to a line. The ties stand twice:
// d3 and NetworkX up to 3.5 look for "links", and later versions for "edges".
func Write(o *output.View) error {
	w := &writer{View: o}
	o.People.ReserveExactly("id")
	o.Ties.ReserveExactly("source", "target")
	reserveDirections(o)
	o.Print("{\n  \"directed\": ", strconv.FormatBool(o.Graph.Directed()), ",\n")
	o.Print("  \"multigraph\": false,\n  \"graph\": {")
	w.writeAttributes(&o.Network, o.Network.Row(0), "")
	o.Print("},\n  \"nodes\": [")
	separator := ""
	for v, row := range o.EachPerson() {
		id := o.ID(v)
		if !o.IsNumericID(id) {
			id = jsontext.Quote(id)
		}
		w.ids = append(w.ids, id)
		o.Print(separator, "\n    {", `"id": `, id)
		w.writeAttributes(&o.People, row, ", ")
		o.Print("}")
		separator = ","
	}
	w.writeTies("links")
	w.writeTies("edges")
	o.Print("\n  ]\n}\n")
	o.NoteAsText("JSON", attribute.Date, attribute.Markup, attribute.Escaped)
	if w.notFinite != nil {
		o.Notef("JSON has only finite numbers, so the others in %q were written as null.", w.notFinite)
	}
	return nil
}

// reserveDirections renames the attributes that a reader would take for a tie's direction.
func reserveDirections(o *output.View) {
	for _, name := range []string{"direction", "directed", "undirected"} {
		column := o.Ties.Find(name)
		statesDirection := func(c attribute.Cell) bool {
			return int(c.Column) == column &&
				slices.Contains(directionWords, strings.ToLower(strings.TrimSpace(c.Value)))
		}
		if column >= 0 && slices.ContainsFunc(o.Ties.Cells, statesDirection) {
			o.Ties.ReserveExactly(name)
		}
	}
}

var directionWords = []string{"directed", "undirected", "mutual", "true", "false"}

// writeTies closes the list before it, and leaves its own open.
func (w *writer) writeTies(key string) {
	w.Print("\n  ],\n  \"", key, "\": [")
	separator := ""
	for t, row := range w.EachTie() {
		w.Print(separator, "\n    {", `"source": `, w.ids[t.From], `, "target": `, w.ids[t.To])
		w.writeAttributes(&w.Ties, row, ", ")
		w.Print("}")
		separator = ","
	}
}

func (w *writer) writeAttributes(c *output.Columns, row output.Row, separator string) {
	for _, cell := range row {
		name := c.Names[cell.Column]
		w.Print(separator, jsontext.Quote(name), ": ", w.spell(name, cell))
		separator = ", "
	}
}

func (w *writer) spell(name string, cell attribute.Cell) string {
	switch {
	case cell.Kind.IsNumber() && !attribute.IsFinite(cell.Value):
		if w.SameFormat { // whatever reads the user's file takes these
			return cell.Value
		}
		if !slices.Contains(w.notFinite, name) {
			w.notFinite = append(w.notFinite, name)
		}
		return "null"
	case cell.Kind.IsNumber() && !cell.Kind.IsInteger() && !strings.ContainsAny(cell.Value, "eE"):
		return attribute.WithPoint(cell.Value)
	case cell.Kind.Plain() != attribute.Text || cell.Kind == attribute.Nested:
		return cell.Value
	}
	return jsontext.Quote(cell.Value)
}

package xmlgraph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// checkWritable refuses the control characters that XML has no way to write.
func checkWritable(o *output.View) error {
	var unfit string
	check := func(text string) {
		if unfit == "" && strings.ContainsFunc(text, func(r rune) bool { return !xmlscan.IsAllowed(r) }) {
			unfit = text
		}
	}
	for v := range int32(o.Graph.Len()) {
		check(o.Graph.ID(v))
		check(o.ID(v))
	}
	for _, c := range []*output.Columns{&o.People, &o.Ties, &o.Network} {
		for _, name := range c.Names {
			check(name)
		}
		for _, cell := range c.Cells {
			check(cell.Value)
		}
	}
	if unfit != "" {
		return fmt.Errorf("XML cannot hold the control character in %s; write GML, JSON or CSV instead",
			input.Quote(unfit))
	}
	return nil
}

// noteTypes names the values that lose their kind, since both formats have only numbers, booleans and text.
func noteTypes(o *output.View, format string) {
	o.NoteAsText(format, attribute.Date, attribute.Nested, attribute.Markup, attribute.Escaped)
	o.NoteMixed(format)
}

// openTag writes a start tag between two pieces of markup, the second of which closes it. Its attributes are given
// as names and values in turn. One with no value is left out.
func openTag(o *output.View, before, name, after string, attributes ...string) {
	o.Print(before, "<", name)
	for pair := range slices.Chunk(attributes, 2) {
		if pair[1] != "" {
			o.Print(" ", pair[0], `="`, xmlscan.Escape(pair[1]), `"`)
		}
	}
	o.Print(after)
}

// spell returns a value as XML Schema has it.
func spell(cell attribute.Cell) string {
	if cell.Kind.IsNumber() && !attribute.IsFinite(cell.Value) {
		return strings.Replace(cell.Value, attribute.Infinity, "INF", 1)
	}
	return cell.Value
}

// keyColumn returns the column of ties that holds only their own ids, or -1.
func keyColumn(o *output.View) int { return slices.Index(o.Ties.Kinds, attribute.Key) }

func directionWord(g *graph.Graph) string {
	if g.Directed() {
		return "directed"
	}
	return "undirected"
}

package dot

import (
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes the graph's attributes, every person and then every tie, with all names and values in quotes.
func Write(o *output.View) error {
	keyword, operator := "graph", " -- "
	if o.Graph.Directed() {
		keyword, operator = "digraph", " -> "
	}
	o.Print(keyword, " ")
	name := o.Network.Find("name")
	if name >= 0 {
		o.Print(quote(o.Network.Row(0).Get(name)), " ")
	}
	o.Print("{\n")
	for _, cell := range o.Network.Row(0) {
		if int(cell.Column) != name {
			o.Print("  ", quote(o.Network.Names[cell.Column]), "=", spell(cell), ";\n")
		}
	}
	ids := make([]string, o.Graph.Len())
	for v, row := range o.EachPerson() {
		ids[v] = quote(o.ID(v))
		o.Print("  ", ids[v])
		endStatement(o, row, func(cell attribute.Cell) string { return o.People.Names[cell.Column] })
	}
	for t, row := range o.EachTie() {
		o.Print("  ", ids[t.From], operator, ids[t.To])
		endStatement(o, row, func(cell attribute.Cell) string {
			name := o.Ties.Names[cell.Column]
			if name == attribute.UnusedWeight && cell.Value == "0" && row.Get(o.WeightColumn) == "" {
				return attribute.Weight // which here does not mean that there is no tie
			}
			return name
		})
	}
	o.Print("}\n")
	o.NoteUntyped("DOT", &o.People, &o.Ties, &o.Network)
	return nil
}

// endStatement writes the list of a row's attributes, if it has any.
func endStatement(o *output.View, row output.Row, nameOf func(attribute.Cell) string) {
	separator := " ["
	for _, cell := range row {
		o.Print(separator, quote(nameOf(cell)), "=", spell(cell))
		separator = ", "
	}
	if len(row) > 0 {
		o.Print("]")
	}
	o.Print(";\n")
}

func spell(cell attribute.Cell) string {
	switch {
	case cell.Kind == attribute.Markup:
		return "<" + cell.Value + ">"
	case cell.Kind == attribute.Escaped && escapesNoQuote(cell.Value):
		return `"` + strings.ReplaceAll(cell.Value, `"`, `\"`) + `"`
	}
	return quote(cell.Value)
}

// escapesNoQuote reports whether text can keep its backslashes between quotes. What was read from DOT always can,
// but a value from a plan may have been edited.
func escapesNoQuote(text string) bool {
	return !strings.Contains(strings.ReplaceAll(text, `\\`, "")+`"`, `\"`)
}

var escaper = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

func quote(s string) string { return `"` + escaper.Replace(s) + `"` }

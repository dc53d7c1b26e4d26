package nodelink

import (
	"encoding/json"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes node-link JSON as NetworkX does, with a person or a tie to a line.
func Write(o *output.View) error {
	g := o.Graph
	o.People.Reserve("id")
	o.Ties.Reserve("direction", "directed", "undirected")
	o.Print("{\n  \"directed\": ", strconv.FormatBool(g.Directed()), ",\n")
	o.Print("  \"multigraph\": false,\n  \"graph\": {},\n  \"nodes\": [")
	separator := ""
	for v, values := range o.EachPerson() {
		o.Print(separator, "\n    {", `"id": `, quote(g.ID(v)))
		writeAttributes(o, &o.People, values)
		o.Print("}")
		separator = ","
	}
	o.Print("\n  ],\n  \"links\": [")
	separator = ""
	for t, values := range o.EachTie() {
		o.Print(separator, "\n    {", `"source": `, quote(g.ID(t.From)), `, "target": `, quote(g.ID(t.To)))
		writeAttributes(o, &o.Ties, values)
		o.Print("}")
		separator = ","
	}
	o.Print("\n  ]\n}\n")
	return nil
}

func writeAttributes(o *output.View, c *output.Columns, values []string) {
	for i, text := range values {
		if text == "" {
			continue
		}
		if c.Kinds[i] == attribute.Text {
			text = quote(text)
		}
		o.Print(", ", quote(c.Names[i]), ": ", text)
	}
}

func quote(s string) string {
	quoted, _ := json.Marshal(s) // a string always has a JSON form
	return string(quoted)
}

package dot

import (
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/output"
)

// Write writes every person and then every tie, with all names and values in quotes.
func Write(o *output.View) error {
	g := o.Graph
	keyword, operator := "graph", " -- "
	if g.Directed() {
		keyword, operator = "digraph", " -> "
	}
	o.Print(keyword, " {\n")
	for v, values := range o.EachPerson() {
		o.Print("  ", quote(g.ID(v)), attributeList(o.People.Names, values), ";\n")
	}
	for t, values := range o.EachTie() {
		o.Print("  ", quote(g.ID(t.From)), operator, quote(g.ID(t.To)), attributeList(o.Ties.Names, values), ";\n")
	}
	o.Print("}\n")
	return nil
}

// attributeList returns "" if there are no values.
func attributeList(names, values []string) string {
	var list []string
	for i, value := range values {
		if value != "" {
			list = append(list, quote(names[i])+"="+quote(value))
		}
	}
	if list == nil {
		return ""
	}
	return " [" + strings.Join(list, ", ") + "]"
}

var escaper = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

func quote(s string) string { return `"` + escaper.Replace(s) + `"` }

package graphio

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/table"
)

// gexfLooks maps the attributes of Gephi's viz elements to the names that its GraphML gives them.
var gexfLooks = []struct {
	element           string
	attributes, names []string
}{
	{"size", []string{"value"}, []string{"size"}},
	{"position", []string{"x", "y"}, []string{"x", "y"}},
	{"color", []string{"r", "g", "b"}, []string{"r", "g", "b"}},
}

func readGEXF(b *builder, text string) error {
	keys := newAttributeKeys()
	return walkXML(b, text, "gexf", func(path xmlPath) error {
		e, owner := path.last(), path.nearest("node", "edge")
		switch e.Name.Local {
		case "default":
			path.nearest("attribute").fields = []field{{value: strings.TrimSpace(string(e.text))}}
		case "attribute":
			keys.declare(cmp.Or(path.nearest("attributes").get("class"), "node"), e, cmp.Or(e.get("title"), e.get("id")))
		case "attvalue":
			owner.fields = appendText(owner.fields, keys.name(owner, cmp.Or(e.get("for"), e.get("id"))), e.get("value"))
		case "node":
			e.fields = append(appendText(nil, "label", e.get("label")), e.fields...)
			_, err := b.list(e.get("id"), keys.complete(e))
			return err
		case "edge":
			e.fields = append(appendText(appendText(nil, weightName, e.get("weight")), "label", e.get("label")), e.fields...)
			w, _ := parseWay(e.get("type"))
			return b.tieByID(e.get("source"), e.get("target"), w, keys.complete(e))
		case "graph":
			b.declared, _ = parseWay(cmp.Or(e.get("defaultedgetype"), "undirected"))
			if e.get("mode") == "dynamic" {
				b.note("The network changes over time. Times were left out, so every tie that ever exists is present.")
			}
		}
		for _, look := range gexfLooks {
			for i := 0; look.element == e.Name.Local && owner.Name.Local == "node" && i < len(look.names); i++ {
				owner.fields = appendText(owner.fields, look.names[i], e.get(look.attributes[i]))
			}
		}
		return nil
	})
}

func writeGEXF(o *output) error {
	if err := o.checkXML(); err != nil {
		return err
	}
	label, weight := table.Column(o.people.names, "label"), o.ties.number(weightName)
	// Looks, labels and weights have places of their own.
	looks := map[string][]int{}
	placed := map[string][]int{"node": {label}, "edge": {weight}}
	for _, look := range gexfLooks {
		var columns []int
		for _, name := range look.names {
			if at := o.people.number(name); at >= 0 && (look.element != "color" || o.people.kinds[at] == integer) {
				columns = append(columns, at)
			}
		}
		if len(columns) == len(look.names) {
			looks[look.element], placed["node"] = columns, append(placed["node"], columns...)
		}
	}
	declare := func(owner string, c *columns) {
		o.print("    ", tag("attributes", "class", owner, "mode", "static"), ">\n")
		for i, name := range c.names {
			if !slices.Contains(placed[owner], i) {
				o.print("      ", tag("attribute", "id", strconv.Itoa(i), "title", name, "type", string(c.kinds[i])), "/>\n")
			}
		}
		o.print("    </attributes>\n")
	}
	attvalues := func(owner string, values []string) {
		var list string
		for i, value := range values {
			if value != "" && !slices.Contains(placed[owner], i) {
				list += tag("attvalue", "for", strconv.Itoa(i), "value", value) + "/>"
			}
		}
		if list != "" {
			o.print("<attvalues>", list, "</attvalues>")
		}
	}

	o.print(xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	o.print("  ", tag("graph", "mode", "static", "defaultedgetype", o.directionWord()), ">\n")
	declare("node", &o.people)
	declare("edge", &o.ties)
	o.print("    <nodes>\n")
	for v, values := range o.eachPerson() {
		shown := o.g.ID(v)
		if label >= 0 {
			shown = values[label]
		}
		o.print("      ", tag("node", "id", o.g.ID(v), "label", shown), ">")
		attvalues("node", values)
		for _, look := range gexfLooks {
			var pairs []string
			for i, column := range looks[look.element] {
				pairs = append(pairs, look.attributes[i], values[column])
			}
			if look.element == "position" && pairs != nil {
				pairs = append(pairs, "z", "0")
			}
			if pairs != nil && !slices.Contains(pairs, "") {
				o.print(tag("viz:"+look.element, pairs...), "/>")
			}
		}
		o.print("</node>\n")
	}
	o.print("    </nodes>\n    <edges>\n")
	number := 0
	for t, values := range o.eachTie() {
		pairs := []string{"id", strconv.Itoa(number), "source", o.g.ID(t.From), "target", o.g.ID(t.To)}
		if number++; weight >= 0 {
			pairs = append(pairs, "weight", values[weight])
		}
		o.print("      ", tag("edge", pairs...), ">")
		attvalues("edge", values)
		o.print("</edge>\n")
	}
	o.print("    </edges>\n  </graph>\n</gexf>\n")
	return nil
}

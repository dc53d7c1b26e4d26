package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/table"
)

// GEXF is Gephi's format. Labels, weights and how a node is drawn have places of their own, and other
// attributes are declared first:
//
//	<gexf><graph defaultedgetype="directed">
//	  <attributes class="node"><attribute id="0" title="age"/></attributes>
//	  <nodes><node id="a" label="Ann"><attvalues><attvalue for="0" value="31"/></attvalues><viz:size value="4"/>
//	  <edges><edge source="a" target="b" weight="2"/>
//
// All of these are read as plain attributes, and put back in their places when written. Times are left out.

// GEXFSignature matches <gexf>, after any declaration and comments.
var GEXFSignature = regexp.MustCompile(`(?s)^\s*(<[?!].*)?<(\w+:)?gexf[\s>]`)

// vizElements say how a node is drawn. Each of their XML attributes is kept under the name
// that Gephi's GraphML gives it.
var vizElements = []struct {
	name                string
	attributes, columns []string
}{
	{"size", []string{"value"}, []string{"size"}},
	{"position", []string{"x", "y"}, []string{"x", "y"}},
	{"color", []string{"r", "g", "b"}, []string{"r", "g", "b"}},
}

// ReadGEXF adds the people and ties of a GEXF file to b.
func ReadGEXF(b *builder.Builder, text string) error {
	r := &gexfReader{b: b, keys: newKeys()}
	return walk(b, text, "gexf", r.closing)
}

type gexfReader struct {
	b    *builder.Builder
	keys keys
}

func (r *gexfReader) closing(open openElements) error {
	e := open.innermost()
	owner := open.nearest("node", "edge")
	switch e.Name.Local {
	case "default":
		setDefault(open.nearest("attribute"), e)
	case "attribute":
		class := cmp.Or(open.nearest("attributes").get("class"), "node")
		r.keys.declare(class, e, cmp.Or(e.get("title"), e.get("id")))
	case "attvalue":
		name := r.keys.name(owner, cmp.Or(e.get("for"), e.get("id")))
		owner.fields = appendField(owner.fields, name, e.get("value"))
	case "node":
		own := appendField(nil, "label", e.get("label"))
		e.fields = append(own, e.fields...)
		_, err := r.b.List(e.get("id"), r.keys.withDefaults(e))
		return err
	case "edge":
		own := appendField(nil, attribute.Weight, e.get("weight"))
		own = appendField(own, "label", e.get("label"))
		e.fields = append(own, e.fields...)
		return r.b.TieByID(e.get("source"), e.get("target"), builder.DirectionOf(e.get("type")), r.keys.withDefaults(e))
	case "graph":
		r.b.Declared = builder.DirectionOf(cmp.Or(e.get("defaultedgetype"), "undirected"))
		if e.get("mode") == "dynamic" {
			r.b.Note("The network changes over time. Times were left out, so every tie that ever exists is present.")
		}
	default:
		if owner.Name.Local == "node" {
			readViz(owner, e)
		}
	}
	return nil
}

func readViz(node, e *element) {
	for _, viz := range vizElements {
		if viz.name != e.Name.Local {
			continue
		}
		for i, column := range viz.columns {
			node.fields = appendField(node.fields, column, e.get(viz.attributes[i]))
		}
	}
}

// WriteGEXF writes GEXF 1.2.
func WriteGEXF(o *output.View) error {
	if err := checkWritable(o); err != nil {
		return err
	}
	g := o.Graph
	label := table.Column(o.People.Names, "label")
	weight := o.Ties.FindNumeric(attribute.Weight)
	viz := findVizColumns(&o.People)
	// Columns with places of their own are not declared as attributes.
	placedOfPeople := append(slices.Concat(viz...), label)
	placedOfTies := []int{weight}

	o.Print(xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" `,
		`xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	o.Print("  ", tag("graph", "mode", "static", "defaultedgetype", directionWord(g)), ">\n")
	writeDeclarations(o, "node", &o.People, placedOfPeople)
	writeDeclarations(o, "edge", &o.Ties, placedOfTies)
	o.Print("    <nodes>\n")
	for v, values := range o.EachPerson() {
		shown := g.ID(v)
		if label >= 0 {
			shown = values[label]
		}
		o.Print("      ", tag("node", "id", g.ID(v), "label", shown), ">")
		writeAttvalues(o, values, placedOfPeople)
		writeViz(o, values, viz)
		o.Print("</node>\n")
	}
	o.Print("    </nodes>\n    <edges>\n")
	number := 0
	for t, values := range o.EachTie() {
		pairs := []string{"id", strconv.Itoa(number), "source", g.ID(t.From), "target", g.ID(t.To)}
		if weight >= 0 {
			pairs = append(pairs, "weight", values[weight])
		}
		o.Print("      ", tag("edge", pairs...), ">")
		writeAttvalues(o, values, placedOfTies)
		o.Print("</edge>\n")
		number++
	}
	o.Print("    </edges>\n  </graph>\n</gexf>\n")
	return nil
}

// findVizColumns returns the columns for each of vizElements, or nil where one is missing or of the wrong kind.
func findVizColumns(people *output.Columns) [][]int {
	found := make([][]int, len(vizElements))
	for i, viz := range vizElements {
		for _, name := range viz.columns {
			at := people.FindNumeric(name)
			if at < 0 || viz.name == "color" && people.Kinds[at] != attribute.Integer {
				found[i] = nil
				break
			}
			found[i] = append(found[i], at)
		}
	}
	return found
}

func writeDeclarations(o *output.View, class string, c *output.Columns, placed []int) {
	o.Print("    ", tag("attributes", "class", class, "mode", "static"), ">\n")
	for i, name := range c.Names {
		if !slices.Contains(placed, i) {
			declaration := tag("attribute", "id", strconv.Itoa(i), "title", name, "type", string(c.Kinds[i]))
			o.Print("      ", declaration, "/>\n")
		}
	}
	o.Print("    </attributes>\n")
}

func writeAttvalues(o *output.View, values []string, placed []int) {
	var list string
	for i, value := range values {
		if value != "" && !slices.Contains(placed, i) {
			list += tag("attvalue", "for", strconv.Itoa(i), "value", value) + "/>"
		}
	}
	if list != "" {
		o.Print("<attvalues>", list, "</attvalues>")
	}
}

func writeViz(o *output.View, values []string, columns [][]int) {
	for i, viz := range vizElements {
		var pairs []string
		for j, column := range columns[i] {
			pairs = append(pairs, viz.attributes[j], values[column])
		}
		if pairs == nil || slices.Contains(pairs, "") {
			continue
		}
		if viz.name == "position" {
			pairs = append(pairs, "z", "0")
		}
		o.Print(tag("viz:"+viz.name, pairs...), "/>")
	}
}

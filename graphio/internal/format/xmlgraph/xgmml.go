package xmlgraph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
)

// XGMML is GML as XML, and Cytoscape's own format. Each value states its name and type where it stands:
//
//	<graph label="Friends" directed="1">
//	  <node id="1" label="Ann"><att name="age" type="integer" value="31"/><graphics x="0" y="5"/></node>
//	  <edge source="1" target="2" weight="2" cy:directed="0"/>
//
// A graph is undirected unless it says otherwise. A group is a graph inside a node's att, and is read into the
// same network.

// XGMMLSignature matches <graph>.
var XGMMLSignature = rootSignature("graph")

// ReadXGMML adds the people and ties of an XGMML file to b.
func ReadXGMML(b *builder.Builder, text string) error {
	r := &xgmmlReader{b: b, keys: newKeys(b)}
	return walk(b, text, "graph", r.closing)
}

type xgmmlReader struct {
	b    *builder.Builder
	keys keys
}

func (r *xgmmlReader) closing(open openElements) error {
	e := open.innermost()
	switch e.name {
	case "att":
		r.readAtt(open.parent(), e)
	case "graphics":
		r.readGraphics(open.parent(), e)
	case "node", "edge":
		if e.get("href") != "" { // it stands in full elsewhere in the file
			return nil
		}
		e.prepend(attribute.Weight, e.get("weight"), attribute.Unstated)
		e.prepend("name", e.get("name"), attribute.Text)
		e.prepend("label", e.get("label"), attribute.Text)
		if e.name == "edge" {
			return r.keys.listEdge(e, directionOf(e.get("directed")))
		}
		_, err := r.b.List(cmp.Or(e.get("id"), e.get("label")), e.fields)
		return err
	case "graph":
		if len(open) > 1 {
			r.b.LeaveOut("which nodes are nested in which")
			return nil
		}
		r.b.Declared = cmp.Or(directionOf(e.get("directed")), builder.Undirected)
		e.prepend("name", e.get("label"), attribute.Text)
		return r.b.DescribeNetwork(e.fields...)
	}
	return nil
}

// readAtt gives a value to the element around it, which for an item of a list is another att.
func (r *xgmmlReader) readAtt(owner, att *element) {
	name := cmp.Or(att.get("name"), att.get("label"))
	kind := attribute.ParseKind(att.get("type"))
	if kind > attribute.Text {
		kind = attribute.Unstated
	}
	switch {
	case owner.name == "graphics":
		r.b.LeaveOut("Cytoscape's visual properties")
	case strings.EqualFold(att.get("type"), "list") && owner.name != "att":
		owner.add(name, listOf(att.fields), attribute.Nested)
	case att.hasChildren:
		r.b.LeaveOut("attributes that are themselves XML")
	default:
		owner.add(name, cmp.Or(att.get("value"), string(att.text)), kind)
	}
}

func listOf(items []attribute.Field) string {
	var values []string
	for _, item := range items {
		values = append(values, jsontext.Spell(item))
	}
	return "[" + strings.Join(values, ",") + "]"
}

// readGraphics keeps a position as GML's is kept, and the rest under names of its own.
func (r *xgmmlReader) readGraphics(owner, graphics *element) {
	for _, a := range graphics.attributes {
		if slices.Contains([]string{"x", "y", "z"}, a[0]) {
			owner.add(a[0], a[1], attribute.Decimal)
		} else {
			owner.add("graphics_"+a[0], a[1], attribute.Unstated)
		}
	}
}

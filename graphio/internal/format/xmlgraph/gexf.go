package xmlgraph

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/table"
)

// GEXF is Gephi's format. Labels, weights and how a node is drawn have places of their own, and other
// attributes are declared first:
//
//	<gexf><graph defaultedgetype="directed">
//	  <attributes class="node"><attribute id="0" title="age" type="integer"/></attributes>
//	  <nodes><node id="a" label="Ann"><attvalues><attvalue for="0" value="31"/></attvalues><viz:size value="4"/>
//	  <edges><edge source="a" target="b" weight="2"/>
//
// All of these are read as plain attributes, and put back in their places when written. So are the times at which
// a node or an edge starts and ends. Of a value that changes over time, the last is kept.

// GEXFSignature matches <gexf>.
var GEXFSignature = rootSignature("gexf")

// vizElement says how a node or an edge is drawn.
type vizElement struct {
	name string
	// owners are the elements in which it may stand.
	owners []string
	parts  []vizPart
}

// vizPart is an XML attribute of a [vizElement]. Its column has the name that Gephi's GraphML gives it.
type vizPart struct {
	name, column string
	kind         attribute.Kind
	optional     bool
}

var vizElements = []vizElement{
	{"size", []string{"node"}, []vizPart{{name: "value", column: "size", kind: attribute.Decimal}}},
	{"position", []string{"node"}, []vizPart{
		{name: "x", column: "x", kind: attribute.Decimal},
		{name: "y", column: "y", kind: attribute.Decimal},
		{name: "z", column: "z", kind: attribute.Decimal, optional: true},
	}},
	{"color", []string{"node", "edge"}, []vizPart{
		{name: "r", column: "r", kind: attribute.Integer},
		{name: "g", column: "g", kind: attribute.Integer},
		{name: "b", column: "b", kind: attribute.Integer},
		{name: "a", column: "alpha", kind: attribute.Decimal, optional: true},
	}},
	{"thickness", []string{"edge"}, []vizPart{{name: "value", column: "thickness", kind: attribute.Decimal}}},
	{"shape", []string{"node", "edge"}, []vizPart{
		{name: "value", column: "viz_shape", kind: attribute.Text},
		{name: "uri", column: "viz_uri", kind: attribute.Text, optional: true},
	}},
}

var (
	// timeAttributes say when a node or an edge exists.
	timeAttributes = []string{"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
	// metaElements describe the network.
	metaElements = []string{"creator", "keywords", "description"}
)

// ReadGEXF adds the people and ties of a GEXF file to b.
func ReadGEXF(b *builder.Builder, text string) error {
	r := &gexfReader{b: b, keys: newKeys(b)}
	return walk(b, text, "gexf", r.closing)
}

type gexfReader struct {
	b    *builder.Builder
	keys keys
}

func (r *gexfReader) closing(open openElements) error {
	e := open.innermost()
	switch e.name {
	case "default":
		setDefault(open.nearest("attribute"), e)
	case "attribute":
		class := cmp.Or(open.nearest("attributes").get("class"), "node")
		return r.keys.declare(class, e, cmp.Or(e.get("title"), e.get("id")), e.get("type"))
	case "attvalue":
		r.keys.add(open.nearest("node", "edge", "graph"), cmp.Or(e.get("for"), e.get("id")), e.get("value"))
		if slices.ContainsFunc(timeAttributes, func(name string) bool { return e.get(name) != "" }) {
			r.b.LeaveOut("the times of attributes, and all but the last value of each")
		}
	case "spell", "slice":
		r.b.LeaveOut("the spells in which people and ties exist")
		if edge := open.nearest("edge"); edge.name != "" {
			edge.spans = append(edge.spans, spansOf(e)...)
		}
	case "parent":
		r.b.LeaveOut("which nodes are nested in which")
	case "node":
		if open[:len(open)-1].nearest("node").name != "" {
			r.b.LeaveOut("which nodes are nested in which")
		}
		addOwnAttributes(e, "pid", "label")
		return r.keys.listNode(e)
	case "edge":
		addOwnAttributes(e, "kind", "label")
		e.prepend(attribute.Weight, e.get("weight"), attribute.Unstated)
		keepLastWeight(e)
		e.spans = append(e.spans, spansOf(e)...)
		if e.spans == nil && open.nearest("graph").get("mode") == "dynamic" {
			e.spans = []builder.Span{{}} // it always exists
		}
		return r.keys.listEdge(e, builder.DirectionOf(e.get("type")))
	case "graph":
		return r.closeGraph(e)
	default:
		if open.parent().name == "meta" && slices.Contains(metaElements, e.name) {
			return r.b.DescribeNetwork(attribute.Typed(e.name, strings.TrimSpace(string(e.text)), attribute.Text))
		}
		readViz(open.parent(), e)
	}
	return nil
}

func (r *gexfReader) closeGraph(e *element) error {
	r.b.Declared = builder.DirectionOf(cmp.Or(e.get("defaultedgetype"), "undirected"))
	if e.get("mode") == "dynamic" {
		r.b.Note("The network changes over time. Every tie that ever exists is present, with its last weight.")
		r.b.LeaveOut("that the network is dynamic, so its times are plain attributes")
	}
	e.prepend("name", e.get("name"), attribute.Text)
	return r.b.DescribeNetwork(e.fields...)
}

// addOwnAttributes keeps some XML attributes of a node or an edge as text, and its times.
func addOwnAttributes(e *element, names ...string) {
	for _, a := range slices.Backward(e.attributes) {
		if slices.Contains(timeAttributes, a[0]) {
			e.prepend(a[0], a[1], attribute.Unstated)
		}
	}
	for _, name := range names {
		e.prepend(name, e.get(name), attribute.Text)
	}
}

// keepLastWeight leaves an edge one weight: the last that is not 0, if any is. A tie with weight 0 at one time
// still exists at another.
func keepLastWeight(edge *element) {
	isWeight := func(f attribute.Field) bool { return strings.EqualFold(f.Name, attribute.Weight) }
	first := slices.IndexFunc(edge.fields, isWeight)
	if first < 0 {
		return
	}
	kept := &edge.fields[first]
	for _, f := range edge.fields[first+1:] {
		if weight, _ := table.Weight(f.Value); isWeight(f) && weight != 0 {
			kept.Value = f.Value
			kept.Kind = f.Kind
		}
	}
	kept.Name = attribute.Weight
	later := slices.DeleteFunc(edge.fields[first+1:], isWeight)
	edge.fields = edge.fields[:first+1+len(later)]
}

func readViz(owner, e *element) {
	for _, viz := range vizElements {
		if viz.name != e.name || !slices.Contains(viz.owners, owner.name) {
			continue
		}
		expandHex(e)
		for _, part := range viz.parts {
			value := e.get(part.name)
			if part.name != "z" || strings.Trim(value, "0.") != "" { // a flat drawing has 0 for everyone
				owner.add(part.column, value, part.kind)
			}
		}
	}
}

// expandHex gives a colour such as hex="#FF7700" its r, g and b.
func expandHex(colour *element) {
	channels, err := hex.DecodeString(strings.TrimPrefix(colour.get("hex"), "#"))
	if err != nil || len(channels) < len("rgb") {
		return
	}
	for i, name := range []string{"r", "g", "b"} {
		colour.attributes = append(colour.attributes, [2]string{name, strconv.Itoa(int(channels[i]))})
	}
}

package xmlgraph

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"regexp"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// GraphML declares each attribute as a key, to which the data of nodes, edges and the graph refer:
//
//	<graphml>
//	  <key id="d0" for="node" attr.name="age" attr.type="int"/>
//	  <graph edgedefault="undirected">
//	    <node id="a"><data key="d0">31</data></node>
//	    <edge source="a" target="b"/>
//
// Nested graphs and further graphs are read into one network. yEd keeps labels in elements of its own.

// GraphMLSignature matches any XML or HTML, so that other kinds are refused by name and not read as a table.
var GraphMLSignature = regexp.MustCompile(`(?is)^\s*(<\?xml|<!--|<!DOCTYPE|<(\w+:)?graphml[\s>]|<html[\s>])`)

// ReadGraphML adds the people and ties of a GraphML file to b.
func ReadGraphML(b *builder.Builder, text string) error {
	r := &graphMLReader{b: b, keys: newKeys(b)}
	return walk(b, text, "graphml", r.closing)
}

type graphMLReader struct {
	b      *builder.Builder
	keys   keys
	graphs int // directly under the root
}

func (r *graphMLReader) closing(open openElements) error {
	e := open.innermost()
	switch e.name {
	case "default":
		setDefault(open.nearest("key"), e)
	case "key":
		return r.declare(e)
	case "data":
		r.readData(open.parent(), e)
	case "desc":
		open.parent().prepend("description", string(e.text), attribute.Text)
	case "NodeLabel", "EdgeLabel": // yEd's; a group has one for each of its states
		if owner := open.nearest("node", "edge", "graph"); !owner.hasLabel() {
			owner.add("label", string(e.text), attribute.Text)
		}
	case "node":
		return r.keys.listNode(e)
	case "edge":
		usual := builder.DirectionOf(open.nearest("graph").get("edgedefault"))
		return r.keys.listEdge(e, cmp.Or(directionOf(e.get("directed")), usual))
	case "port":
		r.b.LeaveOut("the ports of nodes")
	case "hyperedge":
		return errors.New("a hyperedge joins more than two people, which a network here cannot hold")
	case "graph":
		return r.closeGraph(e, len(open) == 2)
	}
	return nil
}

// hasLabel looks among as many fields as a real node has.
func (e *element) hasLabel() bool {
	const mostSearched = 200
	return len(e.fields) > mostSearched || attribute.Has(e.fields, "label")
}

func (r *graphMLReader) declare(e *element) error {
	scope := cmp.Or(e.get("for"), "all")
	for _, owner := range []string{"node", "edge", "graph"} {
		if scope != owner && scope != "all" {
			continue
		}
		if err := r.keys.declare(owner, e, cmp.Or(e.get("attr.name"), e.get("id")), e.get("attr.type")); err != nil {
			return err
		}
	}
	return nil
}

func (r *graphMLReader) readData(owner, data *element) {
	switch {
	case data.hasChildren:
		r.b.LeaveOut("data that is itself XML, such as yEd's drawing")
		r.keys.add(owner, data.get("key"), string(bytes.TrimSpace(data.text)))
	case owner.name == "graphml" && len(bytes.TrimSpace(data.text)) > 0:
		r.b.LeaveOut("the data outside the graph")
	default:
		r.keys.add(owner, data.get("key"), string(data.text))
	}
}

func (r *graphMLReader) closeGraph(e *element, isOutermost bool) error {
	if !isOutermost {
		r.b.LeaveOut("which nodes are nested in which")
		return nil
	}
	r.b.Declared = builder.DirectionOf(e.get("edgedefault"))
	r.graphs++
	if r.graphs == 2 {
		r.b.Note("The file holds several graphs, which were read as one.")
	}
	if id := e.get("id"); id != "G" { // which most programs write for want of one
		e.prepend("id", id, attribute.Key)
	}
	fields, err := r.keys.withDefaults(e)
	return cmp.Or(err, r.b.DescribeNetwork(fields...))
}

// WriteGraphML writes GraphML. People with no label get their id as one, for programs that show only labels.
func WriteGraphML(o *output.View) error {
	if err := checkWritable(o); err != nil {
		return err
	}
	o.Print(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	addsLabels := o.AddsLabels()
	if addsLabels {
		writeKey(o, "label", "node", "label", attribute.Text)
	}
	networkKeys := writeKeys(o, "graph", &o.Network)
	personKeys := writeKeys(o, "node", &o.People)
	tieKeys := writeKeys(o, "edge", &o.Ties)
	network := o.Network.Row(0)
	openTag(o, "  ", "graph", ">", "id", ownID(networkKeys, network), "edgedefault", directionWord(o.Graph))
	writeData(o, networkKeys, network)
	o.Print("\n")
	for v, row := range o.EachPerson() {
		openTag(o, "    ", "node", ">", "id", o.ID(v))
		if addsLabels {
			o.Print(`<data key="label">`, xmlscan.Escape(o.Graph.ID(v)), "</data>")
		}
		writeData(o, personKeys, row)
		o.Print("</node>\n")
	}
	for t, row := range o.EachTie() {
		openTag(o, "    ", "edge", ">", "id", ownID(tieKeys, row), "source", o.ID(t.From), "target", o.ID(t.To))
		writeData(o, tieKeys, row)
		o.Print("</edge>\n")
	}
	o.Print("  </graph>\n</graphml>\n")
	noteTypes(o, "GraphML")
	return nil
}

// writeKeys returns the id of each column's key. A column of own ids needs none, and has "".
func writeKeys(o *output.View, owner string, c *output.Columns) []string {
	ids := make([]string, len(c.Names))
	for i, name := range c.Names {
		if c.Kinds[i] != attribute.Key {
			ids[i] = owner + strconv.Itoa(i)
			writeKey(o, ids[i], owner, name, c.Kinds[i])
		}
	}
	return ids
}

func writeKey(o *output.View, id, owner, name string, kind attribute.Kind) {
	openTag(o, "  ", "key", "/>\n", "id", id, "for", owner, "attr.name", name, "attr.type", kind.Plain().String())
}

// ownID returns the value of a row that has no key, or "".
func ownID(keys []string, row output.Row) string {
	for _, cell := range row {
		if keys[cell.Column] == "" {
			return cell.Value
		}
	}
	return ""
}

func writeData(o *output.View, keys []string, row output.Row) {
	for _, cell := range row {
		if key := keys[cell.Column]; key != "" {
			o.Print(`<data key="`, key, `">`, xmlscan.Escape(spell(cell)), "</data>")
		}
	}
}

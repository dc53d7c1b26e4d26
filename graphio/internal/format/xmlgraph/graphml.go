package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"errors"
	"regexp"
	"strconv"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/table"
)

// GraphML declares each attribute as a key, to which the data of nodes and edges refer:
//
//	<graphml>
//	  <key id="d0" for="node" attr.name="age"/>
//	  <graph edgedefault="undirected">
//	    <node id="a"><data key="d0">31</data></node>
//	    <edge source="a" target="b"/>
//
// Nested graphs and further graphs are read into one network. yEd keeps labels in elements of its own.

// GraphMLSignature matches any XML or HTML, so that other kinds are refused by name and not read as a table.
var GraphMLSignature = regexp.MustCompile(`(?is)^\s*(<\?xml|<!--|<!DOCTYPE|<(\w+:)?graphml[\s>]|<html[\s>])`)

// ReadGraphML adds the people and ties of a GraphML file to b.
func ReadGraphML(b *builder.Builder, text string) error {
	r := &graphMLReader{b: b, keys: newKeys()}
	return walk(b, text, "graphml", r.closing)
}

type graphMLReader struct {
	b      *builder.Builder
	keys   keys
	graphs int // directly under the root
}

func (r *graphMLReader) closing(open openElements) error {
	e := open.innermost()
	owner := open.nearest("node", "edge", "graph")
	switch e.Name.Local {
	case "default":
		setDefault(open.nearest("key"), e)
	case "key":
		scope := cmp.Or(e.get("for"), "all")
		for _, kind := range []string{"node", "edge"} {
			if scope == kind || scope == "all" {
				r.keys.declare(kind, e, cmp.Or(e.get("attr.name"), e.get("id")))
			}
		}
	case "data":
		owner.fields = appendField(owner.fields, r.keys.name(owner, e.get("key")), string(e.text))
	case "NodeLabel", "EdgeLabel": // yEd's; a group has one for each of its states
		if !attribute.Has(owner.fields, "label") {
			owner.fields = appendField(owner.fields, "label", string(e.text))
		}
	case "node":
		_, err := r.b.List(e.get("id"), r.keys.withDefaults(e))
		return err
	case "edge":
		own := builder.DirectionOf(e.get("directed"))
		usual := builder.DirectionOf(open.nearest("graph").get("edgedefault"))
		return r.b.TieByID(e.get("source"), e.get("target"), cmp.Or(own, usual), r.keys.withDefaults(e))
	case "hyperedge":
		return errors.New("a hyperedge joins more than two people, which a network here cannot hold")
	case "graph":
		if len(open) == 2 {
			r.b.Declared = builder.DirectionOf(e.get("edgedefault"))
			r.graphs++
			if r.graphs > 1 {
				r.b.Note("The file holds several graphs, which were read as one.")
			}
		}
	}
	return nil
}

// WriteGraphML writes GraphML. People with no label get their id as one, for programs that show only labels.
func WriteGraphML(o *output.View) error {
	if err := checkWritable(o); err != nil {
		return err
	}
	g := o.Graph
	o.Print(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	idsAreLabels := table.Column(o.People.Names, "label") < 0
	if idsAreLabels {
		writeKey(o, "label", "node", "label", attribute.Text)
	}
	for i, name := range o.People.Names {
		writeKey(o, "node"+strconv.Itoa(i), "node", name, o.People.Kinds[i])
	}
	for i, name := range o.Ties.Names {
		writeKey(o, "edge"+strconv.Itoa(i), "edge", name, o.Ties.Kinds[i])
	}
	o.Print("  ", tag("graph", "edgedefault", directionWord(g)), ">\n")
	for v, values := range o.EachPerson() {
		o.Print("    ", tag("node", "id", g.ID(v)), ">")
		if idsAreLabels {
			o.Print(`<data key="label">`, escaper.Replace(g.ID(v)), "</data>")
		}
		writeData(o, "node", values)
		o.Print("</node>\n")
	}
	for t, values := range o.EachTie() {
		o.Print("    ", tag("edge", "source", g.ID(t.From), "target", g.ID(t.To)), ">")
		writeData(o, "edge", values)
		o.Print("</edge>\n")
	}
	o.Print("  </graph>\n</graphml>\n")
	return nil
}

func writeKey(o *output.View, id, owner, name string, kind attribute.Kind) {
	o.Print("  ", tag("key", "id", id, "for", owner, "attr.name", name, "attr.type", string(kind)), "/>\n")
}

func writeData(o *output.View, owner string, values []string) {
	for i, value := range values {
		if value != "" {
			o.Print(tag("data", "key", owner+strconv.Itoa(i)), ">", escaper.Replace(value), "</data>")
		}
	}
}

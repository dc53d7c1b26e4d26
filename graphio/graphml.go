package graphio

import (
	"cmp"
	"encoding/xml"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/table"
)

// attributeKeys are the attributes that a GraphML or GEXF file declares, by owner ("node" or "edge").
type attributeKeys struct {
	names    map[[2]string]string
	defaults map[string][]field
}

func newAttributeKeys() attributeKeys {
	return attributeKeys{map[[2]string]string{}, map[string][]field{}}
}

// declare takes the default, if any, from the fields of the declaring element.
func (k attributeKeys) declare(owner string, key *element, name string) {
	k.names[[2]string{owner, key.get("id")}] = name
	if len(key.fields) > 0 && len(k.defaults[owner]) < 100 {
		k.defaults[owner] = append(k.defaults[owner], field{name, key.fields[0].value})
	}
}

func (k attributeKeys) name(owner *element, id string) string {
	return cmp.Or(k.names[[2]string{owner.Name.Local, id}], id)
}

// complete returns an element's fields, with defaults for those that it lacks.
func (k attributeKeys) complete(e *element) []field {
	fields := e.fields
	for _, d := range k.defaults[e.Name.Local] {
		if !slices.ContainsFunc(e.fields, func(f field) bool { return f.name == d.name }) {
			fields = append(fields, d)
		}
	}
	return fields
}

func readGraphML(b *builder, text string) error {
	keys, graphs := newAttributeKeys(), 0
	return walkXML(b, text, "graphml", func(path xmlPath) error {
		e, owner := path.last(), path.nearest("node", "edge", "graph")
		switch value := string(e.text); e.Name.Local {
		case "default":
			path.nearest("key").fields = []field{{value: strings.TrimSpace(value)}}
		case "key":
			for _, kind := range []string{"node", "edge"} {
				if scope := cmp.Or(e.get("for"), "all"); scope == kind || scope == "all" {
					keys.declare(kind, e, cmp.Or(e.get("attr.name"), e.get("id")))
				}
			}
		case "data":
			owner.fields = appendText(owner.fields, keys.name(owner, e.get("key")), value)
		case "NodeLabel", "EdgeLabel": // yEd's; a group has one for each of its states
			if !slices.ContainsFunc(owner.fields, func(f field) bool { return f.name == "label" }) {
				owner.fields = appendText(owner.fields, "label", value)
			}
		case "node":
			_, err := b.list(e.get("id"), keys.complete(e))
			return err
		case "edge":
			own, _ := parseWay(e.get("directed"))
			usual, _ := parseWay(path.nearest("graph").get("edgedefault"))
			return b.tieByID(e.get("source"), e.get("target"), cmp.Or(own, usual), keys.complete(e))
		case "hyperedge":
			return errors.New("a hyperedge joins more than two people, which a network here cannot hold")
		case "graph":
			if len(path) == 2 {
				b.declared, _ = parseWay(e.get("edgedefault"))
				if graphs++; graphs > 1 {
					b.note("The file holds several graphs, which were read as one.")
				}
			}
		}
		return nil
	})
}

func appendText(fields []field, name, value string) []field {
	if value = strings.TrimSpace(value); value == "" {
		return fields
	}
	return append(fields, field{name, value})
}

func writeGraphML(o *output) error {
	if err := o.checkXML(); err != nil {
		return err
	}
	o.print(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	idsAreLabels := table.Column(o.people.names, "label") < 0
	if idsAreLabels {
		o.print("  ", tag("key", "id", "label", "for", "node", "attr.name", "label", "attr.type", "string"), "/>\n")
	}
	declare := func(owner string, c *columns) {
		for i, name := range c.names {
			o.print("  ", tag("key", "id", owner+strconv.Itoa(i), "for", owner, "attr.name", name, "attr.type", string(c.kinds[i])), "/>\n")
		}
	}
	data := func(owner string, values []string) {
		for i, value := range values {
			if value != "" {
				o.print(tag("data", "key", owner+strconv.Itoa(i)), ">", xmlEscaper.Replace(value), "</data>")
			}
		}
		o.print("</", owner, ">\n")
	}
	declare("node", &o.people)
	declare("edge", &o.ties)
	o.print("  ", tag("graph", "edgedefault", o.directionWord()), ">\n")
	for v, values := range o.eachPerson() {
		o.print("    ", tag("node", "id", o.g.ID(v)), ">")
		if idsAreLabels {
			o.print(`<data key="label">`, xmlEscaper.Replace(o.g.ID(v)), "</data>")
		}
		data("node", values)
	}
	for t, values := range o.eachTie() {
		o.print("    ", tag("edge", "source", o.g.ID(t.From), "target", o.g.ID(t.To)), ">")
		data("edge", values)
	}
	o.print("  </graph>\n</graphml>\n")
	return nil
}

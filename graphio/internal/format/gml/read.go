// Package gml reads and writes Himsolt's Graph Modelling Language.
//
//	graph [
//	  directed 1
//	  node [ id 1 label "Ann" ]
//	  edge [ source 1 target 2 weight 3 ]
//	]
//
// A file is a list of keys, each with a number, a "string" or a [list] of the same. It is read in one pass by
// recursive descent. The values of a node, an edge or the graph become its attributes. As in NetworkX, a nested list
// is an object, and a key that comes several times is a list. Only the first graph is read.
package gml

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/internal/file/input"
)

var (
	// Signature matches "graph [", after any comments and plain pairs such as Creator "yEd".
	Signature = regexp.MustCompile(`(?i)^(\s*(#.*\n|\w+\s+("[^"]*"|[-+.\d]+)\s))*\s*graph\s*\[`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`\[`)
)

// Read adds the people and ties of a GML file to b.
func Read(b *builder.Builder, text string) error {
	b.Line = 1
	p := &parser{b: b, rest: text}
	found := false
	err := p.eachPair(func(item pair) error {
		if !item.opensList || !strings.EqualFold(item.key, "graph") {
			return p.skip(item)
		}
		if found {
			b.Note("The file holds several graphs; only the first was read.")
			b.LeaveOut("all graphs but the first")
			return p.skip(item)
		}
		found = true
		return p.readGraph()
	})
	if err == nil && !found {
		return errors.New(`there is no "graph [" in the file, so it is not GML`)
	}
	return err
}

func (p *parser) readGraph() error {
	var own values
	err := p.eachPair(func(item pair) error {
		switch key := strings.ToLower(item.key); {
		case key == "node" && item.opensList:
			return p.readNode()
		case key == "edge" && item.opensList:
			return p.readEdge()
		case key == "directed" && !item.opensList:
			p.b.Declared = builder.Directed
			if item.value == "0" || strings.EqualFold(item.value, "false") {
				p.b.Declared = builder.Undirected
			}
			return nil
		case key == "multigraph":
			return p.skip(item)
		}
		return p.collect(&own, item)
	})
	if err != nil {
		return err
	}
	p.b.Document.NumericIDs = !p.hasTextID
	p.b.Document.IDsArePlaces = p.b.IDsOnlyCount()
	return p.b.DescribeNetwork(own.fields()...)
}

// readItem reads a node or an edge. It returns the values of some keys, and the rest as attributes. Such a key counts
// in another letter case only if it is not there as given.
func (p *parser) readItem(keys ...string) (found []attribute.Field, rest []attribute.Field, err error) {
	var all values
	if err := p.eachPair(func(item pair) error { return p.collect(&all, item) }); err != nil {
		return nil, nil, err
	}
	rest = all.fields(keys...)
	found = make([]attribute.Field, len(keys))
	for i, key := range keys {
		at := slices.IndexFunc(rest, func(f attribute.Field) bool { return f.Name == key })
		if at < 0 {
			at = slices.IndexFunc(rest, func(f attribute.Field) bool { return strings.EqualFold(f.Name, key) })
		}
		if at >= 0 && rest[at].Kind != attribute.Nested {
			found[i] = rest[at]
			rest = slices.Delete(rest, at, at+1)
		}
	}
	return found, rest, nil
}

func (p *parser) readNode() error {
	start := p.b.Line
	found, fields, err := p.readItem("id")
	if err != nil {
		return err
	}
	id := found[0]
	p.hasTextID = p.hasTextID || !id.Kind.IsInteger()
	_, err = p.b.List(id.Value, append(position(fields), fields...))
	return input.At(start, err)
}

// position returns the x and y in a node's graphics, under the names that other formats have for them.
func position(fields []attribute.Field) (place []attribute.Field) {
	for _, f := range fields {
		if f.Kind != attribute.Nested || !strings.EqualFold(f.Name, "graphics") {
			continue
		}
		for member := range jsontext.Of(f.Value).Items() {
			if (member.Key == "x" || member.Key == "y") && member.IsNumber() {
				place = append(place, member.Field())
			}
		}
	}
	return place
}

func (p *parser) readEdge() error {
	start := p.b.Line
	found, fields, err := p.readItem("source", "target", "directed")
	if err != nil {
		return err
	}
	source, target, directed := found[0].Value, found[1].Value, found[2].Value
	// An end that is never listed is reported at the line where its edge opens.
	end := p.b.Line
	p.b.Line = start
	err = p.b.TieByID(source, target, edgeDirection(directed), fields)
	p.b.Line = end
	return input.At(start, err)
}

func edgeDirection(directed string) builder.Direction {
	switch directed {
	case "1":
		return builder.Directed
	case "0":
		return builder.Undirected
	}
	return builder.Unstated
}

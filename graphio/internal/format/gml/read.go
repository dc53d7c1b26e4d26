// Package gml reads and writes Himsolt's Graph Modelling Language.
//
//	graph [
//	  directed 1
//	  node [ id 1 label "Ann" ]
//	  edge [ source 1 target 2 weight 3 ]
//	]
//
// A file is a list of keys, each with a number, a "string" or a [list] of the same. It is read in one pass by
// recursive descent. The plain values of a node or an edge become its attributes. Nested lists are skipped, but for
// a node's position. Only the first graph is read.
package gml

import (
	"errors"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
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
			return p.skip(item)
		}
		found = true
		return p.eachPair(p.readGraphItem)
	})
	if err == nil && !found {
		return errors.New(`there is no "graph [" in the file, so it is not GML`)
	}
	return err
}

func (p *parser) readGraphItem(item pair) error {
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
	}
	return p.skip(item)
}

func (p *parser) readNode() error {
	start := p.b.Line
	var id string
	var fields []attribute.Field
	readPosition := func(item pair) error {
		if item.key == "x" || item.key == "y" {
			fields = append(fields, item.field())
		}
		return p.skip(item)
	}
	err := p.eachPair(func(item pair) error {
		switch key := strings.ToLower(item.key); {
		case item.opensList && key == "graphics":
			return p.eachPair(readPosition)
		case item.opensList:
			return p.skip(item)
		case key == "id":
			id = item.value
		default:
			fields = append(fields, item.field())
		}
		return nil
	})
	if err != nil {
		return err
	}
	_, err = p.b.List(id, fields)
	return input.At(start, err)
}

func (p *parser) readEdge() error {
	start := p.b.Line
	var source, target string
	var direction builder.Direction
	var fields []attribute.Field
	err := p.eachPair(func(item pair) error {
		if item.opensList {
			return p.skip(item)
		}
		switch strings.ToLower(item.key) {
		case "source":
			source = item.value
		case "target":
			target = item.value
		case "directed":
			direction = edgeDirection(item.value)
		default:
			fields = append(fields, item.field())
		}
		return nil
	})
	if err != nil {
		return err
	}
	// An end that is never listed is reported at the line where its edge opens.
	end := p.b.Line
	p.b.Line = start
	err = p.b.TieByID(source, target, direction, fields)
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

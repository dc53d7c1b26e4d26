// Package xmlgraph reads and writes the XML formats, GraphML and GEXF.
//
// Both are read as a stream. walk keeps only the open elements, and calls the format's reader as each one closes.
// An element that holds an attribute adds it to the node or edge around it, which goes to the builder when it
// closes in its turn.
package xmlgraph

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Trace matches what even a broken XML file has.
var Trace = regexp.MustCompile(`^\s*<`)

// element is an open XML element.
type element struct {
	xml.StartElement
	line int
	text []byte // so far
	// fields collects the attributes of a node or an edge, or the default of a declaration.
	fields []attribute.Field
}

// get returns the value of an XML attribute, or "".
func (e *element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// openElements are outermost first.
type openElements []*element

func (open openElements) innermost() *element { return open[len(open)-1] }

// nearest returns the innermost element that has one of the names, or an empty one.
func (open openElements) nearest(names ...string) *element {
	for _, e := range slices.Backward(open) {
		if slices.Contains(names, e.Name.Local) {
			return e
		}
	}
	return new(element)
}

// walk calls closing as each element ends, with the builder at the line where it began.
// It expands no entity that a file defines for itself.
func walk(b *builder.Builder, text, root string, closing func(openElements) error) error {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	decoder.Entity = xml.HTMLEntity
	var open openElements
	for {
		token, err := decoder.Token()
		b.Line, _ = decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return fmt.Errorf("the XML is broken or cut off: %s", syntax.Msg)
		}
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) == 0 && token.Name.Local != root {
				return fmt.Errorf("the XML starts with <%.40s>, not <%s>; of XML formats, GraphML and GEXF are read",
					token.Name.Local, root)
			}
			if len(open) == builder.MaxDepth {
				return builder.ErrDepth
			}
			open = append(open, &element{StartElement: token, line: b.Line})
		case xml.CharData:
			// Text past the limit is refused if it is used, so no more of it is kept.
			if len(open) > 0 && len(open.innermost().text) <= input.MaxToken {
				open.innermost().text = append(open.innermost().text, token...)
			}
		case xml.EndElement:
			b.Line = open.innermost().line
			if err := closing(open); err != nil {
				return err
			}
			open = open[:len(open)-1]
		}
	}
}

// Package xmlgraph reads the XML formats, GraphML, GEXF and XGMML, and writes the first two.
//
// All are read as a stream. walk keeps only the open elements, and calls the format's reader as each one closes.
// An element that holds an attribute adds it to the node or edge around it, which goes to the builder when it
// closes in its turn.
package xmlgraph

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// Trace matches what even a broken XML file has.
var Trace = regexp.MustCompile(`^\s*<`)

// rootSignature matches XML with this root, after any declaration and comments.
func rootSignature(root string) *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(\s|<\?.*?\?>|<!--.*?-->|<![A-Z][^>]*>|\]>)*<(\w+:)?` + root + `[\s>/]`)
}

// element is an open XML element.
type element struct {
	name       string
	attributes [][2]string
	line       int
	text       []byte // so far
	// hasChildren says that an element has opened inside this one.
	hasChildren bool
	// fields collects the attributes of a node or an edge, or the default of a declaration.
	fields []attribute.Field
	// spans are the times during which an edge exists, if the format says.
	spans []builder.Span
}

// get returns the value of an XML attribute, or "".
func (e *element) get(name string) string {
	for _, a := range e.attributes {
		if a[0] == name {
			return a[1]
		}
	}
	return ""
}

// add adds a trimmed value of a declared kind, unless it is blank.
func (e *element) add(name, value string, kind attribute.Kind) {
	if value = strings.TrimSpace(value); value != "" {
		e.fields = append(e.fields, attribute.Typed(name, value, kind))
	}
}

// prepend is like [element.add], but lets any field of the same name win.
func (e *element) prepend(name, value string, kind attribute.Kind) {
	if value = strings.TrimSpace(value); value != "" {
		e.fields = slices.Insert(e.fields, 0, attribute.Typed(name, value, kind))
	}
}

// openElements are outermost first.
type openElements []*element

func (open openElements) innermost() *element { return open[len(open)-1] }

// parent returns the element around the innermost, or an empty one.
func (open openElements) parent() *element {
	if len(open) < 2 {
		return new(element)
	}
	return open[len(open)-2]
}

// nearest returns the innermost element that has one of the names, or an empty one.
// It looks only as far out as any of the formats nests its own elements.
func (open openElements) nearest(names ...string) *element {
	const farthest = 10
	for _, e := range slices.Backward(open[max(len(open)-farthest, 0):]) {
		if slices.Contains(names, e.name) {
			return e
		}
	}
	return new(element)
}

// mostFields bounds the values of one element. A value may come again for each moment in time.
const mostFields = 100_000

var errManyFields = errors.New("a node or an edge has more than the limit of 100,000 values")

type walker struct {
	scanner *xmlscan.Scanner
	// open has the elements of all depths so far in its capacity, so that each is allocated once.
	open  openElements
	names map[string]string // for the same reason
}

// walk calls closing as each element ends, with the builder at the line where it began.
func walk(b *builder.Builder, text, root string, closing func(openElements) error) error {
	w := &walker{scanner: xmlscan.New(strings.NewReader(text)), names: map[string]string{}}
	for {
		token, err := w.scanner.Next()
		b.Line = w.scanner.Line
		switch {
		case err == io.EOF:
			return nil
		case err != nil:
			return err
		case token == xmlscan.Start && len(w.open) == 0 && string(w.scanner.Name) != root:
			return fmt.Errorf("the XML starts with <%.40s>, not <%s>; of XML formats, XGMML, GraphML and GEXF are read",
				w.scanner.Name, root)
		case token == xmlscan.Start:
			w.push()
			err = b.Step()
		case token == xmlscan.End:
			b.Line = w.open.innermost().line
			err = closing(w.open)
			if len(w.open.nearest("node", "edge", "graph", "att").fields) > mostFields {
				return errManyFields
			}
			w.open = w.open[:len(w.open)-1]
		case len(w.open) > 0:
			// Text past the limit is refused if it is used, so no more of it is kept.
			if e := w.open.innermost(); len(e.text) <= input.MaxToken {
				e.text = append(e.text, w.scanner.Text...)
			}
		}
		if err != nil {
			return err
		}
	}
}

func (w *walker) push() {
	depth := len(w.open)
	if depth > 0 {
		w.open[depth-1].hasChildren = true
	}
	w.open = slices.Grow(w.open, 1)[:depth+1]
	if w.open[depth] == nil {
		w.open[depth] = new(element)
	}
	e := w.open[depth]
	*e = element{
		name: w.name(w.scanner.Name), line: w.scanner.Line,
		attributes: e.attributes[:0], text: e.text[:0], fields: e.fields[:0],
	}
	for _, a := range w.scanner.Attributes {
		e.attributes = append(e.attributes, [2]string{w.name(a.Name), string(a.Value)})
	}
}

func (w *walker) name(spelled []byte) string {
	const mostNames = 1000
	name, known := w.names[string(spelled)]
	if !known {
		name = string(spelled)
		if len(w.names) < mostNames {
			w.names[name] = name
		}
	}
	return name
}

// directionOf also reads 1 and 0, which XML Schema allows for a boolean.
func directionOf(word string) builder.Direction {
	switch strings.TrimSpace(word) {
	case "1":
		return builder.Directed
	case "0":
		return builder.Undirected
	}
	return builder.DirectionOf(word)
}

package graphio

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// element is an open XML element, with the text met in it so far.
type element struct {
	xml.StartElement
	line int
	text []byte
	// fields collects the attributes of a node or an edge.
	fields []field
}

func (e *element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// xmlPath lists the open elements, outermost first.
type xmlPath []*element

func (p xmlPath) last() *element { return p[len(p)-1] }

// nearest returns the innermost element that has one of the names, or an empty one.
func (p xmlPath) nearest(names ...string) *element {
	for _, e := range slices.Backward(p) {
		if slices.Contains(names, e.Name.Local) {
			return e
		}
	}
	return new(element)
}

// walkXML calls closed as each element ends. It expands no entity that a file defines for itself.
func walkXML(b *builder, text, root string, closed func(xmlPath) error) error {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	decoder.Entity = xml.HTMLEntity
	var path xmlPath
	for {
		token, err := decoder.Token()
		b.line, _ = decoder.InputPos()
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
			if len(path) == 0 && token.Name.Local != root {
				return fmt.Errorf("the XML starts with <%.40s>, not <%s>; of XML formats, GraphML and GEXF are read", token.Name.Local, root)
			}
			if path = append(path, &element{StartElement: token, line: b.line}); len(path) > maxDepth {
				return errDepth
			}
		case xml.CharData:
			if len(path) > 0 && len(path.last().text) <= input.MaxToken {
				path.last().text = append(path.last().text, token...)
			}
		case xml.EndElement:
			b.line = path.last().line
			if err := closed(path); err != nil {
				return err
			}
			path = path[:len(path)-1]
		}
	}
}

// checkXML refuses the control characters that XML has no way to write.
func (o *output) checkXML() error {
	texts := slices.Concat(o.people.names, o.ties.names)
	for v := range int32(o.g.Len()) {
		texts = append(texts, o.g.ID(v))
	}
	for _, c := range slices.Concat(o.people.cells, o.ties.cells) {
		texts = append(texts, c.value)
	}
	for _, s := range texts {
		if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\n\r", r) || r == 0xfffe || r == 0xffff }) {
			return fmt.Errorf("XML cannot hold the control character in %s; write GML, JSON or CSV instead", input.Quote(s))
		}
	}
	return nil
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// tag returns the start of an element with attributes, given as names and values in turn.
func tag(name string, attributes ...string) string {
	start := "<" + name
	for pair := range slices.Chunk(attributes, 2) {
		start += " " + pair[0] + `="` + xmlEscaper.Replace(pair[1]) + `"`
	}
	return start
}

func (o *output) directionWord() string {
	if o.g.Directed() {
		return "directed"
	}
	return "undirected"
}

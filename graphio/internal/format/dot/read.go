// Package dot reads and writes Graphviz's DOT language.
//
//	digraph {
//	  node [shape=box]
//	  a [label="Ann"]
//	  a -> b -> {c d} [weight=2]
//	}
//
// It is read by recursive descent. A statement is a chain of operands, each some people or a subgraph, and everyone
// in one operand is tied to everyone in the next. "node […]" and "edge […]" set defaults for the rest of their block.
// The parser is written here, rather than taken from gonum, so that the limits apply while parsing and every error
// has a line.
//
// A weight is a hint for the layout, so a tie of weight 0 is still a tie.
package dot

import (
	"cmp"
	"fmt"
	"regexp"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Parts of [Signature].
const (
	blockComment = `/\*[\s\S]*?\*/`
	graphName    = `("(\\.|[^"\\])*"|[^\s{,;]*)`
)

var (
	// Signature matches "graph NAME {" and its variants, among any comments.
	Signature = regexp.MustCompile(`(?i)^(\s|(#|//).*\n|` + blockComment + `)*` +
		`(strict\s+)?(di)?graph\b\s*` + graphName + `(\s|//.*\n|` + blockComment + `)*\{`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`\{|(?i)^\s*(di)?graph`)
)

// mostAttributes bounds the attributes of one person or tie, since defaults are copied to every later one.
const mostAttributes = 500

// parser keeps its first error. After that every token is empty, so each loop ends with no check of its own.
type parser struct {
	b     *builder.Builder
	lexer lexer
	token token // the next one
	err   error
}

// Read adds the people and ties of a DOT file to b.
func Read(b *builder.Builder, text string) error {
	b.Line = 1
	p := &parser{b: b, lexer: lexer{rest: text, line: &b.Line}}
	p.advance()
	p.accept("strict")
	if p.accept("digraph") {
		b.Declared = builder.Directed
	} else {
		b.Declared = builder.Undirected
		p.expect("graph")
	}
	if p.token.isID {
		p.fail(b.DescribeNetwork(attribute.Field{Name: "name", Value: p.id()}))
	}
	p.block(new(subgraph), scope{})
	p.accept(";")
	if p.token.is("graph") || p.token.is("digraph") || p.token.is("strict") {
		b.Note("The file holds several graphs; only the first was read.")
		b.LeaveOut("all graphs but the first")
	} else if !p.token.is(endOfFile) {
		p.fail(fmt.Errorf("%s stands after the graph's closing }", input.Quote(p.token.text)))
	}
	return p.err
}

// fail records err, unless it is nil or not the first.
func (p *parser) fail(err error) {
	if p.err == nil && err != nil {
		p.err = input.At(p.b.Line, err)
		p.token = token{}
	}
}

func (p *parser) advance() {
	if p.err == nil {
		var err error
		p.token, err = p.lexer.next()
		p.fail(cmp.Or(err, p.b.Step()))
	}
}

// accept reads past a keyword or a mark if it is next, and reports whether it was.
func (p *parser) accept(mark string) bool {
	found := p.token.is(mark)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(mark string) {
	if !p.accept(mark) {
		p.unexpected(`"` + mark + `"`)
	}
}

func (p *parser) unexpected(wanted string) {
	if p.token.is(endOfFile) {
		p.fail(fmt.Errorf("the file ends where %s should be; it seems cut off", wanted))
	} else {
		p.fail(fmt.Errorf("expected %s, but found %s", wanted, input.Quote(p.token.text)))
	}
}

func (p *parser) id() string {
	id := p.token.text
	if !p.token.isID {
		p.unexpected("a name")
	}
	p.advance()
	return id
}

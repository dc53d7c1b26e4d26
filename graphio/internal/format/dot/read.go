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
package dot

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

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

// scope is what holds inside a block.
type scope struct {
	depth                      int // 1 in the graph itself
	nodeDefaults, edgeDefaults []attribute.Field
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
		p.advance()
	}
	p.block(scope{})
	p.accept(";")
	if p.token.is("graph") || p.token.is("digraph") || p.token.is("strict") {
		b.Note("The file holds several graphs; only the first was read.")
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
		p.fail(err)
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

// block reads { statements } inside the scope s. For a subgraph, it returns the people named in them.
func (p *parser) block(s scope) (people []int32) {
	s.depth++
	if s.depth > builder.MaxDepth {
		p.fail(builder.ErrDepth)
	}
	p.expect("{")
	for p.err == nil && !p.accept("}") {
		switch {
		case p.accept("node"):
			s.nodeDefaults = p.attributeLists(s.nodeDefaults)
		case p.accept("edge"):
			s.edgeDefaults = p.attributeLists(s.edgeDefaults)
		case p.accept("graph"):
			p.attributeLists(nil)
		default:
			named := p.statement(s)
			if s.depth > 1 {
				people = append(people, named...)
			}
		}
		p.accept(";")
	}
	slices.Sort(people)
	return slices.Compact(people)
}

// statement reads people or a chain of ties, with their attributes, and returns everyone named.
func (p *parser) statement(s scope) []int32 {
	isSubgraph := !p.token.isID
	operands := [][]int32{p.operand(s)}
	for p.token.is("->") || p.token.is("--") {
		if p.token.is("->") != (p.b.Declared == builder.Directed) {
			p.fail(errors.New(`a digraph's ties are written "->" and a graph's "--"`))
		}
		p.advance()
		operands = append(operands, p.operand(s))
	}
	if len(operands) == 1 {
		fields := p.attributeLists(nil)
		if !isSubgraph {
			for _, v := range operands[0] {
				p.describe(v, fields)
			}
		}
		return operands[0]
	}
	fields := p.attributeLists(s.edgeDefaults)
	for i := 1; i < len(operands); i++ {
		p.tieAll(operands[i-1], operands[i], fields)
	}
	return slices.Concat(operands...)
}

func (p *parser) tieAll(sources, targets []int32, fields []attribute.Field) {
	p.fail(p.b.CheckTies(p.b.TieCount() + len(sources)*len(targets)))
	for _, from := range sources {
		for _, to := range targets {
			if p.err != nil {
				return
			}
			p.fail(p.b.Tie(from, to, builder.Unstated, fields))
		}
	}
}

// operand reads a subgraph, or people with commas between them, or a setting, which names nobody.
func (p *parser) operand(s scope) (people []int32) {
	if p.accept("subgraph") && p.token.isID {
		p.advance()
	}
	if p.token.is("{") {
		return p.block(s)
	}
	for {
		id := input.Clean(p.id())
		if p.accept("=") {
			p.id()
			return nil
		}
		for p.accept(":") { // a port
			p.id()
		}
		if p.err != nil {
			return people
		}
		people = append(people, p.person(id, s.nodeDefaults))
		if !p.accept(",") {
			return people
		}
	}
}

// person gives the defaults only to someone who is new.
func (p *parser) person(id string, defaults []attribute.Field) int32 {
	before := p.b.PeopleCount()
	v, err := p.b.Person(id)
	p.fail(err)
	if p.b.PeopleCount() > before {
		p.describe(v, defaults)
	}
	return v
}

func (p *parser) describe(v int32, fields []attribute.Field) {
	for _, f := range fields {
		if p.err != nil {
			return
		}
		if f.Name == "label" {
			f.Value = strings.ReplaceAll(f.Value, `\N`, p.b.ID(v)) // \N stands for the node's id
		}
		p.fail(p.b.Describe(v, f))
	}
}

// attributeLists reads any [name=value, …] lists, and returns the inherited attributes with those on top.
func (p *parser) attributeLists(inherited []attribute.Field) []attribute.Field {
	fields := inherited
	for p.accept("[") {
		fields = slices.Clone(fields)
		for p.err == nil && !p.accept("]") {
			f := attribute.Field{Name: p.id(), Value: "true"}
			if p.accept("=") {
				f.Value = p.id()
			}
			fields = slices.DeleteFunc(fields, func(old attribute.Field) bool { return old.Name == f.Name })
			fields = append(fields, f)
			if len(fields) > mostAttributes {
				p.fail(fmt.Errorf("one person or tie has more than the limit of %d attributes", mostAttributes))
			}
			if p.token.is(",") || p.token.is(";") {
				p.advance()
			}
		}
	}
	return fields
}

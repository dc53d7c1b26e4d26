package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// dotParser reads Graphviz's DOT language. It is written here, rather than taken from gonum,
// so that the limits apply while parsing and every error has a line.
type dotParser struct {
	*builder
	lexer dotLexer
	token dotToken
	err   error // the first error, after which every token is empty
}

// dotDefaults are the attributes that "node […]" and "edge […]" set for the rest of a block.
type dotDefaults struct{ node, edge []field }

func readDOT(b *builder, text string) error {
	b.line = 1
	p := &dotParser{builder: b, lexer: dotLexer{text, &b.line}}
	p.advance()
	p.accept("strict")
	if b.declared = oneWay; !p.accept("digraph") {
		b.declared = bothWays
		p.expect("graph")
	}
	if p.token.isID {
		p.advance()
	}
	p.block(dotDefaults{}, 1)
	if p.accept(";"); p.token.is("graph") || p.token.is("digraph") || p.token.is("strict") {
		b.note("The file holds several graphs; only the first was read.")
	} else if !p.token.is("") {
		p.fail(fmt.Errorf("%s stands after the graph's closing }", input.Quote(p.token.text)))
	}
	return p.err
}

func (p *dotParser) fail(err error) {
	if p.err == nil && err != nil {
		p.err, p.token = input.At(p.line, err), dotToken{}
	}
}

func (p *dotParser) advance() {
	if p.err == nil {
		var err error
		p.token, err = p.lexer.next()
		p.fail(err)
	}
}

func (p *dotParser) accept(mark string) bool {
	found := p.token.is(mark)
	if found {
		p.advance()
	}
	return found
}

func (p *dotParser) unexpected(wanted string) {
	if p.token.is("") {
		p.fail(fmt.Errorf("the file ends where %s should be; it seems cut off", wanted))
	}
	p.fail(fmt.Errorf("expected %s, but found %s", wanted, input.Quote(p.token.text)))
}

func (p *dotParser) expect(mark string) {
	if !p.accept(mark) {
		p.unexpected(`"` + mark + `"`)
	}
}

func (p *dotParser) id() string {
	id := p.token.text
	if !p.token.isID {
		p.unexpected("a name")
	}
	p.advance()
	return id
}

// block reads { statements } and returns the people named in them.
func (p *dotParser) block(defaults dotDefaults, depth int) (people []int32) {
	if depth > maxDepth {
		p.fail(errDepth)
	}
	for p.expect("{"); p.err == nil && !p.accept("}"); p.accept(";") {
		switch {
		case p.accept("node"):
			defaults.node = p.attributeList(defaults.node)
		case p.accept("edge"):
			defaults.edge = p.attributeList(defaults.edge)
		case p.accept("graph"):
			p.attributeList(nil)
		default:
			if named := p.statement(defaults, depth); depth > 1 {
				people = append(people, named...)
			}
		}
	}
	slices.Sort(people)
	return slices.Compact(people)
}

func (p *dotParser) statement(defaults dotDefaults, depth int) []int32 {
	isBlock := !p.token.isID
	ends := [][]int32{p.operand(defaults, depth)}
	for p.token.is("->") || p.token.is("--") {
		if p.token.is("->") != (p.declared == oneWay) {
			p.fail(errors.New(`a digraph's ties are written "->" and a graph's "--"`))
		}
		p.advance()
		ends = append(ends, p.operand(defaults, depth))
	}
	if len(ends) == 1 {
		fields := p.attributeList(nil)
		for _, v := range ends[0] {
			if !isBlock {
				p.describeNode(v, fields)
			}
		}
		return ends[0]
	}
	fields := p.attributeList(defaults.edge)
	for i, targets := range ends[1:] {
		p.fail(p.checkTies(len(p.ties) + len(ends[i])*len(targets)))
		for _, from := range ends[i] {
			for j := 0; j < len(targets) && p.err == nil; j++ {
				p.fail(p.tie(from, targets[j], unstated, fields))
			}
		}
	}
	return slices.Concat(ends...)
}

// operand reads a subgraph, or people with commas between them, or a setting, which names nobody.
func (p *dotParser) operand(defaults dotDefaults, depth int) (people []int32) {
	if p.accept("subgraph") && p.token.isID {
		p.advance()
	}
	if p.token.is("{") {
		return p.block(defaults, depth+1)
	}
	for more := true; more; more = p.accept(",") {
		id := input.Clean(p.id())
		if p.accept("=") {
			p.id()
			return nil
		}
		for p.accept(":") { // a port
			p.id()
		}
		before := len(p.ids)
		if p.err == nil {
			v, err := p.person(id)
			if p.fail(err); len(p.ids) > before {
				p.describeNode(v, defaults.node)
			}
			people = append(people, v)
		}
	}
	return people
}

func (p *dotParser) describeNode(v int32, fields []field) {
	for _, f := range fields {
		if f.name == "label" && p.err == nil {
			f.value = strings.ReplaceAll(f.value, `\N`, p.ids[v])
		}
		p.fail(p.describe(v, []field{f}))
	}
}

// attributeList reads any [name=value, …] lists, and returns the inherited attributes with those on top.
func (p *dotParser) attributeList(inherited []field) []field {
	const mostAttributes = 500 // each is copied to every later person or tie
	fields := inherited
	for p.accept("[") {
		fields = slices.Clone(fields)
		for p.err == nil && !p.accept("]") {
			f := field{p.id(), "true"}
			if p.accept("=") {
				f.value = p.id()
			}
			if fields = append(slices.DeleteFunc(fields, func(old field) bool { return old.name == f.name }), f); len(fields) > mostAttributes {
				p.fail(errors.New("one person or tie has more than the limit of 500 attributes"))
			}
			_ = p.accept(",") || p.accept(";")
		}
	}
	return fields
}

var dotEscaper = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

func writeDOT(o *output) {
	quote := func(s string) string { return `"` + dotEscaper.Replace(s) + `"` }
	attributes := func(c *columns, values []string) {
		var list []string
		for i, value := range values {
			if value != "" {
				list = append(list, quote(c.names[i])+"="+quote(value))
			}
		}
		if list != nil {
			o.print(" [", strings.Join(list, ", "), "]")
		}
		o.print(";\n")
	}
	keyword, arrow := "graph", ""
	if o.g.Directed() {
		keyword, arrow = "digraph", " -> "
	}
	o.print(keyword, " {\n")
	for v, values := range o.eachPerson() {
		o.print("  ", quote(o.g.ID(v)))
		attributes(&o.people, values)
	}
	for t, values := range o.eachTie() {
		o.print("  ", quote(o.g.ID(t.From)), cmp.Or(arrow, " -- "), quote(o.g.ID(t.To)))
		attributes(&o.ties, values)
	}
	o.print("}\n")
}

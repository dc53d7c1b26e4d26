package dot

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// scope is what holds inside a block.
type scope struct {
	depth                      int // 1 in the graph itself
	nodeDefaults, edgeDefaults []attribute.Field
}

// subgraph is the graph or a part of it. One with a name can be opened again, and then has all this still.
type subgraph struct {
	members []int32
	// nodeDefaults and edgeDefaults are those that were set in it, and not inherited.
	nodeDefaults, edgeDefaults []attribute.Field
	children                   map[string]*subgraph
}

// child returns the subgraph with this name, or a new one for "".
func (g *subgraph) child(name string) *subgraph {
	if name == "" {
		return new(subgraph)
	}
	if g.children == nil {
		g.children = map[string]*subgraph{}
	}
	if g.children[name] == nil {
		g.children[name] = new(subgraph)
	}
	return g.children[name]
}

// The charges for work that a few bytes can ask for again and again, in the units of [builder.Builder.Charge].
const (
	memberCost   = 8
	fieldCost    = 8
	subgraphCost = 128
)

// block reads { statements } into g, inside the scope s.
func (p *parser) block(g *subgraph, s scope) {
	s.depth++
	if s.depth > builder.MaxDepth {
		p.fail(builder.ErrDepth)
	}
	s.nodeDefaults = p.overlay(s.nodeDefaults, g.nodeDefaults)
	s.edgeDefaults = p.overlay(s.edgeDefaults, g.edgeDefaults)
	p.expect("{")
	for p.err == nil && !p.accept("}") {
		switch {
		case p.accept("node"):
			fields := p.attributeLists()
			g.nodeDefaults = p.overlay(g.nodeDefaults, fields)
			s.nodeDefaults = p.overlay(s.nodeDefaults, fields)
		case p.accept("edge"):
			fields := p.attributeLists()
			g.edgeDefaults = p.overlay(g.edgeDefaults, fields)
			s.edgeDefaults = p.overlay(s.edgeDefaults, fields)
		case p.accept("graph"):
			p.describeGraph(s, p.attributeLists()...)
		default:
			p.statement(g, s)
		}
		p.accept(";")
	}
	p.fail(p.b.Charge(subgraphCost + memberCost*int64(len(g.members))))
	slices.Sort(g.members)
	g.members = slices.Compact(g.members)
}

func (p *parser) describeGraph(s scope, fields ...attribute.Field) {
	if s.depth == 1 {
		p.fail(p.b.DescribeNetwork(fields...))
	} else if len(fields) > 0 {
		p.b.LeaveOut(subgraphsLeftOut)
	}
}

const subgraphsLeftOut = "subgraphs and clusters"

// statement reads people or a chain of ties, with their attributes.
func (p *parser) statement(g *subgraph, s scope) {
	isSubgraph := !p.token.isID
	operands := [][]int32{p.operand(g, s)}
	for p.token.is("->") || p.token.is("--") {
		if p.token.is("->") != (p.b.Declared == builder.Directed) {
			p.fail(errors.New(`a digraph's ties are written "->" and a graph's "--"`))
		}
		p.advance()
		operands = append(operands, p.operand(g, s))
		p.fail(p.b.Charge(subgraphCost))
	}
	fields := p.attributeLists()
	if len(operands) > 1 {
		fields = withoutZeroWeight(p.overlay(s.edgeDefaults, fields))
	} else if !isSubgraph {
		for _, v := range operands[0] {
			p.describe(v, fields)
		}
	}
	for i, people := range operands {
		if i > 0 {
			p.tieAll(operands[i-1], people, fields)
		}
		if s.depth > 1 && p.err == nil {
			p.fail(p.b.Charge(memberCost * int64(len(people))))
			g.members = append(g.members, people...)
		}
	}
}

// withoutZeroWeight sets aside a weight of 0, for which the builder would drop the tie.
func withoutZeroWeight(fields []attribute.Field) []attribute.Field {
	for i, f := range fields {
		name := strings.ToLower(f.Name)
		if name != attribute.Weight && name != "value" {
			continue
		}
		if weight, isNumber := table.Weight(f.Value); isNumber && weight == 0 {
			fields = slices.Clone(fields)
			fields[i].Name = "original_" + name
		}
	}
	return fields
}

func (p *parser) tieAll(sources, targets []int32, fields []attribute.Field) {
	const mostCounted = 1<<31 - 1 // what an int holds everywhere
	p.fail(p.b.CheckTies(int(min(int64(p.b.TieCount())+int64(len(sources))*int64(len(targets)), mostCounted))))
	for _, from := range sources {
		for _, to := range targets {
			if p.err != nil {
				return
			}
			p.fail(p.b.Charge(fieldCost * int64(len(fields))))
			p.fail(p.b.Tie(from, to, builder.Unstated, fields))
		}
	}
}

// operand reads a subgraph, or people with commas between them, or a setting, which names nobody.
func (p *parser) operand(g *subgraph, s scope) (people []int32) {
	if p.accept("subgraph") || p.token.is("{") {
		return p.subgraph(g, s)
	}
	for {
		id := input.Clean(p.id())
		if p.accept("=") {
			p.describeGraph(s, p.value(id))
			return nil
		}
		for p.accept(":") {
			p.id()
			p.b.LeaveOut("the ports at which ties meet nodes")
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

// subgraph reads what follows the keyword, and returns the members. A name with no block refers to an earlier one.
func (p *parser) subgraph(parent *subgraph, s scope) []int32 {
	var name string
	if p.token.isID {
		name = p.id()
		p.b.LeaveOut(subgraphsLeftOut)
	}
	g := parent.child(name)
	if name == "" || p.token.is("{") {
		p.block(g, s)
	}
	p.fail(p.b.Charge(subgraphCost + memberCost*int64(len(g.members))))
	return slices.Clone(g.members)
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
		if f.Name == "label" && f.Kind == attribute.Escaped {
			f = p.withID(f, p.b.ID(v))
		}
		p.fail(p.b.Describe(v, f))
	}
}

// withID puts a node's id in its label, where \N stands for it.
func (p *parser) withID(label attribute.Field, id string) attribute.Field {
	if int64(strings.Count(label.Value, `\N`))*int64(len(id)) > input.MaxToken {
		p.fail(input.ErrLongToken)
		return label
	}
	var spelled strings.Builder
	for rest := label.Value; rest != ""; {
		length := 1
		if rest[0] == '\\' {
			length = min(2, len(rest))
		}
		if rest[:length] == `\N` {
			spelled.WriteString(strings.ReplaceAll(id, `\`, `\\`))
		} else {
			spelled.WriteString(rest[:length])
		}
		rest = rest[length:]
	}
	return token{spelled: spelled.String(), text: strings.ReplaceAll(spelled.String(), `\\`, `\`)}.field(label.Name)
}

func (p *parser) value(name string) attribute.Field {
	f := p.token.field(name)
	p.id()
	return f
}

// attributeLists reads any [name=value, …] lists.
func (p *parser) attributeLists() []attribute.Field {
	var fields []attribute.Field
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			f := attribute.Field{Name: p.id(), Value: "true"}
			if p.accept("=") {
				f = p.value(f.Name)
			}
			fields = p.set(fields, f)
			if p.token.is(",") || p.token.is(";") {
				p.advance()
			}
		}
	}
	return fields
}

// set changes fields, so that f replaces any of its name.
func (p *parser) set(fields []attribute.Field, f attribute.Field) []attribute.Field {
	p.fail(p.b.Charge(fieldCost * int64(len(fields)) / 4)) // comparing names is cheaper than copying
	if at := slices.IndexFunc(fields, func(old attribute.Field) bool { return old.Name == f.Name }); at >= 0 {
		fields[at] = f
		return fields
	}
	if len(fields) == mostAttributes {
		p.fail(fmt.Errorf("one person or tie has more than the limit of %d attributes", mostAttributes))
	}
	return append(fields, f)
}

// overlay returns the inherited attributes with others on top. It changes neither.
func (p *parser) overlay(inherited, own []attribute.Field) []attribute.Field {
	if len(own) == 0 {
		return inherited
	}
	if len(inherited) == 0 {
		return own
	}
	p.fail(p.b.Charge(fieldCost * int64(len(inherited))))
	fields := slices.Clone(inherited)
	for _, f := range own {
		fields = p.set(fields, f)
	}
	return fields
}

// Package pajek reads and writes Pajek's .net and .paj files.
//
//	*Vertices 3
//	1 "Ann" 0.1 0.5
//	*Arcs
//	1 2 0.5
//	*Edgeslist
//	3 1 2
//
// A line that starts with * opens a section, which says how the lines below it are read. People are numbered from 1.
// A second number after *Vertices is the size of the first mode. Arcs are directed and edges are not. Only a
// project's first network is read; the partitions and vectors before and after it become attributes.
package pajek

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

var (
	// Signature matches a section with which a network or a project starts, after any comments.
	Signature = regexp.MustCompile(`(?i)^(\s*([%#]|/\*).*\n)*\s*\*\s*` +
		`(network\b|vertices\s|(partition|vector|permutation|cluster|hierarchy|description)\b.*\n(?s:.*)\*\s*vertices\s)`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`(?m)^\s*\*`)
)

// section says what the lines below a heading hold.
type section int

const (
	noSection      section = iota
	vertices               // a person's number, label and position
	pairs                  // a tie and its weight
	adjacencyLists         // a person and their contacts
	matrix                 // cells, row by row
	personValues           // a partition or a vector: a value for each person
	ignored
)

type parser struct {
	b *builder.Builder

	declared          bool // *Vertices has been met
	people, firstMode int  // firstMode is 0 in a one-mode network
	described         int  // the lines under *Vertices
	hasTies           bool

	section   section
	direction builder.Direction // of pairs and adjacencyLists
	relation  string            // their name, in a network with several
	cells     int               // read so far in a matrix
	// awaitsSize says that a *Vertices line would give the size of a partition or its like, and open no network.
	awaitsSize bool
	lists      []valueList
	words      []string // scratch space
}

// valueList is a partition or a vector.
type valueList struct {
	name   string
	values []string
}

// valueCost is the charge for a value that waits for the network, in the units of [builder.Builder.Charge].
const valueCost = 64

// Read adds the people and ties of a Pajek file to b.
func Read(b *builder.Builder, text string) error {
	p := &parser{b: b}
	for line := range strings.Lines(text) {
		b.Line++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '%' || line[0] == '#' || strings.HasPrefix(line, "/*") {
			continue
		}
		if line[0] != '*' {
			if err := p.readLine(line); err != nil {
				return err
			}
			continue
		}
		name, rest := cutHeading(line)
		startsNetwork := name == "network" || name == "vertices" && !p.awaitsSize
		if p.declared && startsNetwork && (p.hasTies || name == "network") {
			b.Note("The file holds several networks; only the first was read.")
			b.LeaveOut("all networks but the first")
			break
		}
		if err := p.openSection(name, rest); err != nil {
			return err
		}
	}
	if !p.declared {
		return errors.New("there is no *Vertices line, so this is not a Pajek file")
	}
	if !p.hasTies && p.described > 0 && p.described < p.people {
		return fmt.Errorf("the file ends after %d of its %d people; it seems cut off", p.described, p.people)
	}
	p.describePeople()
	return p.checkMatrixIsWhole()
}

// cutHeading returns a section's name in lower case, and what follows it. That may have no space before it,
// as in *Arcs:2.
func cutHeading(line string) (name, rest string) {
	line = strings.TrimSpace(line[1:])
	end := strings.IndexAny(line, " \t:")
	if end < 0 {
		end = len(line)
	}
	return strings.ToLower(line[:end]), strings.TrimSpace(line[end:])
}

func (p *parser) openSection(name, rest string) error {
	if err := p.checkMatrixIsWhole(); err != nil {
		return err
	}
	if len(rest) > input.MaxToken {
		return input.ErrLongToken
	}
	p.cells = 0
	isSize := name == "vertices" && p.awaitsSize
	p.awaitsSize = false
	if isSize {
		return nil
	}
	switch name {
	case "":
		return errors.New("a * must be followed by a section's name")
	case "vertices":
		return p.openVertices(strings.Fields(rest))
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if !p.declared {
			return fmt.Errorf("*%s comes before *Vertices", words.Capitalise(name))
		}
		p.openTies(name)
		_, title, _ := strings.Cut(rest, `"`)
		p.relation = strings.TrimSuffix(title, `"`)
	case "partition", "vector":
		p.section = personValues
		p.awaitsSize = true
		p.lists = append(p.lists, valueList{name: cmp.Or(strings.Trim(rest, `"`), words.Capitalise(name))})
		return p.b.Charge(valueCost)
	case "permutation", "cluster", "hierarchy":
		p.section = ignored
		p.awaitsSize = true
		p.b.LeaveOut("permutations, clusters and hierarchies")
	case "network":
		p.section = ignored
		return p.b.DescribeNetwork(attribute.Field{Name: "name", Value: lex.UnescapeEntities(rest)})
	case "description":
		p.section = ignored
		return p.b.DescribeNetwork(attribute.Field{Name: name, Value: strings.Trim(rest, `"`)})
	default:
		return fmt.Errorf("there is no section called %s in Pajek's format", input.Quote("*"+name))
	}
	return nil
}

func (p *parser) openVertices(sizes []string) error {
	if p.declared {
		return errors.New("a second *Vertices line stands inside the network")
	}
	if len(sizes) == 0 {
		return errors.New("*Vertices must give the number of people")
	}
	people, err := lex.Count(sizes[0], "people")
	if err != nil {
		return err
	}
	if len(sizes) > 1 {
		p.firstMode, _ = lex.Count(sizes[1], "people") // any other word means one mode
	}
	if p.firstMode > people {
		return errors.New("the first mode has more people than the whole network")
	}
	p.people = people
	p.declared = true
	p.section = vertices
	return p.b.Numbered("", people)
}

func (p *parser) openTies(name string) {
	p.hasTies = true
	if strings.HasPrefix(name, "arcs") {
		p.direction = builder.Directed
		// A network with no ties is directed if *Arcs is its only section for them.
		if p.section == vertices && p.b.TieCount() == 0 {
			p.b.Declared = builder.Directed
		}
	} else {
		p.direction = builder.Undirected
		p.b.Declared = builder.Unstated
	}
	switch name {
	case "matrix":
		p.section = matrix
		p.b.SquareMatrix = p.firstMode == 0
	case "arcslist", "edgeslist":
		p.section = adjacencyLists
	default:
		p.section = pairs
	}
}

func (p *parser) readLine(line string) error {
	cells, err := appendWords(p.words[:0], line)
	if err := cmp.Or(err, p.b.Step()); err != nil {
		return err
	}
	p.words = cells
	p.awaitsSize = false
	switch p.section {
	case noSection:
		return errors.New("expected *Vertices or *Network")
	case ignored:
		return nil
	case personValues:
		list := &p.lists[len(p.lists)-1]
		list.values = append(list.values, cells...)
		return p.b.Charge(valueCost * int64(len(cells)))
	case matrix:
		return p.readMatrixCells(cells)
	}
	if len(cells) > 1 && strings.HasSuffix(cells[0], ":") {
		cells = cells[1:] // the number of a relation
	}
	person, err := lex.Position(cells[0], p.people)
	if err != nil {
		return err
	}
	rest := cells[1:]
	switch p.section {
	case vertices:
		p.described++
		return p.b.Describe(person, vertexFields(rest)...)
	case adjacencyLists:
		return p.addTies(person, rest, nil)
	}
	if len(rest) == 0 {
		return errors.New("a tie needs two people, but this line has one")
	}
	var fields []attribute.Field
	parameters := rest[1:]
	if len(parameters) > 0 && table.IsNumber(parameters[0]) {
		fields = append(fields, attribute.Field{Name: attribute.Weight, Value: parameters[0]})
		parameters = parameters[1:]
	}
	return p.addTies(person, rest[:1], appendParameters(fields, parameters, tieNames))
}

func (p *parser) addTies(from int32, targets []string, fields []attribute.Field) error {
	if p.relation != "" {
		fields = append(fields, attribute.Field{Name: relationName, Value: p.relation})
	}
	for _, target := range targets {
		to, err := lex.Position(strings.TrimPrefix(target, "-"), p.people)
		if err != nil {
			return err
		}
		if err := p.b.Tie(from, to, p.direction, fields); err != nil {
			return err
		}
	}
	return nil
}

// describePeople makes attributes of the partitions and vectors that have a value for everyone.
func (p *parser) describePeople() {
	for _, list := range p.lists {
		// One called "name" would replace people's names.
		if len(list.values) != p.people || table.IsOneOf(list.name, attribute.NameWords) {
			p.b.LeaveOut("partitions and vectors that do not fit the network")
			continue
		}
		for v, value := range list.values {
			p.b.SetAttribute(int32(v), list.name, value)
		}
	}
}

func (p *parser) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, p.people - p.firstMode
	}
	return p.people, p.people
}

func (p *parser) readMatrixCells(cells []string) error {
	rows, columns := p.matrixSize()
	for _, cell := range cells {
		if p.cells == rows*columns {
			return fmt.Errorf("the matrix has more than its %d cells", p.cells)
		}
		row, column := p.cells/columns, p.cells%columns
		if err := p.b.MatrixCell(int32(row), int32(p.firstMode+column), cell); err != nil {
			return err
		}
		p.cells++
	}
	return nil
}

func (p *parser) checkMatrixIsWhole() error {
	if rows, columns := p.matrixSize(); p.section == matrix && p.cells < rows*columns {
		return fmt.Errorf("the matrix has %d of its %d cells; it seems cut off", p.cells, rows*columns)
	}
	return nil
}

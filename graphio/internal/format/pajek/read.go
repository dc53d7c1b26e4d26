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
// project's first network is read; the partitions and vectors after it become attributes.
package pajek

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

var (
	// Signature matches *Network or *Vertices, after any comments.
	Signature = regexp.MustCompile(`(?i)^(\s*([%#]|/\*).*\n)*\s*\*\s*(network\b|vertices\s)`)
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

	section       section
	direction     builder.Direction // of pairs and adjacencyLists
	cells         int               // read so far in a matrix or personValues
	attributeName string            // of personValues
}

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
		// A relation's number may follow with no space, as in *Arcs:2.
		heading := strings.Fields(strings.Replace(line[1:], ":", " :", 1))
		if p.declared && len(heading) > 0 && strings.EqualFold(heading[0], "network") {
			b.Note("The file holds several networks; only the first was read.")
			break
		}
		if err := p.openSection(heading); err != nil {
			return err
		}
	}
	if !p.declared {
		return errors.New("there is no *Vertices line, so this is not a Pajek file")
	}
	if !p.hasTies && p.described > 0 && p.described < p.people {
		return fmt.Errorf("the file ends after %d of its %d people; it seems cut off", p.described, p.people)
	}
	return p.checkMatrixIsWhole()
}

func (p *parser) openSection(heading []string) error {
	if err := p.checkMatrixIsWhole(); err != nil {
		return err
	}
	if len(heading) == 0 {
		return errors.New("a * must be followed by a section's name")
	}
	p.cells = 0
	switch name := strings.ToLower(heading[0]); name {
	case "vertices":
		return p.openVertices(heading[1:])
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if !p.declared {
			return fmt.Errorf("*%s comes before *Vertices", heading[0])
		}
		p.openTies(name)
	case "partition", "vector":
		p.section = personValues
		p.attributeName = heading[0]
		if len(heading) > 1 {
			p.attributeName = strings.Trim(strings.Join(heading[1:], " "), `"`)
		}
	case "network", "permutation", "cluster", "hierarchy", "description":
		p.section = ignored
	default:
		return fmt.Errorf("there is no section called %s in Pajek's format", input.Quote("*"+heading[0]))
	}
	return nil
}

func (p *parser) openVertices(sizes []string) error {
	if p.declared {
		if p.section == personValues || p.section == ignored {
			return nil // these repeat the number of people
		}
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
	cells, err := lex.SplitQuoted(line, "")
	if err != nil {
		return err
	}
	switch p.section {
	case noSection:
		return errors.New("expected *Vertices or *Network")
	case ignored:
		return nil
	case personValues:
		p.readValues(cells)
		return nil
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
		return p.addTies(person, rest, "")
	}
	if len(rest) == 0 {
		return errors.New("a tie needs two people, but this line has one")
	}
	weight := ""
	if len(rest) > 1 {
		if _, isNumber := table.Number(rest[1]); isNumber {
			weight = rest[1]
		}
	}
	return p.addTies(person, rest[:1], weight)
}

func (p *parser) addTies(from int32, targets []string, weight string) error {
	for _, target := range targets {
		to, err := lex.Position(strings.TrimPrefix(target, "-"), p.people)
		if err != nil {
			return err
		}
		if err := p.b.WeightedTie(from, to, p.direction, weight); err != nil {
			return err
		}
	}
	return nil
}

// vertexFields reads the label and the position that follow a person's number.
func vertexFields(cells []string) []attribute.Field {
	if len(cells) == 0 {
		return nil
	}
	fields := []attribute.Field{{Name: "label", Value: lex.UnescapeEntities(cells[0])}}
	if len(cells) > 2 && table.Numeric([]table.Row{{Cells: cells[1:]}, {Cells: cells[2:]}}, 0) {
		fields = append(fields, attribute.Field{Name: "x", Value: cells[1]})
		fields = append(fields, attribute.Field{Name: "y", Value: cells[2]})
	}
	return fields
}

func (p *parser) readValues(values []string) {
	if table.IsOneOf(p.attributeName, attribute.NameWords) {
		return // it would replace people's names
	}
	for _, value := range values {
		if p.cells < p.people {
			p.b.SetAttribute(int32(p.cells), p.attributeName, value)
		}
		p.cells++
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

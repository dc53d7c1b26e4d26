// Package gdf reads GDF, the format of GUESS, which Gephi also writes.
//
//	nodedef>name VARCHAR,label VARCHAR,age INT default 0
//	a,'Lee, Ann',31
//	edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN,weight DOUBLE
//	a,b,true,2.5
//
// It is two tables with commas, each under a line that declares its columns. A value may stand in either kind of
// quotes. As in Gephi, a tie may name someone who is not listed.
package gdf

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Signature matches a first declaration, after any comments.
var Signature = regexp.MustCompile(`(?i)^(\s*[#%].*\n)*\s*(node|edge)def\s*>`)

type parser struct {
	b *builder.Builder
	// columns are those of the open table. The value of each is its default.
	columns []attribute.Field
	inTies  bool
	// first and second are the columns of a person's id or of a tie's ends, and direction is that of "directed" or -1.
	first, second, direction int

	// Scratch space.
	cells  []string
	fields []attribute.Field
}

// Read adds the people and ties of a GDF file to b.
func Read(b *builder.Builder, text string) error {
	p := &parser{b: b}
	endsInSemicolons := false // GUESS lets every line end with one
	for line := range strings.Lines(text) {
		b.Line++
		line = strings.TrimSpace(line)
		if line == "" || p.columns == nil && (line[0] == '#' || line[0] == '%') {
			continue
		}
		table, declarations, _ := strings.Cut(line, ">")
		table = strings.TrimSpace(table)
		isTies := strings.EqualFold(table, "edgedef")
		var err error
		switch {
		case isTies || strings.EqualFold(table, "nodedef"):
			endsInSemicolons = strings.HasSuffix(line, ";")
			err = p.declare(strings.TrimRight(declarations, ";"), isTies)
		case endsInSemicolons:
			err = p.readRow(strings.TrimSuffix(line, ";"))
		default:
			err = p.readRow(line)
		}
		if err := cmp.Or(err, b.Step()); err != nil {
			return err
		}
	}
	return nil
}

// declaration captures a column's name, which may hold spaces, its type and its default.
var declaration = regexp.MustCompile(`(?i)^(.*?)` +
	`(?:\s+(varchar|char|string|boolean|bool|tinyint|smallint|integer|int|bigint|long|float|double|real)\s*(?:\(\d+\))?)?` +
	`(?:\s+default\s+(.*))?$`)

func (p *parser) declare(declarations string, isTies bool) error {
	const declarationCost = 100 // for each byte that a regular expression passes over
	if err := p.b.Charge(declarationCost * int64(len(declarations))); err != nil {
		return err
	}
	p.columns = nil
	for _, declared := range splitDeclarations(declarations) {
		parts := declaration.FindStringSubmatch(strings.TrimSpace(declared))
		p.columns = append(p.columns, attribute.Field{
			Name: unquote(parts[1]), Kind: attribute.ParseKind(parts[2]), Value: unquote(parts[3]),
		})
	}
	find := func(name string) int {
		return slices.IndexFunc(p.columns, func(c attribute.Field) bool { return strings.EqualFold(c.Name, name) })
	}
	p.inTies = isTies
	p.first, p.second, p.direction = 0, -1, -1
	switch {
	case len(p.columns) > attribute.MaxColumns:
		return fmt.Errorf("there are more than the limit of %d columns", attribute.MaxColumns)
	case !isTies:
		return nil
	case len(p.columns) < 2:
		return errors.New("edgedef must declare the two ends of a tie, node1 and node2")
	}
	p.second = 1
	p.direction = find("directed")
	if find("node1") >= 0 && find("node2") >= 0 {
		p.first, p.second = find("node1"), find("node2")
	}
	return nil
}

// splitDeclarations splits at the commas outside quotes.
func splitDeclarations(text string) (parts []string) {
	var quote rune
	start := 0
	for at, c := range text {
		switch {
		case c == quote:
			quote = 0
		case quote == 0 && (c == '\'' || c == '"') && (at == start || text[at-1] == ' '):
			quote = c
		case quote == 0 && c == ',':
			parts = append(parts, text[start:at])
			start = at + 1
		}
	}
	return append(parts, text[start:])
}

func unquote(text string) string {
	if len(text) >= 2 && (text[0] == '\'' || text[0] == '"') && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1]
	}
	return text
}

// cutCell returns a row's first value, and what follows its comma. A quote closes a value only before a comma or
// the end, so 'O'Hara' needs no escape. One that is never closed is part of the value, as in 't Hooft.
func cutCell(row string) (cell, rest string, more bool) {
	row = strings.TrimLeft(row, " \t")
	if row != "" && (row[0] == '\'' || row[0] == '"') {
		quote := row[:1]
		for at := 1; at < min(len(row), input.MaxToken+2); at++ {
			if row[at] != row[0] {
				continue
			}
			after := strings.TrimLeft(row[at+1:], " \t")
			if after == "" || after[0] == ',' {
				cell = strings.ReplaceAll(strings.ReplaceAll(row[1:at], quote+quote, quote), `\`+quote, quote)
				rest, more = strings.CutPrefix(after, ",")
				return cell, rest, more
			}
			if row[at+1] == row[0] {
				at++ // a doubled quote
			}
		}
	}
	cell, rest, more = strings.Cut(row, ",")
	return strings.TrimSpace(cell), rest, more
}

// split puts a value for each column in p.cells.
func (p *parser) split(row string) error {
	p.cells = p.cells[:0]
	for more := true; more && len(p.cells) < len(p.columns); {
		const searchCost = 16 // the bytes that a search for a closing quote passes in one unit of the allowance
		if err := p.b.Charge(int64(min(len(row), input.MaxToken) / searchCost)); err != nil {
			return err
		}
		var cell string
		cell, row, more = cutCell(row)
		p.cells = append(p.cells, cell)
	}
	if strings.Trim(row, ", \t") != "" {
		return fmt.Errorf("the row has more than the %d values that are declared; put quotes around any with a comma",
			len(p.columns))
	}
	for len(p.cells) < len(p.columns) {
		p.cells = append(p.cells, "")
	}
	return p.b.Charge(int64(len(p.columns)))
}

func (p *parser) readRow(row string) error {
	if p.columns == nil {
		return errors.New(`expected "nodedef>", so this is not GDF`)
	}
	if err := p.split(row); err != nil {
		return err
	}
	p.fields = p.fields[:0]
	for i, column := range p.columns {
		p.cells[i] = cmp.Or(p.cells[i], column.Value)
		if i != p.first && i != p.second && i != p.direction && p.cells[i] != "" {
			p.fields = append(p.fields, attribute.Typed(column.Name, p.cells[i], column.Kind))
		}
	}
	if p.inTies {
		return p.readTie()
	}
	v, err := p.b.Person(input.Clean(p.cells[p.first]))
	if err != nil {
		return err
	}
	return p.b.Describe(v, p.fields...)
}

func (p *parser) readTie() error {
	source, target := input.Clean(p.cells[p.first]), input.Clean(p.cells[p.second])
	if source == "" || target == "" {
		return errors.New("a tie needs two people, but this line has one")
	}
	from, badSource := p.b.Person(source)
	to, badTarget := p.b.Person(target)
	if err := cmp.Or(badSource, badTarget); err != nil {
		return err
	}
	direction := builder.Unstated
	if p.direction >= 0 {
		directed := attribute.Typed("", cmp.Or(p.cells[p.direction], "false"), attribute.Boolean)
		if directed.Kind != attribute.Boolean {
			return fmt.Errorf(`"directed" is %s, but it must be true or false`, input.Quote(directed.Value))
		}
		direction = builder.DirectionOf(directed.Value)
	}
	return p.b.Tie(from, to, direction, p.fields)
}

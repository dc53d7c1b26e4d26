package graphio

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// splitQuoted splits a line into words at spaces and the given marks. A word in quotes may hold both.
func splitQuoted(line, marks string) ([]string, error) {
	var words []string
	isGap := func(r rune) bool { return r == ' ' || r == '\t' || strings.ContainsRune(marks, r) }
	for line = strings.TrimLeftFunc(line, isGap); line != ""; line = strings.TrimLeftFunc(line, isGap) {
		word := line
		if line[0] == '"' {
			var closed bool
			if word, line, closed = strings.Cut(line[1:], `"`); !closed {
				return nil, errors.New(`a quote (") opens here and is never closed`)
			}
		} else if end := strings.IndexFunc(line, isGap); end >= 0 {
			word, line = line[:end], line[end:]
		} else {
			line = ""
		}
		if len(word) > input.MaxToken {
			return nil, input.ErrLongToken
		}
		words = append(words, word)
	}
	return words, nil
}

// pajekParser reads the first network of a Pajek .net or .paj file, and the partitions and vectors after it.
type pajekParser struct {
	*builder
	section           string
	people, firstMode int
	listed            int // the lines in the list of people
	started           bool
	hasTies           bool
	cell              int    // of the matrix, or of the partition or vector
	attribute         string // the name of the partition or vector
}

func readPajek(b *builder, text string) error {
	p := &pajekParser{builder: b}
	for line := range strings.Lines(text) {
		b.line++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '%' || line[0] == '#' || strings.HasPrefix(line, "/*") {
			continue
		}
		heading, opens := strings.CutPrefix(line, "*")
		words, err := splitQuoted(heading, "")
		if opens {
			words = strings.Fields(strings.Replace(heading, ":", " :", 1))
			if len(words) > 0 && strings.EqualFold(words[0], "network") && p.started {
				b.note("The file holds several networks; only the first was read.")
				break
			}
			err = p.open(words)
		} else if err == nil {
			err = p.read(words)
		}
		if err != nil {
			return err
		}
	}
	if !p.started {
		return errors.New("there is no *Vertices line, so this is not a Pajek file")
	}
	if !p.hasTies && p.listed > 0 && p.listed < p.people {
		return fmt.Errorf("the file ends after %d of its %d people; it seems cut off", p.listed, p.people)
	}
	return p.closeMatrix()
}

func (p *pajekParser) open(words []string) error {
	if err := p.closeMatrix(); err != nil {
		return err
	}
	if len(words) == 0 {
		return errors.New("a * must be followed by a section's name")
	}
	section := strings.ToLower(words[0])
	p.cell = 0
	switch section {
	case "vertices":
		if p.started {
			if p.section != "values" && p.section != "other" {
				return errors.New("a second *Vertices line stands inside the network")
			}
			return nil
		}
		if err := p.declare(words[1:]); err != nil {
			return err
		}
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if !p.started {
			return fmt.Errorf("*%s comes before *Vertices", words[0])
		}
		p.hasTies, p.matrix = true, p.matrix || section == "matrix" && p.firstMode == 0
		if strings.HasPrefix(section, "arcs") && len(p.ties) == 0 && p.section == "vertices" {
			p.declared = oneWay
		} else if strings.HasPrefix(section, "edges") || section == "matrix" {
			p.declared = unstated
		}
	case "partition", "vector":
		p.attribute, section = strings.Trim(strings.Join(words[min(1, len(words)-1):], " "), `"`), "values"
	case "network", "permutation", "cluster", "hierarchy", "description":
		section = "other"
	default:
		return fmt.Errorf("there is no section called %s in Pajek's format", input.Quote("*"+words[0]))
	}
	p.section = section
	return nil
}

func (p *pajekParser) declare(sizes []string) (err error) {
	if len(sizes) == 0 {
		return errors.New("*Vertices must give the number of people")
	}
	if p.people, err = count(sizes[0], "people"); err != nil {
		return err
	}
	if len(sizes) > 1 {
		if p.firstMode, _ = count(sizes[1], "people"); p.firstMode > p.people {
			return errors.New("the first mode has more people than the whole network")
		}
	}
	p.started = true
	return p.numbered("", p.people)
}

// matrixSize returns the rows and columns of a *Matrix.
func (p *pajekParser) matrixSize() (rows, columns int) {
	if p.firstMode > 0 {
		return p.firstMode, p.people - p.firstMode
	}
	return p.people, p.people
}

func (p *pajekParser) closeMatrix() error {
	if rows, columns := p.matrixSize(); p.section == "matrix" && p.cell < rows*columns {
		return fmt.Errorf("the matrix has %d of its %d cells; it seems cut off", p.cell, rows*columns)
	}
	return nil
}

func (p *pajekParser) read(words []string) error {
	switch p.section {
	case "":
		return errors.New("expected *Vertices or *Network")
	case "other":
		return nil
	case "values":
		for _, value := range words {
			if p.cell++; p.cell <= p.people && table.Column([]string{p.attribute}, nameWords) < 0 {
				p.personAttributes.set(p.cell-1, p.attribute, value)
			}
		}
		return nil
	case "matrix":
		return p.readCells(words)
	}
	if strings.HasSuffix(words[0], ":") && len(words) > 1 {
		words = words[1:] // the number of a relation
	}
	from, err := position(words[0], p.people)
	if err != nil {
		return err
	}
	if p.section == "vertices" {
		p.listed++
		return p.describe(from, pajekFields(words[1:]))
	}
	w, ends, weight := oneWay, words[1:], ""
	if strings.HasPrefix(p.section, "edges") {
		w = bothWays
	}
	if !strings.HasSuffix(p.section, "list") {
		if len(ends) == 0 {
			return errors.New("a tie needs two people, but this line has one")
		}
		if _, isNumber := table.Number(words[min(2, len(words)-1)]); isNumber && len(words) > 2 {
			weight = words[2]
		}
		ends = ends[:1]
	}
	for _, end := range ends {
		to, err := position(strings.TrimPrefix(end, "-"), p.people)
		if err == nil {
			err = p.weighted(from, to, w, weight)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func pajekFields(words []string) []field {
	var fields []field
	if len(words) > 0 {
		fields = append(fields, field{"label", withoutEntities(words[0])})
	}
	if len(words) > 2 && table.Numeric([]table.Row{{Cells: words[1:]}, {Cells: words[2:]}}, 0) {
		fields = append(fields, field{"x", words[1]}, field{"y", words[2]})
	}
	return fields
}

func (p *pajekParser) readCells(cells []string) error {
	rows, columns := p.matrixSize()
	for _, cell := range cells {
		if p.cell == rows*columns {
			return fmt.Errorf("the matrix has more than its %d cells", p.cell)
		}
		if err := p.matrixCell(int32(p.cell/columns), int32(p.firstMode+p.cell%columns), unstated, cell); err != nil {
			return err
		}
		p.cell++
	}
	return nil
}

func writePajek(o *output) {
	x, y, weight := o.people.number("x"), o.people.number("y"), o.ties.number(weightName)
	o.print("*Vertices ", strconv.Itoa(o.g.Len()), "\n")
	for v, values := range o.eachPerson() {
		// Other readers take a backslash for an escape.
		label := withEntities(o.g.ID(v), func(r rune) bool { return r == '\\' || r != ' ' && unicode.IsSpace(r) })
		o.print(strconv.Itoa(int(v+1)), ` "`, label, `"`)
		if x >= 0 && y >= 0 && values[x] != "" && values[y] != "" {
			o.print(" ", values[x], " ", values[y])
		}
		o.print("\n")
	}
	o.print(map[bool]string{true: "*Arcs\n", false: "*Edges\n"}[o.g.Directed()])
	for t, values := range o.eachTie() {
		o.print(strconv.Itoa(int(t.From+1)), " ", strconv.Itoa(int(t.To+1)))
		if weight >= 0 {
			o.print(" ", values[weight])
		}
		o.print("\n")
	}
	o.noteLeftOut("Pajek", o.people.except("x", "y"), o.ties.except(weightName))
}

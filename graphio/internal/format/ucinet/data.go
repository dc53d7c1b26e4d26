package ucinet

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

func (p *parser) readData(text string) error {
	if !strings.Contains(p.layout, "list") {
		p.b.Line++
		return p.readMatrices(&wordStream{b: p.b, rest: text})
	}
	p.b.SquareMatrix = !p.twoMode // a list is a sparse way to write one, and has a direction in the same way
	var cells []string
	index := 0
	for line := range strings.Lines(text) {
		p.b.Line++
		var err error
		cells, err = lex.AppendWords(cells[:0], strings.TrimSpace(line), ",")
		if err != nil {
			return err
		}
		if len(cells) == 0 || cells[0] == "!" { // which stands between stacked lists
			continue
		}
		if err := cmp.Or(p.b.Step(), p.readListLine(index, cells)); err != nil {
			return err
		}
		index++
	}
	return nil
}

// person reads a number or a label. A new label goes to the next person who has none.
func (a *axis) person(word string) (int32, error) {
	if _, err := strconv.Atoi(word); err == nil && !a.embedded {
		at, err := lex.Position(word, a.count)
		return int32(a.first) + at, err
	}
	at, known := a.byLabel[strings.ToLower(word)]
	if !known {
		if len(a.labels) == a.count {
			return 0, fmt.Errorf("%s is one person more than the %d that the header declares",
				input.Quote(word), a.count)
		}
		at = len(a.labels)
		a.byLabel[strings.ToLower(word)] = at
		a.labels = append(a.labels, word)
	}
	return int32(a.first + at), nil
}

func (p *parser) readListLine(index int, cells []string) error {
	source, targets := cells[0], cells[1:]
	weight := ""
	isEdge := strings.HasPrefix(p.layout, "edge")
	switch {
	case p.layout == "nodelist1b": // a line to a person, which starts with their number of ties
		source = strconv.Itoa(index%p.rows.size + 1)
		if cells[0] == "0" {
			targets = nil
		}
	case isEdge && len(targets) > 1:
		weight = targets[1]
		targets = targets[:1]
	case isEdge && len(targets) == 0 && !p.rows.embedded:
		return errors.New("a tie needs two people, but this line has one")
	}
	from, err := p.rows.person(source)
	if err != nil {
		return err
	}
	for _, target := range targets {
		to, err := p.columns.person(target)
		if err != nil {
			return err
		}
		if err := p.b.WeightedTie(from, to, builder.Unstated, weight); err != nil {
			return err
		}
	}
	return nil
}

// wordStream gives the words of a matrix one by one, since its rows may be wrapped anywhere.
type wordStream struct {
	b    *builder.Builder
	rest string
}

// more moves to the next word, and reports whether there is one.
func (s *wordStream) more() bool {
	lines := 0
	for at := range len(s.rest) {
		switch s.rest[at] {
		case '\n':
			lines++
		case ' ', '\t', ',', '!':
		default:
			s.b.Line += lines
			s.rest = s.rest[at:]
			return true
		}
	}
	return false
}

func (s *wordStream) next() (word string, err error) {
	if !s.more() {
		return "", errors.New("the matrix ends early; the file seems cut off")
	}
	word, s.rest, err = lex.CutWord(s.rest, ",\n")
	return word, err
}

// personAt returns the person of a row or a column, and reads their label if it is embedded.
func (s *wordStream) personAt(a *axis, at int) (int32, error) {
	if !a.embedded {
		return int32(a.first + at), nil
	}
	label, err := s.next()
	if err != nil {
		return 0, err
	}
	return a.person(label)
}

func (p *parser) readMatrices(s *wordStream) error {
	p.b.SquareMatrix = !p.twoMode
	if p.layout != "fullmatrix" {
		p.b.Declared = builder.Undirected
	}
	for range p.matrices {
		before := len(s.rest)
		if err := p.readMatrix(s); err != nil {
			return err
		}
		if len(s.rest) == before {
			break // a matrix with no cells, which a huge NM would repeat without end
		}
	}
	if s.more() {
		return errors.New("the matrix has more cells than the header declares")
	}
	return nil
}

func (p *parser) readMatrix(s *wordStream) error {
	columns := make([]int32, p.columns.size)
	for j := range columns {
		v, err := s.personAt(&p.columns, j)
		if err != nil {
			return err
		}
		columns[j] = v
	}
	for i := range p.rows.size {
		from, err := s.personAt(&p.rows, i)
		if err != nil {
			return err
		}
		for j, to := range columns {
			if p.omitsCell(i, j) {
				continue
			}
			cell, err := s.next()
			if err != nil {
				return err
			}
			if err := p.b.MatrixCell(from, to, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *parser) omitsCell(row, column int) bool {
	switch {
	case column < row:
		return p.layout == "upperhalf"
	case column > row:
		return p.layout == "lowerhalf"
	}
	return p.noDiagonal
}

// Package mtx reads NIST's Matrix Market format.
//
//	%%MatrixMarket matrix coordinate real symmetric
//	3 3 2
//	2 1 0.5
//	3 1 1
//
// The banner says how entries are stored, and whether the matrix is symmetric. The first other line gives its size.
// A coordinate matrix then lists row, column and value. An array lists every value, column by column, and if it is
// symmetric only the lower triangle. A matrix that is not square has two modes.
package mtx

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
)

// Signature matches the banner.
var Signature = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket`)

// longestBanner is the most bytes that the format allows in a line.
const longestBanner = 1024

type parser struct {
	b *builder.Builder
	// From the banner. A skew-symmetric array leaves out its diagonal.
	isArray, isSkew, isComplex bool

	sized             bool
	rows, columns     int
	firstColumn       int // the person of column 0
	expected, entries int
	row, column       int // of an array's next entry
}

// Read adds the people and ties of a Matrix Market file to b.
func Read(b *builder.Builder, text string) error {
	p := &parser{b: b}
	banner, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	p.readBanner(strings.Fields(strings.ToLower(banner[:min(len(banner), longestBanner)])))
	var cells []string
	for line := range strings.Lines(text) {
		b.Line++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '%' {
			continue
		}
		var err error
		cells, err = lex.AppendWords(cells[:0], line, "")
		if err != nil {
			return err
		}
		read := p.readEntry
		if !p.sized {
			read = p.readSize
		}
		if err := read(cells); err != nil {
			return err
		}
	}
	if p.entries < p.expected {
		return fmt.Errorf("the file ends after %d of its %d entries; it seems cut off", p.entries, p.expected)
	}
	return nil
}

func (p *parser) readBanner(banner []string) {
	says := func(word string) bool { return slices.Contains(banner, word) }
	p.isArray = says("array")
	p.isSkew = says("skew-symmetric")
	p.isComplex = says("complex")
	switch {
	case p.isSkew || says("symmetric") || says("hermitian"):
		p.b.Declared = builder.Undirected
	case says("general"):
		p.b.Declared = builder.Directed
	}
}

func (p *parser) isSymmetric() bool { return p.b.Declared == builder.Undirected }

func (p *parser) readSize(cells []string) error {
	if len(cells) != 3 && !(p.isArray && len(cells) == 2) {
		return errors.New("expected the numbers of rows, columns and entries")
	}
	rows, badRows := lex.Count(cells[0], "rows")
	columns, badColumns := lex.Count(cells[1], "columns")
	entries, badEntries := lex.Count(cells[len(cells)-1], "entries")
	if rows != columns {
		p.firstColumn = rows
	}
	if err := cmp.Or(badRows, badColumns, badEntries, p.b.CheckPeople(p.firstColumn+columns)); err != nil {
		return err
	}
	p.sized = true
	p.rows, p.columns = rows, columns
	switch {
	case !p.isArray:
		p.expected = entries
		if err := p.b.CheckTies(entries); err != nil {
			return err
		}
	case !p.isSymmetric():
		p.expected = rows * columns
	case rows != columns:
		return errors.New("a symmetric matrix must be square")
	case p.isSkew:
		p.expected = rows * (rows - 1) / 2
	default:
		p.expected = rows * (rows + 1) / 2
	}
	p.row = p.firstStoredRow()
	if rows == columns {
		p.b.SparseMatrix = true
		return p.b.Numbered("", rows)
	}
	p.b.Declared = builder.Unstated
	p.b.NoteSides()
	return p.b.NumberedSides(rows, columns)
}

// firstStoredRow returns the row at which an array's current column starts.
func (p *parser) firstStoredRow() int {
	switch {
	case p.isSkew:
		return p.column + 1
	case p.isSymmetric():
		return p.column
	}
	return 0
}

func (p *parser) readEntry(cells []string) error {
	if p.entries == p.expected {
		return fmt.Errorf("the file has more than the %d entries that it declares", p.expected)
	}
	p.entries++
	// Where the real part is 0, only the imaginary part can say that there is a tie.
	if last := len(cells) - 1; p.isComplex && last > 0 && strings.Trim(cells[last-1], "0.+-eE") == "" {
		cells[last-1] = cells[last]
	}
	if p.isArray {
		return p.readArrayEntry(cells[0])
	}
	if len(cells) < 2 {
		return errors.New("an entry needs a row and a column")
	}
	from, badRow := lex.Position(cells[0], p.rows)
	to, badColumn := lex.Position(cells[1], p.columns)
	if err := cmp.Or(badRow, badColumn); err != nil {
		return err
	}
	weight := ""
	if len(cells) > 2 {
		weight = cells[2]
	}
	return p.b.WeightedTie(from, int32(p.firstColumn)+to, builder.Unstated, weight)
}

func (p *parser) readArrayEntry(value string) error {
	from, to := p.row, p.firstColumn+p.column
	p.row++
	if p.row == p.rows {
		p.column++
		p.row = p.firstStoredRow()
	}
	return p.b.MatrixCell(int32(from), int32(to), value)
}

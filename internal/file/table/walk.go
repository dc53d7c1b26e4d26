package table

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// Continue says that the table's text goes on in rest, unless that is nil.
func (t *Table) Continue(rest *input.Rest) { t.rest = rest }

// IsWhole reports whether [Table.Rows] yields every row.
func (t *Table) IsWhole() bool { return t.rest == nil }

// LoadAll makes the table whole, for a reader that walks the rows more than once.
func (t *Table) LoadAll() error {
	pieces := []string{t.text}
	for t.rest != nil {
		piece, err := t.rest.NextToHold()
		if err == io.EOF {
			t.rest = nil
		} else if err != nil {
			return err
		}
		pieces = append(pieces, piece)
	}
	t.text = strings.Join(pieces, "")
	return nil
}

// Rows yields each row that is in memory, and is neither blank nor a comment. A row's cells last until the next.
func (t *Table) Rows() iter.Seq2[Row, error] { return t.walk(false) }

// AllRows is like [Table.Rows], but goes on to the end of the file. Call it only once.
func (t *Table) AllRows() iter.Seq2[Row, error] { return t.walk(true) }

func (t *Table) walk(toTheEnd bool) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, row := range t.sheet {
			if !yield(row, nil) {
				return
			}
		}
		s := scanner{text: t.text, line: t.firstLine, separator: t.Separator}
		for more := !t.IsWhole(); ; {
			stopped, err := s.scan(more, yield)
			t.LateComments = s.comments
			if err == nil && !stopped && more && toTheEnd {
				var piece string
				piece, err = t.rest.Next()
				more = err == nil
				if more || err == io.EOF {
					s.text = s.text[min(s.at, len(s.text)):] + piece
					s.at = 0
					continue
				}
			}
			if err != nil {
				yield(Row{Line: s.line}, err)
			}
			return
		}
	}
}

// scan yields the rows of the scanner's text. If more text follows, it stops before a row whose quotes go on there.
func (s *scanner) scan(more bool, yield func(Row, error) bool) (stopped bool, err error) {
	const longestRow = 16 * input.MaxToken // past this, an open quote is a fault
	for s.at < len(s.text) {
		start := s.at
		row, err := s.row()
		if err != nil && more && errors.Is(err, errOpenQuote) && len(s.text)-start < longestRow {
			s.at = start
			s.line = row.Line
			return false, nil
		}
		if err != nil {
			return false, err
		}
		row.Unended = s.at > len(s.text)
		if row.Filled() > 0 && !yield(row, nil) {
			return true, nil
		}
	}
	return false, nil
}

// Spread returns up to count rows from evenly spaced places after a line. They stand for the bulk of a long table.
// Their own lines are not known, and in text a few may be the tail of a cell that spans lines.
func (t *Table) Spread(afterLine, count int) []Row {
	var rows []Row
	if first := slices.IndexFunc(t.sheet, func(row Row) bool { return row.Line > afterLine }); first >= 0 {
		for at := first; at < len(t.sheet); at += (len(t.sheet)-first)/count + 1 {
			rows = append(rows, t.sheet[at])
		}
	}
	text := t.text
	for line := t.firstLine; line <= afterLine && text != ""; line++ {
		_, text, _ = strings.Cut(text, "\n")
	}
	for step := len(text) / count; text != "" && len(rows) < 2*count; {
		line, _, _ := strings.Cut(text, "\n")
		s := scanner{text: line, separator: t.Separator}
		if row, err := s.row(); err == nil && row.Filled() > 0 {
			rows = append(rows, row)
		}
		_, text, _ = strings.Cut(text[min(step, len(text)):], "\n")
	}
	return rows
}

// Mentions counts how often a piece of text occurs in what is in memory. In a sheet it counts whole cells.
func (t *Table) Mentions(text string) int {
	count := strings.Count(t.text, text)
	for _, row := range t.sheet {
		if slices.Contains(row.Cells, text) {
			count++
		}
	}
	return count
}

// Split returns the cells of a line, as if it were a row of the table.
func (t *Table) Split(line string) []string {
	s := scanner{text: line, separator: t.Separator}
	row, _ := s.row() // a broken row has no cells
	return row.Cells
}

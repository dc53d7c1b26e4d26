package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// Spaces is the separator that stands for any run of spaces and tabs.
const Spaces = ' '

// Row is one row of cells, which are cleaned as ids are.
type Row struct {
	Line  int
	Cells []string
	// Raw is the row as a text file has it.
	Raw string
}

// Cell returns the cell in a column, or "" if the row has none there.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	filled := 0
	for _, cell := range r.Cells {
		if cell != "" {
			filled++
		}
	}
	return filled
}

// Table is delimited text or a sheet of a workbook.
type Table struct {
	// Separator is 0 for a sheet.
	Separator byte
	// Comments are those above the first row, with their # or %.
	Comments []string
	// LateComments counts the comments that the latest walk over the rows met among them.
	LateComments int

	text      string
	firstLine int
	sheet     []Row
}

// FromText returns the table in text, with its separator found from the content.
func FromText(text string) *Table {
	t := &Table{text: text, firstLine: 1}
	for t.text != "" {
		line, rest, _ := strings.Cut(t.text, "\n")
		line = strings.TrimSpace(line)
		if hint, found := strings.CutPrefix(strings.Trim(line, `"`), "sep="); found && len(hint) == 1 {
			t.Separator = hint[0]
		} else if line != "" && line[0] != '#' && line[0] != '%' {
			break
		} else if line != "" {
			t.Comments = append(t.Comments, line)
		}
		t.text, t.firstLine = rest, t.firstLine+1
	}
	if t.Separator == 0 {
		t.Separator = findSeparator(t.text)
	}
	return t
}

// FromRows returns the table of a sheet.
func FromRows(rows []Row) *Table { return &Table{sheet: rows} }

// IsSheet reports whether the table came from a workbook, and not from text.
func (t *Table) IsSheet() bool { return t.Separator == 0 }

// EndsAbruptly reports whether row is the last of a text and has no line ending, as in a cut-off file.
func (t *Table) EndsAbruptly(row Row) bool {
	return t.Separator != 0 && !strings.HasSuffix(t.text, "\n") && row.Line == t.firstLine+strings.Count(t.text, "\n")
}

// Rows yields each row that is neither blank nor a comment. A row's cells last until the next.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, row := range t.sheet {
			if !yield(row, nil) {
				return
			}
		}
		s := scanner{text: t.text, line: t.firstLine, separator: t.Separator}
		for s.at < len(s.text) {
			row, err := s.row()
			t.LateComments = s.comments
			if (err != nil || row.Filled() > 0) && !yield(row, err) || err != nil {
				return
			}
		}
	}
}

// Head returns the first rows: enough to judge the table by, and none from a broken one on.
func (t *Table) Head() []Row {
	const mostRows, mostCells = 1000, 1 << 18
	var head []Row
	cells := 0
	for row, err := range t.Rows() {
		if err != nil || len(head) == mostRows || cells > mostCells && len(head) > 3 {
			break
		}
		row.Cells = slices.Clone(row.Cells)
		head, cells = append(head, row), cells+len(row.Cells)
	}
	return head
}

// MostRows is a quick upper bound on the number of rows that hold two cells.
func (t *Table) MostRows() int {
	return len(t.sheet) + min(strings.Count(t.text, "\n"), len(t.text)/4) + 1
}

// Count returns the number of rows, or most if there are more.
func (t *Table) Count(most int) int {
	count := 0
	for range t.Rows() {
		if count++; count >= most {
			break
		}
	}
	return count
}

// scanner differs from encoding/csv in that it splits on runs of spaces too, and copies no cell.
type scanner struct {
	text      string
	at, line  int
	separator byte
	cells     []string
	comments  int
}

func (s *scanner) row() (Row, error) {
	start, row := s.at, Row{Line: s.line}
	s.cells = s.cells[:0]
	if s.skipPadding(); s.isComment() {
		s.comments++
		s.at += strings.IndexByte(s.text[s.at:], '\n') + 1
		if s.at <= start || s.text[s.at-1] != '\n' {
			s.at = len(s.text)
		}
		s.line++
		return row, nil
	}
	for {
		cell, err := s.cell()
		if err != nil {
			return row, input.At(row.Line, err)
		}
		s.cells = append(s.cells, cell)
		if s.at == len(s.text) || s.text[s.at] == '\n' {
			break
		}
		if s.separator != Spaces {
			s.at++
			s.skipPadding()
		}
	}
	row.Cells, row.Raw = s.cells, s.text[start:s.at]
	s.at, s.line = s.at+1, s.line+1
	return row, nil
}

func (s *scanner) isComment() bool {
	rest := s.text[s.at:]
	return strings.HasPrefix(rest, "#") || s.separator == Spaces && strings.HasPrefix(rest, "% ")
}

func (s *scanner) skipPadding() {
	for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.separator != '\t') {
		s.at++
	}
}

func (s *scanner) endsCell(c byte) bool {
	return c == s.separator || c == '\n' || c == '\t' && s.separator == Spaces
}

// cell reads one cell and the padding after it.
func (s *scanner) cell() (cell string, err error) {
	quoted := false
	if s.at < len(s.text) && s.text[s.at] == '"' {
		if cell, quoted, err = s.quotedCell(); err != nil {
			return "", err
		}
	}
	if !quoted {
		start := s.at
		for s.at < len(s.text) && !s.endsCell(s.text[s.at]) {
			s.at++
		}
		cell = s.text[start:s.at]
	}
	if len(cell) > input.MaxToken {
		return "", input.ErrLongToken
	}
	s.skipPadding()
	if cell = input.Clean(cell); s.separator != Spaces {
		cell = BareCell(cell)
	}
	return cell, nil
}

// quotedCell reports false, and reads nothing, where the quotes are only part of a name, as in "Big" Jim.
func (s *scanner) quotedCell() (cell string, quoted bool, err error) {
	start := s.at
	end := start + 1
	for {
		next := strings.IndexByte(s.text[end:], '"')
		if next < 0 {
			return "", false, errOpenQuote
		}
		if end += next + 1; end == len(s.text) || s.text[end] != '"' {
			break
		}
		end++
	}
	cell, s.at = s.text[start+1:end-1], end
	lines := strings.Count(cell, "\n")
	if s.separator != Spaces {
		s.skipPadding()
		for strings.HasPrefix(s.text[s.at:], "\u00a0") {
			s.at += len("\u00a0")
		}
	}
	if s.at < len(s.text) && !s.endsCell(s.text[s.at]) {
		if s.at = start; lines > 0 {
			return "", false, errOpenQuote
		}
		return "", false, nil
	}
	s.line += lines
	return strings.ReplaceAll(cell, `""`, `"`), true, nil
}

// Package table reads rows of cells as people save them, and writes cells that stay text.
//
// It finds the separator, splits the rows, reads numbers, and knows the words that headers use. Networks and
// lists of people both build on it, and each decides for itself what the rows and columns mean.
package table

import (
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
	// Unended says that the row is the last of a text and has no line ending, as in a cut-off file.
	Unended bool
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
	// rest is nil unless text is only the start of the table.
	rest *input.Rest
}

// maxComments is far more than any header has. It bounds the memory of a file that holds nothing else.
const maxComments = 10_000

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
		} else if line != "" && len(t.Comments) < maxComments {
			t.Comments = append(t.Comments, line)
		}
		t.text = rest
		t.firstLine++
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
		head = append(head, row)
		cells += len(row.Cells)
	}
	return head
}

// MostRows is a quick upper bound on the number of rows that hold two cells.
func (t *Table) MostRows() int {
	const shortestRow = len("a b\n")
	return len(t.sheet) + min(strings.Count(t.text, "\n"), len(t.text)/shortestRow) + 1
}

// Count returns the number of rows, or most if there are more.
func (t *Table) Count(most int) int {
	count := 0
	for range t.Rows() {
		count++
		if count >= most {
			break
		}
	}
	return count
}

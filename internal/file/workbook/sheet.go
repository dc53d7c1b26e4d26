package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// The size of a sheet, and the most UTF-16 units in a cell.
const (
	MaxRows       = 1 << 20
	MaxColumns    = 1 << 14
	MaxCellLength = 1<<15 - 1
)

// sheetReader collects the cells that are not empty, row by row.
type sheetReader struct {
	*book
	Sheet
	rows []table.Row
	// columnsOf gives the column of each cell, for the rows whose cells are not all the first ones.
	columnsOf map[int][]uint16
	stored    []Stored // by the sheet's own columns
	used      []bool

	// The open row.
	line, nextColumn int
	values           []string
	columns          []uint16

	// The open cell.
	column, style       int
	kind                string // the attribute t
	value               []byte
	inline              richText
	inValue, hasFormula bool
}

// readSheet returns a sheet with no table if it is empty.
func (b *book) readSheet(entry sheetEntry) (Sheet, error) {
	r := &sheetReader{book: b, Sheet: Sheet{Name: entry.name, Hidden: entry.hidden}, columnsOf: map[int][]uint16{}}
	if err := b.scan(entry.part, r.visit); err != nil {
		return Sheet{}, input.At(r.line, err)
	}
	if len(r.rows) == 0 {
		return Sheet{}, nil
	}
	if err := r.spread(); err != nil {
		return Sheet{}, err
	}
	r.Table = table.FromRows(r.rows)
	return r.Sheet, nil
}

func (r *sheetReader) visit(s *xmlscan.Scanner, token xmlscan.Token) error {
	if token == xmlscan.Text && r.inValue {
		r.value = append(r.value, s.Text[:min(len(s.Text), mostCellBytes-len(r.value))]...)
		return nil
	}
	if token == xmlscan.Text {
		r.inline.visit(s, token)
		return nil
	}
	switch string(s.Name) {
	case "row":
		if token == xmlscan.End {
			return r.closeRow()
		}
		r.line = numberOr(s.Get("r"), r.line+1)
		r.nextColumn = 0
	case "c":
		if token == xmlscan.End {
			return r.closeCell()
		}
		return r.openCell(s)
	case "v":
		r.inValue = token == xmlscan.Start
	case "f":
		r.hasFormula = true
	default:
		r.inline.visit(s, token)
	}
	return nil
}

func numberOr(digits []byte, otherwise int) int {
	if len(digits) == 0 {
		return otherwise
	}
	number, err := strconv.Atoi(string(digits))
	if err != nil || number < 0 {
		return otherwise
	}
	return number
}

// openCell takes a cell with no address to follow the one before.
func (r *sheetReader) openCell(s *xmlscan.Scanner) error {
	position := 0
	for _, letter := range s.Get("r") {
		if letter-'A' >= 26 || position > MaxColumns {
			break
		}
		position = 26*position + int(letter-'A') + 1
	}
	r.column = r.nextColumn
	if position > 0 {
		r.column = position - 1
	}
	if r.column >= MaxColumns || len(r.values) == MaxColumns {
		return damaged(errors.New("a cell lies beyond the last column"))
	}
	r.nextColumn = r.column + 1
	if kind := s.Get("t"); string(kind) != r.kind {
		r.kind = string(kind)
	}
	r.style = numberOr(s.Get("s"), 0)
	r.value = r.value[:0]
	r.inline.text = r.inline.text[:0]
	r.hasFormula = false
	return nil
}

func (c *Blanked) add(line int) {
	if c.Count == 0 {
		c.FirstLine = line
	}
	c.Count++
}

// cellText returns the text of the open cell, with no formatting, since that would round long ids.
func (r *sheetReader) cellText() (string, Stored, error) {
	value := bytes.TrimSpace(r.value)
	switch {
	case r.kind == "inlineStr" && len(value) == 0:
		return textCell(r.inline.take())
	case r.kind == "e":
		r.Errors.add(r.line)
		return "", 0, nil
	case r.kind == "str" || r.kind == "inlineStr":
		return textCell(input.Clean(unescape(value)))
	case len(value) == 0:
		if r.hasFormula {
			r.Uncalculated.add(r.line)
		}
		return "", 0, nil
	case r.kind == "s":
		at := numberOr(value, -1)
		if at < 0 || at >= len(r.strings) {
			return "", 0, damaged(fmt.Errorf("a cell refers to the shared string %.20q, which is not there", value))
		}
		return textCell(r.strings[at])
	case r.kind == "b":
		return strconv.FormatBool(string(value) != "0" && string(value) != "false"), 0, nil
	case r.kind == "d":
		return strings.Replace(strings.TrimSuffix(string(value), "Z"), "T", " ", 1), AsDate, nil
	case r.style < len(r.dateStyles) && r.dateStyles[r.style] != 0:
		if date, isDate := r.spellDate(string(value), r.dateStyles[r.style]); isDate {
			return date, AsDate, nil
		}
	}
	return input.Clean(string(value)), AsNumber, nil
}

func textCell(text string) (string, Stored, error) {
	if text != "" && strings.Trim(text, "0123456789.-") == "" {
		return text, DigitsAsText, nil
	}
	return text, 0, nil
}

func (r *sheetReader) closeCell() error {
	text, stored, err := r.cellText()
	if text == "" {
		return err
	}
	for len(r.used) <= r.column {
		r.used = append(r.used, false)
		r.stored = append(r.stored, 0)
	}
	r.used[r.column] = true
	r.stored[r.column] |= stored
	r.values = append(r.values, text)
	r.columns = append(r.columns, uint16(r.column))
	return r.charge(cellCost + int64(len(text)))
}

func (r *sheetReader) closeRow() error {
	if len(r.values) == 0 {
		return nil
	}
	for i, column := range r.columns {
		if int(column) != i {
			r.columnsOf[len(r.rows)] = slices.Clone(r.columns)
			break
		}
	}
	if len(r.rows) == cap(r.rows) {
		r.rows = append(make([]table.Row, 0, 2*len(r.rows)+1), r.rows...) // doubling leaves less garbage than append
	}
	r.rows = append(r.rows, table.Row{Line: r.line, Cells: slices.Clone(r.values)})
	r.values = r.values[:0]
	r.columns = r.columns[:0]
	return r.charge(rowCost)
}

// spread puts each cell in its column. It leaves out the empty columns to the left of the table, and closes up
// wide gaps, so that a far-off cell does not make every row that long.
func (r *sheetReader) spread() error {
	const widestGap = 26 // columns
	places := make([]int, len(r.used))
	gap := widestGap
	for column, used := range r.used {
		places[column] = len(r.Columns)
		gap++
		if used {
			gap = 0
		}
		if gap <= widestGap {
			r.Columns = append(r.Columns, r.stored[column])
		}
	}
	// All is charged before any is allocated.
	for _, columns := range r.columnsOf {
		if err := r.charge(cellCost * int64(places[slices.Max(columns)])); err != nil {
			return err
		}
	}
	for at, columns := range r.columnsOf {
		cells := make([]string, places[slices.Max(columns)]+1)
		for i, column := range columns {
			cells[places[column]] = r.rows[at].Cells[i]
		}
		r.rows[at].Cells = cells
	}
	return nil
}

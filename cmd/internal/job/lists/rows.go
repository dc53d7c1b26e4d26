package lists

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

// read passes each entry to take. Its errors name the list and the line.
func (r Reader) read(ctx context.Context, source io.Reader, s shape, take func(entry) error) error {
	if r.Rows != nil {
		return r.readCells(s, take)
	}
	t, err := r.load(ctx, source)
	if err == nil {
		err = r.readRows(t, s, take)
	}
	return r.place(err)
}

// readCells passes on each of [Reader.Rows].
func (r Reader) readCells(s shape, take func(entry) error) error {
	for i, cells := range r.Rows {
		if len(cells) != s.width() {
			return fmt.Errorf("%s: item %d must hold %s, but has %q", r.Name, i+1, s.example, cells)
		}
		e, err := r.lookUp(cells, s)
		if err == nil {
			err = take(e)
		}
		if err != nil {
			return fmt.Errorf("%s: item %d: %w", r.Name, i+1, err)
		}
	}
	return nil
}

// place names the list and the line in an error, unless it is nil.
func (r Reader) place(err error) error {
	if err == nil {
		return nil
	}
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		return &graphio.ParseError{File: r.Name, Line: placed.Line, Err: placed.Err}
	}
	return &graphio.ParseError{File: r.Name, Err: err}
}

// load returns the text, or a workbook's first sheet, as a table.
func (r Reader) load(ctx context.Context, source io.Reader) (*table.Table, error) {
	var raw bytes.Buffer
	file, err := input.Load(ctx, io.TeeReader(source, &raw), "", "")
	encodingWasGuessed := len(file.Notes) > 0
	if encodingWasGuessed && r.Encoding != "" {
		file, err = input.Load(ctx, &raw, "", r.Encoding)
	}
	if err != nil {
		return nil, err
	}
	if file.Workbook == nil {
		return table.FromText(file.Text), nil
	}
	sheets, err := workbook.Sheets(ctx, file.Workbook)
	if err != nil {
		return nil, err
	}
	return sheets[0].Table, nil
}

func (r Reader) readRows(t *table.Table, s shape, take func(entry) error) error {
	toSkip, columns := r.findColumns(t.Head(), s)
	for row, err := range t.Rows() {
		if err != nil {
			return err
		}
		if toSkip > 0 {
			toSkip--
			continue
		}
		e, err := r.entry(row, s, columns)
		if err != nil && table.IsTotal(row.Cells[0]) {
			continue
		}
		if err == nil {
			err = take(e)
		}
		if err != nil {
			return input.At(row.Line, err)
		}
	}
	return nil
}

func (r Reader) entry(row table.Row, s shape, columns []int) (entry, error) {
	cells := r.cells(row, s, columns)
	needed := cells
	if s == countShape {
		needed = cells[:s.people]
	}
	if slices.Contains(needed, "") {
		found := input.Quote(strings.Join(row.Cells, " "))
		return entry{}, fmt.Errorf("each line must hold %s, but this one has %s", s.example, found)
	}
	return r.lookUp(cells, s)
}

// lookUp takes a row's people and then its value.
func (r Reader) lookUp(cells []string, s shape) (entry, error) {
	e := entry{id: cells[0], value: cells[len(cells)-1]}
	var err error
	e.first, err = r.Lookup(cells[0])
	if err == nil && s.people == 2 {
		e.second, err = r.Lookup(cells[1])
	}
	return e, err
}

func (r Reader) knows(name string) bool {
	_, err := r.Lookup(name)
	return err == nil
}

// cells returns a row's people and then its value. Without columns from a header, they are its first cells.
func (r Reader) cells(row table.Row, s shape, columns []int) []string {
	if s.people == 1 && !s.hasValue() {
		return []string{r.onlyID(row, columns)}
	}
	// In "Ann Lee 3" the name was split at its space, and the value is the last word.
	if last := len(row.Cells) - 1; s.people == 1 && last > 1 {
		name := strings.Join(row.Cells[:last], " ")
		if r.knows(name) {
			return []string{name, row.Cells[last]}
		}
	}
	cells := make([]string, s.width())
	for i := range cells {
		column := i
		if columns != nil {
			column = columns[i]
		}
		cells[i] = row.Cell(column)
	}
	return cells
}

// onlyID takes a whole line for a name, though it hold spaces or commas, unless a header says otherwise.
func (r Reader) onlyID(row table.Row, columns []int) string {
	column := 0
	if columns != nil {
		column = columns[0]
	}
	line := input.Clean(row.Raw)
	cell := row.Cell(column)
	switch {
	case line == "": // a row of a workbook
		return cell
	case r.knows(line), columns == nil && row.Filled() > 1:
		return line
	case column == 0 && !r.knows(cell) && !strings.Contains(line, `"`):
		return line // nobody has either name, and the error should quote all of it
	}
	return cell
}

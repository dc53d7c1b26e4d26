// Package workbook decodes the sheets of an xlsx workbook into rows of text. It judges nothing of what they hold.
package workbook

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	*table.Table
}

// maxCells bounds a workbook's memory, since one far-off cell makes a whole row.
const maxCells = 50_000_000

// Sheets reads the sheets of an xlsx workbook, leaving out the empty ones.
func Sheets(ctx context.Context, data []byte) (sheets []Sheet, err error) {
	defer func() {
		// The library indexes by numbers that the file supplies.
		if cause := recover(); cause != nil {
			sheets, err = nil, fmt.Errorf("the workbook is damaged (%v)", cause)
		}
	}()
	// Sizes are checked already, and these keep the library from using temporary files.
	unlimited := excelize.Options{UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64}
	file, err := excelize.OpenReader(bytes.NewReader(data), unlimited)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w)", err)
	}
	defer file.Close()
	cells := 0
	for _, name := range file.GetSheetList() {
		rows, err := readSheet(ctx, file, name, &cells)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", input.Quote(name), err)
		}
		if visible, _ := file.GetSheetVisible(name); len(rows) > 0 {
			sheets = append(sheets, Sheet{name, !visible, table.FromRows(rows)})
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return sheets, nil
}

// readSheet returns the rows that are not blank, and adds their cells to total.
func readSheet(ctx context.Context, file *excelize.File, name string, total *int) ([]table.Row, error) {
	// The row iterator takes broken XML for the end of the sheet; this parses it whole.
	if _, err := file.GetSheetDimension(name); err != nil && !strings.Contains(err.Error(), "not a worksheet") {
		return nil, fmt.Errorf("it is damaged (%w)", err)
	}
	iterator, err := file.Rows(name)
	if err != nil {
		return nil, err
	}
	defer iterator.Close()
	var rows []table.Row
	margin := math.MaxInt // the empty columns to the left of the table
	for line := 1; iterator.Next(); line++ {
		cells, err := iterator.Columns(excelize.Options{RawCellValue: true}) // formatting rounds long ids
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, input.At(line, err)
		}
		*total += len(cells) + 1
		if *total > maxCells {
			return nil, errors.New("the workbook is past the limit of 50 million cells; save the ties as CSV")
		}
		for i, cell := range cells {
			cells[i] = input.Clean(cell)
		}
		if first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); first >= 0 {
			rows = append(rows, table.Row{Line: line, Cells: cells})
			margin = min(margin, first)
		}
	}
	for i := range rows {
		rows[i].Cells = rows[i].Cells[margin:]
	}
	return rows, iterator.Error()
}

// Find returns the sheet named by the earliest of the space-separated words that names one, or nil.
func Find(sheets []Sheet, words string) *Sheet {
	if at := table.Column(Names(sheets), words); at >= 0 {
		return &sheets[at]
	}
	return nil
}

// Names lists the sheets' names.
func Names(sheets []Sheet) []string {
	names := make([]string, len(sheets))
	for i, sheet := range sheets {
		names[i] = sheet.Name
	}
	return names
}

// Package workbook decodes the sheets of an xlsx workbook into rows of text, and writes them. It judges nothing of
// what they hold.
//
// A workbook is a zip of XML parts (ECMA-376). xl/workbook.xml lists the sheets, and its relationships say which part
// holds each. A cell's text may be an index into the shared strings, and a date is a number whose style is a date's.
// Every part is read and written as a stream. The libraries for workbooks hold a whole sheet as a tree, or spill it
// into temporary files, and a million ties then take gigabytes or leave a trace on the disk.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// Sheet is one sheet of a workbook. Its dates are spelled as in ISO 8601, and its booleans as true and false.
type Sheet struct {
	Name   string
	Hidden bool
	*table.Table
	// Columns say what the cells of each column are stored as.
	Columns []Stored
	// Errors are the cells that show an error such as #N/A, and Uncalculated the formulas that were saved with no
	// result. Both are read as empty.
	Errors, Uncalculated Blanked
}

// Stored is a set of ways in which cells are stored.
type Stored uint8

// The ways that the text of a cell does not show.
const (
	AsNumber Stored = 1 << iota
	AsDate
	// DigitsAsText is text that looks like a number.
	DigitsAsText
)

// Blanked counts cells, and knows the row of the first.
type Blanked struct{ Count, FirstLine int }

// A few bytes of a zip can stand for any number of cells, each as long as the longest shared string. So a workbook
// has an allowance that grows with its size. The unit is about a byte of memory.
const (
	freeAllowance    = 128 << 20
	allowancePerByte = 100
	// elementCost is for the time that any element takes.
	elementCost = 8
	// cellCost is that of a place in a row, even an empty one. Its text is charged besides.
	cellCost = 16
	rowCost  = 128
)

var errAllowance = errors.New("the workbook expands past the limit for its size; save the ties as CSV")

// book is a workbook that is being read.
type book struct {
	ctx       context.Context
	parts     map[string]*zip.File // by their names in lower case; a part is taken out once read
	remaining int64                // of the allowance

	strings []string
	// dateStyles gives each style of cell the parts of a date that it shows.
	dateStyles []dateParts
	is1904     bool
}

func (b *book) charge(cost int64) error {
	b.remaining -= cost
	if b.remaining < 0 {
		return errAllowance
	}
	return nil
}

// Sheets reads the sheets of an xlsx workbook, leaving out the empty ones.
func Sheets(ctx context.Context, data []byte) (sheets []Sheet, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	b := &book{ctx: ctx, parts: map[string]*zip.File{}, remaining: freeAllowance + allowancePerByte*int64(len(data))}
	for _, part := range archive.File {
		b.parts[partName(part.Name)] = part
	}
	listed, err := b.readContents()
	if err != nil {
		return nil, err
	}
	for _, entry := range listed {
		sheet, err := b.readSheet(entry)
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", input.Quote(entry.name), err)
		}
		if sheet.Table != nil {
			sheets = append(sheets, sheet)
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return sheets, nil
}

func damaged(cause error) error { return fmt.Errorf("the workbook is damaged (%w)", cause) }

func partName(name string) string {
	return strings.TrimPrefix(path.Clean(strings.ToLower(strings.ReplaceAll(name, `\`, "/"))), "/")
}

// scan calls visit for each token of a part. No part is read twice.
func (b *book) scan(name string, visit func(*xmlscan.Scanner, xmlscan.Token) error) error {
	part := b.parts[name]
	if part == nil {
		return damaged(fmt.Errorf("its part %s is missing or used twice", input.Quote(name)))
	}
	delete(b.parts, name)
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close()
	scanner := xmlscan.New(content)
	const cancelInterval = 1 << 14 // tokens
	for tokens := 0; ; tokens++ {
		token, err := scanner.Next()
		switch {
		case err == io.EOF:
			return nil
		case err != nil:
			return damaged(err)
		case tokens%cancelInterval == 0 && b.ctx.Err() != nil:
			return b.ctx.Err()
		case token == xmlscan.Start:
			b.remaining -= elementCost
		}
		if err := visit(scanner, token); err != nil {
			return err
		}
		if b.remaining < 0 {
			return errAllowance
		}
	}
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

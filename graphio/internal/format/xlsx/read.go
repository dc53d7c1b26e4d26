// Package xlsx reads and writes networks in Excel workbooks.
//
// A workbook has a sheet of ties or a matrix, and perhaps a sheet of people with their attributes. Package workbook
// decodes the cells, package layout picks the sheets, and package tabular reads the ties as it does from CSV.
// The sheet of people is read first, so that people keep its order.
//
// NodeXL's template adds a hidden sheet of settings, which gives the direction, and a Visibility column on both
// sheets. A row marked Skip is left out, and a person with no tie counts only if marked Show or Hide.
package xlsx

import (
	"errors"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/layout"
	"github.com/graphveil/graphveil/graphio/internal/tabular"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

// Read adds the people and ties of a workbook to b.
func Read(b *builder.Builder, data []byte, opts layout.Options) error {
	sheets, err := workbook.Sheets(b.Context(), data)
	if err != nil {
		return err
	}
	chosen, err := layout.ChooseSheet(sheets, opts.Sheet)
	if err != nil {
		return err
	}
	b.AddNotes(chosen.Notes...)
	directedness := nodeXLSetting(sheets, "Graph Directedness")
	isNodeXL := directedness != "" && table.KnownHeader(chosen.Ties.Head()) >= 0

	var people peopleSheet
	if chosen.People != nil {
		if err := people.read(b, chosen.People, isNodeXL); err != nil {
			return inSheet(chosen.People, b.Line, err)
		}
	}
	source := tabular.Source{Table: chosen.Ties.Table, Hints: layout.Hints{Options: opts, Template: isNodeXL}}
	if isNodeXL {
		b.Declared = builder.DirectionOf(directedness)
		source.Skip = func(row table.Row, names []string, from, to string) bool {
			visibility := row.Cell(table.Column(names, "visibility"))
			skip := isSkip(visibility) || people.skipped[from] || people.skipped[to]
			if skip {
				b.Note("Rows whose Visibility is Skip were left out, as NodeXL does.")
			}
			return skip
		}
	}
	if _, err := tabular.Read(b, source); err != nil {
		return inSheet(chosen.Ties, b.Line, err)
	}
	people.describe(b)
	b.DeclareKinds(columnKinds(chosen.People), columnKinds(chosen.Ties))
	b.Document.NumericIDs = hasNumericIDs(b, chosen.Ties)
	noteBlanked(b, chosen.Ties)
	noteBlanked(b, chosen.People)
	if len(sheets) > 2 || len(sheets) == 2 && chosen.People == nil {
		b.LeaveOut("the workbook's other sheets")
	}
	return nil
}

// inSheet names the sheet in an error, and gives it this line unless it has one.
func inSheet(sheet *workbook.Sheet, line int, err error) error {
	if placed, ok := errors.AsType[*input.LineError](err); ok {
		line, err = placed.Line, placed.Err
	}
	return input.Errorf(line, "in sheet %s, %w", input.Quote(sheet.Name), err)
}

// nodeXLSetting returns the cell to the right of a setting's name on NodeXL's hidden sheet, or "".
func nodeXLSetting(sheets []workbook.Sheet, name string) string {
	settings := workbook.Find(sheets, "misc")
	if settings == nil {
		return ""
	}
	for row := range settings.Rows() {
		if at := slices.Index(row.Cells, name); at >= 0 {
			return row.Cell(at + 1)
		}
	}
	return ""
}

// isSkip and isAlwaysPresent read NodeXL's Visibility, which is a word or its number.
func isSkip(visibility string) bool {
	return strings.EqualFold(visibility, "skip") || visibility == "0"
}

func isAlwaysPresent(visibility string) bool {
	return slices.Contains([]string{"show", "hide", "2", "4"}, strings.ToLower(visibility))
}

// peopleSheet is a sheet with a person in each row. The zero value lists nobody.
type peopleSheet struct {
	names    []string // the header
	idColumn int
	rows     []table.Row
	skipped  map[string]bool
}

// read adds the people who are in the network whether or not they have a tie.
func (p *peopleSheet) read(b *builder.Builder, sheet *workbook.Sheet, isNodeXL bool) error {
	p.idColumn = -1
	p.skipped = map[string]bool{}
	visibilityColumn := -1
	for row := range sheet.Rows() {
		b.Line = row.Line
		if p.idColumn < 0 { // the header is the first row that names a column of people
			p.names = row.Cells
			p.idColumn = table.Column(p.names, "vertex "+table.PersonWords)
			if isNodeXL {
				visibilityColumn = table.Column(p.names, "visibility")
			}
			continue
		}
		p.rows = append(p.rows, row)
		id, visibility := row.Cell(p.idColumn), row.Cell(visibilityColumn)
		if isSkip(visibility) {
			p.skipped[id] = true
		} else if id != "" && (!isNodeXL || isAlwaysPresent(visibility)) {
			if _, err := b.Person(id); err != nil {
				return err
			}
		}
	}
	if p.idColumn < 0 {
		b.Note("The sheet %s has no column called id or name, and was left out.", input.Quote(sheet.Name))
	}
	return nil
}

// describe sets the attributes. It comes after the ties, which decide who is in a NodeXL network.
func (p *peopleSheet) describe(b *builder.Builder) {
	for _, row := range p.rows {
		v, known := b.Find(row.Cell(p.idColumn))
		if !known {
			continue
		}
		for column, name := range p.names[:min(len(p.names), len(row.Cells))] {
			if column != p.idColumn {
				b.SetAttribute(v, name, row.Cell(column))
			}
		}
	}
}
